// The functions that an expression makes with `=>`, and calls of them.
import { type AnyValue, FunctionValue, nounOf } from '../values/compounds.js';
import type { Origin } from '../values/origin.js';
import type { Evaluate } from './binding.js';
import type { Compilation } from './compilation.js';
import { Frame } from './environment.js';
import type { ApplicationPlan, FunctionPlan } from './plan/plan.js';

const CALL_COST = 20;

const OUTERMOST = new WeakMap<AnyValue, FunctionPlan>();

/** That of a function which stands in no other, and among no items. */
export const planOfFunction = (value: AnyValue): FunctionPlan | undefined => OUTERMOST.get(value);

export function compileFunction(compilation: Compilation, plan: FunctionPlan): Evaluate {
  const { body, arity, origin } = plan;
  const { environment } = compilation;
  const { budget } = environment;
  const before = compilation.cost;
  const evaluate = compilation.compile(body);
  const cost = CALL_COST + compilation.cost - before;
  const source = origin.place?.source.slice(origin.place.start, origin.place.end) ?? '';
  const frameFor = (outer: Frame | undefined, values: readonly AnyValue[]): Frame => {
    budget.charge(cost);
    return Object.assign(new Frame(outer), { locals: [...values] });
  };
  function call(outer: Frame | undefined, values: readonly AnyValue[]): AnyValue {
    const { journal } = environment;
    // A verb may call it by its name alone, where no plan shows a call.
    if (!body.isPure) environment.version++;
    budget.require('recursion', environment.recursion + 1);
    environment.recursion++;
    try {
      return environment.within(
        journal ? journal.step(() => frameFor(outer, values)) : frameFor(outer, values),
        evaluate,
      );
    } finally {
      environment.recursion--;
    }
  }
  return () => {
    const { frame } = environment;
    const made = new FunctionValue(source, arity, (values) => call(frame, values), origin);
    if (!frame) OUTERMOST.set(made, plan);
    return made;
  };
}

export function applied(callee: FunctionValue, values: readonly AnyValue[], step: Origin): AnyValue {
  const { arity, source } = callee;
  if (values.length !== arity)
    throw step.error(
      'arguments',
      `${source} takes ${arity} argument${arity === 1 ? '' : 's'}, but ${step.title} gives it ${values.length}`,
    );
  try {
    return callee.apply(values);
  } catch (error) {
    throw step.locate(error);
  }
}

export function compileApplication(compilation: Compilation, plan: ApplicationPlan): Evaluate {
  const find = compilation.compile(plan.callee);
  const operands = plan.operands.map((operand) => compilation.compile(operand));
  return () => {
    const callee = find();
    if (callee.type !== 'function')
      throw plan.origin.error(
        'unknown-function',
        `${plan.origin.title} cannot be called, for that name holds ${nounOf(callee)}`,
      );
    return applied(
      callee,
      operands.map((evaluate) => evaluate()),
      plan.origin,
    );
  };
}
