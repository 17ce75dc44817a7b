// Polynomials in sines and cosines, of any angles. Products become sums, as in a Fourier series, so that an identity
// shows as terms that cancel, however large the ratios of its angles are.
import type { Budget } from '../../limits.js';
import { HALF, isOne, ONE as ONCE } from '../../rational/fraction.js';
import { cos, sin } from '../circular.js';
import { compareFactors } from '../order.js';
import { isAlgebraic, loneShape, single, sum, term, timesPi } from '../structure.js';
import type { Atom, Factor, Sum, Term } from '../structure.js';
import { add, expand, ONE, scale, subtract } from '../sums.js';
import { argumentOf, total, type Rewrite } from './rewriting.js';

const HIGHEST_DEGREE = 256;

/** Turns whose denominators divide this are the ones at which a few sines can cancel, or make up a square root. */
const COMMON_TURNS = 8n * 3n * 5n * 7n * 11n * 13n;

export const isSine = (atom: Atom): boolean => atom.shape.kind === 'sine' || !!argumentOf(atom, ['sin', 'cos']);

/** The angle whose sine the atom is. */
export function angleOf(atom: Atom, budget: Budget): Sum {
  if (atom.shape.kind === 'sine') return timesPi(atom.shape.turn);
  return argumentOf(atom, ['sin']) ?? add(argumentOf(atom, ['cos']) ?? sum([]), timesPi(HALF), budget);
}

const countOf = ({ atom, exponent }: Factor): number =>
  isSine(atom) && exponent.d === 1n && exponent.s > 0n ? Number(exponent.n) : 0;

const degreeOf = ({ factors }: Term): number => factors.reduce((degree, each) => degree + countOf(each), 0);

/** 2 sin a sin b = cos(a - b) - cos(a + b). */
function timesSine(x: Term, sine: Atom, budget: Budget): Sum {
  const other = x.factors.find((each) => isSine(each.atom) && isOne(each.exponent));
  if (other === undefined) return expand(sum([x]), single(sine), budget);
  budget.charge(1500);
  const [a, b] = [angleOf(other.atom, budget), angleOf(sine, budget)];
  const ofDifference = other.atom === sine ? ONE : cos(subtract(a, b, budget), budget);
  const twice = subtract(ofDifference, cos(add(a, b, budget), budget), budget);
  const rest = x.factors.filter((each) => each !== other);
  return expand(sum([term(x.coefficient, rest)]), scale(twice, HALF, budget), budget);
}

function linearTerm(x: Term, budget: Budget): Sum {
  let product = ONE;
  for (const factor of x.factors) {
    for (let count = countOf(factor); count > 0; count--) {
      const parts = product.terms.map((each) => timesSine(each, factor.atom, budget));
      product = total(parts, budget);
    }
  }
  const others = x.factors.filter((each) => !countOf(each));
  return expand(product, sum([term(x.coefficient, others)]), budget);
}

/** Leaves at most one sine or cosine in each term. */
export const productsToSums: Rewrite = (x, { budget }) => {
  const degree = Math.max(...x.terms.map(degreeOf));
  if (degree < 2 || degree > HIGHEST_DEGREE) return undefined;
  const parts = x.terms.map((each) => (degreeOf(each) < 2 ? sum([each]) : linearTerm(each, budget)));
  return total(parts, budget);
};

/** Terms of the form c sin(angle + shift) times the shared factors, with c and the sine of the shift algebraic. */
interface Family {
  readonly shared: readonly Factor[];
  readonly angle: Sum | undefined;
  readonly members: { readonly whole: Term; readonly coefficient: Sum; readonly shift: Sum }[];
}

/** A rational turn that takes the family's angle to one with this sine. */
function shiftBetween(from: Sum | undefined, to: Sum | undefined, isTurn: boolean, budget: Budget): Sum | undefined {
  if (from === undefined || to === undefined) return from === to ? sum([]) : undefined;
  const isShift = (each: Term): boolean =>
    loneShape(each)?.kind === 'pi' && (!isTurn || COMMON_TURNS % each.coefficient.d === 0n);
  return (isTurn ? [to, subtract(timesPi(ONCE), to, budget)] : [to])
    .map((angle) => subtract(angle, from, budget))
    .find(({ terms }) => terms.every(isShift));
}

function familiesOf(x: Sum, budget: Budget): Family[] {
  const isTurn = isAlgebraic(x);
  const isWave = ({ atom, exponent }: Factor): boolean =>
    isSine(atom) &&
    isOne(exponent) &&
    (atom.shape.kind !== 'sine' || (isTurn && COMMON_TURNS % atom.shape.turn.d > 0n));
  const families: Family[] = [];
  for (const whole of x.terms) {
    budget.charge(10 * families.length);
    const wave = whole.factors.find(isWave);
    const angle = wave && angleOf(wave.atom, budget);
    const shared = whole.factors.filter((each) => each !== wave && !isAlgebraic(each.atom));
    const algebraic = whole.factors.filter((each) => each !== wave && isAlgebraic(each.atom));
    const coefficient = sum([term(whole.coefficient, algebraic)]);
    const joins = (family: Family): unknown => {
      const shift = compareFactors(family.shared, shared) === 0 && shiftBetween(family.angle, angle, isTurn, budget);
      return shift && family.members.push({ whole, coefficient, shift });
    };
    if (!families.some(joins)) families.push({ shared, angle, members: [{ whole, coefficient, shift: sum([]) }] });
  }
  return families;
}

/**
 * Drops the families of terms that are 0. As sin(a + s) = sin a cos s + cos a sin s, a family is 0 if the algebraic
 * numbers Σ c cos s and Σ c sin s are. Terms without a sine have the shift 0.
 */
export const dropZeroFamilies: Rewrite = (x, { budget, sign }) => {
  const families = familiesOf(x, budget);
  if (isAlgebraic(x) && families.length === 1 && families[0].angle === undefined) return undefined;
  const isZero = ({ members }: Family): boolean =>
    [cos, sin].every((part) => {
      const parts = members.map(({ coefficient, shift }) => expand(coefficient, part(shift, budget), budget));
      return sign(total(parts, budget)) === 0;
    });
  const dropped = new Set(families.filter(isZero).flatMap(({ members }) => members.map(({ whole }) => whole)));
  return dropped.size === 0 ? undefined : sum(x.terms.filter((each) => !dropped.has(each)));
};
