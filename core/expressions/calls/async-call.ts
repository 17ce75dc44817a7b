// A call of an async function. It runs outside the evaluation, where nothing can note what it does. So all that it was
// given counts as read, and what it says through `this` is said again when its answer is taken.
import type { Call } from '../../registry/call.js';
import { parameterAt } from '../../registry/signature.js';
import { running } from '../../values/evaluation.js';
import { note, suspect } from '../../values/first-law.js';
import { Scalar } from '../../values/scalar.js';
import type { Request } from '../journal.js';
import type { CallPlan } from '../plan/plan.js';
import type { FunctionCall, Operands } from './function-call.js';

const METHODS = ['approximate', 'doubtful', 'warn', 'vouch', 'state', 'convert', 'numberIn'] as const;

interface Remote extends Request {
  /** The methods of `this` that it has called, with their arguments. */
  readonly said: [(typeof METHODS)[number], unknown[]][];
}

const say = (call: FunctionCall, [method, values]: Remote['said'][number]): unknown =>
  Reflect.apply(call[method], call, values);

function remoteOf(call: FunctionCall, { signature }: CallPlan, converted: readonly unknown[]): Remote {
  const evaluation = running();
  const remote: Remote = { outcome: undefined, said: [], start: () => Reflect.apply(signature.call, self, converted) };
  const self: Call = Object.create(call, { signal: { value: call.environment.journal?.signal } });
  for (const method of METHODS) {
    const relay = (...values: unknown[]): unknown => {
      remote.said.push([method, values]);
      return evaluation?.enter(() => say(call, [method, values]), undefined);
    };
    Object.defineProperty(self, method, { value: relay });
  }
  return remote;
}

/** Equal for equal arguments, where that is easily told. */
function keyOf(operands: Operands): string | undefined {
  const isPlain = operands.every((each) => each === undefined || (each instanceof Scalar && each.exact));
  return isPlain ? JSON.stringify(operands.map((each) => each && [each.type, each.text])) : undefined;
}

function noteOperands(call: FunctionCall, plan: CallPlan, operands: Operands, result: unknown): void {
  operands.forEach((operand, index) => {
    if (operand === undefined || !/^(?:real|rational|value|list|object)$/.test(parameterAt(plan.signature, index).type))
      return;
    note(operand instanceof Scalar ? operand.loss : operand.anyLoss());
    if (!operand.exact && !plan.entry.definition.vouches)
      call.approximate("it is async, was given a rounded number, and does not declare 'vouches'");
    if (typeof result === 'number' && (operand.real !== undefined || !(operand instanceof Scalar))) suspect('float');
  });
}

export const onlyAsync = (call: Pick<FunctionCall, 'origin'>): Error =>
  call.origin.error('function', `${call.origin.title} is async, so it works only under evaluateAsync, -e and -q`);

/** What the function returned. Until it has, the evaluation waits. */
export function answerOf(
  call: FunctionCall,
  plan: CallPlan,
  converted: readonly unknown[],
  operands: Operands,
): unknown {
  const { journal } = call.environment;
  if (!journal) throw onlyAsync(call);
  const { pure } = plan.entry.definition;
  const remote = journal.step(() =>
    journal.request(remoteOf(call, plan, converted), plan.signature, pure ? keyOf(operands) : undefined),
  );
  const outcome = remote.outcome ?? journal.wait();
  if ('error' in outcome) throw outcome.error;
  for (const each of remote.said) say(call, each);
  noteOperands(call, plan, operands, outcome.value);
  return outcome.value;
}
