// The XML of a part, as events. Names lose their prefixes, which differ from writer to writer.
import type { Archive } from './archive.js';
import libraries from './libraries.cjs';

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface Listener {
  open?(name: string, attributes: Attributes, parent: string | undefined): void;
  /** `text` is what stands between the last tag and this one. */
  close?(name: string, text: string, parent: string | undefined): void;
}

/** Few rows fit in so many characters, which matters since a short row may stand for 16,384 cells. */
const STEP = 1 << 12;

export const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

function* textOf(archive: Archive, part: string): Iterable<string> {
  let decoder;
  for (const piece of archive.piecesOf(part)) {
    if (piece.length === 0) continue;
    decoder ??= new TextDecoder(encodingOf(piece), { fatal: true });
    let text;
    try {
      text = decoder.decode(piece, { stream: true });
    } catch {
      archive.damaged(`${part} is not ${decoder.encoding.toUpperCase()}`);
    }
    for (let at = 0; at < text.length; at += STEP) yield text.slice(at, at + STEP);
  }
}

/** Pauses after each piece, so that the caller can hand on what the listener has gathered. */
export function* parseInSteps(archive: Archive, part: string, listener: Listener): Generator<void> {
  const { budget } = archive.input;
  const parser = new (libraries.saxes().SaxesParser)({ position: false, xmlns: false });
  const open: string[] = [];
  let text = '';
  /** What the parser may be holding: the characters of the pieces since one that ended a tag. */
  let pending = 0;
  parser.on('error', ({ message }) => archive.damaged(`${part} is not XML (${message.slice(0, 80)})`));
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('opentag', (tag) => {
    const name = localName(tag.name);
    listener.open?.(name, tag.attributes, open[open.length - 1]);
    if (open.push(name) > budget.limits.depth) throw budget.exceeded('depth');
    text = '';
    pending = 0;
  });
  parser.on('closetag', () => {
    const name = open.pop() ?? '';
    listener.close?.(name, text, open[open.length - 1]);
    text = '';
  });
  for (const piece of textOf(archive, part)) {
    budget.require('recordLength', pending);
    pending += piece.length;
    parser.write(piece);
    yield;
  }
  parser.close();
}

export function parse(archive: Archive, part: string, listener: Listener): void {
  Array.from(parseInSteps(archive, part, listener));
}
