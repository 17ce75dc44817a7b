// All that the interpreter knows of how a `Real` is held.
import { Working } from '../numbers/general/value.js';
import { type Budget, Real } from '../numbers/index.js';
import { bitLength } from '../numbers/integer/bits.js';
import { close, open } from '../numbers/operate.js';

/** Whether it is `units / 10^scale`, in safe integers. Such a number has no loss. */
export const isSmall = (real: Real): boolean => real.form === undefined;

export const isSmallWhole = (real: Real): boolean => real.scale === 0 && isSmall(real);

/** Unlike `loss`, it does not write the sentence. */
export const isLossy = (real: Real): boolean => real.form?.kind === 'lossy';

/** Whether it is held as a decimal, of any size. */
export const hasEndingDigits = (real: Real): boolean => real.form === undefined || real.form.kind === 'decimal';

/** Whether it is held as a fraction whose denominator has fewer digits than this. */
export const isShortFraction = ({ form }: Real, digits: number): boolean =>
  form?.kind === 'ratio'
    ? form.bottom < 10 ** digits
    : form?.kind === 'fraction' && bitLength(form.fraction.d) < 3 * digits;

/** The same digits, as a number about which nothing is proved. `why` is the sentence of an approximate value. */
export function withLoss(real: Real, why: string, budget: Budget): Real {
  if (isLossy(real)) return real;
  const working = new Working(budget);
  const value = open(real, working);
  working.loss = why.replace(/^./, (first) => first.toLowerCase()).replace(/\.$/, '');
  working.guessed = true;
  return Real.of(close(value, working));
}

/** The shortest decimal of a double, if that is small. */
export function smallDecimalOf(float: number): Real | undefined {
  const real = Number.isFinite(float) ? Real.from(float) : undefined;
  return real !== undefined && isSmall(real) ? real : undefined;
}
