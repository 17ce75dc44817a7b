// Evaluates a pure plan over the rows of a batch. A part that it cannot do in columns is left to its own closure.
import { planOfFunction } from '../expressions/functions.js';
import type {
  ApplicationPlan,
  CallPlan,
  ChainPlan,
  ListPlan,
  MemberPlan,
  ObjectPlan,
  Plan,
  TotalPlan,
  WordPlan,
} from '../expressions/plan/plan.js';
import { type AnyValue, HeldList } from '../values/compounds.js';
import { NULL } from '../values/scalar.js';
import { looselyAmong } from '../values/shape.js';
import { batchOf, ColumnCall } from './calls.js';
import { fromKernel } from './columns/cells.js';
import type { Column } from './columns/column.js';
import { ListColumn } from './columns/lists.js';
import { mixed, MOST_PARTS, type Part, patched } from './columns/mixed.js';
import { ObjectColumn, pickPositions, type Positions } from './columns/objects.js';
import { constantColumn, valuesColumn } from './columns/values.js';
import { keyOfLookup } from './lookups.js';
import type { Speculation } from './speculation.js';
import { findDistinct, spansBetween } from './texts.js';
import { decline } from './workspace.js';

/** One or more items of a list. */
export interface Rows {
  readonly items: Column;
  readonly positionOf: Positions;
}

/** The frames of some items. */
interface Scope extends Rows {
  readonly locals: (Column | undefined)[];
  /** It has only some of the items of its frames, so what it assigned would be lost. */
  readonly isBranch: boolean;
  /** In a summary, the results of an aggregate. The items are then the keys. */
  readonly totalOf?: ((plan: TotalPlan) => Column) | undefined;
}

export const pickRows = ({ items, positionOf }: Rows, rows: Int32Array): Rows => ({
  items: items.pick(rows),
  positionOf: pickPositions(positionOf, rows),
});

export class Evaluator {
  private readonly closures = new Map<Plan, () => AnyValue>();

  constructor(readonly speculation: Speculation) {}

  /** The value of an argument for each item. */
  each(plan: Plan, rows: Rows, totalOf?: Scope['totalOf'], locals: Scope['locals'] = []): Column {
    const column = this.column(plan, {
      items: rows.items,
      positionOf: rows.positionOf,
      locals,
      isBranch: false,
      totalOf,
    });
    // `map(list, f)` would be `map(list, f(it))`.
    return column.constant?.type === 'function' ? decline() : column;
  }

  /** The value of what does not depend on the item. */
  value(plan: Plan): AnyValue {
    return this.speculation.cell(undefined, this.closureOf(plan));
  }

  private column(plan: Plan, scope: Scope): Column {
    const { speculation } = this;
    const { length } = scope.items;
    switch (plan.kind) {
      case 'constant':
        return constantColumn(speculation, plan.value, length);
      case 'name':
        return constantColumn(speculation, this.value(plan), length);
      case 'item':
        return plan.hops === 0 ? scope.items : this.oneByOne(plan, scope);
      case 'local':
        return plan.hops === 0 ? (scope.locals[plan.index] ?? decline()) : this.oneByOne(plan, scope);
      case 'word':
        return this.word(plan, scope);
      case 'total':
        return scope.totalOf?.(plan) ?? decline();
      case 'call':
        return this.call(plan, scope);
      case 'chain':
        return this.chain(plan, scope, 0, this.column(plan.operands[0], scope));
      case 'object':
        return this.object(plan, scope);
      case 'member':
        return this.member(plan, scope);
      case 'application':
        return this.application(plan, scope);
      case 'list':
        return this.list(plan, scope);
      case 'assignment':
        if (typeof plan.target !== 'number' || scope.isBranch) return decline();
        return (scope.locals[plan.target] = this.column(plan.value, scope));
      case 'sequence':
        return plan.statements.map((statement) => this.column(statement, scope))[plan.statements.length - 1];
      default:
        return this.oneByOne(plan, scope);
    }
  }

