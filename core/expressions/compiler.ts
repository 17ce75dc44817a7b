// Compiles a syntax tree into closures. Names, policies and hooks are resolved here, never at run time.
import type { AssignmentNode, CallNode, Expression, NumberNode, Span } from '../../grammar/tree.js';
import { Real } from '../numbers/index.js';
import type { Catalog } from '../registry/catalog.js';
import type { Parameter, Signature } from '../registry/definition.js';
import { isOptional, signaturesOf, takes, usageOf } from '../registry/signature.js';
import type { Entry } from '../registry/table.js';
import { Datum } from '../values/datum.js';
import { type ErrorCode, type Place, SpecsError } from '../values/errors.js';
import { Site } from '../values/site.js';
import { CallSite } from './call-site.js';
import { invocation, type Operand } from './invocation.js';
import { mistakenOr } from './mistaken-or.js';
import type { Evaluate, Scope } from './scope.js';
import { type Bare, constant, readerOf, type Slot } from './slot.js';

/** Wraps the closure of each node, to watch it. */
export type Watcher = (node: Expression, evaluate: Evaluate) => Evaluate;

/** A chain such as `a+b+c+…` that is longer than this runs in a loop, so that its length costs no stack. */
const LONGEST_NESTED_CHAIN = 8;

const isBinary = (node: Expression | undefined): node is CallNode =>
  node?.kind === 'call' && node.operands.length === 2 && !/^\w/.test(node.name);

export class ExpressionCompiler {
  constructor(
    private readonly catalog: Catalog,
    private readonly scope: Scope,
    private readonly watch?: Watcher,
  ) {}

  placeOf({ start, end }: Span): Place {
    return { source: this.scope.source, start, end };
  }

  error(code: ErrorCode, message: string, span: Span): SpecsError {
    return new SpecsError(code, message, { place: this.placeOf(span) });
  }

  rewritten(tree: Expression): Expression {
    const { rewrite } = this.scope.stage.environment.hooks;
    return rewrite.isUsed() ? rewrite.call(tree) : tree;
  }

  compile(node: Expression): Evaluate {
    return isBinary(node) ? this.chain(node) : this.watched(node, this.unwatched(node));
  }

  literal(text: string, span: Span): Datum {
    return Datum.text(text, new Site(this.scope.stage, this.placeOf(span), 'the text', 'literal'));
  }

  /** A conversion of a data field, applied to operands that are compiled already. */
  conversion(entry: Entry, span: Span, operands: readonly Evaluate[]): Evaluate {
    const { name } = entry.definition;
    return this.invoke(entry, { name, head: span, ...span }, operands, 'conversion');
  }

  private watched(node: Expression, evaluate: Evaluate): Evaluate {
    return this.watch ? this.watch(node, evaluate) : evaluate;
  }

  private unwatched(node: Expression): Evaluate {
    switch (node?.kind) {
      case 'number':
        return this.number(node);
      case 'text':
        return constant(this.literal(node.text, node));
      case 'name':
        return this.scope.name(node);
      case 'counter':
        return this.reader(this.scope.counter(node.name), node);
      case 'configured': {
        const text = this.scope.stage.environment.settings.configured(node.name);
        if (text !== undefined) return constant(this.literal(text, node));
        throw this.error('unknown-name', `there is no configured string '${node.name}'`, node);
      }
      case 'record':
        return this.scope.record(node);
      case 'call':
        return this.call(node, node.operands);
      case 'assignment':
        return this.assignment(node);
      case 'sequence':
        return sequence(node.statements.map((statement) => this.compile(statement)));
      default:
        throw new SpecsError('plugin', "a tap of the hook 'rewrite' returned something that is not a syntax tree");
    }
  }

  /** A literal that is past a limit fails when it is reached, as the same number would if it were computed. */
  private number(node: NumberNode): Evaluate {
    const site = new Site(this.scope.stage, this.placeOf(node), 'the number', 'literal');
    try {
      const real = Real.parse(node.text, site.budget);
      if (real) return constant(Datum.literal(real, node.text, site));
    } catch (error) {
      return () => {
        throw site.locate(error);
      };
    }
    throw this.error('syntax', `'${node.text}' is not a number`, node);
  }

  /** A counter that was never set is 0, but it starts as empty text when it is appended to. */
  private reader(slot: Slot, span: Span, operator?: string): Evaluate {
    const site = new Site(this.scope.stage, this.placeOf(span), 'the counter', 'literal');
    const unset = operator === '||' ? Datum.text('', site) : Datum.number(Real.ZERO, site);
    return readerOf(slot, site.computed, () => unset);
  }

