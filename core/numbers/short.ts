// Exact operations on small decimals and ratios, in doubles alone. Each gives undefined where a part would not be safe.
import { bottomOf, held, isDefined, small, topOf, type Held } from './forms.js';
import type { Operation } from './general/operations.js';
import { isSafe, MAX_SCALE, POWERS, terminates } from './rational/small.js';

/** top/bottom, where bottom is positive. */
export function fromRatio(top: number, bottom: number): Held | undefined {
  if (!(isSafe(top) && isSafe(bottom))) return undefined;
  if (!terminates(top, bottom)) return held({ kind: 'ratio', top, bottom });
  for (let scale = 0, scaled = top; scale <= MAX_SCALE && isSafe(scaled); scale++, scaled *= 10) {
    const units = scaled / bottom;
    if (Number.isInteger(units)) return small(units + 0, scale);
  }
  return undefined;
}

function addShort(x: Held, y: Held, sign: 1 | -1): Held | undefined {
  const isAlike = bottomOf(x) === bottomOf(y);
  const first = isAlike ? topOf(x) : topOf(x) * bottomOf(y);
  const second = isAlike ? topOf(y) : topOf(y) * bottomOf(x);
  if (!(isSafe(first) && isSafe(second))) return undefined;
  const top = first + sign * second;
  const bottom = isAlike ? bottomOf(x) : bottomOf(x) * bottomOf(y);
  // A decimal that has no end, plus one that has, has no end.
  const isEndless = (x.form === undefined) !== (y.form === undefined) && isSafe(top) && isSafe(bottom);
  return isEndless ? held({ kind: 'ratio', top, bottom }) : fromRatio(top, bottom);
}

export function divideShort(x: Held, y: Held): Held | undefined {
  const areDecimals = x.form === undefined && y.form === undefined;
  const top = areDecimals ? x.units * POWERS[Math.max(0, y.scale - x.scale)] : topOf(x) * bottomOf(y);
  const bottom = areDecimals ? y.units * POWERS[Math.max(0, x.scale - y.scale)] : topOf(y) * bottomOf(x);
  return bottom > 0 ? fromRatio(top, bottom) : bottom < 0 ? fromRatio(0 - top, -bottom) : undefined;
}

function divideWhole(x: Held, y: Held, wanted: 'quot' | 'mod'): Held | undefined {
  const scale = Math.max(x.scale, y.scale);
  const top = x.units * POWERS[scale - x.scale];
  const bottom = y.units * POWERS[scale - y.scale];
  if (!(isSafe(top) && isSafe(bottom)) || bottom === 0) return undefined;
  const quotient = Math.trunc(top / bottom) + 0;
  return wanted === 'quot' ? small(quotient, 0) : small(top - quotient * bottom, scale);
}

/** Exact whenever it comes out safe, as no earlier product is larger. */
function raise(base: number, count: number): number {
  let result = 1;
  for (let done = 0; done < count; done++) result *= base;
  return result + 0;
}

function powerShort(x: Held, { units: exponent, scale }: Held): Held | undefined {
  if (exponent === 0) return isDefined(x) ? small(1, 0) : undefined;
  if (scale > 0 || !(Math.abs(exponent) <= 53)) return undefined;
  const count = Math.abs(exponent);
  const top = raise(topOf(x), count);
  if (!isSafe(top)) return undefined;
  const isDecimal = x.form === undefined && x.scale * count <= MAX_SCALE;
  const result = isDecimal ? small(top, x.scale * count) : fromRatio(top, raise(bottomOf(x), count));
  return result && exponent < 0 ? divideShort(small(1, 0), result) : result;
}

function squareRootShort({ units, scale }: Held): Held | undefined {
  const square = scale & 1 ? units * 10 : units;
  const root = Math.sqrt(square);
  return Number.isInteger(root) && isSafe(square) && root * root === square ? small(root, (scale + 1) >> 1) : undefined;
}

export function operateShort(operation: Operation, x: Held, y: Held): Held | undefined {
  switch (operation) {
    case 'add':
      return addShort(x, y, 1);
    case 'sub':
      return addShort(x, y, -1);
    case 'mul':
      if (x.units === 0 || y.units === 0) return isDefined(x) && isDefined(y) ? small(0, 0) : undefined;
      return fromRatio(topOf(x) * topOf(y), bottomOf(x) * bottomOf(y));
    case 'div':
      return divideShort(x, y);
    case 'quot':
    case 'mod':
      return divideWhole(x, y, operation);
    case 'pow':
      return powerShort(x, y);
    case 'sqrt':
      return squareRootShort(x);
    case 'log':
      return x.units === POWERS[x.scale] ? small(0, 0) : undefined;
    default:
      return undefined;
  }
}

/** A sign, at most 15 digits and perhaps a point. */
export function parseShort(text: string): Held | undefined {
  if (text.length > 15) return undefined;
  const start = text[0] === '-' || text[0] === '+' ? 1 : 0;
  let units = 0;
  let point = -1;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) units = units * 10 + digit;
    else if (text[at] === '.' && point < 0) point = at;
    else return undefined;
  }
  if (text.length - start === (point < 0 ? 0 : 1)) return undefined;
  return small(text[0] === '-' ? 0 - units : units, point < 0 ? 0 : text.length - point - 1);
}
