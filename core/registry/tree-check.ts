// Checks what a tap of `rewrite` returned, which may come from plain JavaScript.

type Node = Readonly<Record<string, unknown>>;

const isObject = (candidate: unknown): candidate is Node => typeof candidate === 'object' && candidate !== null;
const isExtent = (extent: unknown): extent is Node =>
  isObject(extent) && typeof extent.start === 'number' && typeof extent.end === 'number';

/** Undefined if the node itself is not sound. */
function childrenOf(node: Node): unknown[] | undefined {
  const leaf = (isSound: boolean): [] | undefined => (isSound ? [] : undefined);
  switch (node.kind) {
    case 'number':
    case 'text':
      return leaf(typeof node.text === 'string');
    case 'name':
    case 'counter':
    case 'configured':
      return leaf(typeof node.name === 'string');
    case 'record':
      return leaf(node.which === 'working' || node.which === 'output' || Number.isSafeInteger(node.which));
    case 'call':
      if (typeof node.name !== 'string' || !isExtent(node.head) || !Array.isArray(node.operands)) return undefined;
      return node.operands.filter((operand) => operand !== undefined);
    case 'list':
      return Array.isArray(node.items) ? node.items : undefined;
    case 'object':
      if (!Array.isArray(node.members) || !node.members.every((member) => typeof member?.name === 'string'))
        return undefined;
      return node.members.map(({ value }) => value);
    case 'member':
      return [node.of, node.key];
    case 'function':
      return Array.isArray(node.parameters) && node.parameters.every((name) => typeof name === 'string')
        ? [node.body]
        : undefined;
    case 'assignment':
      return isExtent(node.head) ? [node.target, node.value] : undefined;
    case 'sequence':
      return Array.isArray(node.statements) && node.statements.length > 0 ? node.statements : undefined;
    default:
      return undefined;
  }
}

/** A long sum is a deep tree, so this does not recurse: a set visits what is added while it is read. */
export function isTree(root: unknown): boolean {
  const nodes = new Set([root]);
  for (const node of nodes) {
    const children = isExtent(node) && childrenOf(node);
    if (!children) return false;
    for (const child of children) nodes.add(child);
  }
  return true;
}
