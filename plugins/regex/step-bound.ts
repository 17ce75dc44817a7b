// How much work a plain backtracking matcher can need for a pattern.
import { areDisjoint, type CharacterSet, union } from './character-set.js';
import { childrenOf, firstCharacters, isAnchored, mayBeEmpty, type Node, type Repeat } from './tree.js';

/** Upper bounds for trying every way to match a node from one position. */
interface Effort {
  /** How many times a character is taken. */
  readonly taken: number;
  /** In how many ways it ends before a character that the rest of the pattern can take. */
  readonly ways: number;
}

/** The characters that can be taken first by the node, or by what follows it. */
function leading(node: Node, following: CharacterSet): CharacterSet {
  return mayBeEmpty(node) ? union([firstCharacters(node), following]) : firstCharacters(node);
}

function sequenceEffort(parts: readonly Node[], following: CharacterSet, length: number): Effort {
  let rest: Effort = { taken: 0, ways: 1 };
  let after = following;
  for (const part of parts.toReversed()) {
    const { taken, ways } = effortOf(part, after, length);
    rest = { taken: taken + ways * rest.taken, ways: ways * rest.ways };
    after = leading(part, after);
  }
  return rest;
}

function choiceEffort(parts: readonly Node[], following: CharacterSet, length: number): Effort {
  // Where the next character settles the choice, only one part gets to take anything.
  const isSettled = areDisjoint(parts.map((part) => leading(part, following)));
  const join = (left: number, right: number): number => (isSettled ? Math.max(left, right) : left + right);
  return parts
    .map((part) => effortOf(part, following, length))
    .reduce((left, right) => ({ taken: join(left.taken, right.taken), ways: join(left.ways, right.ways) }));
}

function repeatEffort({ body, least, most }: Repeat, following: CharacterSet, length: number): Effort {
  const first = firstCharacters(body);
  const turn = effortOf(body, most > 1 ? union([first, following]) : following, length);
  // Each turn takes a character, and the ways to make up to `turns` of them form a tree of at most `paths` nodes.
  const turns = Math.min(most, length);
  const paths = (turns + 1) * turn.ways ** turns;
  const hasOneExit = turn.ways === 1 && (least === most || areDisjoint([first, following]));
  return { taken: paths * turn.taken, ways: hasOneExit ? 1 : paths };
}

function effortOf(node: Node, following: CharacterSet, length: number): Effort {
  if (node.kind === 'character') return { taken: 1, ways: 1 };
  if (node.kind === 'repeat') return repeatEffort(node, following, length);
  if (node.kind === 'choice') return choiceEffort(node.parts, following, length);
  return sequenceEffort(childrenOf(node), following, length);
}

const countNodes = (node: Node): number => childrenOf(node).reduce((count, child) => count + countNodes(child), 1);

/**
 * A bound on the steps that a backtracking matcher needs to try every start in a text of `length` characters.
 * From one character taken to the next, it goes through the pattern no more than about once.
 */
export function stepBound(root: Node, length: number): number {
  const starts = isAnchored(root) ? 1 : length + 1;
  const steps = length + starts * (effortOf(root, [], length).taken + 1) * countNodes(root);
  return Number.isNaN(steps) ? Infinity : steps;
}
