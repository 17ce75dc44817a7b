// The text of a source, a chunk at a time.
import type { ByteSource } from '../../../core/index.js';

const CHUNK = 1 << 16;

/** How many of the bytes before `end` start a character that they do not finish. */
function unfinished(bytes: Uint8Array, end: number): number {
  for (let count = 1; count <= Math.min(3, end); count++) {
    const byte = bytes[end - count];
    if (byte < 0x80) break;
    if (byte >= 0xc0) return count < (byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4) ? count : 0;
  }
  return 0;
}

/** Each call gives more text, or none at the end. `malformed` is called once the text before a bad byte is used up. */
export function textChunks(source: ByteSource, malformed: () => never): () => string {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  const bytes = new Uint8Array(CHUNK);
  let kept = 0;
  let state: 'open' | 'ended' | 'malformed' = 'open';
  return () => {
    while (state === 'open') {
      const count = source.read(bytes, kept);
      if (count === 0) {
        state = kept === 0 ? 'ended' : 'malformed';
        break;
      }
      const end = kept + count;
      kept = unfinished(bytes, end);
      const whole = bytes.subarray(0, end - kept);
      let text;
      try {
        text = decoder.decode(whole);
      } catch {
        state = 'malformed';
        [text] = new TextDecoder().decode(whole).split('\ufffd', 1);
      }
      bytes.copyWithin(0, end - kept, end);
      if (text !== '') return text;
    }
    return state === 'ended' ? '' : malformed();
  };
}
