// The parts of a zip file, inflated a piece at a time. fflate's own readers either inflate a part whole or ignore the
// directory, and neither checks the CRC.
import type { FormatInput } from '../../../core/index.js';
import libraries from './libraries.cjs';

interface Entry {
  readonly method: number;
  readonly crc: number;
  readonly packedSize: number;
  readonly size: number;
  readonly offset: number;
}

const [ENTRY, END, END_64_LOCATOR] = [0x02014b50, 0x06054b50, 0x07064b50];
const [STORED, DEFLATED] = [0, 8];
const IN_64_BITS = 0xffffffff;

/** Deflate packs at most 1032 bytes in one, so a piece inflates to some 8 MB at the worst. */
const PIECE = 1 << 13;
/** Real sheets inflate 5 to 30 times. One that passes this ratio is charged as if it were held, at this weight. */
const [SUSPECT_RATIO, SUSPECT_WEIGHT] = [100, 64];

function crcTable(): Int32Array {
  return Int32Array.from({ length: 256 }, (_, crc) => {
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    return crc;
  });
}

export class Archive {
  private readonly entries = new Map<string, Entry>();
  private readonly crcTable = crcTable();

  constructor(
    private readonly bytes: Uint8Array,
    readonly input: FormatInput,
  ) {
    let end = bytes.length - 22;
    while (end >= 0 && this.number(end, 4) !== END) end--;
    if (end < 0) this.damaged('it is cut short');
    const isLarge = end >= 20 && this.number(end - 20, 4) === END_64_LOCATOR;
    let at = isLarge ? this.number(this.number(end - 12, 8) + 48, 8) : this.number(end + 16, 4);
    while (this.number(at, 4) === ENTRY) at = this.addEntry(at);
  }

  damaged(how: string): never {
    return this.input.fail(`the workbook is damaged: ${how}; save or copy it again`);
  }

  has(part: string): boolean {
    return this.entries.has(part.toLowerCase());
  }

  *piecesOf(part: string): Iterable<Uint8Array> {
    const entry = this.entries.get(part.toLowerCase()) ?? this.damaged(`it lacks ${part.slice(0, 80)}`);
    if (entry.size > SUSPECT_RATIO * entry.packedSize) {
      const { budget } = this.input;
      if (entry.size * SUSPECT_WEIGHT > budget.limits.memory) {
        const { message } = budget.exceeded('memory');
        this.input.fail(`${part} inflates from ${entry.packedSize} bytes to ${entry.size}: ${message}`);
      }
    }
    let [size, crc] = [0, -1];
    for (const piece of this.inflated(entry, part)) {
      size += piece.length;
      if (size > entry.size) this.damaged(`${part} inflates to more than the size that it states`);
      crc = this.crcAfter(crc, piece);
      yield piece;
    }
    if (~crc >>> 0 !== entry.crc) this.damaged(`the checksum of ${part} is wrong`);
  }

  private crcAfter(crc: number, piece: Uint8Array): number {
    const table = this.crcTable;
    for (let at = 0; at < piece.length; at++) crc = table[(crc ^ piece[at]) & 0xff] ^ (crc >>> 8);
    return crc;
  }

  private *inflated({ method, offset, packedSize }: Entry, part: string): Iterable<Uint8Array> {
    if (method !== STORED && method !== DEFLATED) this.damaged(`${part} is packed by an unknown method`);
    const start = offset + 30 + this.number(offset + 26, 2) + this.number(offset + 28, 2);
    const packed = this.bytes.subarray(start, start + packedSize);
    const ready: Uint8Array[] = [];
    const inflate = new (libraries.fflate().Inflate)((piece) => ready.push(piece));
    for (let at = 0; at < packed.length; at += PIECE) {
      const piece = packed.subarray(at, at + PIECE);
      try {
        if (method === STORED) ready.push(piece);
        else inflate.push(piece, at + PIECE >= packed.length);
      } catch {
        this.damaged(`${part} cannot be inflated`);
      }
      yield* ready.splice(0);
    }
  }

  /** Returns the start of the next. */
  private addEntry(at: number): number {
    const extraStart = at + 46 + this.number(at + 28, 2);
    const extraEnd = extraStart + this.number(at + 30, 2);
    let extra = extraStart;
    while (extra + 4 <= extraEnd && this.number(extra, 2) !== 1) extra += 4 + this.number(extra + 2, 2);
    // The extra field 1 holds, in this order, those that did not fit.
    let next = extra + 4;
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      const short = this.number(at + field, 4);
      return short === IN_64_BITS ? this.number((next += 8) - 8, 8) : short;
    });
    const name = new TextDecoder().decode(this.bytes.subarray(at + 46, extraStart));
    const entry = { method: this.number(at + 10, 2), crc: this.number(at + 16, 4), packedSize, size, offset };
    if (packedSize > this.bytes.length) this.damaged('it is cut short');
    this.entries.set(name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase(), entry);
    return extraEnd + this.number(at + 32, 2);
  }

  private number(at: number, length: number): number {
    if (at + length > this.bytes.length) this.damaged('it is cut short');
    let number = 0;
    while (length-- > 0) number = number * 256 + this.bytes[at + length];
    return number;
  }
}
