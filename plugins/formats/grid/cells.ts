// What can be told of a cell, and of a row of cells, by their text alone.
import { guessNumber } from '../../../core/index.js';

export type Cells = readonly string[];
export type Kind = 'blank' | 'number' | 'date' | 'text';

/** 2026-01-05, 5.1.26, 05-Jan-2026, 5 January 2026, Jan 5, 2026, or a time of day. */
const DATE =
  /^(?:\d{1,4}([-/.])\d\d?\1\d{1,4}|\d\d?\.?[- /]?[A-Za-zÀ-ÿ]{3,9}\.?[- /]?\d{2,4}|[A-Za-z]{3,9}\.? \d\d?, \d{4}|\d\d?:\d\d|\d{4}[年년].*)(?:$|[T :,])/;

export const isBlank = (text: string): boolean => !/[^ \t]/.test(text);

export function kindOf(cell: string): Kind {
  const text = cell.trim();
  if (!/[\d０-９]/.test(text)) return text === '' ? 'blank' : 'text';
  if (/^-?\d+(?:\.\d+)?$/.test(text)) return 'number';
  if (/^\d{4}-\d\d-\d\d$/.test(text) || DATE.test(text)) return 'date';
  return guessNumber(text) === undefined ? 'text' : 'number';
}

export const isYear = (text: string): boolean => /^(?:19|20)\d\d$/.test(text.trim());

/** How many cells a row has, up to its last that holds anything. */
export const extentOf = (cells: Cells): number => cells.findLastIndex((cell) => !isBlank(cell)) + 1;

export const counted = (count: number, thing: string): string => `${count} ${thing}${count === 1 ? '' : 's'}`;

/** A row as a message quotes it: cut short, and with no control character. */
export function shown(cells: Cells): string {
  const text = cells
    .map((cell) => cell.trim())
    .filter((cell) => cell !== '')
    .join(', ')
    .replace(/\p{Cc}/gu, ' ');
  return `'${text.length > 60 ? `${text.slice(0, 57)}...` : text}'`;
}
