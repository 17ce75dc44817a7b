// Real roots of polynomials.
import { type Call, defineFunction, type Real } from '../../core/index.js';
import { countRealRoots, type Fraction, NumberError, realRoot } from '../../core/numbers/index.js';
import { fractionOf } from './fractions.js';
import { exact, rounded } from './registration.js';

/** Asks a question about a polynomial, and blames the arguments if it has no answer. */
function about<Answer>(call: Call, coefficients: readonly Real[], ask: (polynomial: Fraction[]) => Answer): Answer {
  try {
    return ask(coefficients.map((each) => fractionOf(call, each)));
  } catch (error) {
    if (error instanceof NumberError && error.code === 'range') call.fail(error.message);
    throw error;
  }
}

const coefficient = { name: 'coefficient', type: 'real', rest: true } as const;
const description = 'The coefficients are rational, and run from the highest power. A repeated root counts once.';

export const polynomialFunctions = [
  defineFunction({
    name: 'polyroot',
    summary: 'Gives the i-th real root of a polynomial, counted from 0 at the least.',
    description,
    parameters: [{ name: 'i', type: 'safe-integer' }, coefficient],
    exactness: 'input-dependent',
    examples: [exact('polyroot(0,1,-5,6)', '2'), rounded('polyroot(0,1,0,0,0,-1,-1)', '1.16730397826142')],
    call(index, ...coefficients) {
      return about(this, coefficients, (polynomial) => realRoot(polynomial, index, this.budget));
    },
  }),
  defineFunction({
    name: 'rootcount',
    summary: 'Counts the distinct real roots of a polynomial.',
    description,
    parameters: [coefficient],
    exactness: 'input-dependent',
    examples: [exact('rootcount(1,0,-2)', '2'), exact('rootcount(1,-2,1)', '1')],
    call(...coefficients) {
      return about(this, coefficients, (polynomial) => countRealRoots(polynomial, this.budget));
    },
  }),
];
