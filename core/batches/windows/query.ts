// Lets a query that calls async functions stream. Its verbs cannot wait, so each is called for a window of items at a
// time, and the journal holds only that. A verb of no known kind is given its whole list.
import type { Evaluate } from '../../expressions/binding.js';
import type { Compiler, CompilerOptions } from '../../expressions/compiler.js';
import { CompiledSummary } from '../../expressions/items/summary.js';
import type { Journal } from '../../expressions/journal.js';
import type { CallPlan, PassPlan, Plan } from '../../expressions/plan/plan.js';
import type { Call } from '../../registry/call.js';
import type { Summary } from '../../registry/parameters.js';
import type { AnyValue, ListValue } from '../../values/compounds.js';
import { Account, resume } from '../../values/first-law.js';
import { type Items, itemsOf } from '../../values/traversal.js';
import { inputOf, kindOf, type Stage, stagesOf, summaryOf, type Verb } from '../stages.js';
import { standingIn } from '../stand-ins.js';
import { callingOf, gathering } from './callings.js';
import { Intake } from './intake.js';
import { type Calling, WindowedStage } from './stage.js';

/** The stages that take windows: the first ones, as far as one that is of no known kind or gives no list. */
function windowedStages(stages: readonly Stage[]): readonly Stage[] {
  const count = stages.findIndex((stage) => !callingOf(stage));
  return count < 0 ? stages : stages.slice(0, kindOf(stages[count]) === 'summarize' ? count + 1 : count);
}

function compileVerb(plan: CallPlan, compiler: Compiler, intakeOf: () => Intake): Evaluate {
  const { environment } = compiler;
  const verb = plan.signature.call as Verb;
  let intake: Intake;
  const call: Verb = function (list, ...others) {
    const journal = environment.journal as Journal;
    const whole = verb.call(this, { ...list, atMost: (count) => intake.atMost(count) }, ...others);
    const made = { call: this, verb, list, others, intake, journal, wanted: Infinity };
    const calling = callingOf(plan)?.(made) as Calling;
    const atMost = (count: number): void => whole.atMost?.((made.wanted = count));
    return Object.assign(new WindowedStage(intake, calling, journal), {
      columns: whole.columns,
      atMost,
    }) as Items;
  };
  return standingIn(compiler, plan, call, true, () => (intake = intakeOf()).window);
}

const summarize: Verb = function* (list, summary) {
  const { add, result } = (summary as Summary).start();
  for (const item of list) add(item);
  yield result();
};

function compileSummary(stage: Stage, compiler: Compiler, intakeOf: () => Intake): Evaluate {
  const { origin } = stage;
  const compiled = new CompiledSummary(compiler, summaryOf(stage) as PassPlan);
  const start = (intake: Intake, journal: Journal): [Account, WindowedStage] => {
    const { window } = intake;
    const summary = compiled.forVerb(window, origin, (part) => part as AnyValue);
    const made = {
      call: {} as Call,
      verb: summarize,
      list: itemsOf(window, window.isInput),
      others: [summary],
      journal,
    };
    return [new Account(), new WindowedStage(intake, gathering(made, 0), journal)];
  };
  return () => {
    const [intake, journal] = [intakeOf(), compiler.environment.journal as Journal];
    try {
      const [account, results] = journal.step(() => start(intake, journal));
      return resume(account, () => results.next().value as AnyValue, undefined);
    } catch (error) {
      throw journal.isWaiting ? error : origin.locate(error);
    }
  };
}

/** For the compiler of a query that reads `rows` once. Undefined if it must hold them all. */
export function inWindows(query: Plan): CompilerOptions['substitute'] {
  const all = stagesOf(query);
  const stages = windowedStages(all ?? []);
  if (!all || (stages.length === 0 && all.length > 0)) return undefined;
  return (plan, compiler) => {
    const stage = stages.find((each) => each === plan);
    if (!stage) return undefined;
    const step = <Result>(work: (journal: Journal) => Result): Result => {
      const journal = compiler.environment.journal as Journal;
      return journal.step(() => work(journal));
    };
    const input = compiler.compile(inputOf(stage));
    const intakeOf = (): Intake => step((journal) => new Intake(input() as ListValue, journal));
    const isVerb = kindOf(stage) !== 'summarize';
    const evaluate = isVerb
      ? compileVerb(stage as CallPlan, compiler, intakeOf)
      : compileSummary(stage, compiler, intakeOf);
    if (!isVerb || stage !== stages.at(-1) || stage === all.at(-1)) return () => step(evaluate);
    return () =>
      step(() => {
        const flow = step(evaluate) as ListValue;
        return flow.holding(flow.parts(), flow.loss);
      });
  };
}
