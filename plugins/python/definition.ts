// The registration of one Python function, and the exactness of its results.
import { defineFunction } from '../../core/index.js';
import type { Call, FunctionDefinition, Policy, Result, Value } from '../../core/index.js';
import type { Description, Session } from './session.js';
import { decodeResult, encodeArgument } from './wire.js';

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

/** A field is text until arithmetic touches it, which is the usual cause of a TypeError. */
function remedyFor(exception: string, values: readonly (Value | undefined)[]): string {
  if (!exception.startsWith('TypeError')) return '';
  const index = values.findIndex((value) => value?.kind === 'text' && value.number && value.text.trim() !== '');
  return index < 0 ? '' : `; argument ${index + 1} was text, so to pass it as a number, write + before it`;
}

export function definitionOf(session: Session, index: number, onError: keyof typeof standIns): FunctionDefinition {
  const description = session.descriptions[index];
  const declared = POLICIES.find((policy) => policy === description.exactness);
  const takesPairs = description.argumentType === 'exact';
  /** Whether the latest call vouched for its result although it had been told which arguments were not exact. */
  let vouchedKnowingly = false;

  function standIn(call: Call, exception: string, values: readonly (Value | undefined)[]): Result {
    const result = standIns[onError];
    if (result === undefined) return call.fail(exception + remedyFor(exception, values));
    call.approximate(`its result stands in for ${exception}`);
    return result;
  }

  function invoke(this: Call, ...values: (Value | undefined)[]): Result {
    vouchedKnowingly = false;
    let request = `${index}\t`;
    let lostAs: string | undefined;
    // A left-out argument at the end is simply not passed.
    while (values.length > 0 && values.at(-1) === undefined) values.pop();
    for (const value of values) {
      const { item, loss } = encodeArgument(value, declared !== undefined, this.budget);
      const flag = !takesPairs || !value ? '' : loss || value.approximate ? '-' : '+';
      request += `${flag}${item}\t`;
      lostAs ??= loss;
    }

    const reply = session.exchange(this, `${request}\n`);
    const tag = reply[0];
    if (tag === 'E') return standIn(this, JSON.parse(reply.slice(1)), values);
    if (tag === 'W') this.fail(`it returned ${JSON.parse(reply.slice(1))}; it must return a number, a str or None`);

    const isVouched = tag === '+';
    vouchedKnowingly = isVouched && takesPairs;
    if (isVouched && declared === undefined) this.vouch();
    if (tag === '-') this.approximate('it said that its result is not exact');
    const dependsOnArguments = declared === 'input-dependent' || (declared === undefined && isVouched);
    if (lostAs && dependsOnArguments && !vouchedKnowingly) this.approximate(`an argument reached Python as ${lostAs}`);
    return decodeResult(isVouched || tag === '-' ? reply.slice(1) : reply, isVouched, this.budget);
  }

  const canVouchKnowingly = takesPairs && (declared === undefined || declared === 'input-dependent');
  return defineFunction({
    name: description.name,
    ...helpOf(description),
    parameters: description.parameters.map((parameter) => ({ ...parameter, type: 'value' as const })),
    exactness: declared ?? 'never',
    ...(declared === undefined && { vouches: true }),
    ...(canVouchKnowingly && { exactDespite: () => vouchedKnowingly }),
    call: invoke,
  });
}