  private assignment(node: AssignmentNode): Evaluate {
    const { target, operator, head, start, end } = node;
    const counter = target.kind === 'counter' ? this.scope.counter(target.name) : undefined;
    // Where no name can be assigned, that is the mistake in `total += 1`, and not that `total` is unknown.
    if (target.kind === 'name' && !this.scope.keepsValues) this.scope.variable(target);
    let evaluate = this.compile(node.value);
    if (operator !== undefined) {
      const current = counter ? this.watched(target, this.reader(counter, target, operator)) : this.compile(target);
      evaluate = this.call({ name: operator, head, start, end }, [current, evaluate]);
    }
    const slot = target.kind === 'counter' ? this.scope.counter(target.name) : this.scope.variable(target);
    const { bare = evaluate } = evaluate;
    const assign = (): Datum => {
      const value = evaluate();
      slot.hold(value);
      return value;
    };
    const assignBare = (): Bare => {
      const value = bare();
      slot.holdBare(value);
      return value;
    };
    return this.scope.keepsValues ? assign : Object.assign(assign, { bare: assignBare });
  }

  private chain(last: CallNode): Evaluate {
    const links: CallNode[] = [];
    let first: Expression | undefined = last;
    for (; isBinary(first); first = first.operands[0]) links.push(first);
    links.reverse();
    for (const node of links) this.doubtJoin(mistakenOr(node));
    const link = (node: CallNode, left: Evaluate | undefined): Evaluate =>
      this.watched(node, this.call(node, [left, node.operands[1]]));
    const start = first && this.compile(first);
    if (links.length <= LONGEST_NESTED_CHAIN || !start)
      return links.slice(1).reduce((left, node) => link(node, left), link(links[0], start));
    let soFar: Datum;
    const steps = links.map((node) => link(node, () => soFar));
    return () => {
      soFar = start();
      for (const step of steps) soFar = step();
      return soFar;
    };
  }

  private doubtJoin(join: CallNode | undefined): void {
    if (!join) return;
    const { settings, hooks } = this.scope.stage.environment;
    const message = "'||' joins text, and here it stands between two comparisons; for or, write |";
    if (settings.strict) throw this.error('doubtful', message, join.head);
    hooks.warning.call({ message, place: this.placeOf(join.head), record: undefined });
  }

  private call(
    node: Omit<CallNode, 'kind' | 'operands'>,
    operands: readonly (Expression | Evaluate | undefined)[],
  ): Evaluate {
    const entry = this.catalog.find(node.name);
    if (entry) return this.invoke(entry, node, operands);
    const noun = /^\w/.test(node.name) ? 'function' : 'operator';
    throw this.error(
      'unknown-function',
      `there is no ${noun} '${node.name}'${this.catalog.hint(node.name)}`,
      node.head,
    );
  }

  private signatureFor(entry: Entry, node: Omit<CallNode, 'kind' | 'operands'>, count: number): Signature {
    const signatures = signaturesOf(entry.definition);
    const signature = signatures.find((each) => takes(each, count));
    const set = signature?.set ?? entry.set;
    if (!this.catalog.isOn(entry, set)) {
      throw this.error('denied', `'${node.name}', of the set '${set}', is switched off by allow or deny`, node.head);
    }
    if (signature) return signature;
    const usage = signatures.map((each) => usageOf(entry.definition.name, each)).join(' or ');
    throw this.error(
      'arguments',
      `'${node.name}' cannot take ${count} argument${count === 1 ? '' : 's'}; write ${usage}`,
      node,
    );
  }

  private invoke(
    entry: Entry,
    node: Omit<CallNode, 'kind' | 'operands'>,
    given: readonly (Expression | Evaluate | undefined)[],
    noun?: string,
  ): Evaluate {
    const signature = this.signatureFor(entry, node, given.length);
    const { parameters } = signature;
    const site = new CallSite(this.scope.stage, this.placeOf(node), entry, parameters, noun);
    const operand = (argument: Expression | Evaluate | undefined, parameter: Parameter): Operand => {
      if (argument === undefined) {
        if (isOptional(parameter)) return { kind: 'absent' };
        throw this.error('arguments', `'${node.name}' needs its argument '${parameter.name}'`, node);
      }
      if (parameter.type !== 'identifier') {
        return {
          kind: 'value',
          parameter,
          evaluate: typeof argument === 'function' ? argument : this.compile(argument),
        };
      }
      if (typeof argument !== 'function' && (argument.kind === 'name' || argument.kind === 'call')) {
        return { kind: 'identifier', argument: this.scope.identifier(argument, parameter.collect, site) };
      }
      throw this.error(
        'arguments',
        `the argument '${parameter.name}' of '${node.name}' must be a field identifier or a column`,
        node,
      );
    };
    const operands = given.map((argument, index) =>
      operand(argument, parameters[Math.min(index, parameters.length - 1)]),
    );
    if (entry.definition.needs) this.scope.need(entry.definition.needs, node);
    return invocation(site, signature, operands);
  }
}

function sequence(statements: readonly Evaluate[]): Evaluate {
  const [earlier, last] = [statements.slice(0, -1), statements[statements.length - 1]];
  return () => {
    for (const statement of earlier) statement();
    return last();
  };
}
