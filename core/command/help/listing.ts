// All that help lists: an interpreter has one set of operators, but its user may choose either.
import type { Catalog } from '../../registry/catalog.js';
import {
  describe,
  describeUnchosenOperators,
  type FormatDescription,
  type FunctionDescription,
} from '../../registry/description.js';
import type { OperatorSet } from '../../registry/operator.js';

export interface Listed extends FunctionDescription {
  /** The one set of operators that it belongs to. */
  readonly operators?: OperatorSet;
}

/** The functions, the aggregates and the operators of both sets. */
export function listing(catalog: Catalog): Listed[] {
  const chosen = describe(catalog).map((each): Listed => {
    const operators = catalog.operators.get(each.name)?.definition.operators;
    return operators ? { ...each, operators } : each;
  });
  const place = ({ set }: Listed): number => catalog.sets.indexOf(set);
  return [...chosen, ...describeUnchosenOperators(catalog)].sort((one, other) => place(one) - place(other));
}

/** Its summary, and which operators it needs. */
export const summaryOf = ({ summary, operators }: Listed): string =>
  operators ? `${summary} (${operators} only)` : summary;

/** `--from csv`, `--to csv`. */
export const usagesOfFormat = ({ name, reads, writes }: FormatDescription): string[] => [
  ...(reads ? [`--from ${name}`] : []),
  ...(writes ? [`--to ${name}`] : []),
];

export function summaryOfFormat({ summary, extensions, reads, writes }: FormatDescription): string {
  const facts = [...extensions, ...(reads && writes ? [] : [reads ? 'read only' : 'written only'])];
  return facts.length > 0 ? `${summary} (${facts.join(', ')})` : summary;
}
