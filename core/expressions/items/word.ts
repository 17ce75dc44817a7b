// A bare word among items: a member, or else a variable or a constant, or else null.
import type { AnyValue, ObjectValue } from '../../values/compounds.js';
import { quoted, type SpecsError } from '../../values/errors.js';
import type { Loss } from '../../values/first-law.js';
import { Scalar } from '../../values/scalar.js';
import { looselyAmong } from '../../values/shape.js';
import type { Unboxed } from '../binding.js';
import type { Environment } from '../environment.js';
import { nearName, noColumn } from '../plan/columns.js';
import type { WordPlan } from '../plan/plan.js';

export class Word {
  /** Whether an item has had it, since `reset`. */
  wasFound = false;
  private readonly name: string;
  /** How the last row that had it spelt its name, if in another way. */
  private spelling: string | undefined = undefined;
  private miss: { readonly value: Scalar; readonly hint: string } | undefined = undefined;

  /** `outer` gives the variable or constant of its name, if there is one. */
  constructor(
    readonly plan: WordPlan,
    private readonly environment: Environment,
    private readonly outer: () => AnyValue | undefined,
  ) {
    // V8 keeps the names of properties in a form of its own, and would look any other string up there each time.
    this.name = Object.keys({ [plan.node.name]: 0 })[0];
  }

  read(): AnyValue {
    const item = this.environment.frameAt(this.plan.hops[0]).item as AnyValue;
    const member = item.type === 'object' ? item.member(this.name) : undefined;
    if (member === undefined) return this.readFurther();
    this.wasFound = true;
    return member;
  }

  readUnboxed(): Unboxed {
    const item = this.environment.frameAt(this.plan.hops[0]).item as AnyValue;
    const member = item.type === 'object' ? item.unboxedMember(this.name) : undefined;
    if (member === undefined) return this.readFurther();
    this.wasFound = true;
    return member;
  }

  /** The one of these columns that it stands for, if no variable or constant comes first. */
  columnAmong(columns: readonly string[]): string | undefined {
    return columns.includes(this.name) ? this.name : this.outer() ? undefined : looselyAmong(this.name, columns);
  }

  /** Throws if no item with these columns can give it a value. */
  checkAgainst(columns: readonly string[]): void {
    if (this.plan.isCovered || this.columnAmong(columns) !== undefined || this.outer() || this.plan.hops.length > 1)
      return;
    throw noColumn(this.plan.origin, this.name, columns, '; text goes in quotes');
  }

  reset(): void {
    this.wasFound = false;
    this.miss = undefined;
  }

  /** The error at the end of an evaluation in which it was sought and never found. */
  get complaint(): SpecsError | undefined {
    if (this.wasFound || !this.miss || this.plan.isCovered) return undefined;
    const hint = this.miss.hint || '; text goes in quotes, and what may be absent needs ?? and a default';
    return this.plan.origin.error(
      'unknown-name',
      `no item has a member ${quoted(this.name)}, and there is no such variable${hint}`,
    );
  }

  /** A row of a file is forgiving of case and spacing in the names of its columns, and so is what is made of rows. */
  private looselyIn(row: ObjectValue): AnyValue | undefined {
    const known = this.spelling === undefined ? undefined : row.member(this.spelling);
    if (known !== undefined || (row.row === undefined && !this.plan.isOfTables)) return known;
    const spelling = looselyAmong(this.name, row.shape.names);
    return spelling === undefined ? undefined : row.member((this.spelling = spelling));
  }

  private readFurther(): AnyValue {
    // That an approximate item lacks the member is not known for sure.
    let loss: Loss | undefined;
    const objects: ObjectValue[] = [];
    for (const hops of this.plan.hops) {
      const item = this.environment.frameAt(hops).item as AnyValue;
      const member = item.type === 'object' ? item.member(this.name) : undefined;
      if (member !== undefined) return this.found(member, loss);
      if (item.type === 'object') objects.push(item);
      loss ??= item.lossOfKind;
    }
    let value = this.outer();
    for (const object of objects) value ??= this.looselyIn(object);
    return value === undefined ? this.missed(objects).withLoss(loss) : this.found(value, loss);
  }

  private found(value: AnyValue, loss: Loss | undefined): AnyValue {
    this.wasFound = true;
    return value.withLoss(loss);
  }

  private missed(objects: readonly ObjectValue[]): Scalar {
    const { origin, isInSummary, isCovered } = this.plan;
    if (isInSummary && !isCovered) {
      const remedy = `in a summary, write it within an aggregate, such as sum(${this.name}) or first(${this.name})`;
      throw origin.error('unknown-name', `${quoted(this.name)} is no key and no variable; ${remedy}`);
    }
    if (!this.miss) {
      const hint = nearName(
        this.name,
        objects.flatMap(({ shape }) => shape.names),
      );
      const title = `${origin.title}, which this item lacks${hint && ` (${hint.slice(2)})`},`;
      this.miss = { hint, value: Scalar.null(origin.at(origin.place, title, 'input')) };
    }
    return this.miss.value;
  }
}
