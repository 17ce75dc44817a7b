// The words for a loss: its first cause and, of a collapsed value, how many digits are left.
import { accuracy } from './ball/ball.js';
import type { Held, Lossy } from './forms.js';
import { COLLAPSED_BITS } from './general/collapse.js';
import { BITS_PER_DIGIT } from './integer/bits.js';

const DIGITS_LEFT = /; (?:\d+ digits? still holds?|no digit is sure to hold)/;

function digitsLeft({ value, guessed }: Lossy): string {
  if (value.kind !== 'collapsed') return '';
  // The radius is below 2^(1 - accuracy) times the middle.
  const count = guessed ? 0 : Math.floor(Math.min(accuracy(value.ball) - 1, COLLAPSED_BITS) / BITS_PER_DIGIT);
  return count > 1
    ? `; ${count} digits still hold`
    : count > 0
      ? '; 1 digit still holds'
      : '; no digit is sure to hold';
}

export const lossOf = (form: Lossy): string => form.loss + digitsLeft(form);

/** A message that quotes an earlier number's loss, with the count of digits brought up to date for a later value. */
export const withDigitsLeft = (message: string, x: Held | undefined): string =>
  message.replace(DIGITS_LEFT, x?.form?.kind === 'lossy' ? digitsLeft(x.form) : '');
