// The printing rules applied to a value that is not plainly rational.
import type { Budget } from '../limits.js';
import { FULL_DIGITS, isScientific, layOut, placesToPrint, printRational, type Printed } from '../printing.js';
import { enclose } from '../symbolic/enclosure.js';
import { evidentRationality } from '../symbolic/recognition.js';
import { isAlgebraic, type Sum } from '../symbolic/structure.js';
import { AMPLE_BITS } from './collapse.js';
import { signOf } from './order.js';
import { decimalExponent, rightPlaces, roundScaled } from './rounding.js';
import { isRational, lower, Step, type Value } from './value.js';

/** Leaves x known to be rational if it is a decimal that would print in full: rounding down then meets a boundary. */
function seekDecimal(x: Sum, exponent: number, digits: number | undefined, budget: Budget): void {
  if (exponent > budget.limits.guessPrecision && !isAlgebraic(x)) return;
  const places = Math.max(0, FULL_DIGITS - 1 - exponent, placesToPrint(exponent, digits));
  budget.attempt(() => roundScaled(x, places, 'down', new Step(budget)));
}

/** The caller overrules `exact` if the step has a loss. */
export function print(x: Value, digits: number | undefined, step: Step): Printed {
  const { budget } = step;
  if (isRational(x)) return printRational(x, digits, budget);
  const mayBeDecimal = x.kind === 'sum' && evidentRationality(x) === undefined;
  if (mayBeDecimal) enclose(x, AMPLE_BITS, budget);
  if (signOf(x, step) === 0) return { text: '0', exact: true };
  const exponent = decimalExponent(x, step);
  if (mayBeDecimal) seekDecimal(x, exponent, digits, budget);
  const found = x.kind === 'sum' ? lower(x) : x;
  if (isRational(found)) return printRational(found, digits, budget);
  const places = Math.min(placesToPrint(exponent, digits), x.kind === 'collapsed' ? rightPlaces(x) : Infinity);
  const { units } = roundScaled(x, places, 'half-up', step);
  return { text: layOut(units, places, isScientific(exponent), budget), exact: false };
}
