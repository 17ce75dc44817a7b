// What the parts of the compiler share.
import type { Evaluate } from './binding.js';
import type { Environment } from './environment.js';
import type { Aggregation } from './items/aggregation.js';
import type { Word } from './items/word.js';
import type { Plan, TotalPlan, WordPlan } from './plan/plan.js';
import type { Scope } from './scope.js';

export interface Compilation {
  readonly environment: Environment;
  readonly scope: Scope;
  /** The units of work in taking each step that has been compiled so far, once. What repeats its steps charges for them. */
  readonly cost: number;
  /** With `flows`, a list may be made only as it is read, which the caller does at once and just once. */
  compile(plan: Plan, flows?: boolean): Evaluate;
  /** Each of these two is compiled once, however often it is asked for. */
  word(plan: WordPlan): Word;
  aggregation(plan: TotalPlan): Aggregation;
}
