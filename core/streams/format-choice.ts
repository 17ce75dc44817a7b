// Finds a registered format: by its name, by a file's extension, or by the content.
import type { Catalog } from '../registry/catalog.js';
import type { FormatDefinition } from '../registry/format.js';
import type { Entry } from '../registry/table.js';
import { quoted, SpecsError } from '../values/errors.js';
import { suggestion } from '../values/suggestion.js';

type Use = 'read' | 'write';

const can = ({ definition }: Entry<FormatDefinition>, use: Use): boolean =>
  Boolean(definition[use] ?? (use === 'read' && definition.cells));

/** A user's come before those that are fallbacks. */
const able = (catalog: Catalog, use: Use): Entry<FormatDefinition>[] =>
  catalog.formats
    .all()
    .filter((entry) => can(entry, use))
    .sort((one, other) => Number(one.fallback) - Number(other.fallback));

function switchedOn(catalog: Catalog, entry: Entry<FormatDefinition>): FormatDefinition {
  if (catalog.isOn(entry)) return entry.definition;
  throw new SpecsError(
    'denied',
    `the format '${entry.definition.name}', of the set '${entry.set}', is switched off by allow or deny`,
  );
}

export function formatNamed(catalog: Catalog, name: string, use: Use): FormatDefinition {
  const entry = typeof name === 'string' ? catalog.formats.get(name) : undefined;
  if (entry && can(entry, use)) return switchedOn(catalog, entry);
  const names = able(catalog, use).map(({ definition }) => definition.name);
  const hint = (!entry && suggestion(`${name}`, names)) || `; those that can are ${names.join(', ')}`;
  throw new SpecsError(
    'option',
    `there is no format ${quoted(`${name}`)} that can be ${use === 'read' ? 'read' : 'written'}${hint}`,
  );
}

/** To read it, gzip is undone, so `.gz` does not count. */
export function formatOfFile(catalog: Catalog, file: string, use: Use): FormatDefinition | undefined {
  const name = use === 'read' ? file.toLowerCase().replace(/\.gz$/, '') : file.toLowerCase();
  const entry = able(catalog, use).find(({ definition }) =>
    definition.extensions?.some((ending) => name.endsWith(ending.toLowerCase())),
  );
  return entry && switchedOn(catalog, entry);
}

export function formatOfContent(catalog: Catalog, head: Uint8Array): FormatDefinition {
  const scored = able(catalog, 'read').map((entry) => ({ entry, score: entry.definition.recognizes?.(head) ?? 0 }));
  const [best] = scored.sort((one, other) => other.score - one.score);
  if (best?.score > 0) return switchedOn(catalog, best.entry);
  throw new SpecsError('input', 'the format of the input cannot be told from its content; name it with --from');
}
