// What can be told of a cell, and of a row of cells, by their text alone.
import { guessNumber } from '../../../core/index.js';

export type Cells = readonly string[];
export type Kind = 'blank' | 'number' | 'date' | 'text';

/** 2026-01-05, 5.1.26, 05-Jan-2026, 5 January 2026, Jan 5, 2026, or a time of day. */
const DATE =
  /^(?:\d{1,4}([-/.])\d\d?\1\d{1,4}|\d\d?\.?[- /]?\p{L}{3,9}\.?[- /]?\d{2,4}|\p{L}{3,9}\.? \d\d?, \d{4}|\d\d?:\d\d)(?:$|[T :,])/u;

export const isBlank = (text: string): boolean => text.trim() === '';

export function kindOf(cell: string): Kind {
  const text = cell.trim();
  if (!/\p{Nd}/u.test(text)) return text === '' ? 'blank' : 'text';
  if (DATE.test(text)) return 'date';
  return guessNumber(text) === undefined ? 'text' : 'number';
}

export const isYear = (text: string): boolean => /^(?:19|20)\d\d$/.test(text.trim());

/** How many cells a row has, up to its last that holds anything. */
export const extentOf = (cells: Cells): number => cells.findLastIndex((cell) => !isBlank(cell)) + 1;

export const counted = (count: number, thing: string): string => `${count} ${thing}${count === 1 ? '' : 's'}`;

/** A row as a message quotes it: cut short, and with no control character. */
export function shown(cells: Cells): string {
  const text = cells
    .filter((cell) => !isBlank(cell))
    .join(', ')
    .replace(/\p{Cc}/gu, ' ');
  return `'${text.length > 60 ? `${text.slice(0, 57)}...` : text}'`;
}
