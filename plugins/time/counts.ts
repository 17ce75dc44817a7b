// Moments as counts of seconds or microseconds since the epoch.
import { type Call, Real } from '../../core/index.js';
import type { Instant } from './calendar.js';

const MILLION = 1_000_000;
/** About 250,000 years, which is within the range of Intl. */
const MOST_SECONDS = 8e12;

function fromBigInt(count: bigint, call: Call): Instant {
  const million = BigInt(MILLION);
  const microseconds = ((count % million) + million) % million;
  const seconds = Number((count - microseconds) / million);
  if (Math.abs(seconds) > MOST_SECONDS) call.fail('the time is more than 250,000 years from 1970');
  return { seconds, microseconds: Number(microseconds) };
}

export function fromMicroseconds(count: Real, rounding: 'floor' | 'half-up', call: Call): Instant {
  const whole = count.round(0, rounding, call.budget);
  if (whole.loss !== undefined) call.approximate(whole.loss);
  const exact = whole.toBigInt(call.budget);
  const number = Number(exact);
  if (!Number.isSafeInteger(number)) return fromBigInt(exact, call);
  const microseconds = ((number % MILLION) + MILLION) % MILLION;
  // The quotient is within a millionth of the whole number wanted, even where the difference is rounded.
  return { seconds: Math.round((number - microseconds) / MILLION), microseconds };
}

export const fromSeconds = (count: Real, rounding: 'floor' | 'half-up', call: Call): Instant =>
  fromMicroseconds(count.mul(MILLION, call.budget), rounding, call);

/** From 8 bytes, the least significant first. */
export const fromBytes = (bytes: Uint8Array, call: Call): Instant =>
  fromBigInt(new DataView(bytes.buffer, bytes.byteOffset, 8).getBigInt64(0, true), call);

export const toMicroseconds = ({ seconds, microseconds }: Instant): Real =>
  Real.from(seconds).mul(MILLION).add(microseconds);

export const toSeconds = (instant: Instant): Real =>
  instant.microseconds === 0 ? Real.from(instant.seconds) : toMicroseconds(instant).div(MILLION);

/** Seconds with all six decimal places. */
export function toSecondsText({ seconds, microseconds }: Instant): string {
  const borrows = seconds < 0 && microseconds > 0;
  const whole = borrows ? `-${-seconds - 1}` : `${seconds}`;
  return `${whole}.${`${borrows ? MILLION - microseconds : microseconds}`.padStart(6, '0')}`;
}

export function toBytes(instant: Instant): Uint8Array {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setBigInt64(0, toMicroseconds(instant).toBigInt(), true);
  return bytes;
}
