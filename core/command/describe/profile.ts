// What one column holds, gathered a cell at a time.
import { Real } from '../../numbers/index.js';
import type { AnyValue } from '../../values/compounds.js';
import { quoted } from '../../values/errors.js';
import type { Evaluation } from '../../values/evaluation.js';
import { Account, resume } from '../../values/first-law.js';
import { TRUTH } from '../../values/flags.js';
import type { Origin } from '../../values/origin.js';
import { currencyOf, currencyOfSum } from '../../values/currency.js';
import { numberSpeltBy } from '../../values/reading.js';
import { Scalar } from '../../values/scalar.js';
import { UNSETTLED } from './dates.js';

type Kind = 'number' | 'date' | 'text' | 'truth' | 'list' | 'object';

/** So many more texts than dates show that a column holds no dates, and spare the reader the rest. */
const MOST_TRIES = 20;

/** A currency is written in capitals, so the only small letter of a number is that of its exponent. */
const NO_NUMBER = /[a-df-z]/;

const SETTLED_BY: Partial<Record<Kind, string>> = { number: '--numbers en or de', date: '--dates dmy or mdy' };

interface Sighting {
  readonly text: string;
  readonly line: number | undefined;
}

const shown = ({ text, line }: Sighting): string => quoted(text) + (line === undefined ? '' : ` on line ${line}`);

/** The cells of one kind. */
class Tally {
  count = 0;
  /** The first that can be read in two ways. The range and the total are then unknown. */
  unsettled: Sighting | undefined;
  /** Of dates, their ISO text. */
  least: string | undefined;
  greatest: string | undefined;

  constructor(readonly first: Sighting) {}

  span(text: string): void {
    if (this.least === undefined || text < this.least) this.least = text;
    if (this.greatest === undefined || text > this.greatest) this.greatest = text;
  }
}

export class Profile {
  private readonly tallies = new Map<Kind, Tally>();
  private readonly account = new Account();
  private currency: string | undefined = undefined;
  private numbers: { least: Real; greatest: Real; total: Real } | undefined;

  /** `origin` is that of its total. `dayOf` gives ISO text for a date. */
  constructor(
    private readonly origin: Origin,
    private readonly evaluation: Evaluation,
    private readonly dayOf: (text: string) => string | typeof UNSETTLED | undefined,
  ) {}

  add(cell: AnyValue): void {
    if (cell.type === 'list' || cell.type === 'object') this.tally(cell.type, cell);
    else if (cell instanceof Scalar && cell.type !== 'null') resume(this.account, this.addSingle, cell);
  }

  /** The members of its row in the description of a table of so many rows. The range is that of its commonest kind. */
  described(rows: number): [name: string, value: string | number | Scalar | null][] {
    const tallies = [...this.tallies].sort(([, one], [, other]) => other.count - one.count);
    const [kind, tally] = tallies.at(0) ?? [];
    const numbers = kind === 'number' ? this.numbers : undefined;
    const known = (value: Real | string | undefined): string | Scalar | null =>
      value === undefined || tally?.unsettled
        ? null
        : typeof value === 'string'
          ? value
          : Scalar.number(value, this.origin, this.account.loss);
    const notes = [
      ...tallies
        .slice(1)
        .map(([other, { count, first }]) => `${count} ${other}${count > 1 ? 's, such as' : ':'} ${shown(first)}`),
      ...(kind && tally?.unsettled ? [`${shown(tally.unsettled)} needs ${SETTLED_BY[kind]}`] : []),
    ];
    return [
      ['kind', kind === undefined ? 'blank' : tallies.length > 1 ? `mostly ${kind}` : kind],
      ['blanks', tallies.reduce((left, [, { count }]) => left - count, rows)],
      ['least', known(numbers?.least ?? tally?.least)],
      ['greatest', known(numbers?.greatest ?? tally?.greatest)],
      ['total', known(numbers?.total)],
      ['note', notes.join('; ') || null],
    ];
  }

  private readonly addSingle = (cell: Scalar): void => {
    if ((cell.flags & TRUTH) !== 0) return void this.tally('truth', cell);
    // Reading a spelling is slow, and most text can be told from a number at a glance.
    const isWords = this.tallies.has('text') && NO_NUMBER.test(cell.print());
    const number = cell.real ?? (isWords ? undefined : numberSpeltBy(cell));
    if (number) return this.addNumber(number, cell);
    const text = cell.print().trim();
    if (text === '') return;
    if (/^(?:true|false)$/i.test(text)) return void this.tally('truth', cell);
    const hasDigit = /\d/.test(text);
    if (hasDigit && !isWords && cell.origin.spelling?.read(text).kind === 'ambiguous')
      return this.addUnsettled('number', cell);
    const triesDate = hasDigit && this.count('text') < this.count('date') + MOST_TRIES;
    const day = triesDate ? this.dayOf(text) : undefined;
    if (day === UNSETTLED) this.addUnsettled('date', cell);
    else this.tally(day === undefined ? 'text' : 'date', cell).span(day ?? text);
  };

  private addNumber(number: Real, cell: Scalar): void {
    const { budget } = this.evaluation;
    const numbers = (this.numbers ??= { least: number, greatest: number, total: Real.ZERO });
    this.tally('number', cell);
    if (number.compare(numbers.least, budget) === 'less') numbers.least = number;
    else if (number.compare(numbers.greatest, budget) === 'greater') numbers.greatest = number;
    numbers.total = numbers.total.add(number, budget);
    this.currency = currencyOfSum(this.currency, currencyOf(cell), this.origin);
  }

  private addUnsettled(kind: Kind, cell: Scalar): void {
    const tally = this.tally(kind, cell);
    tally.unsettled ??= this.sighting(cell);
  }

  private count(kind: Kind): number {
    return this.tallies.get(kind)?.count ?? 0;
  }

  private tally(kind: Kind, cell: AnyValue): Tally {
    let tally = this.tallies.get(kind);
    if (!tally) this.tallies.set(kind, (tally = new Tally(this.sighting(cell))));
    tally.count++;
    return tally;
  }

  private sighting({ text }: AnyValue): Sighting {
    return { text, line: this.evaluation.row?.line };
  }
}
