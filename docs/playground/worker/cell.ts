// A value, as little of it as the page needs.
import type { Value } from '../../../index.js';
import type { Cell } from '../messages.js';

const LONGEST_CELL = 200;

export function shortened(text: string, longest = LONGEST_CELL): string {
  if (text.length <= longest) return text;
  return `${text.slice(0, longest).replace(/\p{Cs}$/u, '')}… (${text.length.toLocaleString('en')} characters)`;
}

export function cellOf(value: Value | undefined, longest?: number): Cell {
  if (!value) return { text: '', exactness: 'exact', kind: 'null' };
  const isNumber = value.kind === 'nan' || (value.number !== undefined && typeof value.value !== 'boolean');
  const kind = isNumber ? 'number' : value.kind === 'null' ? 'null' : 'other';
  return { text: shortened(value.text, longest), exactness: value.exactness, kind };
}
