// Reads cells as numbers. Plain digits are read at once. For any other cell, its shape (`$1,111.11` for `$2,345.60`) is
// given to the general reader, just once, and tells the sign and the places of all the cells that have it.
import { Real } from '../../numbers/index.js';
import type { Numbers } from '../../registry/kernel.js';
import { isSmall } from '../../values/forms.js';
import type { NumberSpelling } from '../../values/number-spelling.js';
import type { Amounts } from '../currencies.js';
import { KeyTable } from '../key-table.js';
import type { Speculation } from '../speculation.js';
import { findDistinct, newSpans, pickSpans, type Spans, textAt } from '../texts.js';
import type { Workspace } from '../workspace.js';
import { aligned, MOST_PLACES, type Reading } from './column.js';

const MOST_SHAPES = 1 << 12;
const OTHER_FORMS = 1 << 31;

interface Shape {
  /** NaN if its number is not just its digits with a sign and a point. */
  readonly sign: number;
  readonly places: number;
  readonly isWord: boolean;
  readonly evidence?: string | undefined;
  readonly currency?: string | undefined;
}

function shapeOf(text: string, spelling: NumberSpelling): Shape {
  const unknown = { sign: NaN, places: 0, isWord: false };
  if (text.trim() === '' || /\de[-+]?\d/i.test(text)) return unknown;
  const reading = spelling.read(text);
  if (reading.kind !== 'number') return { ...unknown, isWord: reading.kind === 'none' };
  const digits = text.replace(/\D/g, '');
  const real = Real.parse(reading.plain);
  const fits = real && isSmall(real) && real.scale <= MOST_PLACES && Math.abs(real.units) === Number(digits);
  const { evidence, currency } = reading;
  return fits ? { sign: real.units < 0 ? -1 : 1, places: real.scale, isWord: false, evidence, currency } : unknown;
}

/** The shapes that have been met under one spelling. */
class Shapes {
  private table: KeyTable;
  private known: Shape[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly spelling: NumberSpelling,
  ) {
    this.table = new KeyTable(workspace);
  }

  of(texts: Spans): Shape[] {
    if (this.known.length > MOST_SHAPES) [this.table, this.known] = [new KeyTable(this.workspace), []];
    const numbers = this.table.numbersOf(texts, 'add');
    return Array.from(
      numbers,
      (number, at) => (this.known[number] ??= shapeOf(textAt(this.workspace, texts, at), this.spelling)),
    );
  }
}

export interface SpeltNumbers extends Numbers {
  /** 1 for each row that surely spells no number, if any is known not to. */
  readonly words: Uint8Array | undefined;
  readonly amounts: Amounts;
  /** Tells the speculation what reading these cells shows. */
  report(): void;
}

export function readNumbers(speculation: Speculation, spans: Spans, { kind, origin }: Reading): SpeltNumbers {
  const { workspace } = speculation;
  const { starts, ends } = spans;
  const { length } = starts;
  const [units, places] = [workspace.numbers(length), workspace.octets(length)];
  let met = workspace.routines.readDecimals(
    starts.byteOffset,
    ends.byteOffset,
    length,
    units.byteOffset,
    places.byteOffset,
  );
  const spelling = kind === 'text' && origin.kind !== 'literal' ? origin.spelling : undefined;
  const seen: Pick<Shape, 'evidence'>[] = [];
  let words: Uint8Array | undefined;
  let amounts: Amounts;
  // A point before three digits could be a group mark.
  if (spelling && met & (1 << 3)) {
    if (origin.plainIsSafe && origin.kind === 'input') {
      if (hasLonePoint(units, places)) seen.push({ evidence: 'lone-point' });
    } else {
      for (let row = 0; row < length; row++) if (places[row] === 3) [units[row], places[row]] = [NaN, 0];
      met = (met & ~(1 << 3)) | OTHER_FORMS;
    }
  }
  if (spelling && met & OTHER_FORMS && origin.kind === 'input') {
    words = workspace.octets(length).fill(0);
    const codes = workspace.octets(length).fill(0);
    const others = readOthers(speculation, spans, spelling, { units, places, words, amounts: codes });
    if (others.some(({ currency }) => currency !== undefined)) amounts = codes;
    for (const shape of others) met |= shape.sign === shape.sign ? 1 << shape.places : 0;
    seen.push(...others.filter(({ evidence }) => evidence));
  }
  const report = (): void => {
    for (const { evidence } of seen)
      if (evidence !== undefined && spelling?.isPresumed) speculation.sawSpelling(origin.title, evidence);
  };
  return { units, scale: aligned(workspace, units, places, met & ~OTHER_FORMS).scale, words, amounts, report };
}

function hasLonePoint(units: Float64Array, places: Uint8Array): boolean {
  for (let row = 0; row < units.length; row++)
    if (places[row] === 3 && Math.abs(units[row]) >= 1e3 && Math.abs(units[row]) < 1e6) return true;
  return false;
}

/** Fills in the rows whose units are NaN, and gives their shapes. */
function readOthers(
  speculation: Speculation,
  spans: Spans,
  spelling: NumberSpelling,
  { units, places, words, amounts }: { units: Float64Array } & Record<'places' | 'words' | 'amounts', Uint8Array>,
): Shape[] {
  const { workspace } = speculation;
  const all = workspace.integers(units.length);
  let count = 0;
  for (let row = 0; row < units.length; row++) if (units[row] !== units[row]) all[count++] = row;
  const rows = all.subarray(0, count);
  const { starts, ends } = count === units.length ? spans : pickSpans(workspace, spans, rows);
  const [digits, texts, first] = [workspace.numbers(count), newSpans(workspace, count), workspace.reserve(32 * count)];
  workspace.routines.readShapes(
    starts.byteOffset,
    ends.byteOffset,
    count,
    digits.byteOffset,
    first,
    texts.ends.byteOffset,
  );
  for (let at = 0; at < count; at++) texts.starts[at] = first + 32 * at;
  const { codes, firsts } = findDistinct(workspace, texts);
  const shapes = speculation
    .kept(spelling, () => new Shapes(workspace, spelling))
    .of(pickSpans(workspace, texts, firsts));
  const signs = Float64Array.from(shapes, (shape) => shape.sign);
  const [scales, areWords, currencies] = [
    Uint8Array.from(shapes, (shape) => shape.places),
    Uint8Array.from(shapes, (shape) => +shape.isWord),
    Uint8Array.from(shapes, (shape) => speculation.currencies.codeOf(shape.currency)),
  ];
  for (let at = 0; at < count; at++) {
    const row = rows[at];
    const code = codes[at];
    units[row] = digits[at] * signs[code] + 0;
    places[row] = scales[code];
    words[row] = areWords[code];
    amounts[row] = currencies[code];
  }
  return shapes;
}
