// The rates at which cash flows are worth nothing. With x = 1 + rate, they are the positive roots of a polynomial.
import { type Call, defineFunction, Real } from '../../core/index.js';
import { RealMap, realRoots } from '../../core/numbers/index.js';
import { isInAdvance, SIGNS } from './annuity.js';
import { exact, optional, real, rounded, signOf } from './registration.js';
import { logarithmsOfRoots, WORKING_DIGITS } from './search.js';

const EVERY_RATE = 'every rate fits, as the amounts come to nothing in each period';

export const RATES =
  'The rate is above -1, and all its digits are right. If several fit, that is an error which lists them, unless a ' +
  'guess is given: then it is the nearest.';

/** The flows are for evenly spaced times, from the first, with `steps` of them in a period. */
export function ratesOfFlows(call: Call, flows: readonly Real[], steps = 1): Real[] {
  const { budget } = call;
  const coefficients = flows.map((flow) => {
    if (flow.definitelyRational(budget)) return flow;
    call.approximate('a cash flow that is not rational was rounded');
    return flow.roundToDigits(WORKING_DIGITS, 'half-even', budget);
  });
  const signs = coefficients.map((each) => signOf(call, each));
  if (!signs.some(Boolean)) call.fail(EVERY_RATE);
  if (!signs.includes(1) || !signs.includes(-1)) return [];
  while (signs.pop() === 0) coefficients.pop();
  return realRoots(coefficients.slice(signs.findIndex(Boolean)), budget)
    .filter((root) => signOf(call, root) > 0)
    .map((root) => root.pow(steps, budget).sub(1, budget));
}

export function chooseRate(call: Call, rates: readonly Real[], guess: Real | undefined): Real {
  const { budget } = call;
  if (rates.length === 0)
    call.fail('no rate above -1 fits; check that money paid out and received have opposite signs');
  if (rates.length === 1) return rates[0];
  if (guess) {
    // They rise, so the nearest is the first whose midpoint with the next is not below the guess.
    const isNearer = (rate: Real, index: number): boolean =>
      index === rates.length - 1 || rate.add(rates[index + 1], budget).guessCompare(guess.mul(2, budget), budget) >= 0;
    return rates[rates.findIndex(isNearer)];
  }
  const texts = rates.map((rate) => rate.roundToDigits(15, 'half-up', budget).toString());
  const list = `${texts.slice(0, -1).join(', ')} and ${texts.at(-1)}`;
  return call.fail(`several rates fit: ${list}; give a guess as the last argument, and the nearest is chosen`);
}

interface Annuity {
  readonly periods: Real;
  readonly payment: Real;
  readonly present: Real;
  readonly future: Real;
  readonly inAdvance: boolean;
}

/**
 * The equation of annuity.ts times x - 1, which clears its fraction and adds the root x = 1: four powers of x, as
 * coefficients by their exponents.
 */
function powersOf({ periods, payment, present, future, inAdvance }: Annuity, { budget }: Call): RealMap<Real> {
  const first = inAdvance ? present.add(payment, budget) : present;
  const last = inAdvance ? future : future.add(payment, budget);
  const powers = new RealMap<Real>();
  for (const [exponent, coefficient] of [
    [periods.add(1, budget), first],
    [periods, payment.sub(first, budget)],
    [Real.ONE, last.sub(payment, budget)],
    [Real.ZERO, last.neg(budget)],
  ]) {
    powers.set(exponent, coefficient.add(powers.get(exponent, budget) ?? 0, budget), budget);
  }
  return powers;
}

/** For p/q periods the powers are a polynomial in the q-th root of x. Running sums divide its root 1 out again. */
function algebraicRates(call: Call, annuity: Annuity, p: number, q: number): Real[] {
  const { budget } = call;
  const powers = powersOf(annuity, call);
  const byDegree = new Map([...powers].map(([exponent, each]) => [Number(exponent.mul(q).toBigInt(budget)), each]));
  let sum = Real.ZERO;
  const flows = Array.from({ length: p + q }, (_, index) => (sum = sum.add(byDegree.get(p + q - index) ?? 0, budget)));
  return ratesOfFlows(call, flows, q);
}

function searchedRates(call: Call, annuity: Annuity): Real[] {
  const { budget } = call;
  const cut = (x: Real): Real => x.roundToDigits(WORKING_DIGITS, 'half-even', budget);
  const powers = [...powersOf(annuity, call)]
    .filter(([, coefficient]) => signOf(call, coefficient) !== 0)
    .map(([exponent, coefficient]) => ({ exponent: cut(exponent), coefficient: cut(coefficient) }))
    .sort((a, b) => a.exponent.guessCompare(b.exponent, budget));
  if (powers.length === 0) call.fail(EVERY_RATE);
  const { periods, payment, present, future } = annuity;
  const fitsAtZero = signOf(call, payment.mul(periods, budget).add(present, budget).add(future, budget)) === 0;
  const rates = logarithmsOfRoots(powers, budget)
    .filter((u) => u.abs(budget).compare(1e-25, budget) === 'greater')
    .map((u) => u.exp(budget).sub(1, budget).roundToDigits(32, 'half-even', budget));
  return [...rates, ...(fitsAtZero ? [Real.ZERO] : [])].sort((a, b) => a.guessCompare(b, budget));
}

export const rateFunction = defineFunction({
  name: 'rate',
  summary: 'Gives the interest rate for each period of a loan or an annuity.',
  description: `${SIGNS} ${RATES}`,
  parameters: [real('nper'), real('pmt'), real('pv'), optional('fv'), optional('type'), optional('guess')],
  exactness: 'input-dependent',
  examples: [rounded('rate(48,-200,8000)', '0.00770147248820204'), exact('rate(2,230,-100,-362,0,0.25)', '0.2')],
  call(periods, payment, present, future = Real.ZERO, type, guess) {
    const { budget } = this;
    if (signOf(this, periods) <= 0) this.fail('the number of periods must be above 0');
    const annuity = { periods, payment, present, future, inAdvance: isInAdvance(this, type) };
    const fraction = periods.toFraction(budget);
    const isRational = fraction && [payment, present, future].every((each) => each.definitelyRational(budget));
    if (isRational && fraction.n + fraction.d - 1n <= budget.limits.degree) {
      return chooseRate(this, algebraicRates(this, annuity, Number(fraction.n), Number(fraction.d)), guess);
    }
    const obstacle = isRational
      ? `its polynomial is past the limit 'degree' (${budget.limits.degree})`
      : 'an argument is not rational';
    this.approximate(`it was found by a search, as ${obstacle}`);
    return chooseRate(this, searchedRates(this, annuity), guess);
  },
});
