// What a run of a specification is given.
import type { RecordReader } from '../../streams/source.js';
import type { NumberSpelling } from '../../values/number-spelling.js';
import type { CellsOut } from '../output/cell-line.js';
import type { OutputStream, Sink } from '../output/outputs.js';
import type { Columns } from './columns.js';

export interface RunOptions {
  /** By stream, from 1. The first is needed. */
  readonly readers: readonly (RecordReader | undefined)[];
  readonly sink: Sink;
  readonly otherSinks?: ReadonlyMap<OutputStream, Sink>;
  readonly columns?: Columns | undefined;
  /** The columns of the other inputs, by stream. */
  readonly otherColumns?: ReadonlyMap<number | 'second', Columns>;
  readonly spelling?: NumberSpelling | undefined;
  /** Bare words that stand for these texts. A field identifier hides one, and one hides a column. */
  readonly variables?: ReadonlyMap<string, string>;
  /** Each placed field is a cell. */
  readonly cellsOut?: CellsOut | undefined;
  readonly requireExact?: boolean;
  readonly forceRead?: boolean;
  /** Only a space separates words, unless the specification says otherwise. */
  readonly spaceOnly?: boolean;
  /** The most turns of one loop, or rereads of one record. */
  readonly whileGuard?: number | undefined;
}
