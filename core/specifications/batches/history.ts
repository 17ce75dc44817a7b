// The values that a field identifier or a counter is given in a batch, and which of them it holds at some point.
import type { Column } from '../../batches/columns/column.js';
import { mixed, type Part } from '../../batches/columns/mixed.js';
import { constantColumn } from '../../batches/columns/values.js';
import { pickIntegers } from '../../batches/texts.js';
import { decline } from '../../batches/workspace.js';
import type { AnyValue } from '../../values/compounds.js';
import { among, type Lazy, type RecordBatch, type Rows } from './record-batch.js';

/** One unit that sets it. */
export interface Setting {
  /** Where it stands among the steps of a cycle. */
  readonly order: number;
  readonly rows: Lazy<Rows>;
  /** What it holds afterwards, in each of those records. */
  readonly values: Lazy<Column>;
}

/** For each of some records, the latest setting, counted from 1 with 0 for none, and the index among its rows. */
export interface Latest {
  readonly settings: Uint8Array;
  readonly indexes: Int32Array;
}

export const MOST_SETTINGS = 255;
export const START_OF_CYCLE = -1;

/** The settings are in order. With `lasts`, those of earlier cycles count. */
export function latestOf(
  batch: RecordBatch,
  settings: readonly Setting[],
  order: number,
  rows: Rows,
  lasts: boolean,
): Latest {
  const { workspace } = batch;
  const latest = { settings: workspace.octets(rows.length).fill(0), indexes: workspace.integers(rows.length) };
  const cycles = workspace.integers(rows.length).fill(0);
  settings.forEach((setting, number) => {
    const isBefore = setting.order < order;
    if (isBefore || lasts) overtake(latest, cycles, number + 1, setting.rows(batch), rows, Number(isBefore), lasts);
  });
  return latest;
}

/** Of two settings in one cycle, the later in order wins. `reach` is 1 if this one has run in the reader's own cycle. */
function overtake(
  latest: Latest,
  cycles: Int32Array,
  number: number,
  own: Rows,
  rows: Rows,
  reach: number,
  lasts: boolean,
): void {
  const { settings, indexes } = latest;
  const isEverywhere = own.length > 0 && own[own.length - 1] === own.length - 1;
  for (let at = 0, passed = 0; at < rows.length; at++) {
    const limit = rows[at] + reach;
    if (isEverywhere === true) passed = Math.min(limit, own.length);
    else while (passed < own.length && own[passed] < limit) passed++;
    if (passed === 0 || own[passed - 1] < (lasts === true ? cycles[at] : rows[at])) continue;
    cycles[at] = own[passed - 1];
    settings[at] = number;
    indexes[at] = passed - 1;
  }
}

/** `initial` is what it held before the batch. Without that, it must have been set. */
function valuesOf(batch: RecordBatch, settings: readonly Setting[], latest: Latest, initial?: AnyValue): Column {
  const { workspace, speculation } = batch;
  const parts = [undefined, ...settings].flatMap((setting, number): Part[] => {
    const own = latest.settings.includes(number) ? workspace.indexesOf(latest.settings, number) : undefined;
    if (!own) return [];
    if (!setting) return [[constantColumn(speculation, initial ?? decline(), own.length), own]];
    return [[setting.values(batch).pick(pickIntegers(workspace, latest.indexes, own)), own]];
  });
  return mixed(speculation, latest.settings.length, parts);
}

/** What it holds in some records at a point of their cycles. With `initial`, a value lasts from cycle to cycle. */
export function heldAt(
  batch: RecordBatch,
  settings: readonly Setting[],
  order: number,
  rows: Rows,
  initial?: AnyValue,
): Column {
  const last = settings.findLast((setting) => setting.order < order);
  const own = last?.rows(batch);
  if (last && own === rows) return last.values(batch);
  if (last && own?.length === batch.all.length) return among(last.values(batch), rows);
  return valuesOf(batch, settings, latestOf(batch, settings, order, rows, initial !== undefined), initial);
}

/** What it was given last in the batch, if anything. */
export function lastOf(batch: RecordBatch, settings: readonly Setting[]): AnyValue | undefined {
  let [last, cycle]: [Setting | undefined, number] = [undefined, 0];
  for (const setting of settings) {
    const row = setting.rows(batch).at(-1) ?? -1;
    if (row >= cycle) [last, cycle] = [setting, row];
  }
  const values = last?.values(batch);
  return values?.valueAt(values.length - 1);
}
