// A counter in a batch. One that is only added to needs just the sum of its terms. One that is read is followed through.
import { numbersIn } from '../../batches/aggregates/holder.js';
import { type Column, MOST_PLACES } from '../../batches/columns/column.js';
import { DecimalColumn, RatioColumn } from '../../batches/columns/numbers.js';
import { constantColumn } from '../../batches/columns/values.js';
import type { Speculation } from '../../batches/speculation.js';
import { decline } from '../../batches/workspace.js';
import type { Binding } from '../../expressions/binding.js';
import { Real } from '../../numbers/index.js';
import { POWERS } from '../../numbers/rational/small.js';
import type { Numbers } from '../../registry/kernel.js';
import type { AnyValue } from '../../values/compounds.js';
import { currencyOf } from '../../values/currency.js';
import { hasEndingDigits, isShortFraction } from '../../values/forms.js';
import type { Origin } from '../../values/origin.js';
import { Scalar } from '../../values/scalar.js';
import type { Carrier } from './carrier.js';
import { heldAt, lastOf, MOST_SETTINGS, type Setting } from './history.js';
import { Circular, type Lazy, lazy, type Reader, type RecordBatch, type Rows } from './record-batch.js';
import { currenciesMet, type Tallied, Tallier } from './tallier.js';

interface Change extends Setting {
  /** What it adds, or else what it assigns. */
  readonly operands: Lazy<Column>;
  readonly adds: boolean;
}

/** A change as the running total sees it. */
interface Terms {
  readonly rows: Rows;
  readonly units: Float64Array;
  readonly factor: number;
  readonly adds: boolean;
  readonly totals: Float64Array;
}

/** Each turn runs through one change for as long as no other comes between. */
function runThrough(changes: readonly Terms[], initial: number): void {
  const passed = changes.map(() => 0);
  for (let total = initial; ;) {
    // The next two changes to come, each as its cycle and then its order.
    let first = Infinity;
    let second = Infinity;
    for (let index = 0; index < changes.length; index++) {
      const { rows } = changes[index];
      const key = passed[index] < rows.length ? rows[passed[index]] * changes.length + index : Infinity;
      second = Math.min(second, Math.max(first, key));
      first = Math.min(first, key);
    }
    if (first === Infinity) return;
    const index = first % changes.length;
    const { rows, units, factor, adds, totals } = changes[index];
    const limit = (second - index) / changes.length;
    let at = passed[index];
    for (; at < rows.length && rows[at] < limit; at++) {
      const term = units[at] * factor;
      total = Math.abs(term) <= Number.MAX_SAFE_INTEGER ? (adds === true ? total + term : term) : NaN;
      if (adds === true && !(Math.abs(total) <= Number.MAX_SAFE_INTEGER)) decline();
      totals[at] = total;
    }
    passed[index] = at;
  }
}

/** A sum of quotients tells where the step that made them ends. */
type Sum = Tallied & { readonly endlessAt?: number };

const NO_NUMBERS: Numbers = { units: new Float64Array(0), scale: 0 };

export class Counter implements Carrier<readonly Sum[]> {
  private readonly changes: Change[] = [];
  private isRead = false;
  /** It decides its own changes, as a greatest value so far does. Only a batch in which it does not change can be taken. */
  private isSteady = false;
  private tallier: Tallier | undefined = undefined;
  /** The one step that gives it quotients. A sum that has no last digit tells of that. */
  private endless: Origin | undefined = undefined;
  /** That of the sums that are being taken in. */
  private currency: string | undefined = undefined;
  /** What it holds after the batch that was summarized last. */
  private last: AnyValue | undefined = undefined;

  /** `origin` is that of the counter when it has never been set. */
  constructor(
    private readonly binding: Binding,
    private readonly origin: Origin,
  ) {}

  /** Whether a batch needs to know what it held before, or leaves a value that cannot cross from a thread. */
  get isSequential(): boolean {
    return this.isRead || this.changes.some(({ adds }) => !adds);
  }

  /** With `sum`, the operands are added, and that is the origin of the result. */
  change(order: number, rows: Lazy<Rows>, operands: Lazy<Column>, sum: Origin | undefined): void {
    const index = this.changes.length;
    if (index === MOST_SETTINGS) decline();
    const values = sum
      ? lazy(
          (batch) => new DecimalColumn(batch.speculation, this.totals(batch)[index], sum, this.amounts(batch)?.[index]),
        )
      : operands;
    this.changes.push({ order, rows, operands, values, adds: sum !== undefined });
  }

  readerAt(order: number): Reader {
    this.isRead = true;
    return (batch, rows) => {
      if (this.isSteady || this.changes.length === 0) return constantColumn(batch.speculation, this.value, rows.length);
      try {
        return heldAt(batch, this.changes, order, rows, this.value);
      } catch (error) {
        if (!(error instanceof Circular)) throw error;
        this.isSteady = true;
        return decline();
      }
    };
  }

