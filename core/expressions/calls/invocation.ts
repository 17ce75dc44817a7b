// Builds the closure of one call: evaluate the operands, convert them, call, and judge the result.
import { NumberError } from '../../numbers/index.js';
import type { ValueParameter } from '../../registry/parameters.js';
import type { AnyValue, ListValue } from '../../values/compounds.js';
import { type Conversion, conversions, listOf, mismatch } from '../../values/conversions.js';
import { isAmount } from '../../values/currency.js';
import { begin, note } from '../../values/first-law.js';
import { itemsOf, noteFailure } from '../../values/traversal.js';
import type { Evaluate } from '../binding.js';
import type { Compilation } from '../compilation.js';
import { isOnce } from '../environment.js';
import { applied } from '../functions.js';
import { compileEach } from '../items/each.js';
import { CompiledSummary } from '../items/summary.js';
import type { CallPlan, Operand } from '../plan/plan.js';
import type { IdentifierArgument } from '../scope.js';
import { answerOf } from './async-call.js';
import { FunctionCall } from './function-call.js';
import { Argument, type Callee, shortCall } from './short-calls.js';

/** One operand of the general path. `pass` gives what the function receives, or undefined for NaN. */
interface Passing {
  /** If it is evaluated before the call. */
  readonly evaluate?: Evaluate;
  readonly identifier?: IdentifierArgument;
  pass(values: (AnyValue | undefined)[]): unknown;
}

/** Converts what an argument gave while its function runs. */
function conversionWithin(call: FunctionCall, { type, name }: ValueParameter): (evaluate: () => AnyValue) => unknown {
  const convert: Conversion = conversions[type];
  return (evaluate) => {
    let value: AnyValue;
    try {
      value = evaluate();
    } catch (error) {
      // The function may catch this and go on without the argument.
      if (!call.environment.journal?.isWaiting) call.origin.lose(`its argument '${name}' failed`);
      throw error;
    }
    // A value that is only passed on keeps its own state, and one that is read notes it.
    if (type === 'value') return value;
    note(value.loss);
    const converted = convert(value, call.origin);
    if (converted === undefined) throw new NumberError('domain', 'an argument is NaN');
    return converted;
  };
}

function passingOfValue(call: FunctionCall, parameter: ValueParameter, evaluate: Evaluate, index: number): Passing {
  const { environment, origin } = call;
  if (parameter.lazy) {
    const convert = conversionWithin(call, parameter);
    const pass: Passing['pass'] = (values) => {
      const { frame } = environment;
      const evaluateLater = (): AnyValue => {
        const value = (values[index] = environment.within(frame, evaluate));
        note(value.loss);
        return value;
      };
      return () => convert(evaluateLater);
    };
    return { pass };
  }
  const convert: Conversion = conversions[parameter.type];
  if (parameter.type !== 'list') return { evaluate, pass: (values) => convert(values[index] as AnyValue, origin) };
  const pass: Passing['pass'] = (values) => {
    const list = listOf(values[index] as AnyValue, origin);
    return itemsOf(list, list.isInput && isOnce(environment.frame));
  };
  return { evaluate, pass };
}

function passingOf(
  compilation: Compilation,
  call: FunctionCall,
  operand: Operand,
  index: number,
  given?: Evaluate,
): Passing | undefined {
  const listIn = (values: (AnyValue | undefined)[], at: number): ListValue | undefined => {
    const list = values[at];
    return list?.type === 'list' ? list : undefined;
  };
  switch (operand.kind) {
    case 'absent':
      return undefined;
    case 'value':
      return passingOfValue(
        call,
        operand.parameter,
        given ?? compilation.compile(operand.plan, operand.parameter.type === 'list' && !operand.parameter.lazy),
        index,
      );
    case 'identifier': {
      const identifier = compilation.scope.identifier(operand.node, operand.parameter.collect, call);
      return { identifier, pass: () => identifier };
    }
    case 'function': {
      const pass: Passing['pass'] = (values) => {
        const callee = values[index] as AnyValue;
        if (callee.type !== 'function') throw mismatch(callee, call.origin, 'a function, such as (a, b) => a + b');
        return (...data: unknown[]) => {
          const given = data.slice(0, callee.arity).map((each) => call.results.part(each));
          try {
            return applied(callee, given, call.origin);
          } catch (error) {
            noteFailure(callee.origin);
            throw error;
          }
        };
      };
      return { evaluate: compilation.compile(operand.plan), pass };
    }
    case 'each': {
      const each = compileEach(compilation, operand.pass, call, conversionWithin(call, operand.parameter));
      return { pass: (values) => each(listIn(values, operand.list)) };
    }
    case 'summary': {
      const summary = new CompiledSummary(compilation, operand.pass);
      const valueOf = (part: unknown): AnyValue => call.results.part(part);
      return { pass: (values) => summary.forVerb(listIn(values, operand.list), call.origin, valueOf) };
    }
  }
}

