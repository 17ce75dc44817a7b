// What floating point gives for a formula, and how far that is from the true value.
import { type Expression, Real, type Value } from '../../../../index.js';
import type { FloatResult } from '../../messages.js';
import { inDoubles } from './evaluate.js';

type Verdict = Omit<FloatResult, 'text'>;

const right = (verdict: string): Verdict => ({ verdict, isWrong: false });
const wrong = (verdict: string): Verdict => ({ verdict, isWrong: true });

function verdictOn(float: number | boolean, value: Value): Verdict {
  const { number, text, approximate, exact } = value;
  if (approximate || !number) return right('There is no true value to judge it by.');
  if (`${float}` === text && exact) return right('The same, this time.');
  if (typeof float === 'boolean') return wrong('The wrong answer.');
  if (!Number.isFinite(float)) return wrong(Number.isNaN(float) ? 'No number at all.' : 'It overflows.');
  if (Real.fromDouble(float).compare(number) === 'equal') return right('The same number, this time.');
  if (!exact && number.toNumber() === float) return right('As near as a double can get.');
  // A small float is judged as it prints. One past 2^53 prints zeros for digits that it holds.
  const held = Math.abs(float) > Number.MAX_SAFE_INTEGER ? Real.fromDouble(float) : Real.from(float);
  const error = held.sub(number).abs().roundToDigits(2);
  const size = error.toNumber();
  return wrong(`Off by about ${size === 0 ? error : size >= 1e-4 && size < 1e6 ? size : size.toExponential()}.`);
}

export function floatBeside(value: Value, tree: Expression): FloatResult | undefined {
  const float = inDoubles(tree);
  if (float === undefined) return undefined;
  try {
    return { text: `${float}`, ...verdictOn(float, value) };
  } catch (error) {
    if (error instanceof Error && error.name === 'NumberError') return { text: `${float}`, ...right('') };
    throw error;
  }
}
