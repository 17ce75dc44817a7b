// Plans a call: finds its registration, and matches its arguments to parameters.
import { remedyForOperator } from '../../../grammar/foreign-syntax.js';
import { type CallNode, type Expression, type Extent, isOperation, type NameNode } from '../../../grammar/tree.js';
import type { Registration, Signature, Use } from '../../registry/definition.js';
import type { OperatorDefinition } from '../../registry/operator.js';
import type { Parameter } from '../../registry/parameters.js';
import { isOptional, parameterAt, signaturesOf, takes, usageOf } from '../../registry/signature.js';
import type { Entry } from '../../registry/table.js';
import { type Context, layersOf } from './layers.js';
import { localOf, planName } from './names.js';
import { fitOverList, isOverList, planAggregate, planEach, planRunning, planSummary } from './passes.js';
import { arePure, type CallPlan, type Operand, type Plan } from './plan.js';
import type { Planning, Usage } from './planning.js';

function demandOn(planning: Planning, entry: Entry<Registration>, node: CallNode, set = entry.set): void {
  if (planning.catalog.isOn(entry, set)) return;
  throw planning.error('denied', `'${node.name}', of the set '${set}', is switched off by allow or deny`, node.head);
}

function signatureFor(planning: Planning, entry: Entry, node: CallNode): Signature {
  const signatures = signaturesOf(entry.definition);
  const count = node.operands.length;
  const signature = signatures.find((each) => takes(each, count));
  demandOn(planning, entry, node, signature?.set);
  if (signature) return signature;
  const usage = signatures.map((each) => usageOf(entry.definition.name, each, isOperation(node))).join(' or ');
  const { parameters } = entry.definition;
  const piped = node.isPiped ? ', counting what is passed on to it' : '';
  const hasSeveral = count > parameters.length && parameters.some((each) => 'each' in each && each.type === 'value');
  const braces = hasSeveral ? ', with several columns in braces, as in {a, b}' : '';
  throw planning.error(
    'arguments',
    `'${node.name}' cannot take ${count} argument${count === 1 ? '' : 's'}${piped}; write ${usage}${braces}`,
    node,
  );
}

/** The column that a call such as `col('Unit Price')` names. */
function columnNamedBy(planning: Planning, node: Expression): NameNode | undefined {
  if (node.kind !== 'call' || planning.catalog.functions.get(node.name)?.definition.gives !== 'column')
    return undefined;
  const [name, ...more] = node.operands;
  if (name?.kind !== 'text' || more.length > 0) return undefined;
  return { kind: 'name', name: name.text, isQuoted: true, start: node.start, end: node.end };
}

function identifierIn(planning: Planning, written: Expression, parameter: Parameter, call: CallNode): NameNode {
  const node = written.kind === 'name' ? written : columnNamedBy(planning, written);
  if (node) return node;
  const problem = `the argument '${parameter.name}' of '${call.name}' must be a field identifier or a column`;
  const remedy = `give the value to one first, as in a: PRINT "${planning.source.slice(written.start, written.end)}" .`;
  throw planning.error('arguments', `${problem}; ${remedy}`, written);
}

function operandOf(
  planning: Planning,
  node: CallNode,
  index: number,
  signature: Signature,
  context: Context,
  planned?: Plan,
): Operand {
  const [written, parameter] = [node.operands[index], parameterAt(signature, index)];
  if (written === undefined) {
    if (isOptional(parameter)) return { kind: 'absent' };
    throw planning.error('arguments', `'${node.name}' needs its argument '${parameter.name}'`, node);
  }
  const listNamed = (name?: unknown): number =>
    signature.parameters.findIndex(
      (each) => each.type === 'list' && !each.each && (typeof name !== 'string' || each.name === name),
    );
  switch (parameter.type) {
    case 'identifier':
      return { kind: 'identifier', parameter, node: identifierIn(planning, written, parameter, node) };
    case 'function':
      return { kind: 'function', parameter, plan: planning.plan(written, context) };
    case 'summary': {
      const pass = planSummary(context, true, (within) => planning.plan(written, within, { isSequential: true }));
      return { kind: 'summary', parameter, pass, list: listNamed() };
    }
  }
  const usage = {
    isCovered: parameter.covers,
    isCondition: parameter.type === 'boolean',
    isSequential: parameter.sequential,
  };
  if (parameter.each)
    return {
      kind: 'each',
      parameter,
      pass: planEach(planning, written, context, usage),
      list: listNamed(parameter.each),
    };
  if (parameter.running) return { kind: 'value', parameter, plan: planRunning(planning, written, context, node) };
  return { kind: 'value', parameter, plan: planned ?? planning.plan(written, context, usage) };
}

