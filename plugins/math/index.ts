// Numeric functions. Each gives the true value, as a `Real`.
import { definePlugin, type FunctionDefinition } from '../../core/index.js';
import { arithmeticFunctions } from './arithmetic.js';
import { circularFunctions } from './circular.js';
import { countingFunctions } from './counting.js';
import { fractionFunctions } from './fractions.js';
import { polynomialFunctions } from './polynomials.js';
import { powerFunctions } from './powers.js';
import { randomFunction } from './random.js';
import { roundingFunctions } from './rounding.js';

export const mathPlugin = definePlugin({
  name: 'math',
  pure: true,
  functions: [
    ...arithmeticFunctions,
    ...roundingFunctions,
    ...fractionFunctions,
    ...powerFunctions,
    ...circularFunctions,
    ...polynomialFunctions,
    ...countingFunctions,
    randomFunction,
  ].map((definition): FunctionDefinition => ({ gives: 'number', ...definition })),
});
