// Rows of files, held as their bytes, with where each stood.
import type { Position } from '../../values/errors.js';
import type { Rows } from '../evaluator.js';
import type { Archive, Prepared } from '../sinks/sink.js';
import { bytesOf, type List, type Workspace } from '../workspace.js';
import { type ChunkWork, type Start, unpacked } from './chunk-work.js';
import type { Chunk, Crew } from './crew.js';
import type { Layout, Scanner } from './layout.js';
import { gathered, RowPages } from './row-pages.js';

/** The rows that came from one chunk. Without a list, the row or line of each in the chunk is its own index. */
interface Part {
  readonly first: number;
  readonly start: Start;
  readonly rows: List | undefined;
  readonly lines: List | undefined;
}

const unlessCounting = (rising: List): List | undefined =>
  rising.at(-1) === rising.length - 1 ? undefined : rising.slice();

export class RowArchive implements Archive {
  /** Those of the chunk in hand. */
  current: { readonly scanner: Scanner; readonly start: Start } | undefined = undefined;
  /** Threads, and what they do. */
  helpers: { readonly crew: Crew<Layout>; readonly work: ChunkWork } | undefined = undefined;
  /** That of the first rows, which the others must share. */
  private scanner: Scanner | undefined = undefined;
  private readonly rows = new RowPages();
  private readonly parts: Part[] = [];

  constructor(private readonly workspace: Workspace) {}

  get isOpen(): boolean {
    return this.scanner === undefined || (this.scanner === this.current?.scanner && !this.rows.isFull);
  }

  add([bytes, bounds, rows, lines]: readonly List[]): void {
    const { scanner, start } = this.current as NonNullable<RowArchive['current']>;
    this.scanner = scanner;
    this.parts.push({ first: this.rows.length, start, rows: unlessCounting(rows), lines: unlessCounting(lines) });
    this.rows.add(bytes as Uint8Array, bounds as Int32Array);
  }

  recall(rows: Int32Array): Rows {
    const { byteOffset, length } = gathered(this.workspace, this.rows.held, rows);
    const positionOf = (at: number): Position => this.positionOf(rows[at]);
    return {
      items: (this.scanner as Scanner).scan(byteOffset, byteOffset + length, positionOf, true).items,
      positionOf,
    };
  }

  *ahead(stretches: Iterator<Int32Array>, first: number): Generator<Prepared | undefined, void> {
    const {
      helpers,
      rows: { held },
    } = this;
    if (!helpers?.crew.isReady || helpers.work.scanner !== this.scanner) return;
    helpers.crew.tell(held);
    helpers.work.archived = () => held;
    let number = first;
    const next = (): Chunk | undefined => {
      const { value: rows } = stretches.next();
      return rows && { bytes: bytesOf(rows), number: ~number++ };
    };
    for (const { result } of helpers.crew.share(next)) {
      helpers.crew.judge(result !== undefined);
      yield result && unpacked(result);
    }
  }

  private positionOf(row: number): Position {
    const { parts } = this;
    let [low, high] = [0, parts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      [low, high] = parts[middle].first <= row ? [middle, high] : [low, middle];
    }
    const { first, start, rows, lines } = parts[low];
    const at = row - first;
    return { record: start.record + (rows?.[at] ?? at) + 1, file: start.file, line: start.line + (lines?.[at] ?? at) };
  }
}