/** `planned` holds those of the operands that are planned already. */
export function callOf(
  planning: Planning,
  entry: Entry,
  node: CallNode,
  context: Context,
  title: string,
  planned: readonly Plan[] = [],
): CallPlan {
  const signature = signatureFor(planning, entry, node);
  const operands = node.operands.map((_, index) =>
    operandOf(planning, node, index, signature, context, planned[index]),
  );
  const origin = planning.origin(node, title, 'computed');
  const { pure = false, async = false } = entry.definition;
  if (async) planning.asyncCall ??= origin;
  const isPure =
    pure &&
    !async &&
    operands.every((each) =>
      'plan' in each ? each.plan.isPure : 'pass' in each ? each.pass.body.isPure : each.kind === 'absent',
    );
  return { kind: 'call', node, isPure, entry, signature, operands, origin };
}

export function operatorOf(planning: Planning, node: CallNode): Entry<OperatorDefinition> {
  const { operators } = planning.catalog;
  const entry = operators.get(node.name);
  if (entry) return entry;
  const remedy = operators.get('+') ? remedyForOperator(node.name) : 'the plugins should include ...standardPlugins';
  throw planning.error(
    'unknown-function',
    `there is no operator '${node.name}'${remedy ? `; ${remedy}` : ''}`,
    node.head,
  );
}

function useOf(planning: Planning, node: CallNode, usage: Usage): Use {
  const { source, isStrict } = planning;
  const warn = (message: string, where: Extent): void => planning.origin(where, node.name, 'computed').warn(message);
  const doubtful = (message: string, where: Extent): void => {
    if (isStrict) throw planning.error('doubtful', message, where);
    warn(message, where);
  };
  return { node, source, isCondition: usage.isCondition === true, isStrict, warn, doubtful };
}

export function planOperation(
  planning: Planning,
  node: CallNode,
  context: Context,
  usage: Usage,
  planned?: readonly Plan[],
): CallPlan {
  const entry = operatorOf(planning, node);
  entry.definition.review?.(useOf(planning, node, usage));
  return callOf(planning, entry, node, context, `the operator ${entry.definition.name}`, planned);
}

/** A name that holds something else does not hide a registered function, so `round := 2; round(x, round)` works. */
function isOwnFunction(planning: Planning, name: NameNode, context: Context): boolean {
  const { functions, aggregates } = planning.catalog;
  const isRegistered = (functions.get(name.name) ?? aggregates.get(name.name)) !== undefined;
  if (!localOf(planning, name, context))
    return (
      planning.held(name.name) === 'function' ||
      (!isRegistered &&
        (planning.declared.has(name.name) || planning.held(name.name) === 'value') &&
        !planning.catalog.find(name.name).function)
    );
  return !isRegistered || layersOf(context.layer).some(({ frame }) => frame.functions.has(name.name));
}

function planApplication(planning: Planning, node: CallNode, name: NameNode, context: Context): Plan {
  const operands = node.operands.map((operand) => {
    if (operand) return planning.plan(operand, context);
    throw planning.error('arguments', `'${node.name}' needs all its arguments`, node);
  });
  const callee: Plan = localOf(planning, name, context) ?? {
    kind: 'name',
    node: name,
    isPure: true,
    role: 'assigned',
    otherwise: undefined,
    isConstant: false,
    isRepeated: true,
  };
  // A function may be called after the names in it have been given other values.
  const isKnown = callee.kind === 'name' && !layersOf(context.layer).some(({ frame }) => frame.kind === 'function');
  return {
    kind: 'application',
    node,
    isPure: isKnown && planning.pureFunctions.has(name.name) && arePure(operands),
    callee,
    operands,
    origin: planning.origin(node, `${node.name}()`, 'computed'),
  };
}

export function planCall(planning: Planning, node: CallNode, context: Context, usage: Usage): Plan {
  const { catalog } = planning;
  const name: NameNode = { kind: 'name', name: node.name, start: node.head.start, end: node.head.end };
  if (isOwnFunction(planning, name, context)) return planApplication(planning, node, name, context);
  const { function: entry, aggregate } = catalog.find(node.name);
  const count = node.operands.length;
  const fits = entry !== undefined && signaturesOf(entry.definition).some((each) => takes(each, count));
  if (aggregate && (!fits || (isOverList(planning, node, context) && fitOverList(aggregate.definition, count - 1)))) {
    demandOn(planning, aggregate, node);
    aggregate.definition.review?.(useOf(planning, node, usage));
    return planAggregate(planning, aggregate, node, context);
  }
  if (!entry)
    throw planning.error(
      'unknown-function',
      `there is no function '${node.name}'${catalog.hint(node.name)}`,
      node.head,
    );
  const call = callOf(planning, entry, node, context, `${entry.definition.name}()`);
  entry.definition.review?.(useOf(planning, node, usage));
  const column = columnNamedBy(planning, node);
  if (!column) return call;
  return layersOf(context.layer).some(({ item }) => item === 'bare')
    ? planName(planning, column, context, usage.isCovered)
    : { ...call, column };
}
