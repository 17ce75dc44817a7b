// Plain texts of which every match holds one, so that most texts that do not match can be passed over quickly.
import { childrenOf, type Node } from './tree.js';

/** Each costs a search of its own. */
const MOST_NEEDLES = 4;
const LONGEST_NEEDLE = 16;

type Needles = readonly string[];

const NOTHING_KNOWN: Needles = [''];

export const NO_SIEVE: Sieve = { needles: NOTHING_KNOWN, lead: 0 };

const few = (needles: Needles): Needles | undefined =>
  needles.length <= MOST_NEEDLES && needles.every(({ length }) => length <= LONGEST_NEEDLE) ? needles : undefined;

/** Each of some texts, followed by each of others. */
const joined = (heads: Needles | undefined, tails: Needles | undefined): Needles | undefined =>
  heads && tails && few(heads.flatMap((head) => tails.map((tail) => head + tail)));

/** All that it can match, if those are few and are ASCII. */
function matchesOf(node: Node): Needles | undefined {
  switch (node.kind) {
    case 'character': {
      const count = node.set.reduce((sum, [first, last]) => sum + (last < 0x80 ? last - first + 1 : Infinity), 0);
      if (count === 0 || count > MOST_NEEDLES) return undefined;
      return node.set.flatMap(([first, last]) =>
        Array.from({ length: last - first + 1 }, (_, at) => String.fromCharCode(first + at)),
      );
    }
    case 'assertion':
      return NOTHING_KNOWN;
    case 'group':
      return matchesOf(node.body);
    case 'sequence':
      return node.parts.reduce<Needles | undefined>(
        (heads, part) => heads && joined(heads, matchesOf(part)),
        NOTHING_KNOWN,
      );
    case 'choice': {
      const parts = node.parts.map(matchesOf);
      return parts.includes(undefined) ? undefined : few(parts.flatMap((part) => part ?? []));
    }
    default:
      return undefined;
  }
}

/** Longer needles pass over more, up to a point, and fewer cost less. */
const worthOf = (needles: Needles): number =>
  Math.min(3, ...needles.map(({ length }) => length)) * MOST_NEEDLES - needles.length;

const better = (one: Needles, other: Needles): Needles => (worthOf(other) > worthOf(one) ? other : one);

function bestOf(node: Node): Needles {
  if (node.kind === 'group' || (node.kind === 'repeat' && node.least > 0)) return bestOf(node.body);
  if (node.kind === 'choice') return few(node.parts.flatMap(bestOf)) ?? NOTHING_KNOWN;
  if (node.kind !== 'sequence') return matchesOf(node) ?? NOTHING_KNOWN;
  let [best, run] = [NOTHING_KNOWN, NOTHING_KNOWN];
  for (const part of node.parts) {
    const own = matchesOf(part);
    run = joined(run, own) ?? own ?? NOTHING_KNOWN;
    best = better(best, own ? run : bestOf(part));
  }
  return best;
}

/** The most characters that it can match. What an assertion needs to see before it has no bound. */
function reachOf(node: Node): number {
  if (node.kind === 'character') return 1;
  if (node.kind === 'assertion') return node.assertion === 'end' ? 0 : Infinity;
  const parts = childrenOf(node).map(reachOf);
  if (node.kind === 'choice') return Math.max(...parts);
  const total = parts.reduce((sum, part) => sum + part, 0);
  return node.kind === 'repeat' && total > 0 && node.most > 0 ? total * node.most : total;
}

export interface Sieve {
  readonly needles: Needles;
  /** No match starts more characters than this before the first needle. */
  readonly lead: number;
}

/** For a pattern with no lookahead and no back-reference. At worst, its needle is empty. */
export function sieveOf(root: Node): Sieve {
  const needles = bestOf(root);
  const shortest = Math.min(...needles.map(({ length }) => length));
  return shortest === 0 ? NO_SIEVE : { needles, lead: reachOf(root) - shortest };
}
