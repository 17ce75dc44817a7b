// The character between cells, and its names.
import { SpecsError } from '../../../core/index.js';
import { shown } from '../grid/cells.js';

const NAMES: Readonly<Record<string, string>> = {
  tab: '\t',
  '\\t': '\t',
  '\\0': '\0',
  comma: ',',
  semicolon: ';',
  bar: '|',
};

/** The character that the value of `--separator` stands for. */
export function separatorNamed(name: string): string {
  const separator = Object.hasOwn(NAMES, name) ? NAMES[name] : name;
  if (separator.length === 1 && separator <= '\x7f' && !'"\r\n'.includes(separator)) return separator;
  const allowed = 'one ASCII character other than a quote or a line end, or tab, comma, semicolon or bar';
  throw new SpecsError('option', `--separator takes ${allowed}, not ${shown([name])}`);
}

export function separatorShown(separator: string): string {
  return separator === '\t' ? 'tab' : separator < ' ' ? `byte ${separator.charCodeAt(0)}` : `'${separator}'`;
}
