// What the first rows of a table tell of all the others.
import { type FormatInput, type FormatOptions, SpecsError } from '../../../core/index.js';
import { type Cells, extentOf, isBlank, isYear, type Kind, kindOf, shown } from './cells.js';
import { totalLabel } from './labels.js';
import type { Sample } from './titles.js';

/** Plain data. */
export interface Head {
  /** The header, or the names that were given. */
  readonly header: Cells | undefined;
  /** The cells of the first row. */
  readonly width: number;
  /** The cells that a row must have: those up to the last named column. */
  readonly least: number;
  /** The cells up to the last column that is named, or is filled in the first rows. */
  readonly used: number;
  /** Those of the first row of data. */
  readonly kinds: readonly Kind[];
  /** Whether a row that equals the header is the header again. */
  readonly repeats: boolean;
  readonly missing: Cells;
}

/** What a reader of a grid makes of the options. `titles` says whether they are to be looked for. */
export function planOf({ header, names, skip }: FormatOptions): { hasHeader: boolean; titles: boolean } {
  if (skip !== undefined && !(Number.isSafeInteger(skip) && skip >= 0))
    throw new SpecsError('option', '--skip takes a whole number of lines, 0 or more');
  const hasHeader = header !== false && names === undefined;
  return { hasHeader, titles: hasHeader && skip === undefined };
}

const PLACEHOLDER = /^(?:n\/?a|nan|null|none|-+|\?)$/i;

/** The first row from `index` on that is no label, total or repeated header; failing that, the first. */
function firstData(sample: Sample, index: number, least: number, header: Cells | undefined): Cells | undefined {
  for (let at = index, cells; (cells = sample(at)); at++) {
    const isLabel = least > 2 && extentOf(cells) === 1 && kindOf(cells[0]) === 'text';
    const isTotal = totalLabel(cells.find((cell) => !isBlank(cell)) ?? '') !== undefined;
    if (cells.length >= least && !isLabel && !isTotal && cells.join() !== header?.join()) return cells;
  }
  return sample(index);
}

/** A date stands over a date; or a number over a number, and no word over one. A year over an amount is a name. */
function looksLikeData(header: Cells, below: Cells | undefined, kindIn: (cell: string) => Kind): boolean {
  const votes = header.map((name, index) => {
    const [own, other] = [kindIn(name), below ? kindIn(below[index] ?? '') : kindIn(name)];
    if (own === 'blank' || other === 'blank' || other === 'text') return undefined;
    if (own !== other) return 'name';
    if (own === 'date' && below) return 'date';
    return isYear(name) && !(index === 0 && below && isYear(below[0])) ? undefined : 'data';
  });
  return votes.includes('date') || (votes.includes('data') && !votes.includes('name'));
}

/** `sample` starts with the table's first row, which is on `line`. */
export function headOf(sample: Sample, line: number | undefined, input: FormatInput): Head {
  const { names, skip, missing = [] } = input.options;
  const { hasHeader } = planOf(input.options);
  const header = hasHeader ? (sample(0) ?? []) : names;
  const first = header ?? sample(0) ?? [];
  const [width, least] = [first.length, extentOf(first) || first.length];
  const start = hasHeader ? 1 : 0;
  const kindIn = (cell: string): Kind =>
    missing.includes(cell.trim()) || PLACEHOLDER.test(cell.trim()) ? 'blank' : kindOf(cell);
  const data = firstData(sample, start, least, header);
  let used = hasHeader ? least : width;
  for (let index = start, cells; used < width && (cells = sample(index)); index++)
    used = Math.min(width, Math.max(used, cells.findLastIndex((cell) => kindOf(cell) !== 'blank') + 1));
  const isLikeData = hasHeader && looksLikeData(first, data, kindIn);
  if (isLikeData && skip === undefined) {
    const remedy = `if it is, give --no-header or --names, and if not, --skip ${(line ?? 1) - 1}`;
    input.doubtful(`${shown(first)} was taken as the header, but looks like data; ${remedy}`, line, 'header');
  }
  input.describe('header', hasHeader && line !== undefined ? `line ${line}` : 'none');
  const kinds = first.map((_, index) => kindIn(data?.[index] ?? ''));
  const repeats = header !== undefined && !isLikeData && (least > 1 || kinds[0] !== 'text');
  return { header, width, least, used, kinds, repeats, missing };
}

/** A blank name becomes `column3`, and the second `amount` becomes `amount_2`. */
export function columnsOf({ header, used }: Head, input: FormatInput): string[] {
  // A heading may be wrapped over two lines, or hold a no-break space.
  const names = Array.from({ length: used }, (_, index) => header?.[index].trim().replace(/\s+/g, ' ') ?? '');
  const taken = new Set(names);
  /** For each name so far, the last number that was put after it. */
  const seen = new Map<string, number>();
  return names.map((name, index) => {
    const stem = name || `column${index + 1}`;
    let number = seen.get(stem) ?? 1;
    let unique = stem;
    if (name === '' || seen.has(name)) while (taken.has(unique)) unique = `${stem}_${++number}`;
    if (name !== '' && number === 2)
      input.warn(`more than one column is named ${shown([name])}; the second is read as ${shown([unique])}`);
    taken.add(unique);
    seen.set(stem, number);
    return unique;
  });
}
