// The registration of one Python function, and the exactness of its results.
import { defineFunction } from '../../core/index.js';
import type { Call, FunctionDefinition, Policy, Result, Value } from '../../core/index.js';
import { LookAhead } from './look-ahead.js';
import { resultOf } from './reply.js';
import { type Callee, Request } from './request.js';
import type { Description, PythonType, Session } from './session.js';

/** What stands in for the result of a function that raised an exception. */
export const standIns = { throw: undefined, nan: null, zero: 0, nullstr: '' } as const;

const POLICIES: readonly Policy[] = ['always', 'input-dependent', 'never'];

/** Why the function cannot be registered, completing "The function …". */
export function problemOf({ name, exactness, argumentType }: Description): string | undefined {
  if (!/^[a-z]\w*$/i.test(name)) return 'has a name that is not ASCII';
  if (exactness !== null && !POLICIES.some((policy) => policy === exactness)) {
    return `has exactness = "${exactness}", which must be "always", "input-dependent" or "never"`;
  }
  if (argumentType === null || argumentType === 'exact') return undefined;
  return `has arg_type = "${argumentType}", which must be "exact"`;
}

function helpOf({ documentation, file }: Description): Pick<FunctionDefinition, 'summary' | 'description'> {
  const [first, ...others] = documentation.trim().split(/\n\s*\n/);
  const summary = first.replace(/\s+/g, ' ') || `A Python function in ${file}.`;
  return others.length > 0 ? { summary, description: others.join('\n\n') } : { summary };
}

const isNumericText = (value: Value | undefined): value is Value =>
  value?.kind === 'text' && value.number !== undefined;

const TO_PASS_A_NUMBER =
  'to pass it as a number, write + before it, or annotate the parameter as Fraction, Decimal, int or float';

export function definitionOf(session: Session, index: number, onError: keyof typeof standIns): FunctionDefinition {
  const description = session.descriptions[index];
  const { name, parameters } = description;
  const declared = POLICIES.find((policy) => policy === description.exactness);
  const canVouch = declared === undefined || declared === 'input-dependent';
  const takesPairs = description.argumentType === 'exact';
  const typesAt = (position: number): readonly PythonType[] =>
    parameters[Math.min(position, parameters.length - 1)].types;
  /** Whether the latest call vouched for its result although it had been told which arguments were not exact. */
  let vouchedKnowingly = false;
  let watchesRepetition = declared !== undefined;
  const callee: Callee = { index, isDeclared: declared !== undefined, takesPairs, typesAt };
  const lookAhead = description.isPure ? new LookAhead(session, callee) : undefined;

  /** A field is text until arithmetic touches it, which is the usual cause of a TypeError. */
  function standIn(call: Call, exception: string, values: readonly (Value | undefined)[]): Result {
    const result = standIns[onError];
    if (result !== undefined) {
      call.approximate(`its result stands in for ${exception}`);
      return result;
    }
    const isSuspect = (value: Value | undefined, position: number): boolean =>
      typesAt(position).length === 0 && isNumericText(value);
    const suspect = exception.startsWith('TypeError') ? values.findIndex(isSuspect) : -1;
    return call.fail(
      suspect < 0 ? exception : `${exception}; argument ${suspect + 1} was text, so ${TO_PASS_A_NUMBER}`,
    );
  }

  /** In Python, '19.99' * 2 is '19.9919.99'. */
  function checkRepetition(call: Call, result: string, values: readonly (Value | undefined)[]): void {
    const position = values.findIndex((value, at) => {
      if (value?.kind !== 'text' || typesAt(at).length > 0) return false;
      const times = result.length / value.text.length;
      return Number.isInteger(times) && times > 1 && result === value.text.repeat(times) && isNumericText(value);
    });
    if (position < 0) return;
    // A call of a pure function may be a trial, of which no warning is heard.
    watchesRepetition = description.isPure;
    call.warn(
      `${name}() returned its argument ${position + 1} repeated, as * does to text; ${TO_PASS_A_NUMBER} (or as str, if that is meant)`,
    );
  }

  function invoke(this: Call, ...values: (Value | undefined)[]): Result {
    vouchedKnowingly = false;
    const request = new Request(this, callee, values);
    const reply = lookAhead?.replyTo(request.text) ?? session.exchange(this, request.text);
    const tag = reply[0];
    if (tag === 'E') return standIn(this, JSON.parse(reply.slice(1)), values);
    if (tag === 'W') this.fail(`it returned ${JSON.parse(reply.slice(1))}`);

    const isVouched = tag === '+' && canVouch;
    vouchedKnowingly = isVouched && takesPairs;
    if (isVouched) this.vouch();
    if ((isVouched || declared === 'input-dependent') && !vouchedKnowingly) {
      if (request.lostAs) this.approximate(`an argument reached Python as ${request.lostAs}`);
      else if (request.hasFloat && !isVouched) this.approximate('it was given a binary float');
    }
    const result = resultOf(reply, this, isVouched || declared === 'input-dependent');
    if (watchesRepetition && typeof result === 'string') checkRepetition(this, result, values);
    return result;
  }

  return defineFunction({
    name,
    ...helpOf(description),
    parameters: parameters.map(({ name, optional, rest }) => ({ name, optional, rest, type: 'value' as const })),
    exactness: declared ?? 'never',
    ...(canVouch && { vouches: true }),
    ...(canVouch && takesPairs && { exactDespite: () => vouchedKnowingly }),
    ...(lookAhead && {
      pure: true,
      kernel: {
        expect(calls) {
          lookAhead.expect(this, calls);
        },
      },
    }),
    call: invoke,
  });
}
