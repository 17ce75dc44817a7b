import type { Limits } from './default-limits.js';

/**
 * - `limit`: the work or the result would pass one of the {@link Limits}.
 * - `domain`: there is no such real number (division by zero, a pole, the square root of a negative).
 * - `syntax`: text or JSON that is no number.
 * - `range`: an argument or a conversion is out of range.
 * - `type`: an operand of a type that is no number.
 */
export type NumberErrorCode = 'limit' | 'domain' | 'syntax' | 'range' | 'type';

/** Every error that the number library throws. */
export class NumberError extends Error {
  readonly code: NumberErrorCode;
  /** The name of the limit that was met, when `code` is `limit`. */
  readonly limit: keyof Limits | undefined;

  constructor(code: NumberErrorCode, message: string, limit?: keyof Limits) {
    super(message);
    this.name = 'NumberError';
    this.code = code;
    this.limit = limit;
  }
}

export const divisionByZero = (): NumberError => new NumberError('domain', 'division by zero');
