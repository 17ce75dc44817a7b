// A summary: an expression of aggregates, over a group or over a whole list.
import type { Summary } from '../../registry/parameters.js';
import { type AnyValue, HeldList, type ListValue } from '../../values/compounds.js';
import { listOf } from '../../values/conversions.js';
import { begin, type Loss, noted } from '../../values/first-law.js';
import type { Origin } from '../../values/origin.js';
import { NULL } from '../../values/scalar.js';
import { noteFailure, Traversal } from '../../values/traversal.js';
import type { Evaluate } from '../binding.js';
import type { Compilation } from '../compilation.js';
import { type Environment, Frame, isOnce } from '../environment.js';
import type { Journal } from '../journal.js';
import type { ColumnCheck } from '../plan/columns.js';
import type { FoldPlan, PassPlan } from '../plan/plan.js';
import type { Aggregation, Total } from './aggregation.js';
import { checksOf, Pass } from './pass.js';
import { Window } from './window.js';

const STARTING_COST = 100;
const ADDING_COST = 8;

export class CompiledSummary {
  readonly aggregations: readonly Aggregation[];
  private readonly environment: Environment;
  private readonly body: Evaluate;
  private readonly checks: readonly ColumnCheck[];
  private readonly costs: { readonly item: number; readonly result: number };

  constructor(
    compilation: Compilation,
    private readonly plan: PassPlan,
  ) {
    this.environment = compilation.environment;
    const first = compilation.cost;
    this.aggregations = plan.totals.map((total) => compilation.aggregation(total));
    const second = compilation.cost;
    this.body = compilation.compile(plan.body);
    this.costs = { item: second - first + plan.totals.length * ADDING_COST, result: compilation.cost - second };
    this.checks = checksOf(compilation, plan);
  }

  start(): Total[] {
    this.environment.budget.charge(this.aggregations.length * STARTING_COST);
    return this.aggregations.map((aggregation) => aggregation.start());
  }

  passOver(list: ListValue | undefined): Pass {
    const prime = (): void => this.aggregations.forEach(({ samples }) => samples.forEach((sample) => sample?.()));
    return new Pass(this.environment, list, this.checks, this.costs.item, prime);
  }

  /** What takes the item of the innermost frame into these totals. */
  adder(totals: readonly Total[]): () => void {
    const { aggregations } = this;
    return () => {
      for (let index = 0; index < aggregations.length; index++) aggregations[index].add(totals[index]);
    };
  }

  /** `loss` is what has been lost of which items the totals have seen. */
  result(totals: readonly Total[], key: AnyValue, loss: Loss | undefined, outer?: Frame): AnyValue {
    const { environment } = this;
    environment.budget.charge(this.costs.result);
    const create = (): Frame =>
      Object.assign(new Frame(outer, key, totals, loss), { isOnce: key === NULL && isOnce(outer) });
    return environment.within(environment.journal?.step(create) ?? create(), this.body);
  }

  forVerb(list: ListValue | undefined, origin: Origin, valueOf: (part: unknown) => AnyValue): Summary {
    const pass = this.passOver(list);
    const failed = (error: unknown): unknown => {
      if (this.environment.journal?.isWaiting !== true) noteFailure(origin);
      return error;
    };
    const start: Summary['start'] = () => {
      const [totals, add] = list instanceof Window ? this.lasting() : this.fresh();
      return {
        add(item) {
          try {
            pass.visit(valueOf(item), add);
          } catch (error) {
            throw failed(error);
          }
        },
        result: (key) => {
          try {
            return this.result(totals, key ? valueOf(key) : NULL, noted(), pass.outer);
          } catch (error) {
            throw failed(error);
          }
        },
      };
    };
    return { label: this.plan.label, members: this.plan.members, start };
  }

  /** Totals, and what adds to them. */
  private fresh(): [Total[], () => void] {
    const totals = this.start();
    return [totals, this.adder(totals)];
  }

  /** The same for totals that outlast a wait, and so must not take an item in when it is visited again. */
  private lasting(): [Total[], () => void] {
    const { aggregations, environment } = this;
    const totals = (environment.journal as Journal).step(() => this.start());
    const add = (): void => {
      const added = (environment.frameAt(0).added ??= []);
      aggregations.forEach((aggregation, index) => {
        if (!added[index]) aggregation.add(totals[index]);
        else for (const sample of aggregation.samples) sample?.();
        added[index] = true;
      });
    };
    return [totals, add];
  }
}

export function compileFold(compilation: Compilation, plan: FoldPlan): Evaluate {
  const { environment } = compilation;
  const { origin } = plan;
  const evaluate = compilation.compile(plan.list, true);
  const summary = new CompiledSummary(compilation, plan.pass);
  const [only] = summary.aggregations;
  const takesOne =
    plan.pass.body.kind === 'total' && only.plan.entry.definition.sharesName && only.plan.samples[0]?.kind !== 'item';

  /** `x |> max(0)` is `max(x, 0)`, where `x` is no list. */
  function ofTwo(first: AnyValue): AnyValue {
    const [total] = summary.start();
    only.take(total, [first]);
    summary.passOver(new HeldList([NULL], origin)).visit(NULL, summary.adder([total]));
    return summary.result([total], NULL, undefined, environment.frame);
  }

  function ofList(given: AnyValue): AnyValue {
    begin(given.loss);
    try {
      const list = listOf(given, origin);
      const [pass, totals] = [summary.passOver(list), summary.start()];
      const add = summary.adder(totals);
      const items = new Traversal(list, list.isInput && isOnce(pass.outer));
      for (let item = items.take(); item !== undefined; item = items.take()) pass.visit(item, add);
      return summary.result(totals, NULL, noted(), pass.outer);
    } catch (error) {
      throw origin.locate(error);
    }
  }

  /** In `extend({share: qty / sum(rows, qty)})` the sum reads nothing of the outer item, and so serves them all. */
  let kept: { readonly list: AnyValue; readonly version: number; readonly result: AnyValue } | undefined;
  const mayKeep = plan.pass.body.isPure && compilation.scope.reading === undefined;

  return () => {
    const given = evaluate();
    if (takesOne && (given.type === 'number' || given.type === 'text' || given.type === 'nan')) return ofTwo(given);
    const { frame, version, journal } = environment;
    if (frame === undefined || !mayKeep || journal !== undefined) return ofList(given);
    if (kept?.list === given && kept.version === version) return kept.result;
    const before = readingsOf(frame);
    const result = ofList(given);
    kept = readingsOf(frame) === before ? { list: given, version, result } : undefined;
    return result;
  };
}

const readingsOf = (frame: Frame | undefined): number => (frame ? frame.readings + readingsOf(frame.outer) : 0);
