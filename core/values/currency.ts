// The currency that a number was written with. It is no part of the number: it goes along through arithmetic only so
// that a sum of two currencies can be warned of.
import type { AnyValue } from './compounds.js';
import { quoted } from './errors.js';
import { AMOUNT } from './flags.js';
import type { Origin } from './origin.js';
import { Scalar } from './scalar.js';

const SIGNS: Readonly<Record<string, RegExp>> = {
  $: /^(?:(?:US|AU|CA|NZ|SG|HK|TW)D|MXN|ARS|CLP|COP|[A-Z]+\$)$/,
  '€': /^EUR$/,
  '£': /^GBP$/,
  '¥': /^(?:JPY|CNY|RMB)$/,
  '₹': /^INR$/,
  '₪': /^(?:ILS|NIS)$/,
};

export const isAmount = (value: { readonly flags: number } | undefined): boolean =>
  value !== undefined && (value.flags & AMOUNT) !== 0;

/** A text has one only once it has been read as a number. */
export function currencyOf(value: AnyValue | undefined): string | undefined {
  if (!(value instanceof Scalar) || !isAmount(value)) return undefined;
  const reading = value.type === 'text' ? value.origin.spelling?.read(value.print().trim()) : undefined;
  return reading?.kind === 'number' ? reading.currency : value.origin.currency;
}

/** The currency of a sum, given those of its terms so far and of one more. */
export function currencyOfSum(first: string | undefined, next: string | undefined, sum: Origin): string | undefined {
  if (first === undefined || next === undefined || first === next || SIGNS[next]?.test(first)) return first ?? next;
  // A sign may stand for any of several codes, so the code is kept.
  if (SIGNS[first]?.test(next)) return next;
  const problem = `${sum.title} takes in two currencies, ${quoted(first)} and ${quoted(next)}, as plain numbers`;
  sum.warnOnce(`${problem}; convert them, or keep each currency apart`);
  return first;
}
