// Sources that give bytes already in hand.
import type { ByteSource } from './source.js';

/** Gives `bytes`, and then whatever `rest` gives. */
export function replayed(bytes: Uint8Array, rest?: ByteSource): ByteSource {
  let at = 0;
  return {
    read(into, offset) {
      if (at === bytes.length) return rest === undefined ? 0 : rest.read(into, offset);
      const count = Math.min(bytes.length - at, into.length - offset);
      into.set(bytes.subarray(at, (at += count)), offset);
      return count;
    },
  };
}
