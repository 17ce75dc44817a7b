// The values that a plugin can return, and cannot write in plain JavaScript.
import { FALSE, NULL, TRUE } from './scalar.js';
import type { Value } from './value.js';

/** A bare `null` from a function means NaN. */
export const Null: Value = NULL;
/** A boolean from a function is 1 or 0 under the classic operators. These are truths under both. */
export const True: Value = TRUE;
export const False: Value = FALSE;
