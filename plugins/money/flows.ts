// Cash flows that differ from period to period.
import { defineFunction, Real } from '../../core/index.js';
import { chooseRate, RATES, ratesOfFlows } from './rates.js';
import { amountsOf, exact, optional, real, rounded } from './registration.js';

export const flowFunctions = [
  defineFunction({
    name: 'npv',
    summary: 'Gives the net present value of cash flows, of which the first comes after one period.',
    description: 'The flows come as a list, one by one, or both. Add an outlay that is made now to the result.',
    parameters: [real('rate'), { name: 'flows', type: 'value', rest: true }],
    exactness: 'input-dependent',
    examples: [exact('npv(0.1,[110,121])', '200'), exact('npv(0.1,110,121)-150', '50')],
    call(rate, ...given) {
      const { budget } = this;
      const flows = amountsOf(
        this,
        given.flatMap((each) => each.items ?? each),
      );
      const base = rate.add(1, budget);
      return flows?.reduceRight((later, flow) => later.add(flow, budget).div(base, budget), Real.ZERO) ?? null;
    },
  }),
  defineFunction({
    name: 'irr',
    summary: 'Gives the internal rate of return of a list of cash flows: the rate at which their npv is 0.',
    description: RATES,
    // With a parameter of type `list` it would be a verb, and the query irr(collect(flow)) would be given the rows.
    parameters: [{ name: 'flows', type: 'value' }, optional('guess')],
    exactness: 'input-dependent',
    examples: [rounded('irr([-100,60,60])', '0.130662386291807'), exact('irr([-100,230,-132],0.25)', '0.2')],
    call(given, guess) {
      const flows = amountsOf(this, this.convert(given, 'list') ?? []);
      if (flows?.length === 0) this.fail('there are no cash flows');
      return flows ? chooseRate(this, ratesOfFlows(this, flows), guess) : null;
    },
  }),
];
