// Compiles an aggregate, and the reading of its result in a summary or over the items so far.
import type { Evaluate } from '../binding.js';
import type { Compilation } from '../compilation.js';
import type { Environment } from '../environment.js';
import type { TotalPlan } from '../plan/plan.js';
import type { AroundSamples } from '../scope.js';
import { Aggregation, type Total } from './aggregation.js';

export function compileAggregation(
  compilation: Compilation,
  plan: TotalPlan,
  around: AroundSamples = (work) => work(),
): Aggregation {
  const compile = (plans: TotalPlan['samples']): (Evaluate | undefined)[] =>
    plans.map((each) => each && compilation.compile(each));
  const [samples, settings] = [around(() => compile(plan.samples)), compile(plan.settings)];
  return new Aggregation(
    plan,
    { environment: compilation.environment, reading: compilation.scope.reading },
    samples,
    settings,
  );
}

/** Takes the innermost item into a running aggregate, unless that has been done. */
export function catchUp(aggregation: Aggregation, environment: Environment): Total {
  const { journal } = environment;
  const frame = environment.frameAt(0);
  const { index } = aggregation.plan;
  const total = frame.totals?.[index] as Total;
  const add = (): void => {
    if (journal?.isAhead) {
      // The items before this one have yet to be taken in.
      for (const sample of aggregation.samples) sample?.();
      journal.wait();
    }
    if (!frame.added?.[index]) aggregation.add(total);
    (frame.added ??= [])[index] = true;
  };
  if (journal === undefined) add();
  else journal.step(add);
  return total;
}

export function readerOfTotal({ environment }: Compilation, aggregation: Aggregation): Evaluate {
  const { index, over } = aggregation.plan;
  return () => {
    const frame = environment.frameAt(0);
    const total = over === 'summary' ? (frame.totals?.[index] as Total) : catchUp(aggregation, environment);
    return aggregation.result(total, frame.loss);
  };
}
