// The sign of a sum. Zero is only ever the result of a proof: terms that cancel, or a separation bound.
import * as balls from '../ball/ball.js';
import type { Ball } from '../ball/ball.js';
import { BITS_PER_DIGIT } from '../integer/bits.js';
import type { Budget } from '../limits.js';
import * as fractions from '../rational/fraction.js';
import { enclose, encloseUntil, FIRST_PRECISION, highestPrecision } from './enclosure.js';
import { filteredSign } from './filter.js';
import { atomsUnder } from './fold.js';
import { EXPANSIONS, SEARCHES } from './identities/methods.js';
import { outerAtoms, type Decision, type Prover, type Rewrite } from './identities/rewriting.js';
import { isSine } from './identities/sines.js';
import { areIndependent } from './independence.js';
import { separation } from './separation.js';
import { asFraction, isAlgebraic, longestFraction, type Atom, type Sum } from './structure.js';

/** Down to 2^-CHEAP_BITS, digits cost less than a search does. */
const CHEAP_BITS = 4096;
/** A search starts only if this precision shows no sign. */
const SEARCH_PRECISION = 512;
/** How often one sum is rewritten, and how deep the proofs go that a proof calls on. */
const MOST_ROUNDS = 64;
const DEEPEST_PROOF = 8;

/** Refines until the sign shows, or gives 0 once the value is known to be below 2^-bits in size. */
function signDownTo(x: Sum, bits: number, budget: Budget): -1 | 0 | 1 {
  const shortfall = (found: Ball): number => {
    if (balls.sign(found) !== undefined || balls.isZero(found)) return 0;
    const missing = balls.ceiling(found) + bits;
    // Most values show their sign long before the bound, so go no faster than doubling.
    return missing > x.precision ? Infinity : missing;
  };
  return balls.sign(encloseUntil(x, shortfall, budget)) ?? 0;
}

function evidentSign(x: Sum, budget: Budget, precision = FIRST_PRECISION): Decision {
  const known = asFraction(x) ?? x.rationality;
  if (typeof known === 'object') return fractions.sign(known);
  const filtered = x.precision === 0 && isAlgebraic(x) ? filteredSign(x, budget) : undefined;
  if (filtered !== undefined) return filtered;
  const found = enclose(x, Math.max(precision, x.precision), budget);
  return found && balls.sign(found);
}

/** Unfolding a deep graph would seldom finish, and would be paid for at every step that built it. */
export const isWorthUnfolding = (x: Sum, budget: Budget): boolean => x.intricacy <= 16 * budget.limits.terms;

function rewritten(x: Sum, methods: readonly Rewrite[], prover: Prover): Sum | undefined {
  let result: Sum | undefined;
  for (const method of methods) result ??= method(x, prover);
  return result;
}

/** Rewrites x until its sign shows. Failing that, takes the form of it that had the best separation bound. */
function provedSign(x: Sum, depth: number, budget: Budget): Decision {
  const prover: Prover = {
    budget,
    evidentSign: (part) => evidentSign(part, budget),
    sign: (part) => evidentSign(part, budget) ?? provedSign(part, depth + 1, budget),
  };
  const bounds = new Map<Sum, number>();
  /** The least bound so far, this form's included. */
  const weigh = (form: Sum): number =>
    Math.min(...bounds.set(form, bounds.get(form) ?? separation(form, budget).zeroBits).values());
  const search = (): Decision => {
    let form: Sum | undefined = x;
    for (let round = 0; form !== undefined && round < MOST_ROUNDS; round++) {
      const evident = evidentSign(form, budget);
      if (evident !== undefined) return evident;
      if (areIndependent(form.terms)) return signDownTo(form, Infinity, budget);
      if (depth > DEEPEST_PROOF || !isWorthUnfolding(form, budget)) break;
      // Sines are multiplied out sooner than their bound is found.
      if (!outerAtoms(form).some(isSine) && weigh(form) <= CHEAP_BITS) break;
      const expanded = rewritten(form, EXPANSIONS, prover);
      if (expanded === undefined && Math.min(weigh(x), weigh(form)) <= CHEAP_BITS) break;
      const nearMiss = expanded ? undefined : evidentSign(form, budget, SEARCH_PRECISION);
      if (nearMiss !== undefined) return nearMiss;
      form = expanded ?? rewritten(form, SEARCHES, prover);
    }
    return undefined;
  };
  const found = depth === 0 ? budget.attempt(search) : search();
  if (found !== undefined) return found;
  const least = weigh(x);
  const [best] = [...bounds].find(([, bits]) => bits === least) ?? [x];
  return least < highestPrecision(budget) ? signDownTo(best, least, budget) : undefined;
}

/** The bits of the longest fraction at any depth, which may be all that tells x from 0. */
function longestPart(x: Sum, budget: Budget): number {
  const bitsOf = ({ shape }: Atom): number =>
    shape.kind === 'sine' ? fractions.size(shape.turn) : 'argument' in shape ? longestFraction(shape.argument) : 0;
  return atomsUnder(x, budget).reduce((most, atom) => Math.max(most, bitsOf(atom)), longestFraction(x));
}

function decide(x: Sum, budget: Budget): Decision {
  if (areIndependent(x.terms)) return signDownTo(x, Infinity, budget);
  const proved = provedSign(x, 0, budget);
  if (proved !== undefined) return proved;
  const guessBits = budget.limits.guessPrecision * BITS_PER_DIGIT;
  const found = enclose(x, FIRST_PRECISION, budget);
  // Where every term is tiny, the digits are counted from their size.
  const smallness = found === undefined ? 0 : Math.max(0, -balls.ceiling(found) - FIRST_PRECISION);
  const side = signDownTo(x, guessBits + Math.max(smallness, Math.min(longestPart(x, budget), 2 * guessBits)), budget);
  if (side === 0) budget.lastMet = isAlgebraic(x) ? 'precision' : 'guessPrecision';
  return side || undefined;
}

export function sign(x: Sum, budget: Budget): Decision {
  const decision = evidentSign(x, budget) ?? budget.attempt(() => decide(x, budget));
  if (decision === 0) x.rationality = fractions.ZERO;
  return decision;
}
