// Environment variables.
import { existsSync, readFileSync } from 'node:fs';

/** Where Linux keeps the bytes of the environment with which the process started. */
const ORIGINAL = '/proc/self/environ';

/** Node replaces bytes that are not UTF-8. This finds them again where the system allows. */
function originalBytes(name: string, value: string): Uint8Array | undefined {
  if (!existsSync(ORIGINAL)) return undefined;
  return readFileSync(ORIGINAL, 'latin1')
    .split('\0')
    .map((entry) => Buffer.from(entry, 'latin1'))
    .find((entry) => entry.toString() === `${name}=${value}`)
    ?.subarray(Buffer.byteLength(name) + 1);
}

export function environmentVariable(name: string): string | Uint8Array | null {
  const value = /[\0=]/.test(name) ? undefined : process.env[name];
  // `process.env` inherits from Object, so a name such as `constructor` finds something else.
  if (typeof value !== 'string') return null;
  return value.includes('\ufffd') ? (originalBytes(name, value) ?? value) : value;
}
