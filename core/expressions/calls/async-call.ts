// A call of an async function. It runs outside the evaluation, where nothing can note what it does. So all that it was
// given counts as read, and what it says through `this`, or is overheard to do, is noted when its answer is taken.
import { type ApproximationKind, overhearing } from '../../numbers/watch.js';
import type { Call } from '../../registry/call.js';
import { parameterAt } from '../../registry/signature.js';
import type { AnyValue } from '../../values/compounds.js';
import { running } from '../../values/evaluation.js';
import { keep, note, resume, suspect } from '../../values/first-law.js';
import { Scalar } from '../../values/scalar.js';
import type { Request } from '../journal.js';
import type { CallPlan } from '../plan/plan.js';
import type { FunctionCall, Operands } from './function-call.js';

const CALL_COST = 1500;
const METHODS = ['approximate', 'doubtful', 'warn', 'vouch', 'state', 'convert', 'numberIn'] as const;

interface Remote extends Request {
  /** The methods of `this` that it has called, with their arguments. */
  readonly said: [(typeof METHODS)[number], unknown[]][];
  readonly suspicions: Set<ApproximationKind>;
}

const say = (call: FunctionCall, [method, values]: Remote['said'][number]): unknown =>
  Reflect.apply(call[method], call, values);

/** The operands whose numbers reach the function whole, so that it could round them. */
const wholeAmong = ({ signature }: CallPlan, operands: Operands): AnyValue[] =>
  operands.flatMap((operand, index) =>
    operand && /^(?:real|rational|value|list|object)$/.test(parameterAt(signature, index).type) ? [operand] : [],
  );

function remoteOf(call: FunctionCall, plan: CallPlan, converted: readonly unknown[], isOverheard: boolean): Remote {
  const [evaluation, account, suspicions] = [running(), keep(), new Set<ApproximationKind>()];
  const row = evaluation?.row;
  const start = (): unknown => Reflect.apply(plan.signature.call, self, converted);
  const remote: Remote = {
    outcome: undefined,
    said: [],
    suspicions,
    start: isOverheard ? () => overhearing(start, suspicions) : start,
  };
  const self: Call = Object.create(call, { signal: { value: call.environment.journal?.signal } });
  for (const method of METHODS) {
    const speak = (values: unknown[]): unknown => {
      const answer = say(call, [method, values]);
      // Another call may read the state before the answer of this one is taken, if it ever is.
      if (method === 'state') call.results.judge();
      return answer;
    };
    const relay = (...values: unknown[]): unknown => {
      remote.said.push([method, values]);
      if (evaluation) evaluation.row = row;
      return evaluation?.enter(() => resume(account, speak, values), undefined);
    };
    Object.defineProperty(self, method, { value: relay });
  }
  return remote;
}

/** Equal for equal arguments, where that is easily told. */
function keyOf(operands: Operands): string | undefined {
  const isPlain = operands.every((each) => each === undefined || (each instanceof Scalar && each.exact));
  if (!isPlain) return undefined;
  return JSON.stringify(
    operands.map((each) => each && [each.type, each.text, each.origin.plainIsSafe || each.origin.kind]),
  );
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
  const whole = wholeAmong(plan, operands);
  for (const operand of whole) note(operand instanceof Scalar ? operand.loss : operand.anyLoss());
  // Nothing would know that it read the text of such a value.
  const isRounded = (operand: AnyValue | undefined, index: number): boolean =>
    /^(?:value|list|object)$/.test(parameterAt(plan.signature, index).type) && operand?.exactness === 'rounded';
  if (operands.some(isRounded)) suspect('rounded-text');
  const remote = journal.step(() => {
    call.budget.charge(CALL_COST);
    const make = (): Remote => remoteOf(call, plan, converted, whole.length > 0);
    return journal.request(make, plan.signature, pure ? keyOf(operands) : undefined);
  });
  const outcome = remote.outcome ?? journal.wait();
  if ('error' in outcome) throw outcome.error;
  for (const each of remote.said) say(call, each);
  for (const kind of remote.suspicions) suspect(kind);
  return outcome.value;
}
