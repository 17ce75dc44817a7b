// The input streams of a run, and which record is being read.
import type { RecordReader } from '../../streams/source.js';
import { RecordView } from './record-view.js';
import { RecordWindow } from './record-window.js';

/** When several inputs end: with all of them, with any, or with one stream, counted from 1. */
export type Stop = 'alleof' | 'anyeof' | number;

export class Inputs {
  readonly beyond: RecordView;
  /** The record of the first stream, or what `REDO` has put in its place. */
  current: RecordView;
  /** The record that ranges read. */
  working: RecordView;
  /** How many records have been read. */
  recordNumber = 0;
  contextOffset = 0;
  stop: Stop = 'alleof';
  /** The selected stream, counted from 1. */
  selected: number | 'second' = 1;
  private windows: (RecordWindow | undefined)[] = [];
  private primary: RecordWindow | undefined;
  private behind = 0;
  private ahead = 0;
  private canUnread = false;
  /** The furthest record reached, and how often an earlier one has been read again since. */
  private furthest = 0;
  rereads = 0;

  constructor(
    private readonly readers: readonly (RecordReader | undefined)[],
    private readonly bytewise: boolean,
    private readonly onForeign: (record: RecordView, number: number, stream: number) => void,
  ) {
    this.beyond = this.current = this.working = new RecordView(bytewise);
    this.beyond.outOfBounds = true;
  }

  has(stream: number): boolean {
    return this.readers[stream - 1] !== undefined;
  }

  get streamCount(): number {
    return this.readers.filter(Boolean).length;
  }

  /** Whether a cycle sees any record but the one that it has just read. */
  get looksAround(): boolean {
    return this.behind + this.ahead > 0 || this.streamCount > 1;
  }

  /** Has the rest of the first stream come from another reader. */
  readFrom(reader: RecordReader): void {
    (this.primary ??= this.open()).reader = reader;
  }

  /** Counts records of the first stream that its reader will not give. */
  passOver(count: number): void {
    this.recordNumber += count;
    this.primary?.passOver(count);
  }

  /** Says, before the run, that the record at this offset from the current one will be asked for. */
  keep(offset: number): void {
    this.behind = Math.max(this.behind, -offset);
    this.ahead = Math.max(this.ahead, offset);
  }

  /** Reads the next record of every stream. False at the end. */
  advance(): boolean {
    const primary = (this.primary ??= this.open());
    let record = primary.advance();
    const hasRecord = this.windows.length > 1 ? this.advanceOthers(record !== this.beyond) : record !== this.beyond;
    if (!hasRecord) record = this.beyond;
    else if (++this.recordNumber > this.furthest) {
      this.furthest = this.recordNumber;
      this.rereads = 0;
    }
    this.canUnread = hasRecord;
    this.contextOffset = 0;
    if (this.current !== record) this.current = record;
    if (this.selected !== 1 && hasRecord) this.select(this.selected);
    else if (this.working !== record) this.working = record;
    return hasRecord;
  }

  /** The next `advance` reads the same records again. Until then the current one is empty. */
  unread(): void {
    if (this.canUnread) {
      for (const window of this.windows) window?.retreat();
      this.recordNumber--;
      this.rereads++;
    }
    this.canUnread = false;
    this.current = this.working = this.beyond;
  }

  select(stream: number | 'second'): void {
    this.selected = stream;
    this.contextOffset = 0;
    this.working =
      stream === 1
        ? this.current
        : stream === 'second'
          ? this.at(-1)
          : (this.windows[stream - 1]?.at(0) ?? this.beyond);
  }

  /** What `@@` reads: the record of the selected stream, whatever the context. */
  get selectedRecord(): RecordView {
    return this.contextOffset === 0 ? this.working : this.current;
  }

  /** A record of the first stream, by its offset from the current one. */
  at(offset: number): RecordView {
    return offset === 0 ? this.current : (this.primary?.at(offset) ?? this.beyond);
  }

  /** The current record of the first stream, as it was read. */
  get row(): RecordView {
    return this.canUnread ? (this.primary?.at(0) ?? this.beyond) : this.beyond;
  }

  setContext(offset: number): void {
    this.contextOffset = offset;
    this.working = this.at(offset);
  }

  private open(): RecordWindow {
    this.windows = this.readers.map((reader, index) => {
      const size = index === 0 ? this.behind + this.ahead + 1 : 1;
      return (
        reader &&
        new RecordWindow(reader, size, this.bytewise, this.beyond, (record, number) =>
          this.onForeign(record, number, index + 1),
        )
      );
    });
    if (!this.windows[0]) throw new Error('A run needs a first input');
    return this.windows[0];
  }

  private advanceOthers(hasPrimary: boolean): boolean {
    const alive = this.windows.map(
      (window, index) => window && (index === 0 ? hasPrimary : window.advance() !== this.beyond),
    );
    const { stop } = this;
    return stop === 'alleof'
      ? alive.includes(true)
      : stop === 'anyeof'
        ? !alive.includes(false)
        : alive[stop - 1] === true;
  }
}
