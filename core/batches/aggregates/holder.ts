// One way to hold what an aggregate has been given in many groups, in lists and with no state for each.
import type { Aggregation } from '../../expressions/items/aggregation.js';
import type { Numbers } from '../../registry/kernel.js';
import type { AnyValue } from '../../values/compounds.js';
import type { Origin } from '../../values/origin.js';
import type { Cells } from '../columns/cells.js';
import type { Column, Reading } from '../columns/column.js';
import type { Speculation } from '../speculation.js';
import type { List } from '../workspace.js';
import type { GroupTable, Intake } from './group-table.js';

/** All that it needs of a batch. */
export interface Digest {
  readonly lists: readonly List[];
  readonly scale: number;
  /** Describes the `reading`, which itself is only on the thread that made the digest. */
  readonly description?: string | undefined;
  readonly reading?: Reading | undefined;
}

/** The samples of a batch. `codes` number their groups, from 0 up to `count`. */
export interface Samples {
  /** Undefined if the items are only counted. */
  readonly column: Column | undefined;
  readonly codes: Int32Array;
  readonly count: number;
}

/** The aggregate, and its general totals. */
export interface Owner {
  readonly speculation: Speculation;
  readonly aggregation: Pick<Aggregation, 'addsUp' | 'divisors' | 'hasTakenNumbers' | 'hasTakenOthers'>;
  /** That of its results. */
  readonly origin: Origin;
  readonly table: GroupTable;
  merge(group: number, state: unknown): void;
  add(group: number, value: AnyValue | undefined): void;
}

/** For each group. One that is left out is undefined. */
export type Settings = readonly (Column | undefined)[];

export interface Holder {
  /** Whether the general total of a group may take later items first. */
  readonly isOrderless?: boolean;
  /** In silence, on any thread. Undefined if it cannot hold them. */
  digest(samples: Samples): Digest | undefined;
  admits(digest: Digest): boolean;
  /** `groups` has the number, among `count` in all, of each group of the batch. It may leave some to be done by stages. */
  take(digest: Digest, groups: Int32Array, count: number): Intake | undefined;
  has(group: number): boolean;
  /** Of a group that it has. */
  stateOf?(group: number): unknown;
  /** Hands a group that it has to the general total. */
  spill(group: number): void;
  /** In silence, if the kernel tells them. The row of a group that it does not have holds anything. */
  results(groups: Int32Array, settings: Settings): Column | Cells | undefined;
}

/** Undefined unless each row is a small decimal or is blank. */
export function numbersIn(column: Column | undefined): Numbers | undefined {
  const numbers = column?.decimals();
  return numbers && column?.isBlankBesides(numbers) ? numbers : undefined;
}
