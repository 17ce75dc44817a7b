// Plans what is evaluated for each item: a verb's argument, a summary, and the aggregates in those.
import { type CallNode, type Expression, isOperation } from '../../../grammar/tree.js';
import type { AggregateDefinition } from '../../registry/aggregate.js';
import { isOptional, summaryFormOf, takes, usagesOfAggregate } from '../../registry/signature.js';
import type { Entry } from '../../registry/table.js';
import { lacking } from './columns.js';
import { type Context, type Gathering, type Layer, layerOn, layersOf } from './layers.js';
import { arePure, type FoldPlan, type PassPlan, type Plan, type TotalPlan } from './plan.js';
import type { Planning, Usage } from './planning.js';

type Aggregate = Entry<AggregateDefinition>;
type Written = readonly (Expression | undefined)[];

function labelOf(body: Plan): string | undefined {
  if (body.kind === 'member') return body.key.node.kind === 'text' ? body.key.node.text : undefined;
  return body.kind !== 'item' && body.node.kind === 'name' ? body.node.name : undefined;
}

const passOf = (body: Plan, { frame: { totals, words, checks } }: Layer): PassPlan => ({
  body,
  totals,
  words,
  checks,
  label: labelOf(body),
  members: body.kind === 'object' ? body.shape.names : undefined,
});

/** `x => …` names the item, and then bare words are not its members. */
function opened(planning: Planning, node: Expression, layer: Layer): [Expression, Layer] {
  if (node.kind !== 'function') return [node, layer];
  if (node.parameters.length !== 1)
    throw planning.error('arguments', 'this function is given one item, so it needs one name', node);
  return [node.body, { ...layer, item: { name: node.parameters[0] } }];
}

export function planEach(planning: Planning, written: Expression, context: Context, usage: Usage): PassPlan {
  const [node, layer] = opened(planning, written, layerOn(context.layer, 'each', 'bare'));
  const body = planning.plan(node, { layer, gathering: undefined }, usage);
  return passOf(body, layer);
}

/** `plan` is given the context of the result. Only a verb's summary `hasKey`. */
export function planSummary(context: Context, hasKey: boolean, plan: (within: Context) => Plan): PassPlan {
  const samples = layerOn(context.layer, 'sample', 'bare');
  const layer = layerOn(context.layer, 'summary', hasKey ? 'bare' : undefined);
  const body = plan({ layer, gathering: { over: 'summary', samples } });
  return passOf(body, samples);
}

export function planRunning(planning: Planning, node: Expression, { layer }: Context, call: CallNode): Plan {
  if (layer?.frame.kind !== 'each')
    throw planning.error(
      'arguments',
      `'${call.name}' belongs in an argument that is evaluated for each item, as those of map and extend are`,
      call,
    );
  const before = layer.frame.totals.length;
  const plan = planning.plan(node, { layer, gathering: { over: 'running', samples: layer } });
  if (layer.frame.totals.length > before) return plan;
  throw planning.error('arguments', `'${call.name}' needs an aggregate, as in ${call.name}(sum(amount))`, call);
}

export function planFold(planning: Planning, node: Expression, list: Plan, pass: PassPlan, title: string): FoldPlan {
  return {
    kind: 'fold',
    node,
    isPure: list.isPure && pass.body.isPure,
    list,
    pass,
    origin: planning.origin(node, title, 'computed'),
  };
}

const itemOf = (node: Expression): Plan => ({ kind: 'item', node: { ...node }, isPure: true, hops: 0 });

function namesFunction(planning: Planning, node: Expression | undefined, { layer }: Context): boolean {
  if (node?.kind !== 'name') return false;
  const owner = layersOf(layer).find(({ frame }) => frame.locals.has(node.name));
  return owner ? owner.frame.functions.has(node.name) : planning.held(node.name) === 'function';
}

