// Turns a syntax tree into a plan. Names, policies and hooks are resolved here, never at run time.
import {
  type AssignmentNode,
  type CallNode,
  type Expression,
  type Extent,
  isGrouped,
  isOperation,
  type MemberNode,
  type NumberNode,
  type ObjectNode,
} from '../../../grammar/tree.js';
import { Real } from '../../numbers/index.js';
import type { Catalog } from '../../registry/catalog.js';
import { asSpecsError, type ErrorCode, located, quoted, SpecsError } from '../../values/errors.js';
import type { Origin, OriginKind } from '../../values/origin.js';
import { Scalar } from '../../values/scalar.js';
import { Shape } from '../../values/shape.js';
import { operatorOf, planCall, planOperation } from './calls.js';
import { type Context, layerOn, layersOf } from './layers.js';
import { planName } from './names.js';
import { needing } from './columns.js';
import { planFold, planSummary } from './passes.js';
import { arePure, type CallPlan, type Plan } from './plan.js';
import type { Planning, Usage } from './planning.js';

export interface PlannerOptions {
  readonly catalog: Catalog;
  readonly source: string;
  /** It lends its conventions to those of the plan. */
  readonly origin: Origin;
  readonly isStrict: boolean;
  readonly hasTables?: boolean | undefined;
  configured(name: string): string | undefined;
  /** What a name that was bound beforehand holds. */
  held?: Planning['held'] | undefined;
}

const STRAY_FUNCTION = "'=>' makes a function, which nothing calls here; to compare, write >=";

const isBinary = (node: Expression | undefined): node is CallNode =>
  node?.kind === 'call' && node.operands.length === 2 && isOperation(node);

const isOptionalPath = (node: Expression): boolean =>
  node.kind === 'member' && (node.isOptional || isOptionalPath(node.of));

export class Planner implements Planning {
  readonly catalog: Catalog;
  readonly source: string;
  readonly isStrict: boolean;
  readonly hasTables: boolean;
  readonly assigned = new Set<string>();
  readonly declared = new Set<string>();
  readonly pureFunctions = new Set<string>();
  asyncCall: Origin | undefined = undefined;
  private readonly holdings = new Map<string, 'function' | 'value'>();
  /** A part that is a summary of a list, as the first stage of a query may be. */
  private summary: { readonly node: Expression; readonly list: Expression } | undefined;

  constructor(private readonly options: PlannerOptions) {
    this.catalog = options.catalog;
    this.source = options.source;
    this.isStrict = options.isStrict;
    this.hasTables = options.hasTables === true;
  }

  /** A whole formula or query. */
  formula(tree: Expression, summary?: Planner['summary']): Plan {
    this.summary = summary;
    if (tree.kind === 'function') throw this.error('syntax', STRAY_FUNCTION, tree);
    for (const statement of tree.kind === 'sequence' ? tree.statements : [tree])
      if (statement.kind === 'assignment' && statement.target.kind === 'name') this.declared.add(statement.target.name);
    return this.plan(tree, { layer: undefined, gathering: undefined });
  }

  held(name: string): ReturnType<Planning['held']> {
    return this.holdings.get(name) ?? this.options.held?.(name);
  }

  origin({ start, end }: Extent, title: string, kind: OriginKind): Origin {
    return this.options.origin.at({ source: this.source, start, end }, title, kind);
  }

  error(code: ErrorCode, message: string, { start, end }: Extent): SpecsError {
    return new SpecsError(code, message, { place: { source: this.source, start, end } });
  }

  text(text: string, node: Expression): Plan {
    return { kind: 'constant', node, isPure: true, value: Scalar.text(text, this.origin(node, 'the text', 'literal')) };
  }

