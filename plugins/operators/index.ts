import { definePlugin } from '../../core/index.js';
import { arithmetic } from './arithmetic.js';
import { choices } from './choices.js';
import { classicComparisons } from './classic-comparisons.js';
import { classicLogic, logicFunctions } from './logic.js';

/** The `operators` set: the classic operators and those of both sets, with `if` and `not`. */
export const operatorsPlugin = definePlugin({
  name: 'operators',
  essential: true,
  pure: true,
  operators: [...arithmetic, ...classicComparisons, ...classicLogic, ...choices],
  functions: logicFunctions,
});