/** With `ofItem`, the first sample is the item itself, and is not written. */
function planTotal(
  planning: Planning,
  entry: Aggregate,
  node: CallNode,
  written: Written,
  context: Context,
  gathering: Gathering,
  ofItem: boolean,
): TotalPlan {
  const { parameters, settings = [], name } = entry.definition;
  const given = ofItem ? [undefined, ...written] : written;
  const missing = [...parameters, ...settings].find(
    (each, at) => !given[at] && !isOptional(each) && !(ofItem && at === 0),
  );
  if (missing) throw planning.error('arguments', `'${node.name}' needs its argument '${missing.name}'`, node);
  const samples = parameters.map((_, at): Plan | undefined => {
    const sample = given[at];
    if (!sample) return ofItem && at === 0 ? itemOf(node) : undefined;
    if (gathering.over === 'records') return planning.plan(sample, { layer: undefined, gathering: undefined });
    const [body, layer] = opened(planning, sample, gathering.samples);
    const plan = planning.plan(body, { layer, gathering: undefined });
    if (!namesFunction(planning, sample, context)) return plan;
    const origin = planning.origin(sample, `${name}()`, 'computed');
    return { kind: 'application', node: { ...sample }, isPure: false, callee: plan, operands: [itemOf(node)], origin };
  });
  const chosen = settings
    .map((_, at) => given[parameters.length + at])
    .map((each) => each && planning.plan(each, context));
  const totals = gathering.over === 'records' ? [] : gathering.samples.frame.totals;
  const total: TotalPlan = {
    kind: 'total',
    node,
    isPure: gathering.over === 'summary' && arePure([...samples, ...chosen]),
    entry,
    samples,
    settings: chosen,
    over: gathering.over,
    index: totals.length,
    origin: planning.origin(node, `${name}()`, 'computed'),
  };
  totals.push(total);
  return total;
}

/** Whether a part can be seen to be a list without evaluating it. */
export function isPlainlyList(planning: Planning, node: Expression | undefined): boolean {
  if (node?.kind === 'name') return planning.held(node.name) === 'list';
  if (node?.kind !== 'call') return node?.kind === 'list';
  const { functions, aggregates } = planning.catalog;
  return !isOperation(node) && (functions.get(node.name) ?? aggregates.get(node.name))?.definition.gives === 'list';
}

export function isOverList(planning: Planning, node: CallNode, context: Context): boolean {
  const [first, second] = node.operands;
  const isFunction = second?.kind === 'function' || namesFunction(planning, second, context);
  return node.isPiped === true || isPlainlyList(planning, first) || isFunction;
}

/** Whether the arguments after a list fit, and if so whether they leave out the first. */
export function fitOverList(definition: AggregateDefinition, count: number): 'written' | 'ofItem' | undefined {
  const form = summaryFormOf(definition);
  const canBeItem = definition.parameters.length > 0 && takes(form, count + 1);
  return count < 0
    ? undefined
    : canBeItem && count === 0
      ? 'ofItem'
      : takes(form, count)
        ? 'written'
        : canBeItem
          ? 'ofItem'
          : undefined;
}

export function planAggregate(planning: Planning, entry: Aggregate, node: CallNode, context: Context): Plan {
  const { definition } = entry;
  const { gathering } = context;
  const [list, ...others] = node.operands;
  if (gathering && takes(summaryFormOf(definition), node.operands.length)) {
    if (!isOverList(planning, node, context))
      return planTotal(planning, entry, node, node.operands, context, gathering, false);
    if (gathering.over !== 'records' && list?.kind === 'name' && !node.isPiped && others.length === 0)
      gathering.samples.frame.checks.push(lacking(planning.origin(node, node.name, 'computed'), list.name, node.name));
  }
  const fit = fitOverList(definition, node.operands.length - 1);
  if (!fit || !list) {
    const [inSummary, overList] = usagesOfAggregate(definition);
    const count = `${node.operands.length} argument${node.operands.length === 1 ? '' : 's'}`;
    const usage = gathering
      ? `${inSummary} or ${overList}`
      : `${overList}, or ${inSummary} in a summary or a specification`;
    throw planning.error('arguments', `'${node.name}' cannot take ${count}; write ${usage}`, node);
  }
  const items = planning.plan(list, context);
  const pass = planSummary(context, false, (within) =>
    planTotal(planning, entry, node, others, within, within.gathering as Gathering, fit === 'ofItem'),
  );
  return planFold(planning, node, items, pass, `${definition.name}()`);
}
