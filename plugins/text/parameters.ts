// Parameters that many text functions share, and the checks on them.
import { type Call, characters } from '../../core/index.js';

export const TEXT = { name: 'text', type: 'text' } as const;
/** Left out, it is the working record. */
export const TEXT_OR_RECORD = { name: 'text', type: 'text', optional: true } as const;
export const START = { name: 'start', type: 'safe-integer' } as const;
export const OPTIONAL_START = { ...START, optional: true } as const;
export const LENGTH = { name: 'length', type: 'safe-integer' } as const;
export const OPTIONAL_LENGTH = { ...LENGTH, optional: true } as const;
export const PAD = { name: 'pad', type: 'text', optional: true } as const;

export function checkAtLeast(call: Call, name: string, value: number, least: number): void {
  if (value < least) call.fail(`${name} must be at least ${least}, not ${value}`);
}

export function checkPad(call: Call, pad: string): void {
  if (pad.length === 1) return;
  const { length } = characters(pad, call.budget);
  if (length !== 1) call.fail(`the pad must be one character, not ${length}`);
}

/** A negative length counts back from `whole`, which is -1. */
export function resolveLength(length: number, whole: number): number {
  return length < 0 ? Math.max(0, whole + 1 + length) : length;
}
