// How an irrational number is held: a sum of terms, each a rational coefficient times powers of atoms. An atom may
// hold another sum, so the whole is a shared graph. Only the fields that remember results ever change.
import type { Ball } from '../ball/ball.js';
import type { FunctionName } from '../ball/elementary.js';
import type { Polynomial } from '../polynomial/polynomial.js';
import type { Bracket } from '../polynomial/refinement.js';
import * as fractions from '../rational/fraction.js';
import type { Fraction } from '../rational/fraction.js';
import type { Strained } from '../rational/rational.js';

export type Interval = readonly [low: number, high: number];

export interface Node {
  /** The most terms and factors on a path down from here. */
  readonly intricacy: number;
  /** The most roots inside one another on a path down from here; Infinity if the node is not known to be algebraic. */
  readonly rootDepth: number;
  /** The best enclosure so far, and the working precision that gave it. */
  ball: Ball | undefined;
  precision: number;
}

/** Gives a whole number within 1 of the number times 2^bits. */
export type Approximation = (bits: number) => bigint;

export type AtomShape =
  /** A whole base above 1, and its logarithm. See `Sum` for what is known of bases. */
  | { readonly kind: 'integer' | 'logarithm'; readonly base: bigint }
  | { readonly kind: 'pi' }
  /** sin(turn * π), for 0 < turn < 1/2, which is algebraic. */
  | { readonly kind: 'sine'; readonly turn: Fraction }
  /** A sum taken as one factor. */
  | { readonly kind: 'group'; readonly argument: Sum }
  /** The argument is proved to be inside the domain. That of `exp` is one term with the coefficient 1. */
  | { readonly kind: 'call'; readonly name: FunctionName; readonly argument: Sum }
  /** An irrational root of a square-free polynomial, counted from the least. */
  | { readonly kind: 'root'; readonly polynomial: Polynomial; readonly index: number; bracket: Bracket }
  | { readonly kind: 'defined'; readonly name: string; readonly approximate: Approximation };

export interface Atom extends Node {
  readonly shape: AtomShape;
  readonly hash: number;
  /** Atoms that were found to have the same structure come to share this. */
  identity: object;
  interval: Interval | undefined;
}

/**
 * The exponent is not 0. If it is negative the atom is proved not to be 0, and if it is not whole the atom is proved
 * positive. That of an `integer` atom is between 0 and 1.
 */
export interface Factor {
  readonly atom: Atom;
  readonly exponent: Fraction;
}

export interface Term extends Node {
  /** Not 0. */
  readonly coefficient: Fraction;
  /** In the order of `compareAtoms`, each atom once. */
  readonly factors: readonly Factor[];
  /** Bits of the longest fraction among the coefficient and the exponents. */
  readonly bits: number;
}

/**
 * Its terms are in the order of `compareFactors`, and no two have the same factors. The different bases of their
 * `integer` and `logarithm` atoms are pairwise coprime, and none is a perfect power.
 */
export interface Sum extends Node, Strained {
  readonly kind: 'sum';
  readonly terms: readonly Term[];
  /** Its value, once it is proved rational, or that it is proved not to be. */
  rationality: Fraction | 'irrational' | undefined;
  /** How many of the operations that led to it scaled a long sum; see general/recurrences.ts. */
  scalings: number;
}

export function term(coefficient: Fraction, factors: readonly Factor[]): Term {
  let intricacy = 0;
  let rootDepth = 0;
  let bits = fractions.size(coefficient);
  for (const { atom, exponent } of factors) {
    intricacy = Math.max(intricacy, atom.intricacy);
    rootDepth = Math.max(rootDepth, atom.rootDepth + (exponent.d === 1n ? 0 : 1));
    if (exponent.n > 255n || exponent.d > 255n) bits = Math.max(bits, fractions.size(exponent));
  }
  intricacy += Math.max(0, factors.length - 1);
  return { coefficient, factors, bits, intricacy, rootDepth, ball: undefined, precision: 0 };
}

