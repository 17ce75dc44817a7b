// The fast path for searching and replacing: JavaScript's own RegExp. It cannot be interrupted, so its work is bounded beforehand.
import type { Budget } from '../../core/index.js';
import { type CharacterSet, complement, only, union } from './character-set.js';
import { stepBound } from './step-bound.js';
import { childrenOf, mayBeEmpty, type Node, someNode } from './tree.js';

/** RegExp takes long to compile a long pattern, and may refuse it. */
const LONGEST_SOURCE = 500;
/** The product of the lengths of pattern and text bounds the depth of RegExp's own stack. */
const DEEPEST_STACK = 1_000_000;
const STEPS_PER_UNIT = 10;
const MOST_UNITS = 5_000_000;

/**
 * Whether RegExp finds the same matches and groups as the matcher, and `stepBound` holds. That leaves out lookahead,
 * back-references, `\B` (which RegExp finds inside a surrogate pair), anything with two ways to match nothing, and
 * repeated groups (which RegExp clears at each turn).
 */
function isUnsuitable(node: Node): boolean {
  if (node.kind === 'assertion') return node.assertion === 'no-boundary';
  if (node.kind === 'choice') return node.parts.filter(mayBeEmpty).length > 1;
  if (node.kind !== 'repeat') return node.kind === 'lookahead' || node.kind === 'reference';
  return node.bodyMayBeEmpty || (node.most > 1 && someNode(node.body, ({ kind }) => kind === 'group'));
}

const escaped = (code: number): string => `\\u{${code.toString(16)}}`;

function setSource(set: CharacterSet): string {
  if (set.length === 1 && set[0][0] === set[0][1]) return escaped(set[0][0]);
  return `[${set.map(([first, last]) => `${escaped(first)}-${escaped(last)}`).join('')}]`;
}

/** The pattern for a RegExp with the flag `u`. The node must suit it. */
function nativeSource(node: Node, narrowed = (set: CharacterSet) => set): string {
  const inside = childrenOf(node).map((child) => nativeSource(child, narrowed));
  switch (node.kind) {
    case 'character':
      return setSource(narrowed(node.set));
    case 'assertion':
      return { start: '^', end: '$', boundary: '\\b', 'no-boundary': '\\B' }[node.assertion];
    case 'group':
      return `(${inside[0]})`;
    case 'choice':
      return `(?:${inside.join('|')})`;
    case 'repeat':
      return `(?:${inside[0]}){${node.least},${node.most === Infinity ? '' : node.most}}${node.greedy ? '' : '?'}`;
    default:
      return inside.join('');
  }
}

export class NativePattern {
  /** Entry n is the charge for a text shorter than 2^n. */
  private readonly charges: (number | undefined)[] = [];
  private forAll: RegExp | undefined;
  private forFirst: RegExp | undefined;
  private withinLines: RegExp | undefined;

  private constructor(
    private readonly root: Node,
    private readonly sourceLength: number,
  ) {}

  /** Undefined if the pattern does not suit RegExp, which also goes on differently after an empty match. */
  static of(root: Node, sourceLength: number): NativePattern | undefined {
    if (sourceLength > LONGEST_SOURCE || mayBeEmpty(root) || someNode(root, isUnsuitable)) return undefined;
    return new NativePattern(root, sourceLength);
  }

  /**
   * Charges the worst case, and returns an expression for the text. The worst case is far above the usual one, so
   * it may use up only the first half of the budget; after that the result is undefined.
   */
  paidFor(text: string, firstOnly: boolean, budget: Budget): RegExp | undefined {
    if (text.length * this.sourceLength > DEEPEST_STACK) return undefined;
    const bits = 32 - Math.clz32(text.length);
    const units = (this.charges[bits] ??= this.chargeFor(2 ** bits, budget));
    if (units > MOST_UNITS || budget.remaining - units < budget.limits.work / 2) return undefined;
    budget.charge(units);
    if (firstOnly) return (this.forFirst ??= new RegExp(nativeSource(this.root), 'u'));
    return (this.forAll ??= new RegExp(nativeSource(this.root), 'gu'));
  }

  /** No match of it takes a line feed. */
  get forLines(): RegExp {
    const withoutLineFeed = (set: CharacterSet): CharacterSet => complement(union([complement(set), only(10)]));
    return (this.withinLines ??= new RegExp(nativeSource(this.root, withoutLineFeed), 'gmu'));
  }

  private chargeFor(length: number, budget: Budget): number {
    // Working the bound out is quadratic in the pattern, at worst.
    budget.charge(4 * this.sourceLength ** 2);
    return Math.ceil(stepBound(this.root, length) / STEPS_PER_UNIT);
  }
}
