// All that the interpreter knows of how a `Real` is held.
import type { Real } from '../numbers/index.js';

/** Whether it is `units / 10^scale`, in safe integers. Such a number has no loss. */
export const isSmall = (real: Real): boolean => real.form === undefined;

export const isSmallWhole = (real: Real): boolean => real.scale === 0 && isSmall(real);

/** Whether it is held as a decimal, of any size. */
export const hasEndingDigits = (real: Real): boolean => real.form === undefined || real.form.kind === 'decimal';
