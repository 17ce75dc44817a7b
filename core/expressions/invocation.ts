// Builds the closure of one call: evaluate the operands, convert them, call, and judge the result.
import { NumberError } from '../numbers/index.js';
import type { Signature, ValueParameter } from '../registry/definition.js';
import { type Conversion, conversions } from '../values/conversions.js';
import type { Datum } from '../values/datum.js';
import { realOf } from '../values/reading.js';
import type { CallSite } from './call-site.js';
import type { Evaluate, IdentifierArgument } from './scope.js';

export type Operand =
  | { readonly kind: 'absent' }
  | { readonly kind: 'identifier'; readonly argument: IdentifierArgument }
  | { readonly kind: 'value'; readonly evaluate: Evaluate; readonly parameter: ValueParameter };

type Present = Extract<Operand, { kind: 'value' }>;
type Callee = (this: CallSite, ...values: unknown[]) => unknown;

function callWithOne(site: CallSite, callee: Callee, { evaluate, parameter }: Present): Evaluate {
  const { environment } = site;
  const convert: Conversion = conversions[parameter.type];
  return () => {
    const a = evaluate();
    environment.noted = a.loss;
    try {
      const x = convert(a, site);
      if (x === undefined) return site.notANumber();
      const result = callee.call(site, x);
      return site.accept(result) ?? site.settle(result, [a]);
    } catch (error) {
      return site.recover(error);
    }
  };
}

function callWithTwo(site: CallSite, callee: Callee, first: Present, second: Present): Evaluate {
  const { environment } = site;
  const [left, right] = [first.evaluate, second.evaluate];
  const convertLeft: Conversion = conversions[first.parameter.type];
  const convertRight: Conversion = conversions[second.parameter.type];
  return () => {
    const a = left();
    const b = right();
    environment.noted = a.loss ?? b.loss;
    try {
      const x = convertLeft === realOf ? realOf(a, site) : convertLeft(a, site);
      const y = convertRight === realOf ? realOf(b, site) : convertRight(b, site);
      if (x === undefined || y === undefined) return site.notANumber();
      const result = callee.call(site, x, y);
      return site.accept(result) ?? site.settle(result, [a, b]);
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
  const eager = operands.filter((each): each is Present => each.kind === 'value' && !each.parameter.lazy);
  if (eager.length === operands.length && eager.length === 1) return callWithOne(site, callee, eager[0]);
  if (eager.length === operands.length && eager.length === 2) return callWithTwo(site, callee, eager[0], eager[1]);
  return callWithAny(site, callee, operands);
}
