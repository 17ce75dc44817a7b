// The spellings of ranges and placements. A word that fits none is a literal.
import type { Range } from './specification-tree.js';

const INDEX = '-?[1-9]\\d{0,14}';
const RANGE = new RegExp(`^(${INDEX})(?:([-:;.])(${INDEX}|\\*))?$`);

/** `5`, `3-7`, `5.8`, `2-*`, `-3:-1`, `3;7`. */
export function readRange(text: string, unit: Range['unit']): Range | undefined {
  const [, from, joint, to] = RANGE.exec(text) ?? [];
  if (from === undefined) return undefined;
  const first = Number(from);
  if (to === undefined) return { unit, first, last: first };
  if (to === '*') return joint === '.' ? undefined : { unit, first, last: -1 };
  const second = Number(to);
  if (joint === '.') {
    // No index is 0, so a range that starts from the end and runs past it wraps round to index 1.
    const last = first + second - 1;
    return second > 0 ? { unit, first, last: first < 0 && last >= 0 ? last + 1 : last } : undefined;
  }
  // With a hyphen, two positive indexes must be in order: `5-3` and `2024-01` are text.
  const isText = joint === '-' && second > 0 && (first < 0 || first > second);
  return isText ? undefined : { unit, first, last: second };
}

/** Whether `text` is `keyword`, cut to no fewer than `shortest` letters. */
export function abbreviates(text: string, keyword: string, shortest: number): boolean {
  return text.length >= shortest && keyword.startsWith(text);
}

/** `n`, `nw`, `nf` and their longer spellings, each with an optional width: `nw.8`. `text` is in lower case. */
export function readRelative(text: string): { at: 'next' | 'word' | 'field'; width: number } | undefined {
  const [, name, width = '0'] = /^(n[a-z]*)(?:\.([1-9]\d{0,14}))?$/.exec(text) ?? [];
  if (name === undefined) return undefined;
  if (abbreviates(name, 'next', 1)) return { at: 'next', width: Number(width) };
  for (const at of ['word', 'field'] as const) {
    const fits = name === `n${at[0]}` || name === `n${at}` || abbreviates(name, `next${at}`, 5);
    if (fits) return { at, width: Number(width) };
  }
  return undefined;
}
