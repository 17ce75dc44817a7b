// An Earley parser predicts every rule at every operand. Most expressions use few operators, and so need few rules.
import type nearley from 'nearley';

/**
 * The rules that can matter to a text with only these types of token. A rule that needs another token can never
 * complete. A level of precedence with only its rule `a -> b` left hands on the tree of `b`, so `b` takes its place.
 */
export function pruned(
  rules: readonly nearley.ParserRule[],
  start: string,
  types: ReadonlySet<string>,
): nearley.ParserRule[] {
  const usable = rules.filter(({ symbols }) =>
    symbols.every((each) => typeof each === 'string' || types.has(each.type)),
  );
  const standIns = new Map<string, string>();
  for (const { name, symbols, postprocess } of usable) {
    const isAlone = name !== start && usable.filter((rule) => rule.name === name).length === 1;
    if (isAlone && postprocess === passOn && typeof symbols[0] === 'string') standIns.set(name, symbols[0]);
  }
  const resolved = (name: string): string => {
    const standIn = standIns.get(name);
    return standIn === undefined ? name : resolved(standIn);
  };
  return usable
    .filter(({ name }) => !standIns.has(name))
    .map((rule) => ({
      ...rule,
      symbols: rule.symbols.map((each) => (typeof each === 'string' ? resolved(each) : each)),
    }));
}

/** The postprocessor of a rule that only hands on its one tree. */
export const passOn = ([tree]: unknown[]): unknown => tree;