  summarize(batch: RecordBatch): Sum[] {
    if (this.isSteady && this.changes.some(({ rows }) => rows(batch).length > 0)) decline();
    if (this.isSequential) {
      // Two currencies may meet in a sum that nothing reads.
      if (this.changes.some(({ adds }) => adds)) this.amounts(batch);
      this.last = lastOf(batch, this.changes);
      // The cause of a loss tells its record.
      return this.last && (!(this.last instanceof Scalar) || this.last.loss) ? decline() : [];
    }
    const tallier = (this.tallier ??= this.tallierFor(batch.speculation));
    const reached = this.changes.filter(({ rows }) => rows(batch).length > 0);
    return reached.map(({ operands }) => {
      const terms = operands(batch);
      const hasBlanks = !(terms instanceof DecimalColumn) && terms.blanks().some(Boolean);
      if (hasBlanks) decline();
      const tallied = tallier.of(terms, terms.length);
      if (!(terms instanceof RatioColumn) || numbersIn(terms)) return tallied;
      const endless = terms.computation.endless ?? decline();
      return (this.endless ??= endless) === endless
        ? { ...tallied, endlessAt: endless.place?.end ?? decline() }
        : decline();
    });
  }

  isReady(sums: readonly Sum[]): boolean {
    if (currenciesMet(currencyOf(this.value), sums).length > 1) return false;
    if (this.isSequential) return true;
    const { type, loss, real } = this.value;
    if (type !== 'number' || loss !== undefined || real === undefined) return false;
    const { endless, origin } = this;
    const isShort =
      this.value.origin === endless && isShortFraction(real, origin.conventions.limits.denominatorDigits / 2);
    const end = endless?.place?.end;
    return (
      (hasEndingDigits(real) || isShort) &&
      sums.every((sum) => (sum.endlessAt ?? end) === end && this.tallier?.admits(sum))
    );
  }

  takeIn(sums: readonly Sum[]): void {
    if (this.last) this.binding.hold(this.last);
    [this.currency] = currenciesMet(currencyOf(this.value), sums);
    for (const sum of sums) this.tallier?.takeIn(sum);
  }

  private tallierFor(speculation: Speculation): Tallier {
    const { origin } = this;
    const aggregation = { addsUp: true, divisors: new Set<number>(), hasTakenNumbers: true, hasTakenOthers: false };
    return new Tallier(speculation, { tallies: ['sum'], state: (sum) => sum }, { aggregation, origin }, (terms) => {
      origin.budget.reset();
      const sum = (terms as Real).add(this.value.real ?? 0, origin.budget);
      const maker = hasEndingDigits(sum) ? origin.computed : (this.endless as Origin);
      this.binding.hold(Scalar.number(sum, maker).inCurrency(this.currency));
    });
  }

  private get value(): AnyValue {
    return this.binding.read(this.origin.computed) ?? Scalar.number(Real.ZERO, this.origin);
  }

  /** Its currency after each change. It has one if any term has had one since it was last assigned. */
  private readonly amounts = lazy((batch): Uint8Array[] | undefined => {
    const { currencies } = batch.speculation;
    const first = currencyOf(this.value);
    const terms = this.changes.map(({ rows, operands }) =>
      rows(batch).length > 0 ? operands(batch).amounts() : undefined,
    );
    const [currency, other] = currenciesMet(
      first,
      terms.map((each) => ({ currency: currencies.onlyOneOf(each) })),
    );
    if (currency === undefined || other !== undefined) return other === undefined ? undefined : decline();
    const counts = this.changes.map(({ rows, adds }, index): Terms => {
      const [units, totals] = [0, 1].map(() => batch.workspace.numbers(rows(batch).length).fill(0));
      units.set(terms[index] ?? []);
      return { rows: rows(batch), units, factor: 1, adds, totals };
    });
    runThrough(counts, first === undefined ? 0 : 1);
    const code = currencies.codeOf(currency);
    return counts.map(({ totals }) => {
      const codes = batch.workspace.octets(totals.length);
      for (let row = 0; row < codes.length; row++) codes[row] = totals[row] > 0 ? code : 0;
      return codes;
    });
  });

  /** What it holds after each change. */
  private readonly totals = lazy((batch): Numbers[] => {
    const { changes } = this;
    const initial = constantColumn(batch.speculation, this.value, 1).decimals();
    const terms = changes.map(({ rows, operands }) =>
      rows(batch).length > 0 ? operands(batch).decimals() : NO_NUMBERS,
    );
    const scale = Math.min(MOST_PLACES, Math.max(initial.scale, ...terms.map((each) => each.scale)));
    const all = terms.map(({ units, scale: own }, index): Terms => {
      const { rows, adds } = changes[index];
      return {
        rows: rows(batch),
        units,
        factor: POWERS[scale - own],
        adds,
        totals: batch.workspace.numbers(units.length),
      };
    });
    const start = initial.units[0] * POWERS[scale - initial.scale];
    runThrough(all, Math.abs(start) <= Number.MAX_SAFE_INTEGER ? start : NaN);
    return all.map(({ totals }) => ({ units: totals, scale }));
  });
}
