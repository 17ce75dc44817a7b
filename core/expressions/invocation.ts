// Builds the closure of one call: evaluate the operands, convert them, call, and judge the result.
import { NumberError } from '../numbers/index.js';
import type { Signature, ValueParameter } from '../registry/definition.js';
import { type Conversion, conversions } from '../values/conversions.js';
import type { Datum } from '../values/datum.js';
import type { CallSite } from './call-site.js';
import type { Evaluate, IdentifierArgument } from './scope.js';
import { type Callee, Eager, shortCall } from './short-calls.js';

export type Operand =
  | { readonly kind: 'absent' }
  | { readonly kind: 'identifier'; readonly argument: IdentifierArgument }
  | { readonly kind: 'value'; readonly evaluate: Evaluate; readonly parameter: ValueParameter };

type Present = Extract<Operand, { kind: 'value' }>;

/** A call such as `first()` or `sum(a)`, which has no value to evaluate. */
function callWithNone(site: CallSite, callee: Callee, argument: IdentifierArgument | undefined): Evaluate {
  const { environment } = site;
  return () => {
    environment.noted = undefined;
    try {
      if (argument?.sawNaN === true) return site.notANumber(`a value of ${argument.name} was NaN`);
      const result = argument === undefined ? callee.call(site) : callee.call(site, argument);
      return site.accept(result) ?? site.settle(result, []);
    } catch (error) {
      return site.recover(error);
    }
  };
}

/** The operand's own calls use the environment too, so what this call has noted is put aside meanwhile. */
function deferred(
  site: CallSite,
  { evaluate, parameter }: Present,
  values: (Datum | undefined)[],
  index: number,
): () => unknown {
  const { environment } = site;
  const convert: Conversion = conversions[parameter.type];
  return () => {
    let value: Datum;
    try {
      value = values[index] = environment.enter(evaluate, undefined);
    } catch (error) {
      // The function may catch this and go on without the argument.
      site.lose(`its argument '${parameter.name}' failed`);
      throw error;
    }
    environment.noted ??= value.loss;
    const converted = convert(value, site);
    if (converted === undefined) throw new NumberError('domain', 'an argument is NaN');
    return converted;
  };
}

/** The general path: any number of operands, of any kind. */
function callWithAny(site: CallSite, callee: Callee, operands: readonly Operand[]): Evaluate {
  const { environment } = site;
  const count = operands.length;
  const eager = operands.map((each) => (each.kind === 'value' && !each.parameter.lazy ? each.evaluate : undefined));
  const converters = operands.map(
    (each): Conversion => conversions[each.kind === 'value' ? each.parameter.type : 'value'],
  );
  return () => {
    const values = new Array<Datum | undefined>(count);
    let loss;
    for (let index = 0; index < count; index++) {
      const value = (values[index] = eager[index]?.());
      loss ??= value?.loss;
    }
    environment.noted = loss;
    try {
      const converted = new Array<unknown>(count);
      for (let index = 0; index < count; index++) {
        const value = values[index];
        const operand = operands[index];
        if (value !== undefined) {
          if ((converted[index] = converters[index](value, site)) === undefined) return site.notANumber();
        } else if (operand.kind === 'identifier') {
          if (operand.argument.sawNaN) return site.notANumber(`a value of ${operand.argument.name} was NaN`);
          converted[index] = operand.argument;
        } else if (operand.kind === 'value') converted[index] = deferred(site, operand, values, index);
      }
      const result = callee.apply(site, converted);
      return site.accept(result) ?? site.settle(result, values);
    } catch (error) {
      return site.recover(error);
    }
  };
}

export function invocation(site: CallSite, signature: Signature, operands: readonly Operand[]): Evaluate {
  const callee = signature.call as Callee;
  const [first] = operands;
  if (!first) return callWithNone(site, callee, undefined);
  if (operands.length === 1 && first.kind === 'identifier') return callWithNone(site, callee, first.argument);
  const eager = operands.filter((each): each is Present => each.kind === 'value' && !each.parameter.lazy);
  if (eager.length < operands.length || eager.length > 3) return callWithAny(site, callee, operands);
  return shortCall(
    site,
    callee,
    eager.map(({ evaluate, parameter }) => new Eager(evaluate, parameter.type)),
  );
}
