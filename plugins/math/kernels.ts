// Arithmetic on many small numbers at once. A sum or product of safe integers that comes out safe is exact, and the
// engine leaves any other result to `call`. So only the steps on the way to a result are checked here.
import type { Batch, Column, Kernel, Numbers } from '../../core/index.js';

const MAX_SAFE = Number.MAX_SAFE_INTEGER;
const MOST_PLACES = 15;

/** Whether two operands are to be taken as long decimals. */
export const areLong = (x: Column, y: Column): boolean =>
  (x.isLong && !y.ratios().divisors) || (y.isLong && !x.ratios().divisors);

/** Each of a list times a factor, and times its own of `others`; NaN where that is not safe. */
function times(batch: Batch, list: Float64Array, factor: number, others?: Float64Array): Float64Array {
  if (factor === 1 && !others) return list;
  const products = batch.units();
  for (let row = 0; row < products.length; row++) {
    const product = others === undefined ? list[row] * factor : list[row] * factor * others[row];
    products[row] = Math.abs(product) <= MAX_SAFE ? product : NaN;
  }
  return products;
}

const bothDivisors = (batch: Batch, one?: Float64Array, other?: Float64Array): Float64Array | undefined =>
  one && other ? times(batch, one, 1, other) : (one ?? other);

/** The units of two numbers over one denominator. */
export function inCommon(
  batch: Batch,
  x: Numbers,
  y: Numbers,
): { left: Float64Array; right: Float64Array; scale: number } {
  const scale = Math.max(x.scale, y.scale);
  const left = times(batch, x.units, 10 ** (scale - x.scale), y.divisors);
  return { left, right: times(batch, y.units, 10 ** (scale - y.scale), x.divisors), scale };
}

const adding = (sign: 1 | -1): Kernel => ({
  accumulates: true,
  columns(first, second) {
    if (areLong(first, second)) return this.sum(first, second, sign);
    const [x, y] = [first.ratios(), second.ratios()];
    const { left, right, scale } = inCommon(this, x, y);
    const units = this.units();
    for (let row = 0; row < units.length; row++) units[row] = left[row] + sign * right[row];
    return { units, scale, divisors: bothDivisors(this, x.divisors, y.divisors) };
  },
});

export const ADD = adding(1);
export const SUBTRACT = adding(-1);
export const SAME: Kernel = { columns: (x) => x.ratios() };

export const NEGATE: Kernel = {
  columns(first) {
    const x = first.ratios();
    return { ...x, units: times(this, x.units, -1) };
  },
};

export const ABSOLUTE: Kernel = {
  columns(first) {
    const [x, units] = [first.ratios(), this.units()];
    for (let row = 0; row < units.length; row++) units[row] = Math.abs(x.units[row]);
    return { ...x, units };
  },
};

export const SIGN: Kernel = {
  columns(first) {
    const [x, units] = [first.ratios(), this.units()];
    for (let row = 0; row < units.length; row++) units[row] = Math.sign(x.units[row]);
    return { units, scale: 0 };
  },
};

export const PERCENT: Kernel = {
  columns(first) {
    const x = first.ratios();
    return { ...x, scale: x.scale + 2 };
  },
};

/** False if a product is too large to be safe. */
function multiply(left: Float64Array, right: Float64Array, products: Float64Array): boolean {
  let areSafe = true;
  for (let row = 0; row < products.length; row++) {
    const product = (products[row] = left[row] * right[row]);
    if (Math.abs(product) > MAX_SAFE) areSafe = false;
  }
  return areSafe;
}

export const MULTIPLY: Kernel = {
  columns(first, second) {
    if (areLong(first, second)) return this.product(first, second);
    const [x, y] = [first.ratios(), second.ratios()];
    const [units, scale] = [this.units(), x.scale + y.scale];
    const outgrows = !multiply(x.units, y.units, units) || scale > MOST_PLACES;
    const divisors = bothDivisors(this, x.divisors, y.divisors);
    return outgrows && !divisors ? this.product(first, second) : { units, scale, divisors };
  },
};

