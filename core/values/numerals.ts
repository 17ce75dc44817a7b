// Single values as JSON writes them.
import { note } from './first-law.js';
import { TRUTH } from './flags.js';
import type { Scalar } from './scalar.js';

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const PLAIN_CELL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const MOST_DIGITS = 15;

/** A cell is a number only if no reader could take it for another, or lose a digit of it. */
function cellAsNumeral({ text, origin }: Scalar): string | undefined {
  if (text.length > MOST_DIGITS + 2 || !PLAIN_CELL.test(text) || text.replace(/\D/g, '').length > MOST_DIGITS)
    return undefined;
  if (origin.plainIsSafe || text.at(-4) !== '.') return text;
  const reading = origin.spelling?.read(text);
  return reading?.kind === 'number' && reading.plain === text ? text : undefined;
}

/** Its digits, if it is a number or a cell that plainly is one. A truth has none. */
export function numeralOf(value: Scalar): string | undefined {
  note(value.loss);
  if (value.type === 'text') return value.origin.isCell ? cellAsNumeral(value) : undefined;
  if (value.type !== 'number' || (value.flags & TRUTH) !== 0) return undefined;
  const { text } = value;
  // Only a literal such as `.5`, `5.` or `007` is spelt in another way.
  return JSON_NUMBER.test(text)
    ? text
    : text.replace(/^(-?)0*(?=\d)|^(-?)(?=\.)/, (_, a, b) => a ?? `${b}0`).replace(/\.(?!\d)/, '');
}

export function jsonOfScalar(value: Scalar): string {
  return (
    numeralOf(value) ??
    (value.type === 'text' ? JSON.stringify(value.text) : value.type === 'nan' ? 'null' : value.text)
  );
}