/** A call such as `first()` or `present(a)`, which has no value to evaluate. */
function callWithNone(call: FunctionCall, callee: Callee, argument: IdentifierArgument | undefined): Evaluate {
  return () => {
    begin(undefined);
    try {
      if (argument?.sawNaN === true) return call.notANumber(`a value of ${argument.name} was NaN`);
      const result = argument === undefined ? callee.call(call) : callee.call(call, argument);
      return call.accept(result) ?? call.settle(result, []);
    } catch (error) {
      return call.recover(error);
    }
  };
}

/** The general path: any number of operands, of any kind. */
function callWithAny(call: FunctionCall, plan: CallPlan, passings: readonly (Passing | undefined)[]): Evaluate {
  const count = passings.length;
  const callee = plan.signature.call as Callee;
  const isAsync = plan.entry.definition.async === true;
  const takesList = plan.signature.parameters.some(({ type }) => type === 'list');
  const eager = passings.map((passing) => passing?.evaluate);
  return () => {
    const values = new Array<AnyValue | undefined>(count);
    let loss;
    for (let index = 0; index < count; index++) {
      const value = (values[index] = eager[index]?.());
      loss ??= value?.loss;
    }
    begin(loss);
    try {
      const converted = new Array<unknown>(count);
      for (let index = 0; index < count; index++) {
        const passing = passings[index];
        if (passing === undefined) continue;
        if (passing.identifier?.sawNaN) return call.notANumber(`a value of ${passing.identifier.name} was NaN`);
        if ((converted[index] = passing.pass(values)) === undefined) return call.notANumber();
      }
      const result = isAsync ? answerOf(call, plan, converted, values) : callee.apply(call, converted);
      const value = (takesList ? undefined : call.accept(result)) ?? call.settle(result, values);
      return values.some(isAmount) ? call.inCurrencyOf(values, value) : value;
    } catch (error) {
      return call.recover(error);
    }
  };
}

const isPlain = (operand: Operand): operand is Operand & { kind: 'value' } =>
  operand.kind === 'value' && !operand.parameter.lazy && operand.parameter.type !== 'list';

/** `given` holds those of the operands that are compiled already. */
export function invocation(
  compilation: Compilation,
  plan: CallPlan,
  flows: boolean,
  given: readonly Evaluate[] = [],
): Evaluate {
  const { environment, scope } = compilation;
  const { origin, entry, signature, operands, node } = plan;
  const { needs, async, name } = entry.definition;
  const quoted = operands.map((each) => each.kind === 'value' && each.plan.node.kind === 'text');
  const call = new FunctionCall(environment, scope.reading, {
    origin,
    entry,
    parameters: signature.parameters,
    quoted,
    flows,
  });
  const callee = signature.call as Callee;
  let evaluate: Evaluate;
  if (!async && operands.length >= 1 && operands.length <= 3 && operands.every(isPlain)) {
    const compiled = operands.map(
      (each, at) => new Argument(given[at] ?? compilation.compile(each.plan), each.parameter.type),
    );
    evaluate = shortCall(call, callee, compiled);
  } else {
    const passings = operands.map((each, at) => passingOf(compilation, call, each, at, given[at]));
    const hasNoValue = operands.length === 0 || (operands.length === 1 && operands[0].kind === 'identifier');
    evaluate =
      hasNoValue && !async ? callWithNone(call, callee, passings[0]?.identifier) : callWithAny(call, plan, passings);
  }
  if (needs) scope.need(needs, name, node.kind === 'call' ? node.head : node);
  return evaluate;
}
