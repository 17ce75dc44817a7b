// Evaluates one expression many times, in search of two results of a function that cannot both be the true value.
import type { Expression } from '../../grammar/tree.js';
import type { CompiledFormula } from '../expressions/formula.js';
import type { Evaluate } from '../expressions/binding.js';
import type { Computation } from '../registry/definition.js';
import { namesOf } from '../registry/table.js';
import type { AnyValue } from '../values/compounds.js';
import type { Loss } from '../values/first-law.js';
import { Scalar } from '../values/scalar.js';
import { quoted, SpecsError } from '../values/errors.js';
import type { Engine } from './engine.js';

/** A function that tosses a coin gets through once in 2^23 trials. */
const REPEATS = 24;
const NUDGES = ['0', '1', '0.25', '-1000'];
const DOUBT: Loss = { message: 'It was made approximate for a test.', place: undefined, record: undefined };

/** For each call of the function, the result that it gave as the true value, if it did. */
type Claims = readonly (string | undefined)[];

/** Another value of the same kind, which is approximate. */
function nudged(value: AnyValue, nudge: string): AnyValue {
  if (!(value instanceof Scalar) || value.type === 'null') return value.withLoss(DOUBT);
  const number = value.number?.add(nudge);
  if (value.kind === 'number' && number) return Scalar.number(number, value.origin, DOUBT);
  if (value.kind === 'nan' || nudge === '0') return value.withLoss(DOUBT);
  return Scalar.text(number ? number.print().text : `${nudge} ${value.print()}`, value.origin, DOUBT);
}

function conflictIn(trials: readonly Claims[], as = ' as the true value'): string | undefined {
  for (let call = 0; call < trials[0].length; call++) {
    const [first, second] = new Set(trials.flatMap((claims) => claims[call] ?? []));
    if (second !== undefined) return `both ${quoted(first)} and ${quoted(second)}${as}`;
  }
  return undefined;
}

export class PolicyTrial {
  private readonly formula: CompiledFormula;
  private readonly operands: Expression[] = [];
  private readonly results: (AnyValue | undefined)[] = [];
  private nudge: { readonly operand: Expression; readonly by: string } | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly definition: Computation,
    private readonly expression: string,
  ) {
    this.formula = engine.formula(expression, { watch: (node, evaluate) => this.watch(node, evaluate) });
  }

  /** A call that fails claims nothing. With `evenApproximate`, each result counts, as it does for a pure function. */
  claims(evenApproximate = false): Claims {
    this.results.fill(undefined);
    try {
      this.formula.evaluate();
      return this.results.map((value) => (value && (evenApproximate || !value.approximate) ? value.text : undefined));
    } catch (error) {
      if (error instanceof SpecsError) return this.results.map(() => undefined);
      throw error;
    }
  }

  /** Completes "it gives…". `earlier` is what the first evaluation claimed in another interpreter. */
  unsteadiness(earlier: Claims): string | undefined {
    const trials = [earlier, this.claims()];
    // State that the interpreter keeps for a function may rightly change its next result.
    while (trials.length < REPEATS && this.engine.environment.states.size === 0) trials.push(this.claims());
    return conflictIn(trials);
  }

  /** Completes "it…". `earlier` is what the first evaluation gave in another interpreter. */
  impurity(earlier: Claims): string | undefined {
    const trials = [earlier, ...Array.from({ length: REPEATS }, () => this.claims(true))];
    if (this.engine.environment.states.size + this.formula.evaluation.states.size > 0) return 'keeps state';
    const conflict = conflictIn(trials, '');
    return conflict && `gives ${conflict}`;
  }

  /** Completes "it gives…". A result that is true although an argument is lost cannot move with that argument. */
  dependence(): string | undefined {
    if (this.engine.environment.states.size > 0) return undefined;
    for (const operand of this.operands) {
      const trials = NUDGES.map((by) => {
        this.nudge = { operand, by };
        return this.claims();
      });
      this.nudge = undefined;
      const conflict = conflictIn(trials);
      if (conflict) return `${conflict} when ${this.expression.slice(operand.start, operand.end)} is approximate`;
    }
    return undefined;
  }

  private watch(node: Expression, evaluate: Evaluate): Evaluate {
    const isOwn = node.kind === 'call' && namesOf(this.definition).includes(node.name.toLowerCase());
    const index = isOwn ? this.results.push(undefined) - 1 : undefined;
    if (isOwn) this.operands.push(...node.operands.filter((operand) => operand !== undefined));
    return () => {
      const value = evaluate();
      if (index !== undefined) this.results[index] = value;
      return this.nudge?.operand === node ? nudged(value, this.nudge.by) : value;
    };
  }
}
