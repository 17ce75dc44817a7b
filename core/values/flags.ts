// The bits of `Scalar.flags`.

/** Every byte of `bytes` is one character. */
export const ASCII = 1;
/** It was taken from a record beyond an end of the input. */
export const OUT_OF_BOUNDS = 2;
/** `string` is a number's text, and less than its true value. */
export const ROUNDED = 4;
/** `string` is a guess: a zero or a tie that could not be decided. */
export const UNDECIDED = 8;
/** It is text that has been found to spell no number. */
export const SPELLS_NO_NUMBER = 16;
/** It is a number that keeps the spelling in `string`. */
export const SPELT = 32;
/** It is 1 or 0, spelt `true` or `false`. */
export const TRUTH = 64;
/** Only its digits are lost: whatever the truth is, it is a number or NaN. */
export const NUMERIC = 128;
/** It is text that has been found not even to be ambiguous as a number. */
export const NO_NUMERAL = 256;
/** It is text that has been found to spell a number with a currency, or a number that was computed from such. */
export const AMOUNT = 512;
