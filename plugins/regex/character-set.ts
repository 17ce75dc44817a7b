// Sets of code points.

export type Range = readonly [first: number, last: number];

/** Ranges in rising order, which neither overlap nor touch. */
export type CharacterSet = readonly Range[];

const LAST_CODE_POINT = 0x10ffff;
const LAST_ASCII = 0x7f;
/** No code point above this one has a letter case. */
const LAST_CASED = 0x1e943;

export const codeOf = (character: string): number => character.codePointAt(0) ?? 0;

export const only = (code: number): CharacterSet => [[code, code]];

export function union(sets: readonly (readonly Range[])[]): CharacterSet {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort((left, right) => left[0] - right[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complement(set: CharacterSet): CharacterSet {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT]);
  return gaps;
}

export function contains(set: CharacterSet, code: number): boolean {
  for (let low = 0, high = set.length; low < high;) {
    const middle = (low + high) >> 1;
    const range = set[middle];
    if (code < range[0]) high = middle;
    else if (code > range[1]) low = middle + 1;
    else return true;
  }
  return false;
}

const sizeOf = (set: CharacterSet): number => set.reduce((size, [first, last]) => size + last - first + 1, 0);

/** Whether no code point is in two of the sets. */
export function areDisjoint(sets: readonly CharacterSet[]): boolean {
  return sizeOf(union(sets)) === sets.reduce((size, set) => size + sizeOf(set), 0);
}

export function isWordCharacter(code: number): boolean {
  const isLetter = (code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a);
  return isLetter || (code >= 0x30 && code <= 0x39) || code === 0x5f;
}

/** The ranges of each class, as pairs of characters. Classes hold ASCII only, as in the C locale. */
const CLASSES: Readonly<Record<string, string>> = {
  alnum: '09AZaz',
  alpha: 'AZaz',
  blank: '\t\t  ',
  cntrl: '\0\x1f\x7f\x7f',
  d: '09',
  digit: '09',
  graph: '!~',
  lower: 'az',
  print: ' ~',
  punct: '!/:@[`{~',
  s: '\t\r  ',
  space: '\t\r  ',
  upper: 'AZ',
  w: '09AZ__az',
  xdigit: '09AFaf',
};

export function namedClass(name: string): CharacterSet | undefined {
  if (!Object.hasOwn(CLASSES, name)) return undefined;
  const pairs = CLASSES[name].match(/../gs) ?? [];
  return pairs.map((pair) => [pair.charCodeAt(0), pair.charCodeAt(1)]);
}

/** How many code points `withBothCases` has to look at. */
export function casedSpan(set: CharacterSet): number {
  return set.reduce((span, [first, last]) => span + Math.max(0, Math.min(last, LAST_CASED) - first + 1), 0);
}

/** Adds the other case of each letter, where that is one code point. ASCII letters pair only with each other. */
export function withBothCases(set: CharacterSet): CharacterSet {
  const added: Range[] = [];
  for (const [first, last] of set) {
    for (let code = first; code <= Math.min(last, LAST_CASED); code++) {
      const character = String.fromCodePoint(code);
      const upper = character.toUpperCase();
      for (const other of [upper, upper.toLowerCase(), character.toLowerCase()]) {
        if (other === character || other.length !== character.length) continue;
        if (codeOf(other) <= LAST_ASCII === code <= LAST_ASCII) added.push([codeOf(other), codeOf(other)]);
      }
    }
  }
  return union([set, added]);
}
