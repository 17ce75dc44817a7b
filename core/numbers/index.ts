export { NumberError, type NumberErrorCode } from './errors.js';
export { Budget, defaultLimits, type Limits } from './limits.js';
export type { Printed } from './printing.js';
export type { Fraction } from './rational/fraction.js';
export { roundingModes, type RoundingMode } from './rational/rounding.js';
export { Real, type Order, type RealLike, type Sign } from './real.js';
