// What the tests hold the library against: fractions and series in plain BigInts, written without any shortcut.
import fc from 'fast-check';

export const holds = (numRuns, ...parts) => fc.assert(fc.property(...parts), { seed: 20, numRuns });

const size = (a) => (a < 0n ? -a : a);
const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));

/** A fraction [top, bottom] in lowest terms. */
export function lowest(top, bottom) {
  const common = gcd(size(top), size(bottom)) * (bottom < 0n ? -1n : 1n);
  return [top / common, bottom / common];
}

export const arithmetic = {
  add: ([a, b], [c, d]) => lowest(a * d + c * b, b * d),
  sub: ([a, b], [c, d]) => lowest(a * d - c * b, b * d),
  mul: ([a, b], [c, d]) => lowest(a * c, b * d),
  div: ([a, b], [c, d]) => lowest(a * d, b * c),
  quot: ([a, b], [c, d]) => [(a * d) / (b * c), 1n],
  mod: ([a, b], [c, d]) => lowest((a * d) % (b * c), b * d),
};

/** The whole number to which top/bottom rounds. */
export function rounded([top, bottom], mode) {
  const [down, twice] = [top / bottom, 2n * size(top % bottom)];
  const isAway = {
    up: true,
    down: false,
    ceiling: top > 0n,
    floor: top < 0n,
    'half-up': twice >= bottom,
    'half-down': twice > bottom,
    'half-even': twice > bottom || (twice === bottom && down % 2n !== 0n),
  }[mode];
  return twice > 0n && isAway ? down + (top < 0n ? -1n : 1n) : down;
}

/** The value of printed text. */
export function fromText(text) {
  const [, whole, decimals = '', exponent = 0] = /^(-?\d+)(?:\.(\d+))?(?:e([+-]\d+))?$/.exec(text);
  const places = decimals.length - Number(exponent);
  return lowest(BigInt(whole + decimals) * 10n ** BigInt(Math.max(0, -places)), 10n ** BigInt(Math.max(0, places)));
}

/** Fixed point, with far more bits than any test asks for. */
export const ONE = 1n << 700n;
export const fixed = ([top, bottom]) => (top * ONE) / bottom;
const times = (a, b) => (a * b) / ONE;
const over = (a, b) => (a * ONE) / b;

function sum(first, next) {
  let total = 0n;
  for (let term = first, k = 1n; term !== 0n; term = next(term, k++)) total += term;
  return total;
}

function sqrt(x) {
  let root = x > ONE ? x : ONE;
  for (let next; (next = (root + over(x, root)) / 2n) < root;) root = next;
  return root;
}

/** artanh x for the sign 1n, and arctan x for -1n. */
const angle = (x, sign) => sum(x, (term, k) => (sign * times(times(term, x), x) * (2n * k - 1n)) / (2n * k + 1n));
const pi = 16n * angle(ONE / 5n, -1n) - 4n * angle(ONE / 239n, -1n);
const exp = (x) => (x < 0n ? over(ONE, exp(-x)) : sum(ONE, (term, k) => times(term, x) / k));
const log = (x) => (size(x - ONE) > ONE / 4n ? 2n * log(sqrt(x)) : 2n * angle(over(x - ONE, x + ONE), 1n));
const arctan = (x) => (size(x) > ONE / 4n ? 2n * arctan(over(x, ONE + sqrt(ONE + times(x, x)))) : angle(x, -1n));
const arcsin = (x) => arctan(over(x, sqrt(ONE - times(x, x))));
const cos = (x) => sin(x + pi / 2n);

function sin(whole) {
  const x = whole % (2n * pi);
  return sum(x, (term, k) => -times(times(term, x), x) / (2n * k * (2n * k + 1n)));
}

export const series = {
  sqrt,
  cbrt: (x) => exp(log(x) / 3n),
  exp,
  log,
  sin,
  cos,
  tan: (x) => over(sin(x), cos(x)),
  arcsin,
  arccos: (x) => pi / 2n - arcsin(x),
  arctan,
  toRadians: (x) => times(x, pi) / 180n,
};
