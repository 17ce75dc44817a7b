// Tests an aggregate's `merge`: wherever some items are split, the two states together must give what one state gives.
import { CompiledSummary } from '../expressions/items/summary.js';
import { Real } from '../numbers/index.js';
import type { AggregateDefinition, AggregateParameter } from '../registry/aggregate.js';
import { isValue } from '../values/base-value.js';
import type { AnyValue } from '../values/compounds.js';
import { quoted, SpecsError } from '../values/errors.js';
import { NULL } from '../values/scalar.js';
import type { Engine } from './engine.js';

const WHOLE = ['3', '1', '4', '1', '5', '9', '2', '6'];
const NUMBERS = ['2.5', '-1', '7', '0.1', '7', '12', '1/3', '4'];
const TEXTS = ["'b'", "'a'", "'c'", "'a'", "'e'", "'d'", "'b'", "'f'"];

/** An aggregate may refuse some numbers, so there are two runs of them. */
function sampleOf({ type }: AggregateParameter, index: number, numbers: readonly string[]): string {
  const at = index % WHOLE.length;
  if (type === 'text' || type === 'bytes') return TEXTS[at];
  if (type === 'boolean') return `${at % 3}`;
  if (type === 'list') return `[${WHOLE[at]}, ${numbers[at]}]`;
  return type === 'object' ? `{a: ${numbers[at]}}` : /integer|float/.test(type) ? WHOLE[at] : numbers[at];
}

/** What in a state could not cross to another thread. */
function oddityIn(state: unknown, seen = new Set<unknown>()): string | undefined {
  if (typeof state === 'function' || typeof state === 'symbol') return `a ${typeof state}`;
  if (typeof state !== 'object' || state === null || Real.isReal(state) || isValue(state) || seen.has(state))
    return undefined;
  seen.add(state);
  const isCollection = Array.isArray(state) || state instanceof Map || state instanceof Set;
  if (!isCollection && ![Object.prototype, null].includes(Object.getPrototypeOf(state)))
    return `a ${state.constructor?.name}`;
  return (isCollection ? [...state] : Object.values(state)).map((part) => oddityIn(part, seen)).find(Boolean);
}

function trial(
  engine: Engine,
  { name, parameters, settings = [] }: AggregateDefinition,
  numbers: readonly string[],
): string | undefined {
  const rows = WHOLE.map(
    (_, row) => `[${parameters.map((each, at) => sampleOf(each, row + 3 * at, numbers)).join(', ')}]`,
  );
  const written = [...parameters.map((_, at) => `it[${at}]`), ...settings.map((each) => sampleOf(each, 0, WHOLE))];
  let problem: string | undefined;

  function compare(summary: CompiledSummary, items: readonly AnyValue[]): void {
    const [aggregation] = summary.aggregations;
    const totalOf = (part: readonly AnyValue[]): ReturnType<CompiledSummary['start']> => {
      const [totals, pass] = [summary.start(), summary.passOver(undefined)];
      for (const item of part) pass.visit(item, summary.adder(totals));
      return totals;
    };
    const shown = (totals: ReturnType<typeof totalOf>): string => summary.result(totals, NULL, undefined).symbolic;
    const oddity = oddityIn(totalOf(items)[0].state);
    if (oddity) problem = `its state holds ${oddity}, but with 'merge' it must be plain data and Reals`;
    const whole = shown(totalOf(items));
    // Three parts, so that a state which came of a merge is merged too.
    for (let first = 0; first <= items.length && !problem; first++) {
      for (let second = first; second <= items.length && !problem; second++) {
        const [earlier, middle, later] = [items.slice(0, first), items.slice(first, second), items.slice(second)].map(
          totalOf,
        );
        for (const [other] of [middle, later]) aggregation.merge(earlier[0], other);
        const merged = shown(earlier);
        const split = `split after ${first} and ${second} of the items ${rows.join(' ')}`;
        if (merged !== whole)
          problem = `'merge' disagrees with 'add': ${split}, it gives ${quoted(merged)}, not ${quoted(whole)}`;
      }
    }
  }

  const formula = engine.formula(`[${rows.join(', ')}] |> ${name}(${written.join(', ')})`, {
    substitute(plan, compiler) {
      if (plan.kind !== 'fold') return undefined;
      const [list, summary] = [compiler.compile(plan.list), new CompiledSummary(compiler, plan.pass)];
      return () => (compare(summary, (list().items ?? []) as AnyValue[]), NULL);
    },
  });
  formula.evaluate();
  return problem;
}

/** Completes "NAME: ". An aggregate that refuses the samples is not at fault, but one that breaks is. */
export function mergeProblem(engine: Engine, definition: AggregateDefinition): string | undefined {
  for (const numbers of definition.merge ? [NUMBERS, WHOLE] : []) {
    try {
      const problem = trial(engine, definition, numbers);
      if (problem) return problem;
    } catch (error) {
      if (!(error instanceof SpecsError)) throw error;
      if (error.code === 'plugin') return error.message;
    }
  }
  return undefined;
}
