// The set `money`: shares that add up, and a spreadsheet's functions of interest.
import { definePlugin } from '../../core/index.js';
import { allocate } from './allocate.js';
import { annuityFunctions } from './annuity.js';
import { floormod } from './floormod.js';
import { flowFunctions } from './flows.js';
import { rateFunction } from './rates.js';

export const moneyPlugin = definePlugin({
  name: 'money',
  fallback: true,
  pure: true,
  functions: [allocate, ...annuityFunctions, rateFunction, ...flowFunctions, floormod],
});
