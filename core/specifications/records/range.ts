// A range that is written in the specification. `RecordView.select` is the general path behind it.
import type { Real } from '../../numbers/index.js';
import type { RangeUnit } from '../../registry/call.js';
import { Scalar } from '../../values/scalar.js';
import { ASCII } from '../../values/flags.js';
import { readSmallDecimal } from '../../values/decimal-bytes.js';
import { isPlainFor } from '../../values/reading.js';
import type { Origin } from '../../values/origin.js';
import type { RecordView, Splitting } from './record-view.js';
import type { WorkingRecord } from './working-record.js';

export class FixedRange {
  /** The bytes that `locate` has found. */
  start = 0;
  end = 0;
  private readonly countsCharacters: boolean;
  private readonly countsWords: boolean;
  private readonly isForward: boolean;

  constructor(
    private readonly unit: RangeUnit,
    private readonly first: number,
    private readonly last: number,
    private readonly splitting: Splitting,
  ) {
    this.countsCharacters = unit === 'character';
    this.countsWords = unit === 'word';
    this.isForward = first > 0 && (last >= first || (last === -1 && this.countsCharacters));
  }

  /** Finds a range that counts from the start and lies inside an exact record. False for any other. */
  locate(record: RecordView): boolean {
    const { first, last } = this;
    if (this.isForward === false || record.marks !== undefined) return false;
    if (this.countsCharacters === true) {
      this.start = record.start + first - 1;
      this.end = last < 0 ? record.end : Math.min(record.end, record.start + last);
      return record.ascii && this.start < this.end;
    }
    let bounds = record.cells;
    if (this.countsWords === true) {
      if (record.words.reach(record, this.splitting.word, last) < last) return false;
      bounds = record.words.bounds;
    } else if (record.cellCount < 0) {
      if (record.fields.reach(record, this.splitting.field, last) < last) return false;
      bounds = record.fields.bounds;
    } else if (record.cellCount < last || first !== last) return false;
    this.start = bounds[(first << 1) - 2];
    this.end = bounds[(last << 1) - 1];
    return true;
  }

  /** The number that it spells, where that is a small decimal which no locale could read in another way. */
  readNumber(record: RecordView, origin: Origin): Real | undefined {
    if (!this.locate(record)) return undefined;
    const number = readSmallDecimal(record.bytes, this.start, this.end);
    return number === undefined || isPlainFor(number, origin) ? number : undefined;
  }

  read(record: RecordView, input: WorkingRecord, origin: Origin): Scalar {
    if (!this.locate(record)) return input.read(record, this.unit, this.first, this.last, origin);
    record.pinned = true;
    const flags = record.ascii === true ? ASCII : 0;
    return Scalar.span(record.bytes, this.start, this.end, flags, origin, undefined, record.chunk);
  }
}
