// The rest of a query: its rows are the list of `States`, and they enter after the stages that the shards have run.
import { inputOf, type Stage, stagesOf, summaryOf, type Verb, verbOf } from '../stages.js';
import type { Evaluate } from '../../expressions/binding.js';
import type { Compiler, CompilerOptions } from '../../expressions/compiler.js';
import type { Aggregation, Total } from '../../expressions/items/aggregation.js';
import { CompiledSummary } from '../../expressions/items/summary.js';
import type { CallPlan, FoldPlan, Plan } from '../../expressions/plan/plan.js';
import { Real } from '../../numbers/index.js';
import type { Each, Summary } from '../../registry/parameters.js';
import { HeldObject, type ListValue } from '../../values/compounds.js';
import { SpecsError } from '../../values/errors.js';
import { NULL, Scalar } from '../../values/scalar.js';
import { Traversal } from '../../values/traversal.js';
import type { Value } from '../../values/value.js';
import { standingIn } from '../stand-ins.js';
import type { States } from './states.js';

export class Merge {
  private query: { readonly compiler: Compiler; readonly stages: readonly Stage[] } | undefined;

  constructor(private readonly states: States) {}

  /** For the compiler of the query. */
  readonly substitute: NonNullable<CompilerOptions['substitute']> = (plan, compiler, flows) => {
    const { stages } = (this.query ??= { compiler, stages: this.stagesIn(plan) });
    const { steps, totals } = this.states.heading;
    if (steps > 0 && plan === stages[steps - 1]) return compiler.compile(inputOf(stages[0]), flows);
    if (!totals || plan !== stages[steps]) return undefined;
    return plan.kind === 'fold' ? this.fold(plan, compiler) : this.verb(plan, compiler, flows);
  };

  /** To be called at the end of the evaluation. It throws for a bare word that no item of any shard had. */
  finish(): void {
    const { found, missed } = this.states;
    this.states.finish();
    for (const word of this.query?.compiler.words.values() ?? []) {
      if (word.wasFound) found.add(word.plan.node.start);
      word.wasFound = found.has(word.plan.node.start);
    }
    for (const [start = -1, notice] of missed)
      if (!found.has(start)) throw new SpecsError('unknown-name', notice.message, notice);
  }

  /** The states say where the query was cut, for a later release might choose another place. */
  private stagesIn(plan: Plan): readonly Stage[] {
    const { steps, totals } = this.states.heading;
    const stages = stagesOf(plan) ?? [];
    const gathering = stages.at(steps);
    const aggregates = (gathering && summaryOf(gathering)?.totals.map(({ entry }) => entry.definition)) ?? [];
    const gathers = verbOf(gathering) === 'summarize' || verbOf(gathering) === 'group';
    const merges = gathers && `${aggregates.map(({ name, merge }) => merge && name)}` === `${totals}`;
    if (steps <= stages.length && (!totals || merges)) return stages;
    throw new SpecsError('input', 'the states were made with other plugins; give the merge and its shards the same');
  }

  private takeIn(aggregations: readonly Aggregation[], totals: readonly Total[]): void {
    aggregations.forEach((aggregation, at) => aggregation.merge(totals[at], this.states.totals[at]));
  }

  private fold({ list, pass }: FoldPlan, compiler: Compiler): Evaluate {
    const [rows, summary] = [compiler.compile(list, true), new CompiledSummary(compiler, pass)];
    return () => {
      const totals = summary.start();
      const shards = new Traversal(rows() as ListValue, true);
      while (shards.take()) this.takeIn(summary.aggregations, totals);
      return summary.result(totals, NULL, this.states.loss, compiler.environment.frame);
    };
  }

  /** The verb itself does the work, with each group of each shard as one item. */
  private verb(plan: CallPlan, compiler: Compiler, flows: boolean): Evaluate {
    const { states } = this;
    const verb = plan.signature.call as Verb;
    const aggregations = summaryOf(plan)?.totals.map((total) => compiler.aggregation(total)) ?? [];
    const merging = (summary: Summary): Summary => ({
      ...summary,
      start: () => {
        const { result } = summary.start();
        const totals = aggregations.map(({ latest }) => latest as Total);
        return { add: () => this.takeIn(aggregations, totals), result };
      },
    });
    const call: Verb = function (list, first, second) {
      if (verbOf(plan) === 'summarize') return verb.call(this, list, merging(first as Summary));
      const keyOf = (group: Value): unknown => (second ? group : keyWithoutCount(group));
      const key = Object.assign(keyOf, { label: undefined, members: (first as Each<Value>).members });
      const groups = verb.call(this, list, key, second ? merging(second as Summary) : counting(plan));
      return Object.assign(groups, { columns: states.input?.columns ?? undefined });
    };
    return standingIn(compiler, plan, call, flows, compiler.compile(inputOf(plan), true));
  }
}

/** A group that has no summary is stored as the verb gives it, with its count as its last member. */
function keyWithoutCount(group: Value): HeldObject {
  const { shape, origin } = group as HeldObject;
  const parts = (group as HeldObject).parts();
  return HeldObject.of(
    shape.names.slice(0, -1).map((name, at) => [name, parts[at]]),
    origin,
  );
}

function counting({ origin }: CallPlan): Summary {
  const start: Summary['start'] = () => {
    let count = Real.ZERO;
    return {
      add: (group) => void (count = count.add((group as HeldObject).parts().at(-1)?.real ?? 0)),
      result: () => HeldObject.of([['count', Scalar.number(count, origin)]], origin),
    };
  };
  return { label: undefined, members: ['count'], start };
}
