// Balls around a sum, at rising precision.
import * as balls from '../ball/ball.js';
import { ball, type Ball } from '../ball/ball.js';
import { pi } from '../ball/constants.js';
import { ballFunctions, power } from '../ball/elementary.js';
import { NumberError } from '../errors.js';
import { bitLength, BITS_PER_DIGIT } from '../integer/bits.js';
import { productCost } from '../integer/cost.js';
import type { Budget } from '../limits.js';
import { refine, toBall } from '../polynomial/refinement.js';
import { numerator } from '../rational/fraction.js';
import { fold, type Algebra, type ConstantShape, type Memory } from './fold.js';
import type { Node, Sum } from './structure.js';

/** Null where the precision is too low to bound the value. */
type Enclosure = Ball | null;

export const FIRST_PRECISION = 128;

export const highestPrecision = (budget: Budget): number =>
  Math.ceil(budget.limits.precision * BITS_PER_DIGIT) + FIRST_PRECISION;

function encloseConstant(shape: ConstantShape, precision: number, budget: Budget): Ball | undefined {
  switch (shape.kind) {
    case 'pi':
      return pi(precision, budget);
    case 'sine': {
      const turn = balls.fromQuotient(shape.turn.n, shape.turn.d, precision, budget);
      return ballFunctions.sin(balls.multiply(turn, pi(precision, budget), precision, budget), precision, budget);
    }
    case 'root': {
      const { start, exponent } = shape.bracket;
      shape.bracket = refine(shape.polynomial, shape.bracket, bitLength(start) + exponent - precision, budget);
      return balls.trim(toBall(shape.bracket), precision, budget);
    }
    case 'defined': {
      budget.charge(100 * productCost(precision));
      const middle = shape.approximate(precision);
      if (typeof middle !== 'bigint') {
        throw new NumberError('type', `the approximation of ${shape.name} gave no bigint`);
      }
      return ball(middle, 1n, -precision);
    }
  }
}

function ballAlgebra(precision: number, budget: Budget): Algebra<Enclosure> {
  return {
    fraction(value) {
      // A whole number keeps all its digits, as its sine depends on the last of them.
      const isKept = value.d === 1n && bitLength(value.n) < highestPrecision(budget);
      return isKept ? ball(numerator(value)) : balls.fromQuotient(numerator(value), value.d, precision, budget);
    },
    add: (x, y) => x && y && balls.add(x, y, precision, budget),
    multiply: (x, y) => x && y && balls.multiply(x, y, precision, budget),
    power: (x, exponent) => (x && power(x, exponent, precision, budget)) ?? null,
    call: (name, x) => (x && ballFunctions[name](x, precision, budget)) ?? null,
    constant: (shape) => encloseConstant(shape, precision, budget) ?? null,
  };
}

function ballMemory(precision: number, budget: Budget): Memory<Node, Enclosure> {
  return {
    get(node) {
      if (node.precision < precision) return undefined;
      if (node.ball === undefined) return null;
      return node.precision === precision ? node.ball : balls.trim(node.ball, precision, budget);
    },
    set(node, value) {
      // This charge bounds the memory of the remembered balls.
      budget.charge(precision / 16);
      node.ball = value ?? undefined;
      node.precision = precision;
    },
  };
}

/** A ball around x, worked at this precision, if there is a bounded one. */
export function enclose(x: Sum, precision: number, budget: Budget): Ball | undefined {
  const memory = ballMemory(precision, budget);
  if (x.precision < precision) memory.set(x, fold(x, ballAlgebra(precision, budget), budget, memory, memory));
  return memory.get(x) ?? undefined;
}

/** Rounds up to one of a few steps in each doubling, so that remembered balls are often precise enough. */
function nextStep(bits: number): number {
  const grain = Math.max(64, 2 ** (Math.floor(Math.log2(bits)) - 5));
  return Math.ceil(bits / grain) * grain;
}

/**
 * The first ball for which `shortfall`, the bits of accuracy it still lacks, is not positive. A shortfall of Infinity
 * means that it is not known. The precision grows by a quarter at least each time, up to the limit.
 */
export function encloseUntil(
  x: Sum,
  shortfall: (found: Ball) => number,
  budget: Budget,
  first = FIRST_PRECISION,
): Ball {
  const highest = highestPrecision(budget);
  for (let precision = Math.min(nextStep(first), highest); ;) {
    const found = enclose(x, precision, budget);
    const missing = found === undefined ? Infinity : shortfall(found);
    if (found !== undefined && missing <= 0) return found;
    const hopeless = missing < Infinity && missing > highest;
    if (precision >= highest || hopeless) throw budget.exceeded('precision');
    const wanted = missing === Infinity ? 2 * precision : Math.max(precision + missing + 16, 1.25 * precision);
    precision = Math.min(nextStep(wanted), highest);
  }
}

/** A ball whose radius is below 2^-bits. */
export const encloseWithin = (x: Sum, bits: number, budget: Budget): Ball =>
  encloseUntil(x, (found) => balls.errorBits(found) + bits, budget);

/** A ball with this many right bits, around a value that is proved not to be 0. */
export function encloseNonzero(x: Sum, bits: number, budget: Budget): Ball {
  const shortfall = (found: Ball): number =>
    balls.sign(found) === undefined ? Infinity : bits + bitLength(found.radius) - bitLength(found.middle) + 1;
  return encloseUntil(x, (found) => (found.radius === 0n ? 0 : shortfall(found)), budget);
}
