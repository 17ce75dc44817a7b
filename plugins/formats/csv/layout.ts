// Finds the separator of a CSV file, and the line on which its table starts.
import type { FormatInput } from '../../../core/index.js';
import { kindOf } from '../grid/cells.js';
import { planOf } from '../grid/head.js';
import { findTable, noteTitles, type Sample, SAMPLED_ROWS } from '../grid/titles.js';
import { Lookahead, sampleCells, type SampleRow } from './sample.js';
import type { Scanner } from './scanner.js';
import { separatorNamed, separatorShown } from './separators.js';

export interface Layout {
  readonly separator: string;
  /** How many lines stand above the table. */
  readonly skip: number;
}

/** In order of preference where several fit: the later ones are likelier to be part of a cell. */
const SEPARATORS = '\t;,|';

/** The rows that are not empty, read as they are asked for. */
class FirstRows {
  private readonly rows: SampleRow[] = [];

  constructor(
    private readonly lookahead: Lookahead,
    readonly separators: string,
    private readonly quotes: boolean,
  ) {}

  at(index: number): SampleRow | undefined {
    const filler = `${this.separators}" \t`;
    const openers = this.quotes ? this.separators : '';
    for (let row; this.rows.length <= index && index < SAMPLED_ROWS && (row = this.lookahead.next(openers));) {
      if ([...row.text].some((character) => !filler.includes(character))) this.rows.push(row);
    }
    return this.rows.at(index);
  }

  cutBy(separator: string): Sample {
    const known: (string[] | undefined)[] = [];
    return (index) => {
      const row = this.at(index);
      return (known[index] ??= row && (sampleCells(row.text, separator, this.quotes) ?? []));
    };
  }
}

/** With no two rows alike: what cuts the first row most. A lone column with decimal commas is a semicolon file. */
function likeliestSeparator(rows: FirstRows): string {
  const width = (separator: string): number => rows.cutBy(separator)(0)?.length ?? 0;
  const widest = [...rows.separators].reduce((best, separator) => (width(separator) > width(best) ? separator : best));
  if (width(widest) > 1 || rows.separators.length === 1) return widest;
  for (let index = 1, row; (row = rows.at(index)); index++) {
    if (row.text.includes(',') && kindOf(row.text) === 'number') return ';';
  }
  return ',';
}

/** `fixed` is the separator that the format's name gives, if it gives one. */
export function findLayout(scanner: Scanner, input: FormatInput, fixed: string | undefined): Layout {
  const { options } = input;
  const { titles } = planOf(options);
  const given = options.separator === undefined ? undefined : separatorNamed(options.separator);
  const first = new Lookahead(scanner).next('')?.text ?? '';
  const declared = first[3] === '=' ? /^sep=([\t -!#-~])[\t;,| ]*$/i.exec(first)?.[1] : undefined;
  const above = Math.max(options.skip ?? 0, declared === undefined ? 0 : 1);
  const known = given ?? declared ?? fixed;
  if (known !== undefined && !titles) return { separator: known, skip: above };

  const rows = new FirstRows(new Lookahead(scanner).past(above), known ?? SEPARATORS, options.quotes !== 'off');
  const readings = [...rows.separators].map((separator) => rows.cutBy(separator));
  const { index, fitting } = findTable(readings, titles);
  const [separator = likeliestSeparator(rows), rival] = fitting.map(
    (sample): string | undefined => rows.separators[readings.indexOf(sample)],
  );
  if (rival !== undefined) {
    const [first, second] = [separator, rival].map(separatorShown);
    const message = `both ${first} and ${second} could separate the cells; took ${first} (--separator settles it)`;
    input.warn(message, undefined, 'separator');
  }
  const start = index === 0 ? undefined : rows.at(index);
  if (start === undefined) return { separator, skip: above };
  noteTitles(input, [rows.at(0)?.text ?? ''], index, start.line);
  return { separator, skip: start.line - 1 };
}
