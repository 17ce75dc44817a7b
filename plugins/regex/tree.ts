// A parsed regular expression, the same for every grammar.
import { type CharacterSet, complement, union } from './character-set.js';

export type Assertion = 'start' | 'end' | 'boundary' | 'no-boundary';

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Node;
  readonly least: number;
  /** May be Infinity. */
  readonly most: number;
  readonly greedy: boolean;
  readonly bodyMayBeEmpty: boolean;
}

export type Node =
  | { readonly kind: 'character'; readonly set: CharacterSet }
  | { readonly kind: 'assertion'; readonly assertion: Assertion }
  | { readonly kind: 'reference'; readonly group: number }
  | { readonly kind: 'group'; readonly group: number; readonly body: Node }
  | { readonly kind: 'lookahead'; readonly negative: boolean; readonly body: Node }
  | { readonly kind: 'sequence'; readonly parts: readonly Node[] }
  | { readonly kind: 'choice'; readonly parts: readonly Node[] }
  | Repeat;

export function childrenOf(node: Node): readonly Node[] {
  if ('parts' in node) return node.parts;
  return 'body' in node ? [node.body] : [];
}

/** Whether the node, or any node inside it, passes the test. */
export function someNode(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => someNode(child, test));
}

/** False only if every match takes at least one character. */
export function mayBeEmpty(node: Node): boolean {
  switch (node.kind) {
    case 'character':
      return false;
    case 'group':
      return mayBeEmpty(node.body);
    case 'sequence':
      return node.parts.every(mayBeEmpty);
    case 'choice':
      return node.parts.some(mayBeEmpty);
    case 'repeat':
      return node.least === 0 || node.bodyMayBeEmpty;
    default:
      return true;
  }
}

/** Holds every character with which a match that is not empty can begin. */
export function firstCharacters(root: Node): CharacterSet {
  const sets: CharacterSet[] = [];
  const gather = (node: Node): void => {
    if (node.kind === 'character') sets.push(node.set);
    if (node.kind === 'reference') sets.push(complement([]));
    if (node.kind === 'lookahead') return;
    for (const child of childrenOf(node)) {
      gather(child);
      if (node.kind === 'sequence' && !mayBeEmpty(child)) return;
    }
  };
  gather(root);
  return union(sets);
}

/** True only if every match begins at the start of the text. */
export function isAnchored(node: Node): boolean {
  if (node.kind === 'assertion') return node.assertion === 'start';
  if (node.kind === 'group') return isAnchored(node.body);
  if (node.kind === 'choice') return node.parts.every(isAnchored);
  return node.kind === 'sequence' && node.parts.length > 0 && isAnchored(node.parts[0]);
}

/** The number of nodes once each counted repeat is written out. */
export function expandedSize(node: Node): number {
  const inside = childrenOf(node).reduce((size, child) => size + expandedSize(child), 0);
  if (node.kind !== 'repeat') return 1 + inside;
  return 1 + inside * Math.max(1, node.most === Infinity ? node.least + 1 : node.most);
}
