// What help, `--functions` and the reference say of a registration. All of it comes from there.
import type { Policy } from '../values/first-law.js';
import type { Catalog } from './catalog.js';
import type { Computation, Example } from './definition.js';
import { signaturesOf, usageOf, usagesOfAggregate } from './signature.js';
import type { Entry } from './table.js';

/** Of a function, an aggregate or an operator. */
export interface FunctionDescription {
  readonly name: string;
  readonly set: string;
  readonly exactness: Policy;
  readonly summary: string;
  readonly aliases: readonly string[];
  /** One for each signature, such as `round(x, [places], [mode])`. */
  readonly usage: readonly string[];
  readonly description: string;
  readonly examples: readonly Example[];
}

function described({ definition, set }: Entry<Computation>, usage: readonly string[]): FunctionDescription[] {
  const { name, exactness, summary, aliases = [], description = '', examples = [] } = definition;
  return usage.length === 0 ? [] : [{ name, set, exactness, summary, aliases, usage, description, examples }];
}

function describeCalls(
  catalog: Catalog,
  table: 'functions' | 'conversions' | 'operators',
  entries: readonly Entry[] = catalog[table].all(),
): FunctionDescription[] {
  return entries.flatMap((entry) => {
    const signatures = signaturesOf(entry.definition).filter((signature) => catalog.isOn(entry, signature.set));
    return described(
      entry,
      signatures.map((signature) => usageOf(entry.definition.name, signature, table === 'operators')),
    );
  });
}

/** Those that are switched on, by set and in the order of their registration. What shares a name is described as one. */
export function describe(catalog: Catalog, table: 'functions' | 'conversions' = 'functions'): FunctionDescription[] {
  if (table === 'conversions') return describeCalls(catalog, table);
  const aggregates = catalog.aggregates.all().filter((entry) => catalog.isOn(entry));
  const byName = new Map<string, FunctionDescription>();
  for (const each of [
    ...describeCalls(catalog, 'operators'),
    ...describeCalls(catalog, 'functions'),
    ...aggregates.flatMap((entry) => described(entry, usagesOfAggregate(entry.definition))),
  ]) {
    const earlier = byName.get(each.name);
    if (!earlier) byName.set(each.name, each);
    else {
      const summary = earlier.summary === each.summary ? '' : each.summary;
      const description = [...new Set([earlier.description, summary, each.description])].filter(Boolean).join(' ');
      byName.set(each.name, {
        ...earlier,
        description,
        usage: [...earlier.usage, ...each.usage],
        examples: [...earlier.examples, ...each.examples],
      });
    }
  }
  return [...byName.values()].sort((one, other) => catalog.sets.indexOf(one.set) - catalog.sets.indexOf(other.set));
}

export const describeUnchosenOperators = (catalog: Catalog): FunctionDescription[] =>
  catalog.operators.unchosen.flatMap((entry) =>
    describeCalls(catalog, 'operators', [entry]).map((each) => ({ ...each, operators: entry.definition.operators })),
  );

export interface FormatDescription {
  readonly name: string;
  readonly set: string;
  readonly summary: string;
  readonly description: string;
  readonly extensions: readonly string[];
  readonly reads: boolean;
  readonly writes: boolean;
}

export function describeFormats(catalog: Catalog): FormatDescription[] {
  const entries = catalog.formats.all().filter((entry) => catalog.isOn(entry));
  return entries.map(({ set, definition }) => {
    const { name, summary, description = '', extensions = [], read, cells, write } = definition;
    return { name, set, summary, description, extensions, reads: Boolean(read ?? cells), writes: Boolean(write) };
  });
}
