// The memory in which one batch at a time is worked on. It never grows, so its views stay valid, and a page of it costs
// nothing until it is touched.
import { loadRoutines, type Routines } from './routines.js';

const SIZE = 80 << 20;
/** Its last part, which is for what is set aside. */
const ASIDE = 32 << 20;

/** The routines read and write up to 64 bytes past the end of a list or text, and read 8 before its start. */
const MARGIN = 64;

export type List = Uint8Array | Int32Array | Float64Array;

export const bytesOf = (list: List): Uint8Array => new Uint8Array(list.buffer, list.byteOffset, list.byteLength);

/** The batch cannot be done silently and in columns, so its rows take the general path. */
export class Declined extends Error {}

export function decline(): never {
  throw new Declined();
}

export class Workspace {
  readonly routines: Routines;
  readonly bytes: Uint8Array;
  private readonly buffer: ArrayBuffer;
  private kept = MARGIN;
  private used = MARGIN;
  private aside = SIZE - ASIDE;

  constructor() {
    ({ routines: this.routines, buffer: this.buffer } = loadRoutines(SIZE));
    this.bytes = new Uint8Array(this.buffer);
  }

  /** What has been reserved so far outlives `clear`. */
  keep(): void {
    this.kept = this.used;
  }

  clear(): void {
    this.used = this.kept;
  }

  get free(): number {
    return SIZE - ASIDE - this.used;
  }

  /** The address, never 0, of so many bytes. They hold anything. */
  reserve(size: number): number {
    const address = this.used;
    if (size + 2 * MARGIN > this.free) throw new Declined();
    this.used = (address + size + 2 * MARGIN - 1) & -MARGIN;
    return address;
  }

  /** The same for bytes that outlive `clear`, in the midst of a batch. It gives 0 once there is no room. */
  setAside(size: number): number {
    const address = this.aside;
    if (address + size + MARGIN > SIZE) return 0;
    this.aside = (address + size + 3) & -4;
    return address;
  }

  /** Gives back the end of what was last reserved, so that the next list is in the processor's cache. */
  trim(end: number): void {
    this.used = (end + 2 * MARGIN - 1) & -MARGIN;
  }

  /** Gives back what was reserved at an address, and all after it. */
  release(address: number): void {
    this.used = address;
  }

  octets(count: number): Uint8Array {
    return new Uint8Array(this.buffer, this.reserve(count), count);
  }

  integers(count: number, address = this.reserve(4 * count)): Int32Array {
    return new Int32Array(this.buffer, address, count);
  }

  /** By default 0, 1, 2 and so on. */
  counting(count: number, first = 0, step = 1): Int32Array {
    const list = this.integers(count);
    this.routines.countFrom(first, step, count, list.byteOffset);
    return list;
  }

  /** The indexes at which a list has this item. */
  indexesOf(list: Uint8Array, item: number): Int32Array {
    const address = this.addressOf(list);
    const rows = this.reserve(4 * list.length);
    return this.trimmed(rows, this.routines.findByte(address, list.length, item, rows));
  }

  /** The indexes at which a list does not have a safe integer, from `least` up. */
  misfitsAmong(list: Float64Array, least = Number.MIN_SAFE_INTEGER): Int32Array {
    const address = this.addressOf(list);
    const rows = this.reserve(4 * list.length);
    return this.trimmed(rows, this.routines.findMisfits(address, list.length, least, rows));
  }

  /** The indexes at which a list has 0. */
  zerosAmong(list: Int32Array): Int32Array {
    const rows = this.integers(list.includes(0) ? list.length : 0);
    let count = 0;
    for (let row = 0; row < rows.length; row++) if (list[row] === 0) rows[count++] = row;
    return this.trimmed(rows.byteOffset, count);
  }

  /** Fills `into`, which is in the workspace, with the items of a list at some indexes. */
  pick<Items extends List>(list: Items, rows: Int32Array, into: Items): Items {
    this.routines.pick(
      this.addressOf(list),
      list.BYTES_PER_ELEMENT,
      this.addressOf(rows),
      rows.length,
      into.byteOffset,
    );
    return into;
  }

  /** The reverse. */
  scatter<Items extends Uint8Array | Int32Array>(list: Items, rows: Int32Array, into: Items): void {
    this.routines.scatter(
      this.addressOf(list),
      list.BYTES_PER_ELEMENT,
      this.addressOf(rows),
      rows.length,
      into.byteOffset,
    );
  }

  /** The start of the list that was reserved last, whose end is given back. */
  private trimmed(address: number, count: number): Int32Array {
    this.trim(address + 4 * count);
    return this.integers(count, address);
  }

  numbers(count: number): Float64Array {
    return new Float64Array(this.buffer, this.reserve(8 * count), count);
  }

  /** The address of a copy. */
  append(text: Uint8Array): number {
    const address = this.reserve(text.length);
    this.bytes.set(text, address);
    return address;
  }

  /** The address of a list, or of a copy if it is from elsewhere. */
  addressOf(list: List): number {
    return list.buffer === this.buffer ? list.byteOffset : this.append(bytesOf(list));
  }
}
