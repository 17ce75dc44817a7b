// The fast path of a tree of + - * / over names and constants. It works in doubles, on safe integers alone, and makes
// no value until the end. Where an operand is anything else or a result would not be safe, the general path starts over.
import { Real } from '../../numbers/index.js';
import { isSafe, MAX_SCALE, POWERS } from '../../numbers/rational/small.js';
import { fromRatio } from '../../numbers/short.js';
import type { OperatorDefinition } from '../../registry/operator.js';
import type { AnyValue } from '../../values/compounds.js';
import { isSmall } from '../../values/forms.js';
import type { Origin } from '../../values/origin.js';
import { Scalar } from '../../values/scalar.js';
import { constant, type Evaluate, isNumber, type Unboxed } from '../binding.js';
import type { CallPlan, Plan } from '../plan/plan.js';
import { Argument } from './short-calls.js';

const [OPERAND, ADD, SUB, MUL, DIV] = [0, 1, 2, 3, 4];
const CODES = { add: ADD, sub: SUB, mul: MUL, div: DIV };
const MOST_STEPS = 64;
const OPERANDS = new Set<Plan['kind']>(['constant', 'name', 'local', 'item', 'word']);

/** To read one of these again does no harm. */
function isOperand(plan: Plan): boolean {
  if (plan.kind === 'member') return plan.key.kind === 'constant' && isOperand(plan.of);
  return plan.kind === 'counter' || (plan.isPure && OPERANDS.has(plan.kind));
}

function codeOf(plan: Plan): number | undefined {
  if (plan.kind !== 'call' || plan.operands.length !== 2 || plan.signature !== plan.entry.definition) return undefined;
  const { arithmetic, exactness }: OperatorDefinition = plan.entry.definition;
  return arithmetic && exactness !== 'never' ? CODES[arithmetic] : undefined;
}

/** Its operands and operators in the order of their evaluation, or undefined if it is no such tree. */
export function stepsOf(plan: Plan, steps: Plan[] = [], depth = 0): Plan[] | undefined {
  if (depth + steps.length > MOST_STEPS) return undefined;
  const operands = codeOf(plan) === undefined ? undefined : (plan as CallPlan).operands;
  const fits =
    operands?.every((each) => each.kind === 'value' && stepsOf(each.plan, steps, depth + 1)) ?? isOperand(plan);
  return fits ? (steps.push(plan), steps) : undefined;
}

/** Whether dividing by it leaves a decimal a decimal. */
function isRound(plan: Plan): boolean {
  const real = plan.kind === 'constant' ? plan.value.real : undefined;
  return real !== undefined && isSmall(real) && real.units !== 0 && isSmall(real.inverse());
}

class Arithmetic {
  /** A stack of numbers, each `units / 10^scale / divisor`. */
  private readonly units: number[];
  private readonly scales: number[];
  private readonly divisors: number[];
  /** A getter of the caller's could start the same evaluation while this one reads an operand. */
  private turn = 0;

  /** `endless` is the one division that may leave a number with no last digit, which its `why` names. */
  constructor(
    private readonly codes: readonly number[],
    private readonly operands: readonly Argument[],
    private readonly endless: Origin,
  ) {
    // V8 keeps an array that starts with NaN as doubles, and makes it far sooner than a typed one.
    this.units = new Array<number>(operands.length).fill(NaN);
    this.scales = new Array<number>(operands.length).fill(0);
    this.divisors = new Array<number>(operands.length).fill(NaN);
  }

  run(): Unboxed | undefined {
    const { codes, operands, units, scales, divisors } = this;
    const turn = (this.turn = (this.turn + 1) & 0xffff);
    // The top of the stack stays out of it, and an operand goes straight into the operator that follows it.
    let result = 0;
    let scale = 0;
    let divisor = 1;
    let size = 0;
    for (let step = 0, next = 0; step < codes.length; step++) {
      let code = codes[step];
      let right = result;
      let rightScale = scale;
      let rightDivisor = divisor;
      if (code === OPERAND) {
        const operand = operands[next++];
        right = operand.binding.units;
        rightScale = operand.binding.scale;
        if (rightScale < 0) {
          const number = operand.readNumber();
          if (!isNumber(number)) return undefined;
          right = number.units;
          rightScale = number.scale;
        }
        if (codes[step + 1] === OPERAND) {
          units[size] = result;
          scales[size] = scale;
          divisors[size++] = divisor;
          result = right;
          scale = rightScale;
          divisor = 1;
          continue;
        }
        code = codes[++step];
        rightDivisor = 1;
      } else {
        result = units[--size];
        scale = scales[size];
        divisor = divisors[size];
      }
      if (code === MUL) {
        result *= right;
        scale += rightScale;
        divisor *= rightDivisor;
      } else if (code === DIV) {
        result *= (right < 0 ? -1 : 1) * POWERS[rightScale] * rightDivisor;
        divisor *= Math.abs(right);
      } else {
        const common = Math.max(scale, rightScale);
        const first = result * POWERS[common - scale] * rightDivisor;
        const second = right * POWERS[common - rightScale] * divisor;
        result = isSafe(Math.abs(first) + Math.abs(second)) ? (code === ADD ? first + second : first - second) : NaN;
        scale = common;
        divisor *= rightDivisor;
      }
      // A product of whole doubles that comes out safe is exact, for no part of it was larger unless another is 0.
      if (!(isSafe(result) && isSafe(divisor)) || divisor === 0 || scale > MAX_SCALE) return undefined;
    }
    if (turn !== this.turn) return undefined;
    if (divisor === 1) return Real.small(result + 0, scale);
    const quotient = fromRatio(result + 0, divisor * POWERS[scale]);
    if (quotient === undefined) return undefined;
    return quotient.form === undefined ? Real.of(quotient) : Scalar.number(Real.of(quotient), this.endless);
  }
}

/** `steps` are those of `stepsOf`, `compiled` has the closure of each operand, and `general` gives that of the whole. */
export function arithmetic(
  steps: readonly Plan[],
  compiled: ReadonlyMap<Plan, Evaluate>,
  general: () => Evaluate,
): Evaluate {
  const { origin } = steps.at(-1) as CallPlan;
  const codes: number[] = [];
  const operands: Argument[] = [];
  const divisions: Origin[] = [];
  steps.forEach((plan, at) => {
    const code = codeOf(plan) ?? OPERAND;
    if (code === OPERAND) {
      const isReciprocal =
        plan.kind === 'constant' && at + 1 < steps.length && codeOf(steps[at + 1]) === DIV && isRound(plan);
      const inverse = isReciprocal ? plan.value.real?.inverse() : undefined;
      operands.push(
        new Argument(inverse ? constant(Scalar.number(inverse, origin)) : (compiled.get(plan) as Evaluate), 'real'),
      );
    }
    const isProduct = code === DIV && isRound(steps[at - 1]);
    if (code === DIV && !isProduct) divisions.push((plan as CallPlan).origin);
    codes.push(isProduct ? MUL : code);
  });
  if (divisions.length > 1) return general();
  const machine = new Arithmetic(codes, operands, divisions[0] ?? origin);
  const evaluate = (): AnyValue => {
    const result = machine.run();
    return result === undefined ? general()() : isNumber(result) ? Scalar.number(result, origin) : result;
  };
  // V8 would make a function that is assigned straight to a property old at once, and with it the whole formula.
  const unboxed = (): Unboxed => machine.run() ?? (general().unboxed ?? general())();
  evaluate.unboxed = unboxed;
  return evaluate;
}
