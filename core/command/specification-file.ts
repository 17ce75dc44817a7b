// Finds and reads a saved specification, and takes the directives off its top.
import { closeSync, openSync, readSync } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import type { Budget } from '../numbers/index.js';
import { SpecsError } from '../values/errors.js';
import { identityOf, readText, reasonOf } from './files.js';

export interface SpecificationFile {
  readonly file: string;
  /** With the `#!` line and the directives blanked, so that every offset is still that in the file. */
  readonly text: string;
  /** `+SET name command`. */
  readonly settings: readonly (readonly [name: string, command: string])[];
  /** `+IN command`. */
  readonly inputCommand: string | undefined;
}

/** Whether a word is the path of a file whose `#!` line names specs, which is how the system runs such a program. */
export function isProgramFile(word: string): boolean {
  if (!word.includes('/') || identityOf(word) === undefined) return false;
  try {
    const [descriptor, head] = [openSync(word, 'r'), Buffer.alloc(256)];
    const length = readSync(descriptor, head);
    closeSync(descriptor);
    return /^#!.*\bspecs\b/.test(head.toString('latin1', 0, length));
  } catch {
    return false;
  }
}

/** A name is tried with and without `.spec`, here and then along the path. A path means that very file, if it exists. */
export function findSpecification(name: string, path: readonly string[]): string | undefined {
  const along = isAbsolute(name) ? [] : path.flatMap((folder) => [join(folder, `${name}.spec`), join(folder, name)]);
  const here = basename(name) === name ? [`${name}.spec`, name] : [name, `${name}.spec`];
  const found = [...here, ...along].find((file) => identityOf(file) !== undefined);
  return found ?? (/^\/(?:dev|proc)\//.test(name) ? name : undefined);
}

export function readSpecification(
  name: string,
  path: readonly string[],
  encoding: string | undefined,
  budget: Budget,
): SpecificationFile {
  const file = findSpecification(name, path);
  if (file === undefined)
    throw new SpecsError('option', `cannot find the specification '${name}', here or in ${path.join(', ')}`);
  let source: string;
  try {
    source = readText(file, encoding);
  } catch (cause) {
    throw new SpecsError('option', `cannot read '${file}': ${reasonOf(cause)}`, { cause });
  }
  if (source.length > budget.limits.sourceLength)
    throw new SpecsError('limit', budget.exceeded('sourceLength').message);
  const lines = source.split('\n');
  const settings: [string, string][] = [];
  let inputCommand: string | undefined;
  for (let index = 0, start = 0; index < lines.length; start += lines[index++].length + 1) {
    const line = lines[index];
    const [, directive, rest] = /^\s*\+([A-Za-z]\w*)\s*(.*?)\s*$/s.exec(line) ?? [];
    if (directive === undefined && !/^\s*(?:#\s|#?$)/.test(line) && !(index === 0 && line.startsWith('#!'))) break;
    const [, setting, command] = /^(\S+)\s+(.+)$/s.exec(rest ?? '') ?? [];
    if (directive?.toUpperCase() === 'SET' && command) settings.push([setting, command]);
    else if (directive?.toUpperCase() === 'IN' && rest) inputCommand = rest;
    else if (directive !== undefined && directive.toUpperCase() !== 'UTF8') {
      const place = { source, start, end: start + line.length };
      throw new SpecsError('specification', 'a directive is +SET name command, or +IN command', { place });
    }
    lines[index] = ' '.repeat(line.length);
  }
  return { file, text: lines.join('\n'), settings, inputCommand };
}
