// What a format needs to know of numbers in order to make sense of a file.
import { numberSpelling } from '../values/number-spelling.js';

/**
 * About the number that a cell spells, in any way that spreadsheets do; undefined if it spells none. It is for telling
 * names from data and totals from items, never for computing: `1,234` is taken for a thousand and more, unasked.
 */
export function guessNumber(text: string): number | undefined {
  const spelling = numberSpelling({});
  const reading = spelling.read(text);
  if (reading.kind === 'none') return undefined;
  const settled = reading.kind === 'number' ? reading : spelling.read(text.replace(/[.,]/, ''));
  return settled.kind === 'number' ? Number(settled.plain) : NaN;
}
