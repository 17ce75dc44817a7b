// The C++ specs' file of persistent variables, which we read and never write.
import { isUtf8 } from 'node:buffer';
import type { Change } from './format.js';

/** UTF-8, where each stray byte becomes a lone surrogate, as in all text that a function receives. */
function decode(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const size = [1, 2, 3, 4].find((length) => isUtf8(bytes.subarray(at, at + length)));
    text += size === undefined ? String.fromCharCode(0xdc00 + bytes[at]) : bytes.toString('utf8', at, at + size);
    at += size ?? 1;
  }
  return text;
}

/** Names and values stand on alternate lines. An empty value means "not defined" there: merely reading leaves one. */
export function parseLegacy(file: Buffer): Change[] {
  const text = decode(file);
  const isFromWindows = !/(?<!\r)\n/.test(text);
  const lines = text.split(isFromWindows ? '\r\n' : '\n');
  const changes: Change[] = [];
  for (let at = 0; at + 1 < lines.length; at += 2) changes.push([lines[at], lines[at + 1] || null]);
  return changes;
}
