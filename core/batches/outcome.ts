// What the steps of a leg have made of a batch, and what they share in making it.
import type { CallPlan } from '../expressions/plan/plan.js';
import { looseName, Shape } from '../values/shape.js';
import type { Column } from './columns/column.js';
import { ObjectColumn } from './columns/objects.js';
import { type Evaluator, pickRows, type Rows } from './evaluator.js';
import { pickIntegers } from './texts.js';
import { decline } from './workspace.js';

export interface Outcome extends Rows {
  /** For each item, the row of the batch that it was made from. They never fall. */
  readonly sources: Int32Array;
  /** For each join so far, the rows of the batch that found no match. */
  readonly unmatched: readonly Int32Array[];
  /** Whether a row has given more than one item. */
  readonly hasRepeats: boolean;
  /** Whether its rows have been through these steps before, and none was dropped. */
  readonly isAgain: boolean;
  /** What brings the steps' memories up to date if the batch is taken, which must be on this thread and at once. */
  readonly commits?: readonly ((survivors: Int32Array) => void)[] | undefined;
  /** If so, no row may survive, for the general path would add it to a running aggregate again. */
  readonly keepsTotals?: boolean;
}

export type Step = (outcome: Outcome) => Outcome;

/** The objects that a verb is given, which must all have the same names. */
export const uniform = (items: Column): ObjectColumn =>
  items instanceof ObjectColumn && items.isUniform ? items : decline();

/** A column as its header spells it, for a bare word may differ from that in case and spacing. */
export function spelt(name: string, columns: readonly string[] | undefined): string {
  return columns?.includes(name) === false
    ? (columns.find((column) => looseName(column) === looseName(name)) ?? name)
    : name;
}

export const columnsOf = ({ members, names }: ObjectColumn): readonly string[] | undefined =>
  members.isHeaded ? names : undefined;

/** What a verb makes of some objects. */
export function remade(
  evaluator: Evaluator,
  plan: CallPlan,
  rows: Rows,
  isHeaded: boolean,
  members: ReadonlyMap<string, () => Column>,
): ObjectColumn {
  const makers = [...members.values()];
  const shape = new Shape([...members.keys()]);
  const { positionOf, items } = rows;
  return new ObjectColumn(evaluator.speculation, items.length, {
    shape,
    origin: plan.origin,
    positionOf,
    isHeaded,
    columnOf: (index) => makers[index](),
  });
}

export const membersOf = (objects: ObjectColumn): Map<string, () => Column> =>
  new Map(objects.names.map((name, index) => [name, () => objects.member(index)]));

export function pickOutcome(evaluator: Evaluator, outcome: Outcome, rows: Int32Array): Outcome {
  return {
    ...outcome,
    ...pickRows(outcome, rows),
    sources: pickIntegers(evaluator.speculation.workspace, outcome.sources, rows),
  };
}
