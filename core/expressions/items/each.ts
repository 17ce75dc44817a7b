// An argument that is evaluated for each item.
import type { Each } from '../../registry/parameters.js';
import type { AnyValue, ListValue } from '../../values/compounds.js';
import type { FunctionCall } from '../calls/function-call.js';
import type { Compilation } from '../compilation.js';
import { applied } from '../functions.js';
import type { PassPlan } from '../plan/plan.js';
import type { Total } from './aggregation.js';
import { checksOf, Pass } from './pass.js';
import { catchUp } from './totals.js';

/** Gives what makes the function that a verb receives. */
export function compileEach(
  compilation: Compilation,
  plan: PassPlan,
  call: FunctionCall,
  convert: (evaluate: () => AnyValue) => unknown,
): (list: ListValue | undefined) => Each<unknown> {
  const { environment } = compilation;
  const { label, members } = plan;
  const before = compilation.cost;
  const body = compilation.compile(plan.body);
  const checks = checksOf(compilation, plan);
  const aggregations = plan.totals.map((total) => compilation.aggregation(total));
  const cost = compilation.cost - before;
  const isName = plan.body.node.kind === 'name';

  function evaluate(): AnyValue {
    const value = body();
    // `map(list, f)` is `map(list, f(it))`.
    if (isName && value.type === 'function' && plan.body.kind !== 'item')
      return applied(value, [environment.frameAt(0).item as AnyValue], call.origin);
    // A running aggregate counts the item even if its value was not needed.
    if (aggregations.length > 0 && !environment.journal?.isAhead)
      for (const aggregation of aggregations) catchUp(aggregation, environment);
    return value;
  }

  const start = (): Total[] => aggregations.map((aggregation) => aggregation.start());
  return (list) => {
    const totals = aggregations.length === 0 ? undefined : (environment.journal?.step(start) ?? start());
    const pass = new Pass(environment, list, checks, cost, evaluate, totals);
    const each = (item: unknown): unknown => convert(() => pass.visit(call.results.part(item), evaluate));
    return Object.assign(each, { label, members });
  };
}
