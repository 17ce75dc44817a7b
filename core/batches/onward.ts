// Hands what a group, a pivot or a sort has gathered to the leg that follows.
import { noted } from '../values/first-law.js';
import type { Items } from '../values/traversal.js';
import type { Value } from '../values/value.js';
import type { Course } from './course.js';
import type { Rows } from './evaluator.js';
import { withRoom } from './key-table.js';
import type { Archive, Batch, Prepared } from './sinks/sink.js';
import type { Speculation } from './speculation.js';
import type { List } from './workspace.js';

const [ROWS_AT_ONCE, CELLS_AT_ONCE] = [4096, 1 << 16];

export interface Onward {
  readonly speculation: Speculation;
  /** Fewer rows than this are quicker by the general path. */
  readonly leastRows: number;
  course(archive: Archive | undefined): Course | undefined;
}

/** Gives those of some rows that the general path must still be given. `shared` is what another thread made of them. */
export function offer(
  { speculation, leastRows }: Onward,
  course: Course | undefined,
  rows: Int32Array,
  batchOf: () => Batch,
  shared?: Prepared,
): Int32Array {
  speculation.workspace.clear();
  speculation.environment.pulse?.();
  if (!course || noted() !== undefined) return rows;
  const taken = (prepared: Prepared | undefined): Int32Array | undefined =>
    prepared && course.take(prepared) ? prepared.survivors.map((row) => rows[row]) : undefined;
  return taken(shared) ?? (rows.length >= leastRows ? taken(course.prepare(batchOf)) : undefined) ?? rows;
}

/** Groups are held already, so their numbers are enough. */
class GroupArchive implements Archive {
  readonly isOpen = true;
  private groups = new Int32Array(0);
  private count = 0;

  constructor(private readonly rowsOf: (groups: Int32Array) => Rows) {}

  add([groups]: readonly List[]): void {
    (this.groups = withRoom(this.groups, this.count + groups.length)).set(groups, this.count);
    this.count += groups.length;
  }

  recall(rows: Int32Array): Rows {
    return this.rowsOf(rows.map((row) => this.groups[row]));
  }
}

/** The rows that a group or a pivot gives, which are numbered from 0. */
export interface Gathered {
  readonly length: number;
  readonly names: readonly string[];
  /** In silence. */
  rowsOf(numbers: Int32Array): Rows;
  inGeneral(numbers: Int32Array): Items;
}

/** Gives those that the next leg does not take in batches. */
export function* handedOn(onward: Onward, { length, names, rowsOf, inGeneral }: Gathered): Generator<Value, void> {
  // The verb has something to say of a name that stands twice.
  const course = new Set(names).size === names.length ? onward.course(new GroupArchive(rowsOf)) : undefined;
  const most = Math.min(ROWS_AT_ONCE, Math.ceil(CELLS_AT_ONCE / names.length));
  for (let first = 0, number = 0; first < length; number++) {
    const count = Math.min(length - first, number === 0 ? 1 : Math.max(onward.leastRows, Math.min(most, 4 * first)));
    const numbers = new Int32Array(count);
    for (let at = 0; at < count; at++) numbers[at] = first++;
    const keep = (rows: Int32Array): List[] => [rows.map((row) => numbers[row])];
    const left = offer(onward, course, numbers, () => ({ ...rowsOf(numbers), number, keep }));
    onward.speculation.workspace.clear();
    yield* inGeneral(left);
  }
  course?.finish();
}
