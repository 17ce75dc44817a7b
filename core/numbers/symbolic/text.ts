// A sum as text of the expression language that evaluates back to it.
import { bitLength } from '../integer/bits.js';
import type { Budget } from '../limits.js';
import * as fractions from '../rational/fraction.js';
import type { Fraction } from '../rational/fraction.js';
import { digitsOf } from '../rational/rational.js';
import { visitAtoms } from './fold.js';
import { isRadical, term, timesPi, type Atom, type Factor, type Sum, type Term } from './structure.js';

function rootText(radicand: string, degree: bigint): string {
  return degree === 2n ? `sqrt(${radicand})` : degree === 3n ? `cbrt(${radicand})` : `nroot(${radicand},${degree})`;
}

const powerText = (base: string, { n, d }: Fraction): string =>
  d > 1n ? `${base}^(${n}/${d})` : n > 1n ? `${base}^${n}` : base;

/** Roots of one degree are written as one, so that √2·√3 is sqrt(6). */
function radicalTexts(factors: readonly Factor[]): string[] {
  const radicands = new Map<bigint, bigint>();
  const apart: string[] = [];
  for (const { atom, exponent } of factors) {
    if (atom.shape.kind !== 'integer') continue;
    const { base } = atom.shape;
    if (exponent.n > 1n && Number(exponent.n) * bitLength(base) > 64) apart.push(powerText(`${base}`, exponent));
    else radicands.set(exponent.d, (radicands.get(exponent.d) ?? 1n) * base ** exponent.n);
  }
  return [...[...radicands].map(([degree, radicand]) => rootText(`${radicand}`, degree)), ...apart];
}

export function sumText(x: Sum, budget: Budget): string {
  /** For a group, the text inside its brackets. */
  const texts = new Map<Atom, string>();

  const ofAtom = ({ shape }: Atom): string => {
    switch (shape.kind) {
      case 'integer':
        return '';
      case 'logarithm':
        return `log(${shape.base})`;
      case 'pi':
        return 'pi()';
      case 'sine':
        return `sin(${ofSum(timesPi(shape.turn))})`;
      case 'group':
        return ofSum(shape.argument);
      case 'call':
        return shape.name === 'exp' ? '' : `${shape.name}(${ofSum(shape.argument)})`;
      case 'root':
        return `polyroot(${shape.index},${shape.polynomial
          .map((c) => digitsOf(c, budget))
          .reverse()
          .join(',')})`;
      case 'defined':
        return /^\w+(\([^()]*\))?$/.test(shape.name) ? shape.name : `(${shape.name})`;
    }
  };

  const isExponential = ({ shape }: Atom): boolean => shape.kind === 'call' && shape.name === 'exp';

  /** Without the sign of the exponent, unless it is an exponential. */
  const ofFactor = ({ atom, exponent }: Factor): string => {
    const { shape } = atom;
    if (shape.kind === 'call' && shape.name === 'exp') {
      return `exp(${ofTerm(term(exponent, shape.argument.terms[0].factors))})`;
    }
    const text = texts.get(atom) ?? ofAtom(atom);
    if (exponent.n === 1n && exponent.d > 1n) return rootText(text, exponent.d);
    return powerText(shape.kind === 'group' ? `(${text})` : text, exponent);
  };

  const ofTerm = ({ coefficient, factors }: Term): string => {
    const top = radicalTexts(factors);
    const bottom = coefficient.d === 1n ? [] : [digitsOf(coefficient.d, budget)];
    // Each sum divides on its own. Read back, a product or power of sums would be multiplied out into another form.
    let sums = '';
    for (const factor of factors.filter((each) => !isRadical(each))) {
      const { atom, exponent } = factor;
      if (atom.shape.kind === 'group' && exponent.s < 0n && exponent.d === 1n) {
        sums = checked(sums + (exponent.n === 1n ? `/(${texts.get(atom)})` : `*(${texts.get(atom)})^-${exponent.n}`));
        continue;
      }
      const side = factor.exponent.s > 0n || isExponential(factor.atom) ? top : bottom;
      side.push(exponentials.get(factor) ?? ofFactor(factor));
    }
    if (coefficient.n !== 1n || top.length === 0) top.unshift(digitsOf(coefficient.n, budget));
    const divisor = bottom.length === 0 ? '' : bottom.length === 1 ? `/${bottom[0]}` : `/(${product(bottom)})`;
    return checked((fractions.sign(coefficient) < 0 ? '-' : '') + product(top) + divisor + sums);
  };

  /** Worked from the inside out, so that a tower of exponentials needs no deep recursion. */
  const exponentials = new Map<Factor, string>();
  const product = (parts: string[]): string => parts.reduce((a, b) => checked(`${a}*${b}`));
  const checked = (text: string): string => {
    budget.require('textLength', text.length);
    return text;
  };
  const ofSum = ({ terms }: Sum): string =>
    terms.reduce(
      (text, each) => checked(text + (text !== '' && each.coefficient.s > 0n ? '+' : '') + ofTerm(each)),
      '',
    );

  const visit = (atom: Atom): void => {
    const inner = isExponential(atom) && 'argument' in atom.shape ? atom.shape.argument.terms[0].factors : [];
    for (const factor of inner) if (isExponential(factor.atom)) exponentials.set(factor, ofFactor(factor));
    texts.set(atom, ofAtom(atom));
  };
  visitAtoms(x, (atom) => texts.has(atom), visit, budget);
  const text = ofSum(x) || '0';
  budget.charge(text.length);
  return text;
}