export function sum(terms: readonly Term[]): Sum {
  let deepest = 0;
  let rootDepth = 0;
  for (const each of terms) {
    deepest = Math.max(deepest, each.intricacy);
    rootDepth = Math.max(rootDepth, each.rootDepth);
  }
  const intricacy = deepest + terms.length;
  return {
    kind: 'sum',
    terms,
    intricacy,
    rootDepth,
    ball: undefined,
    precision: 0,
    rationality: undefined,
    scalings: 0,
  };
}

const mix = (hash: number, part: number): number => Math.imul(hash ^ (hash >>> 15) ^ part, 0x2c1b3c6d) >> 2;
const mixWhole = (hash: number, part: bigint): number => mix(hash, Number(BigInt.asIntN(31, part)));
const mixFraction = (hash: number, x: Fraction): number => mixWhole(mixWhole(hash, fractions.numerator(x)), x.d);

function hashOf(shape: AtomShape): number {
  if ('base' in shape) return mixWhole(shape.kind.length, shape.base);
  if (shape.kind === 'sine') return mixFraction(1, shape.turn);
  if (shape.kind === 'root') return shape.polynomial.reduce(mixWhole, shape.index);
  if (!('argument' in shape)) return 0;
  let hash = 2;
  for (const { coefficient, factors } of shape.argument.terms) {
    hash = mixFraction(hash, coefficient);
    for (const factor of factors) hash = mixFraction(mix(hash, factor.atom.hash), factor.exponent);
  }
  return hash;
}

export function atom(shape: AtomShape): Atom {
  const algebraic = shape.kind === 'integer' || shape.kind === 'sine' || shape.kind === 'root';
  return {
    shape,
    hash: hashOf(shape),
    identity: {},
    intricacy: 'argument' in shape ? shape.argument.intricacy : 0,
    rootDepth: shape.kind === 'group' ? shape.argument.rootDepth : algebraic ? 0 : Infinity,
    ball: undefined,
    precision: 0,
    interval: undefined,
  };
}

export const constant = (value: Fraction): Sum => sum(value.n === 0n ? [] : [term(value, [])]);

/** One atom to a power. */
export const single = (base: Atom, exponent = fractions.ONE): Sum =>
  sum([term(fractions.ONE, [{ atom: base, exponent }])]);

export const group = (argument: Sum, exponent = fractions.ONE): Sum =>
  single(atom({ kind: 'group', argument }), exponent);
export const call = (name: FunctionName, argument: Sum): Sum => single(atom({ kind: 'call', name, argument }));

export const timesPi = (turn: Fraction): Sum =>
  sum(turn.n === 0n ? [] : [term(turn, [{ atom: atom({ kind: 'pi' }), exponent: fractions.ONE }])]);

/** The value of a sum that has no irrational factor. */
export function asFraction({ terms }: Sum): Fraction | undefined {
  if (terms.length === 0) return fractions.ZERO;
  return terms.length === 1 && terms[0].factors.length === 0 ? terms[0].coefficient : undefined;
}

/** The shape of the atom, if the term is a rational multiple of just that. */
export const loneShape = ({ factors }: Term): AtomShape | undefined =>
  factors.length === 1 && fractions.isOne(factors[0].exponent) ? factors[0].atom.shape : undefined;

export const isRadical = (factor: Factor): boolean => factor.atom.shape.kind === 'integer';
export const isAlgebraic = (node: Node): boolean => node.rootDepth < Infinity;
export const longestFraction = (x: Sum): number => x.terms.reduce((most, each) => Math.max(most, each.bits), 0);

/** Whether a sum has too many terms, or a term too many factors, to be kept open. */
export const isCrowded = ({ terms }: Sum, most: number): boolean =>
  terms.length > most || terms.some((each) => each.factors.length > most);
