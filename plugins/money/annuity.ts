// Level payments. Each function solves OpenFormula's equation for one of its letters:
//
//   pv (1 + rate)^nper + pmt (1 + rate type) ((1 + rate)^nper - 1) / rate + fv = 0
//
// At a rate of 0, the factor of pmt is its limit, nper.
import { type Call, defineFunction, Real } from '../../core/index.js';
import { exact, optional, real, rounded, signOf } from './registration.js';

/** Any type but 0 means that payments fall at the start of each period, as in a spreadsheet. */
export const isInAdvance = (call: Call, type: Real | undefined): boolean =>
  type !== undefined && signOf(call, type) !== 0;

/** What 1 now, and 1 in each period, come to at the end. */
function factors(call: Call, rate: Real, periods: Real, type: Real | undefined): [growth: Real, annuity: Real] {
  const { budget } = call;
  const inAdvance = isInAdvance(call, type);
  if (signOf(call, rate) === 0) return [Real.ONE, periods];
  const base = rate.add(1, budget);
  const growth = base.pow(periods, budget);
  const annuity = growth.sub(1, budget).div(rate, budget);
  return [growth, inAdvance ? annuity.mul(base, budget) : annuity];
}

export const SIGNS =
  'Money paid out is negative, and money received is positive. The rate is for one period. With type 1, payments fall ' +
  'at the start of each period, not at its end.';

export const annuityFunctions = [
  defineFunction({
    name: 'pmt',
    summary: 'Gives the payment in each period of a loan or an annuity.',
    description: SIGNS,
    parameters: [real('rate'), real('nper'), real('pv'), optional('fv'), optional('type')],
    exactness: 'input-dependent',
    examples: [rounded('pmt(0.05/12,360,200000)', '-1073.64324602427797'), exact('pmt(0.1,2,210,0,1)', '-110')],
    call(rate, periods, present, future = Real.ZERO, type) {
      const { budget } = this;
      if (periods.definitelyZero(budget)) this.fail('the number of periods must not be 0');
      const [growth, annuity] = factors(this, rate, periods, type);
      return present.mul(growth, budget).add(future, budget).div(annuity, budget).neg(budget);
    },
  }),
  defineFunction({
    name: 'pv',
    summary: 'Gives the present value of level payments and a final amount.',
    description: SIGNS,
    parameters: [real('rate'), real('nper'), real('pmt'), optional('fv'), optional('type')],
    exactness: 'input-dependent',
    examples: [exact('pv(0.1,2,-121)', '210'), exact('pv(0.1,2,-110,-121,1)', '310')],
    call(rate, periods, payment, future = Real.ZERO, type) {
      const { budget } = this;
      const [growth, annuity] = factors(this, rate, periods, type);
      return payment.mul(annuity, budget).add(future, budget).div(growth, budget).neg(budget);
    },
  }),
  defineFunction({
    name: 'fv',
    summary: 'Gives the future value of level payments and a first amount.',
    description: SIGNS,
    parameters: [real('rate'), real('nper'), real('pmt'), optional('pv'), optional('type')],
    exactness: 'input-dependent',
    examples: [exact('fv(0.1,2,-100)', '210'), exact('fv(0.1,2,-100,-100,1)', '352')],
    call(rate, periods, payment, present = Real.ZERO, type) {
      const { budget } = this;
      const [growth, annuity] = factors(this, rate, periods, type);
      return present.mul(growth, budget).add(payment.mul(annuity, budget), budget).neg(budget);
    },
  }),
  defineFunction({
    name: 'nper',
    summary: 'Gives the number of periods of a loan or an annuity.',
    description: SIGNS,
    parameters: [real('rate'), real('pmt'), real('pv'), optional('fv'), optional('type')],
    exactness: 'input-dependent',
    examples: [exact('nper(0.1,-121,210)', '2'), rounded('nper(0.01,-100,1000,0,1)', '10.47814508511682')],
    call(rate, payment, present, future = Real.ZERO, type) {
      const { budget } = this;
      const inAdvance = isInAdvance(this, type);
      const base = rate.add(1, budget);
      if (signOf(this, base) <= 0) this.fail('the rate must be above -1');
      // How much the balance moves in the first period, and would in the one after the last.
      const paid = inAdvance ? payment.mul(base, budget) : payment;
      const first = paid.add(present.mul(rate, budget), budget);
      const last = paid.sub(future.mul(rate, budget), budget);
      if (signOf(this, first) * signOf(this, last) <= 0) {
        this.fail('no one number of periods fits: the payments never settle the balance; check their size and sign');
      }
      if (signOf(this, rate) === 0) return present.add(future, budget).div(payment, budget).neg(budget);
      return last.div(first, budget).log(base, budget);
    },
  }),
];
