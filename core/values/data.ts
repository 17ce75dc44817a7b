// Plain JavaScript that can become a value.
import type { Fraction, Real } from '../numbers/index.js';
import type { Value } from './value.js';

/**
 * A string is text, and a number enters as its shortest decimal. A `Date` is ISO text in UTC. An array is a list, and
 * a `Map` or any other object is an object, of which only its own properties can be reached.
 */
export type Data = string | number | bigint | boolean | null | Real | Fraction | Value | object;
