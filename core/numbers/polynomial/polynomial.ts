import { ball, type Ball } from '../ball/ball.js';
import { absolute, bitLength, shift } from '../integer/bits.js';
import { additionCost, productCost, quotientCost } from '../integer/cost.js';
import { gcd } from '../integer/gcd.js';
import type { Budget } from '../limits.js';
import { numerator, type Fraction } from '../rational/fraction.js';

/** Whole coefficients from the constant up. The last is not 0. */
export type Polynomial = readonly bigint[];

export const leading = (p: Polynomial): bigint => p[p.length - 1];
export const coefficientBits = (p: Polynomial): number => p.reduce((most, c) => Math.max(most, bitLength(c)), 0);
export const derivative = (p: Polynomial): Polynomial => p.slice(1).map((c, i) => c * BigInt(i + 1));

function dropLeadingZeros<Coefficient extends bigint | number>(p: Coefficient[]): Coefficient[] {
  while (p.length > 0 && !p[p.length - 1]) p.pop();
  return p;
}

/** Without a common factor, and with a positive leading coefficient. */
function primitive(p: Polynomial, budget: Budget): Polynomial {
  if (p.length === 0) return p;
  const content = p.reduce((common, c) => gcd(common, c, budget), 0n);
  budget.charge(p.length * quotientCost(coefficientBits(p), bitLength(content)));
  const divisor = leading(p) < 0n ? -content : content;
  return p.map((c) => c / divisor);
}

/** The primitive polynomial with the same roots; empty if every coefficient is 0. */
export function fromFractions(coefficients: readonly Fraction[], budget: Budget): Polynomial {
  let common = 1n;
  for (const { d } of coefficients) {
    budget.charge(4 * productCost(bitLength(common), bitLength(d)));
    common *= d / gcd(common, d, budget);
  }
  return primitive(dropLeadingZeros(coefficients.map((c) => numerator(c) * (common / c.d))), budget);
}

/** A constant multiple of the remainder of p by q. */
function pseudoRemainder(p: Polynomial, q: Polynomial, budget: Budget): Polynomial {
  let rest = p;
  while (rest.length >= q.length) {
    budget.charge(2 * rest.length * (10 + productCost(coefficientBits(rest), coefficientBits(q))));
    const offset = rest.length - q.length;
    const top = leading(rest);
    rest = dropLeadingZeros(rest.map((c, i) => c * leading(q) - (i < offset ? 0n : top * q[i - offset])));
  }
  return rest;
}

/** Undefined unless the primitive q divides p. If it does, by Gauss's lemma every step is whole. */
function divideExactly(p: Polynomial, q: Polynomial, budget: Budget): Polynomial | undefined {
  const steps = Math.max(1, p.length - q.length + 1);
  budget.charge(steps * q.length * productCost(coefficientBits(p), coefficientBits(q)));
  const rest = [...p];
  const quotient: bigint[] = [];
  for (let offset = p.length - q.length; offset >= 0; offset--) {
    const factor = rest[offset + q.length - 1] / leading(q);
    quotient.push(factor);
    q.forEach((c, i) => (rest[offset + i] -= factor * c));
    if (rest[offset + q.length - 1] !== 0n) return undefined;
  }
  return rest.some(Boolean) ? undefined : quotient.reverse();
}

export const divides = (q: Polynomial, p: Polynomial, budget: Budget): boolean =>
  divideExactly(p, primitive(q, budget), budget) !== undefined;

/** A prime, twice whose square is a safe integer. */
const MODULUS = 67108859;

/** Smaller than the modulus in size, and much quicker than `%` on doubles. */
const residue = (whole: number): number => whole - Math.trunc(whole / MODULUS) * MODULUS;

/** A common factor stays one modulo a prime that does not divide the leading coefficient of p. */
function provedCoprime(p: Polynomial, q: Polynomial, budget: Budget): boolean {
  budget.charge(4 * p.length * q.length);
  let [a, b] = [p, q].map((each) => dropLeadingZeros(each.map((c) => Number(c % BigInt(MODULUS)))));
  if (a.length < p.length) return false;
  while (b.length > 0) {
    const divisor = b;
    while (a.length >= divisor.length) {
      const offset = a.length - divisor.length;
      const [top, lead] = [a[a.length - 1], divisor[divisor.length - 1]];
      for (let i = 0; i < a.length; i++) a[i] = residue(a[i] * lead - (i < offset ? 0 : top * divisor[i - offset]));
      dropLeadingZeros(a);
    }
    [a, b] = [b, a];
  }
  return a.length === 1;
}

/** The same roots, each once: a primitive p divided by its gcd with its derivative. */
export function squareFree(p: Polynomial, budget: Budget): Polynomial {
  if (p.length <= 2 || provedCoprime(p, derivative(p), budget)) return p;
  let [a, b] = [p, primitive(derivative(p), budget)];
  while (b.length > 0) [a, b] = [b, primitive(pseudoRemainder(a, b, budget), budget)];
  return divideExactly(p, a, budget) ?? p;
}

/** Every complex root is below 2^rootBound in size (Fujiwara: at most twice the largest |a(n-i)/a(n)|^(1/i)). */
export function rootBound(p: Polynomial): number {
  const degree = p.length - 1;
  const leadingBits = bitLength(leading(p)) - 1;
  const bounds = p.slice(0, -1).map((c, i) => (c === 0n ? -Infinity : (bitLength(c) - leadingBits) / (degree - i)));
  const most = bounds.reduce((a, b) => Math.max(a, b), -Infinity);
  return most === -Infinity ? 0 : Math.ceil(most) + 1;
}

export function hasRoot(p: Polynomial, x: Fraction, budget: Budget): boolean {
  if (leading(p) % x.d !== 0n || (x.n !== 0n && absolute(p[0]) % x.n !== 0n)) return false;
  const bits = bitLength(x.n) + bitLength(x.d);
  budget.charge(3 * p.length * productCost(p.length * bits + coefficientBits(p), bits));
  let power = 1n;
  return p.reduceRight((total, c) => total * numerator(x) + c * (power *= x.d)) === 0n;
}

/**
 * p(point * 2^exponent), exact or with `accuracy` right bits, by Horner's rule in fixed point. Each step loses under
 * one unit, and later steps multiply that by |x|. The loop ends because with enough places nothing is lost.
 */
export function evaluate(p: Polynomial, point: bigint, exponent: number, accuracy: number, budget: Budget): Ball {
  const degree = p.length - 1;
  const growth = degree * Math.max(0, bitLength(point) + exponent);
  const exactPlaces = degree * Math.max(0, -exponent);
  const scale = BigInt(exponent);
  for (let wanted = Math.max(0, -exponent) + accuracy + growth + 64; ; wanted *= 2) {
    const places = Math.min(wanted, exactPlaces);
    const bits = places + growth + coefficientBits(p);
    budget.charge(p.length * (productCost(bits, bitLength(point)) + 3 * additionCost(bits)));
    const width = BigInt(places);
    const total = p.reduceRight((sum, c) => ((sum * point) << scale) + (c << width), 0n);
    if (places === exactPlaces) return ball(total, 0n, -places);
    const radius = shift(BigInt(degree), growth);
    if (absolute(total) > shift(radius, accuracy)) return ball(total, radius, -places);
  }
}
