// Numbers from JavaScript's own types and from text.
import { NumberError } from './errors.js';
import { small, type Held } from './forms.js';
import { Budget } from './limits.js';
import { hold, operate } from './operate.js';
import { checkFinite, fromDouble } from './rational/binary.js';
import * as fractions from './rational/fraction.js';
import type { Fraction } from './rational/fraction.js';
import * as rationals from './rational/rational.js';
import { parseShort } from './short.js';
import { atom, single, type Approximation } from './symbolic/structure.js';

export function readDecimal(text: string, budget?: Budget): Held | undefined {
  if (typeof text !== 'string') throw new NumberError('type', 'expected text');
  const short = parseShort(text);
  if (short !== undefined) return short;
  const value = rationals.parseDecimal(text, budget ?? new Budget());
  return value && hold(value);
}

/** A decimal, or two with a slash between them. */
export function readText(text: string, budget?: Budget): Held {
  const slash = text.indexOf('/');
  const top = readDecimal(slash < 0 ? text : text.slice(0, slash), budget);
  const bottom = slash < 0 ? small(1, 0) : readDecimal(text.slice(slash + 1), budget);
  if (top && bottom) return slash < 0 ? top : operate('div', top, bottom, budget);
  throw new NumberError('syntax', `'${text.length > 40 ? `${text.slice(0, 40)}…` : text}' is no number`);
}

/** All but a `Real` and a short double. */
export function read(x: bigint | number | string | Fraction, budget?: Budget): Held {
  if (typeof x === 'bigint') return hold(rationals.decimal(x));
  if (typeof x === 'number') checkFinite(x);
  if (typeof x === 'number' || typeof x === 'string') return readText(`${x}`, budget);
  if (typeof x?.n !== 'bigint' || typeof x.d !== 'bigint' || typeof x.s !== 'bigint') {
    throw new NumberError('type', 'expected a Real, a bigint, a number, text or a Fraction');
  }
  return hold(rationals.fromFraction(fractions.reduce(x.s * x.n, x.d, budget ?? new Budget())));
}

export const readDouble = (x: number): Held => hold(rationals.fromFraction(fromDouble(x)));

export function readApproximation(name: string, approximate: Approximation): Held {
  if (typeof name !== 'string' || typeof approximate !== 'function') {
    throw new NumberError('type', 'a new constant needs a name and a function that approximates it');
  }
  return hold(single(atom({ kind: 'defined', name, approximate })));
}
