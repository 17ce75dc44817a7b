// Splits an amount by the method of largest remainders.
import { type Call, defineFunction, Real, type Value } from '../../core/index.js';
import { amountsOf, exact, real, signOf } from './registration.js';

const WORK_OF_A_SHARE = 100;

/** Undefined for NaN. */
function weightsOf(call: Call, parts: Value): Real[] | undefined {
  const { items } = parts;
  if (items) return amountsOf(call, items);
  const { budget } = call;
  const count = call.convert(parts, 'real');
  if (!count) return undefined;
  if (!count.definitelyWhole(budget) || signOf(call, count) <= 0) {
    call.fail('the parts must be a whole number of at least 1, or a list of weights');
  }
  const length = Number(count.toBigInt(budget));
  budget.require('items', length);
  return Array<Real>(length).fill(Real.ONE);
}

/** Whole numbers that add up to `units`. */
function apportion(call: Call, units: Real, weights: readonly Real[]): Real[] {
  const { budget } = call;
  budget.charge(weights.length * WORK_OF_A_SHARE);
  if (weights.some((weight) => signOf(call, weight) < 0)) call.fail('no weight may be negative');
  const total = weights.reduce((sum, weight) => sum.add(weight, budget), Real.ZERO);
  if (signOf(call, total) === 0) call.fail('some weight must be above 0');
  const shares = weights.map((weight) => {
    const claim = units.mul(weight, budget);
    const whole = claim.div(total, budget).floor(budget);
    return { whole, remainder: claim.sub(whole.mul(total, budget), budget) };
  });
  const left = shares.reduce((rest, { whole }) => rest.sub(whole, budget), units);
  if (left.loss) call.approximate(left.loss);
  // The sort is stable, so a tie goes to the earlier.
  const ranked = [...shares].sort((a, b) => b.remainder.guessCompare(a.remainder, budget));
  for (const share of ranked.slice(0, Number(left.toBigInt(budget)))) share.whole = share.whole.add(1, budget);
  return shares.map(({ whole }) => whole);
}

export const allocate = defineFunction({
  name: 'allocate',
  summary: 'Splits an amount, by a count or by a list of weights, into shares that add up to it.',
  description:
    'The shares have two places by default. What rounding down leaves goes to the largest remainders, and on a tie to ' +
    'the earlier share. A negative amount mirrors the positive one.',
  parameters: [
    real('amount'),
    { name: 'parts', type: 'value' },
    { name: 'places', type: 'safe-integer', optional: true },
  ],
  exactness: 'input-dependent',
  gives: 'list',
  examples: [exact('allocate(100,3)', '[33.34,33.33,33.33]'), exact('allocate(5,[3,7],0)', '[2,3]')],
  call(amount, parts, places = 2) {
    const { budget } = this;
    const weights = weightsOf(this, parts);
    if (!weights) return null;
    const unit = Real.from(10)
      .pow(-places, budget)
      .mul(signOf(this, amount) || 1, budget);
    const units = amount.div(unit, budget);
    if (!units.definitelyWhole(budget)) {
      this.fail(`the amount has more than ${places} places, so no shares add up to it; round it, or give more places`);
    }
    return apportion(this, units, weights).map((share) => share.mul(unit, budget));
  },
});
