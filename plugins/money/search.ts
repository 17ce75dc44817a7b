// Finds rates by search, to 30 digits and more, where they are not roots of a polynomial within the limits.
import { type Budget, Real } from '../../core/index.js';

/** One term of a sum of powers of x, whose exponents need not be whole. */
export interface Power {
  readonly coefficient: Real;
  readonly exponent: Real;
}

/** The roots are good to 30 digits, even where cancellation near a double root costs the sum half of these. */
export const WORKING_DIGITS = 80;
const ROOT_DIGITS = 36;

const cut = (x: Real, budget: Budget): Real => x.roundToDigits(WORKING_DIGITS, 'half-even', budget);

function sumAt(powers: readonly Power[], u: Real, budget: Budget): Real {
  const logarithms = powers.map(({ exponent }) => exponent.mul(u, budget));
  const greatest = logarithms[u.sign(budget) === 'negative' ? 0 : powers.length - 1];
  // Scaled by its greatest power, so that nothing grows; a term below e^-1000 of that is lost in any case.
  return powers.reduce((sum, { coefficient }, index) => {
    const logarithm = logarithms[index].sub(greatest, budget);
    if (logarithm.compare(-1000, budget) === 'less') return sum;
    return sum.add(cut(logarithm.exp(budget), budget).mul(coefficient, budget), budget);
  }, Real.ZERO);
}

/** Ridders' method, which at least halves the bracket in each step. The signs at the ends differ. */
function rootBetween(valueAt: (u: Real) => Real, start: Real, end: Real, budget: Budget): Real {
  let points = [start, end].map((u) => ({ u, value: valueAt(u) }));
  for (let previous = start; ;) {
    const [low, high] = points;
    const u = cut(low.u.add(high.u, budget).div(2, budget), budget);
    const middle = { u, value: valueAt(u) };
    const spread = middle.value.pow(2, budget).sub(low.value.mul(high.value, budget), budget);
    const ratio = middle.value.div(cut(cut(spread, budget).sqrt(budget), budget), budget);
    const step = u.sub(low.u, budget).mul(ratio, budget).mul(low.value.guessCompare(0, budget), budget);
    const next = cut(u.add(step, budget), budget);
    const trial = { u: next, value: valueAt(next) };
    const moved = next
      .sub(previous, budget)
      .abs(budget)
      .mul(10n ** BigInt(ROOT_DIGITS), budget);
    if (trial.value.definitelyZero(budget) || moved.compare(next.abs(budget).add(1e-20), budget) === 'less')
      return next;
    previous = next;
    const all = [low, middle, trial, high].sort((a, b) => a.u.guessCompare(b.u, budget));
    const change = all.findIndex(({ value }) => value.sign(budget) !== low.value.sign(budget));
    points = all.slice(change - 1, change + 1);
  }
}

/**
 * The logarithms of the positive roots, in rising order. The exponents rise, and no coefficient is 0. Divided by its
 * first power, the sum has a derivative with one term fewer, and between the roots of that it is monotonic (Rolle).
 */
export function logarithmsOfRoots(powers: readonly Power[], budget: Budget): Real[] {
  if (powers.length < 2) return [];
  const slopes = powers.slice(1).map(({ coefficient, exponent }) => ({
    coefficient: coefficient.mul(exponent.sub(powers[0].exponent, budget), budget),
    exponent,
  }));
  const turns = logarithmsOfRoots(slopes, budget);
  const valueAt = (u: Real): Real => sumAt(powers, u, budget);
  // Far enough out, one term outweighs the rest.
  const beyond = (from: Real, step: number, { coefficient }: Power): Real => {
    while (valueAt(from.add(step, budget)).sign(budget) !== coefficient.sign(budget)) step *= 4;
    return from.add(step, budget);
  };
  const stops = [
    beyond(turns[0] ?? Real.ZERO, -0.01, powers[0]),
    ...turns,
    beyond(turns.at(-1) ?? Real.ZERO, 0.01, powers[powers.length - 1]),
  ];
  const signs = stops.map((u) => valueAt(u).guessCompare(0, budget));
  return stops.flatMap((u, index) => {
    if (signs[index] === 0) return [u];
    return signs[index] * signs[index + 1] < 0 ? [rootBetween(valueAt, u, stops[index + 1], budget)] : [];
  });
}