  closureOf(plan: Plan): () => AnyValue {
    let closure = this.closures.get(plan);
    if (!closure) this.closures.set(plan, (closure = this.speculation.compiler.compile(plan)));
    return closure;
  }

  private oneByOne(plan: Plan, { items, locals, positionOf, totalOf }: Scope): Column {
    const { speculation } = this;
    const closure = totalOf ? decline() : this.closureOf(plan);
    const valueAt = (_: unknown, row: number): AnyValue =>
      speculation.cellOfItem(
        positionOf(row),
        items.valueAt(row),
        Array.from(locals, (local) => local?.valueAt(row)),
        closure,
      );
    return valuesColumn(speculation, Array.from({ length: items.length }, valueAt));
  }

  private branch(scope: Scope, rows: Int32Array): Scope {
    const { locals, totalOf } = scope;
    if (rows.length === scope.items.length) return { ...scope, isBranch: true };
    return {
      ...pickRows(scope, rows),
      locals: locals.map((local) => local?.pick(rows)),
      isBranch: true,
      totalOf: totalOf && ((plan) => totalOf(plan).pick(rows)),
    };
  }

  /** A member, with the general result of `plan` in the rows that lack it. */
  private memberOf(objects: ObjectColumn, index: number, plan: Plan, scope: Scope): Column {
    const places = objects.placesOf(index);
    if (!places) return objects.member(index);
    const absent = this.speculation.workspace.zerosAmong(places);
    return patched(this.speculation, objects.member(index), absent, () =>
      this.oneByOne(plan, this.branch(scope, absent)),
    );
  }

  private word(plan: WordPlan, scope: Scope): Column {
    const { items } = scope;
    const word = this.speculation.compiler.word(plan);
    if (!(items instanceof ObjectColumn)) return this.oneByOne(plan, scope);
    const name = word.columnAmong(items.names);
    if (name !== undefined && (name === plan.node.name || (items.isUniform && plan.isOfTables))) {
      word.wasFound = true;
      return this.memberOf(items, items.members.shape.indexOf(name), plan, scope);
    }
    if (name !== undefined || !items.isUniform) return this.oneByOne(plan, scope);
    const first = this.oneByOne(plan, { ...this.branch(scope, Int32Array.of(0)), totalOf: undefined });
    return constantColumn(this.speculation, first.valueAt(0), items.length);
  }

  /** Once for each different key. */
  private lookup(plan: MemberPlan, keys: Column, scope: Scope): Column {
    const { speculation } = this;
    const spans = keys.identity()?.spans;
    if (!spans) return this.oneByOne(plan, scope);
    const { codes, firsts } = findDistinct(speculation.workspace, spans);
    const found = this.oneByOne(plan, {
      ...this.branch(scope, firsts),
      totalOf: keys.constant ? undefined : scope.totalOf,
    });
    return keys.constant ? constantColumn(speculation, found.valueAt(0), keys.length) : found.pick(codes);
  }

  /** A function of the query's own. */
  private application(plan: ApplicationPlan, scope: Scope): Column {
    const own = planOfFunction(plan.callee.kind === 'name' ? this.value(plan.callee) : decline());
    if (!own?.isPure || own.arity !== plan.operands.length) return decline();
    const locals = plan.operands.map((operand) => this.column(operand, scope));
    const items = constantColumn(this.speculation, NULL, scope.items.length);
    return this.column(own.body, { items, positionOf: scope.positionOf, locals, isBranch: false });
  }

  private member(plan: MemberPlan, scope: Scope): Column {
    const lookedUp = keyOfLookup(plan);
    if (lookedUp) return this.lookup(plan, this.column(lookedUp, scope), scope);
    const key = plan.key.kind === 'constant' && plan.key.value.type === 'text' ? plan.key.value.print() : undefined;
    const isPath = /^(?:item|local|word|member)$/.test(plan.of.kind);
    const whole = key !== undefined && isPath ? this.column(plan.of, scope).objects() : undefined;
    if (key === undefined || !(whole instanceof ObjectColumn)) return this.oneByOne(plan, scope);
    const index = whole.members.shape.indexOf(
      (plan.isColumn && whole.isUniform && looselyAmong(key, whole.names)) || key,
    );
    return index < 0 ? this.oneByOne(plan, scope) : this.memberOf(whole, index, plan, scope);
  }

