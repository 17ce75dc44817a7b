// The set `money`: shares that add up, and a spreadsheet's functions of interest.
import { definePlugin } from '../../core/index.js';
import { annuityFunctions } from './annuity.js';
import { floormod } from './floormod.js';
import { rateFunction } from './rates.js';

export const moneyPlugin = definePlugin({
  name: 'money',
  fallback: true,
  pure: true,
  functions: [...annuityFunctions, rateFunction, floormod],
});