/** For a constant exponent from 1 to 9. */
export const POWER: Kernel = {
  columns(base, { constant }) {
    if (!constant?.exact || !/^[1-9]$/.test(constant.text)) return undefined;
    const [x, exponent] = [base.decimals(), Number(constant.text)];
    let { units } = x;
    for (let done = 1; done < exponent; done++) units = times(this, units, 1, x.units);
    return { units, scale: exponent * x.scale };
  },
};

export const furthest = (direction: -1 | 1): Kernel => ({
  columns(...columns) {
    const further = (x: Numbers, y: Numbers): Numbers => {
      const { left, right, scale } = inCommon(this, x, y);
      const units = this.units();
      for (let row = 0; row < units.length; row++)
        units[row] = direction * Math.max(direction * left[row], direction * right[row]);
      return { units, scale };
    };
    return columns.map((column) => column.decimals()).reduce(further);
  },
});

export const DIVIDE: Kernel = {
  columns(first, second) {
    const [x, y] = [first.ratios(), second.ratios()];
    const scale = Math.max(0, x.scale - y.scale);
    const tops = times(this, x.units, 10 ** (scale + y.scale - x.scale), y.divisors);
    const bottoms = times(this, y.units, 1, x.divisors);
    const [units, divisors] = [this.units(), this.units()];
    for (let row = 0; row < units.length; row++) {
      units[row] = bottoms[row] < 0 ? -tops[row] : tops[row];
      divisors[row] = Math.abs(bottoms[row]);
    }
    return { units, scale, divisors };
  },
};

/** The quotient of safe integers is never so near a whole number as to round to it. */
const dividingWhole = (wanted: 'quotient' | 'remainder', isFloored = false): Kernel => ({
  columns(x, y) {
    const { left, right, scale } = inCommon(this, x.decimals(), y.decimals());
    const units = this.units();
    for (let row = 0; row < units.length; row++) {
      const quotient = Math.trunc(left[row] / right[row]);
      const rest = left[row] - quotient * right[row];
      units[row] = wanted === 'quotient' ? quotient : isFloored && rest * right[row] < 0 ? rest + right[row] : rest;
    }
    return { units, scale: wanted === 'quotient' ? 0 : scale };
  },
});

export const QUOTIENT = dividingWhole('quotient');
export const REMAINDER = dividingWhole('remainder');
export const FLOORED_REMAINDER = dividingWhole('remainder', true);

export function rounded(batch: Batch, column: Column, places: number, mode: string): Numbers {
  const x = column.forRounding(places);
  if (places >= x.scale && !x.divisors) return x;
  const tops = times(batch, x.units, 10 ** Math.max(0, places - x.scale));
  const bottoms = times(batch, x.divisors ?? batch.units().fill(1), 10 ** Math.max(0, x.scale - places));
  const units = batch.units();
  for (let row = 0; row < units.length; row++) {
    const top = tops[row];
    const size = Math.abs(top);
    const whole = Math.floor(size / bottoms[row]);
    const rest = size - whole * bottoms[row];
    const beyondHalf = 2 * rest - bottoms[row];
    const isAway =
      mode === 'half-up'
        ? beyondHalf >= 0
        : mode === 'half-even'
          ? beyondHalf > 0 || (beyondHalf === 0 && whole % 2 === 1)
          : rest > 0 && (mode === 'floor') === top < 0;
    units[row] = Math.sign(top) * (whole + +isAway);
  }
  return { units, scale: places };
}

export const SQUARE_ROOT: Kernel = {
  columns(x) {
    const { units, scale, divisors } = x.ratios();
    return { radicands: times(this, units, 10 ** (scale % 2), divisors), scale: Math.ceil(scale / 2), divisors };
  },
};

export const roundingTo = (mode: 'floor' | 'ceiling'): Kernel => ({
  columns(x) {
    return rounded(this, x, 0, mode);
  },
});

export const ROUND: Kernel = {
  columns(x, count?: Column, named?: Column) {
    const places = count ? (count.constant?.exact ? count.constant.text : undefined) : '0';
    const mode = named ? named.constant?.text : 'half-up';
    const fits = /^\d$/.test(places ?? '') && /^(?:half-up|half-even|floor|ceiling)$/.test(mode ?? '');
    return fits ? rounded(this, x, Number(places), `${mode}`) : undefined;
  },
};
