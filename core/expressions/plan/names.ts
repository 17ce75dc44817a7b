// Resolves a bare word: to a local, an item, a member of one, or a name of the scope.
import type { NameNode } from '../../../grammar/tree.js';
import { SpecsError } from '../../values/errors.js';
import { FALSE, NULL, Scalar, TRUE } from '../../values/scalar.js';
import { type Context, layersOf } from './layers.js';
import type { ItemPlan, LocalPlan, NamePlan, Plan, WordPlan } from './plan.js';
import type { Planning } from './planning.js';

const CONSTANTS = new Map([
  ['true', TRUE],
  ['false', FALSE],
  ['null', NULL],
]);

/** If the function of a constant is switched off, only a use that nothing binds fails. */
function constantOf(planning: Planning, node: NameNode): Plan | undefined {
  const value = CONSTANTS.get(node.name);
  if (node.isQuoted) return undefined;
  if (value) return { kind: 'constant', node, isPure: true, value };
  if (!planning.catalog.constants.has(node.name)) return undefined;
  try {
    return planning.plan(
      { ...node, kind: 'call', head: node, operands: [] },
      { layer: undefined, gathering: undefined },
    );
  } catch (error) {
    if (error instanceof SpecsError) return { kind: 'failure', node, isPure: true, error };
    throw error;
  }
}

export function localOf(planning: Planning, node: NameNode, { layer }: Context): LocalPlan | ItemPlan | undefined {
  const depth = layer?.frame.depth ?? 0;
  for (const { frame, item } of layersOf(layer)) {
    const [index, hops] = [frame.locals.get(node.name), depth - frame.depth];
    if (index !== undefined)
      return {
        kind: 'local',
        node,
        isPure: true,
        hops,
        index,
        origin: planning.origin(node, `'${node.name}'`, 'computed'),
      };
    const isItem = item === 'bare' ? node.name === 'it' && !node.isQuoted : item?.name === node.name;
    if (isItem) return { kind: 'item', node, isPure: true, hops };
  }
  return undefined;
}

export function planName(planning: Planning, node: NameNode, context: Context, isCovered = false): Plan {
  const local = localOf(planning, node, context);
  if (local) return local;
  const layers = layersOf(context.layer);
  const isDeferred = layers.some(({ frame }) => frame.kind === 'function') && planning.declared.has(node.name);
  const isAssigned = planning.assigned.has(node.name);
  const items = isAssigned || isDeferred ? [] : layers.filter(({ item }) => item === 'bare');
  const role = isAssigned ? 'assigned' : items.length > 0 || isDeferred ? 'word' : 'variable';
  const constant = isAssigned ? undefined : constantOf(planning, node);
  const absent = (): Scalar => Scalar.null(planning.origin(node, `'${node.name}'`, 'input'));
  const otherwise: Plan | undefined =
    constant ??
    (isCovered && items.length === 0 ? { kind: 'constant', node, isPure: true, value: absent() } : undefined);
  const outer: NamePlan = {
    kind: 'name',
    node,
    isPure: otherwise?.isPure ?? true,
    role,
    otherwise,
    isConstant: constant !== undefined,
    isRepeated: layers.some(({ frame }) => frame.kind !== 'summary'),
  };
  if (items.length === 0) return outer;
  const word: WordPlan = {
    kind: 'word',
    node,
    isPure: outer.isPure,
    hops: items.map(({ frame }) => layers[0].frame.depth - frame.depth),
    outer,
    isCovered,
    isOfTables: planning.hasTables,
    isInSummary: items[0].frame.kind === 'summary',
    origin: planning.origin(node, `'${node.name}'`, 'input'),
  };
  items[0].frame.words.push(word);
  return word;
}
