// The records of one input stream around the current one.
import type { RecordReader } from '../../streams/source.js';
import { RecordView } from './record-view.js';

export class RecordWindow {
  /** The number of the current record. */
  private position = 0;
  private loaded = 0;
  private hasEnded = false;
  private readonly ring: RecordView[];

  /** It holds `size` records. `beyond` stands for any record past an end, and `onForeign` sees each that is not ASCII. */
  constructor(
    public reader: RecordReader,
    size: number,
    bytewise: boolean,
    private readonly beyond: RecordView,
    private readonly onForeign: (record: RecordView, number: number) => void,
  ) {
    this.ring = Array.from({ length: size }, () => new RecordView(bytewise));
  }

  /** Moves on, and returns the new current record. */
  advance(): RecordView {
    if (this.ring.length === 1 && this.position === this.loaded && this.hasEnded === false) {
      this.position++;
      return this.load(this.ring[0]) ? this.ring[0] : this.beyond;
    }
    if (this.position <= this.loaded) this.position++;
    return this.at(0);
  }

  passOver(count: number): void {
    this.position += count;
    this.loaded += count;
  }

  /** The next `advance` comes to the current record again. */
  retreat(): void {
    this.position--;
  }

  at(offset: number): RecordView {
    const { ring } = this;
    const number = this.position + offset;
    while (this.loaded < number && !this.hasEnded) {
      const record = ring.length === 1 ? ring[0] : ring[(this.loaded + 1) % ring.length];
      // The other records of the ring are spans of the same buffer.
      if (ring.length > 1) record.pinned = true;
      this.load(record);
    }
    if (number < 1 || number > this.loaded) return this.beyond;
    return ring.length === 1 ? ring[0] : ring[number % ring.length];
  }

  private load(record: RecordView): boolean {
    if (this.reader.read(record) === false) {
      this.hasEnded = true;
      return false;
    }
    record.forgetParts();
    this.loaded++;
    if (record.ascii === false) this.onForeign(record, this.loaded);
    return true;
  }
}