  plan(node: Expression, context: Context, usage: Usage = {}): Plan {
    if (node === this.summary?.node) return this.summarized(node, this.summary.list, context);
    switch (node?.kind) {
      case 'number':
        return this.number(node);
      case 'text':
        return this.text(node.text, node);
      case 'name':
        return planName(this, node, context, usage.isCovered);
      case 'counter':
        return { kind: 'counter', node, isPure: false };
      case 'record':
        return { kind: 'record', node, isPure: false };
      case 'configured': {
        const text = this.options.configured(node.name);
        if (text !== undefined) return this.text(text, node);
        throw this.error('unknown-name', `there is no configured string '${node.name}'`, node);
      }
      case 'call':
        if (isBinary(node)) return this.operations(node, context, usage);
        return isOperation(node as CallNode)
          ? planOperation(this, node, context, usage)
          : planCall(this, node, context, usage);
      case 'list': {
        const items = node.items.map((item) => this.plan(item, context));
        return { kind: 'list', node, isPure: arePure(items), items, origin: this.origin(node, 'the list', 'computed') };
      }
      case 'object':
        return this.object(node, context, usage);
      case 'member':
        return this.member(node, context, usage);
      case 'function': {
        if (usage.isCondition) throw this.error('syntax', STRAY_FUNCTION, node);
        const layer = layerOn(context.layer, 'function', undefined);
        if (node.parameters.some((name, at) => layer.frame.declare(name) !== at))
          throw this.error('syntax', 'two parameters of this function have one name', node);
        const body = this.plan(node.body, { layer, gathering: undefined });
        const origin = this.origin(node, 'the function', 'computed');
        return { kind: 'function', node, isPure: body.isPure, arity: node.parameters.length, body, origin };
      }
      case 'assignment':
        return this.assignment(node, context);
      case 'sequence': {
        const statements = node.statements.map((each, at, all) =>
          this.plan(each, context, at === all.length - 1 ? usage : {}),
        );
        return { kind: 'sequence', node, isPure: arePure(statements), statements };
      }
      default:
        throw new SpecsError('plugin', "a tap of the hook 'rewrite' returned something that is not a syntax tree");
    }
  }

  private summarized(node: Expression, list: Expression, context: Context): Plan {
    this.summary = undefined;
    const pass = planSummary(context, false, (within) => this.plan(node, within, { isSequential: true }));
    const items: Expression =
      pass.totals.length > 0 ? list : { kind: 'list', items: [], start: node.start, end: node.start };
    return planFold(this, node, this.plan(items, context), pass, 'the summary');
  }

  /** A literal that is past a limit fails when it is reached, as the same number would if it were computed. */
  private number(node: NumberNode): Plan {
    const origin = this.origin(node, 'the number', 'literal');
    try {
      const real = Real.parse(node.text, origin.budget);
      if (real) return { kind: 'constant', node, isPure: true, value: Scalar.numeral(real, node.text, origin) };
    } catch (thrown) {
      const error = asSpecsError(thrown);
      if (!error) throw thrown;
      return { kind: 'failure', node, isPure: true, error: located(error, origin.place) };
    }
    throw this.error('syntax', `'${node.text}' is not a number`, node);
  }