  private object({ shape, values, origin }: ObjectPlan, scope: Scope): Column {
    const columns = values.map((value) => this.column(value, scope));
    const members = {
      shape,
      origin,
      positionOf: scope.positionOf,
      isHeaded: true,
      columnOf: (index: number) => columns[index],
    };
    return new ObjectColumn(this.speculation, scope.items.length, members);
  }

  private list({ items, origin }: ListPlan, scope: Scope): Column {
    const { speculation } = this;
    const { workspace } = speculation;
    const [{ length }, width] = [scope.items, items.length];
    const columns = items.map((item) => this.column(item, scope));
    if (columns.every((column) => column.constant))
      return constantColumn(
        speculation,
        new HeldList(
          columns.map((column) => column.valueAt(0)),
          origin,
        ),
        length,
      );
    const parts = columns.map((column, at): Part => [column, workspace.counting(length, at, width)]);
    const all = width <= MOST_PARTS ? mixed(speculation, length * width, parts) : decline();
    return new ListColumn(speculation, all, spansBetween(workspace.counting(length + 1, 0, width)), origin);
  }

  private callOf(plan: CallPlan): ColumnCall {
    return this.speculation.kept(plan, () => new ColumnCall(this.speculation, plan));
  }

  private call(plan: CallPlan, scope: Scope): Column {
    const { operands, signature } = plan;
    const plans = operands.map((operand) => (operand.kind === 'value' ? operand.plan : undefined));
    if (operands.some(({ kind }) => kind !== 'value' && kind !== 'absent')) return this.oneByOne(plan, scope);
    if (signature.kernel?.chooses && plans[0]) return this.choice(plan, plans, scope);
    if (operands.some((operand) => operand.kind === 'value' && operand.parameter.lazy))
      return this.oneByOne(plan, scope);
    const columns = plans.map((each) => each && this.column(each, scope));
    return this.callOf(plan).over(columns, scope.items.length, scope.positionOf);
  }

  private choice(plan: CallPlan, plans: readonly (Plan | undefined)[], scope: Scope): Column {
    const { speculation } = this;
    const { workspace } = speculation;
    const { length } = scope.items;
    const first = this.column(plans[0] as Plan, scope);
    const chosen =
      fromKernel(() => plan.signature.kernel?.chooses?.call(batchOf(speculation, plan, length), first)) ?? decline();
    if (chosen.length !== length) decline();
    const parts: Part[] = [];
    plans.forEach((side, index) => {
      const rows = workspace.indexesOf(chosen, index);
      if (!side || rows.length === 0) return;
      parts.push([index === 0 ? first.pick(rows) : this.column(side, this.branch(scope, rows)).passedOn(), rows]);
    });
    if (parts.reduce((count, [, rows]) => count + rows.length, 0) < length) {
      const rest = workspace.counting(length).filter((row) => !plans[chosen[row]]);
      parts.push([this.oneByOne(plan, this.branch(scope, rest)), rest]);
    }
    return mixed(speculation, length, parts);
  }

  /** It gives the first link that does not hold, or else the last. */
  private chain(plan: ChainPlan, scope: Scope, index: number, left: Column): Column {
    const { speculation } = this;
    const right = this.column(plan.operands[index + 1], scope);
    const link = this.callOf(plan.links[index]).over([left, right], left.length, scope.positionOf);
    if (index === plan.links.length - 1) return link;
    const truths = link.truths();
    const [holding, unknown] = [1, 2].map((truth) => speculation.workspace.indexesOf(truths, truth));
    if (unknown.length > 0) decline();
    return patched(speculation, link, holding, () =>
      this.chain(plan, this.branch(scope, holding), index + 1, right.pick(holding)),
    );
  }
}
