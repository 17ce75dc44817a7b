// Why a value is not exact, and the steps that made it.
import { SpecsError, type TakenStep, type Value } from '../../../index.js';
import type { Inspection } from '../messages.js';
import { cellOf, shortened } from './cell.js';
import type { Observations } from './observer.js';

const LONGEST_VALUE = 2000;
const MORE_DIGITS = 50;
const MOST_STEPS = 30;

type Shown = TakenStep & { readonly value: Value };

const expressionOf = ({ place }: TakenStep): string => place.source.slice(place.start, place.end).replace(/\s+/g, ' ');

/** A literal tells nothing, and an object only repeats its members. */
function isWorthShowing(step: TakenStep): step is Shown {
  const { value } = step;
  if (!value || value.kind === 'object' || value.kind === 'function') return false;
  const expression = expressionOf(step).replace(/^[('" ]+|[)'" ]+$/g, '');
  return expression !== '' && expression !== value.text;
}

/** The latest first. A name that holds an inexact value leads on to the step that made it, maybe in an earlier stage. */
function* stepsBackFrom(last: TakenStep, { makers }: Observations): Generator<Shown> {
  const [pending, met] = [[last], new Set<TakenStep>()];
  for (let step = pending.pop(); step; step = pending.pop()) {
    if (met.has(step)) continue;
    met.add(step);
    const ending = step.operands.at(-1);
    // Statements give just what the last of them gave.
    const isRepetition =
      ending?.value === step.value && /;\s*$/.test(step.place.source.slice(step.place.start, ending?.place.start));
    if (isWorthShowing(step) && !isRepetition) yield step;
    const maker = step.operands.length === 0 && step.value?.exact === false ? makers.get(step.value) : undefined;
    pending.push(...(maker ? [maker] : step.operands));
  }
}

function truthOf({ exactness, number, symbolic }: Value): Inspection['truth'] {
  if (exactness !== 'rounded' || !number) return undefined;
  try {
    return { symbolic: shortened(symbolic), digits: shortened(number.print(MORE_DIGITS).text) };
  } catch (error) {
    if (error instanceof SpecsError || (error instanceof Error && error.name === 'NumberError')) return undefined;
    throw error;
  }
}

/** `last` is the step that gave the value, where that is known even of an exact one. */
export function inspection(value: Value, seen: Observations, last?: TakenStep): Inspection {
  const root = last ?? (value.exact ? undefined : seen.makers.get(value));
  const steps: Shown[] = [];
  for (const step of root ? stepsBackFrom(root, seen) : []) if (steps.unshift(step) > MOST_STEPS) break;
  const hasEarlierSteps = steps.length > MOST_STEPS;
  const { why } = value;
  const cause = why === '' ? undefined : steps.find((step) => step.value.why === why);
  return {
    ...cellOf(value, LONGEST_VALUE),
    why,
    truth: truthOf(value),
    steps: steps.slice(hasEarlierSteps ? 1 : 0).map((step) => ({
      ...cellOf(step.value, 60),
      expression: shortened(expressionOf(step), 120),
      isCause: step === cause,
    })),
    hasEarlierSteps,
  };
}