  /** `a + b + c + …` may be far deeper on its left than the stack is. */
  private operations(last: CallNode, context: Context, usage: Usage): Plan {
    const nodes: CallNode[] = [];
    for (
      let node: Expression | undefined = last;
      isBinary(node) && node !== this.summary?.node;
      node = node.operands[0]
    )
      nodes.push(node);
    let soFar: Plan | undefined;
    let chain: { operands: Plan[]; links: CallPlan[] } | undefined;
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      const left = chain && this.continuesChain(node) ? chain.operands.at(-1) : undefined;
      const written = left ? { ...node, operands: [left.node, node.operands[1]], start: left.node.start } : node;
      const planned = left ?? soFar;
      const link = planOperation(this, written, context, node === last ? usage : {}, planned && [planned]);
      const operands = link.operands.filter((operand) => operand.kind === 'value').map((operand) => operand.plan);
      if (chain && left && soFar) {
        chain.operands.push(operands[1]);
        chain.links.push(link);
        soFar = { kind: 'chain', node, isPure: soFar.isPure && link.isPure, ...chain };
      } else [soFar, chain] = [link, operands.length === 2 ? { operands, links: [link] } : undefined];
    }
    return soFar as Plan;
  }

  private continuesChain(node: CallNode): boolean {
    const before = node.operands[0] as CallNode;
    const levelOf = (each: CallNode): string | undefined =>
      operatorOf(this, each).definition.chains ? this.catalog.operators.precedences.get(each.name)?.level : undefined;
    const level = levelOf(before);
    return level !== undefined && level === levelOf(node) && !isGrouped(before);
  }

  private object(node: ObjectNode, context: Context, { isSequential }: Usage): Plan {
    const shape = new Shape(node.members.map(({ name }) => name));
    const twice = shape.names.find((name, at) => shape.names.indexOf(name) !== at);
    if (twice !== undefined) throw this.error('syntax', `this object has two members named ${quoted(twice)}`, node);
    const frame = isSequential ? context.layer?.frame : undefined;
    const values = node.members.map(({ name, value: written }, at): Plan => {
      const value = this.plan(written, context);
      if (!frame || at === node.members.length - 1) return value;
      return { kind: 'assignment', node: written, isPure: value.isPure, target: frame.declare(name), value };
    });
    return {
      kind: 'object',
      node,
      isPure: arePure(values),
      shape,
      values,
      origin: this.origin(node, 'the object', 'computed'),
    };
  }

  private member(node: MemberNode, context: Context, usage: Usage): Plan {
    const isCovered = node.isOptional || usage.isCovered === true;
    const [of, key] = [this.plan(node.of, context, { isCovered }), this.plan(node.key, context)];
    const forgives = isCovered ? 'absence' : isOptionalPath(node.of) ? 'null' : undefined;
    const origin = this.origin(node, quoted(this.source.slice(node.start, node.end)), 'input');
    const isColumn = this.hasTables && of.kind === 'item' && key.node.kind === 'text';
    if (isColumn && !isCovered && key.node.kind === 'text') {
      const depth = (context.layer?.frame.depth ?? 0) - of.hops;
      layersOf(context.layer)
        .find(({ frame }) => frame.depth === depth)
        ?.frame.checks.push(needing(origin, key.node.text));
    }
    return { kind: 'member', node, isPure: of.isPure && key.isPure, of, key, forgives, isColumn, origin };
  }

  private assignment(node: AssignmentNode, context: Context): Plan {
    const { target, operator, head, start, end } = node;
    const frame = target.kind === 'name' ? context.layer?.frame : undefined;
    if (frame && operator !== undefined && !frame.locals.has(target.name))
      throw this.error(
        'syntax',
        `a name from outside cannot be changed here; to carry a value from item to item, use running() or reduce()`,
        target,
      );
    const isFunction = node.value.kind === 'function';
    const isFirst = this.held(target.name) === undefined;
    const declare = (): void => {
      if (target.kind !== 'name') return;
      if (frame) frame.declare(target.name);
      else this.assigned.add(target.name);
      if (!frame) this.holdings.set(target.name, isFunction ? 'function' : 'value');
      else if (isFunction) frame.functions.add(target.name);
    };
    // A function may call itself.
    if (isFunction) declare();
    const value = this.plan(
      operator === undefined
        ? node.value
        : { kind: 'call', name: operator, head, operands: [target, node.value], start, end },
      context,
    );
    declare();
    if (!frame && target.kind === 'name') {
      // An assignment may stand in a branch that is not taken.
      const isPure = isFirst && value.kind === 'function' && value.isPure && this.asyncCall === undefined;
      this.pureFunctions[isPure ? 'add' : 'delete'](target.name);
    }
    return {
      kind: 'assignment',
      node,
      isPure: frame !== undefined && value.isPure,
      target: frame ? frame.declare(target.name) : target,
      value,
    };
  }
}
