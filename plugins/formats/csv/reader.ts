// Reads the table in a CSV file.
import type { CellReader, CellRow, Delimited, FormatInput } from '../../../core/index.js';
import type { Cells } from '../grid/cells.js';
import { headOf, planOf } from '../grid/head.js';
import { Sieve, type SiftedRow } from '../grid/sieve.js';
import { SAMPLED_ROWS } from '../grid/titles.js';
import { Audit } from './audit.js';
import { boundsAsWritten } from './bounds.js';
import { findLayout } from './layout.js';
import { type CsvFacts, ordinaryRows } from './ordinary.js';
import { blankMissing, dropSpaces, fitToWidth, isEmptyRow, textsOf } from './rows.js';
import { Lookahead, sampleCells } from './sample.js';
import { isBlank, newRow, Scanner } from './scanner.js';
import { separatorShown } from './separators.js';
import { checkQuotes } from './stray-quotes.js';

const QUOTE = 34;

interface KeptRow extends SiftedRow {
  readonly spans: CellRow;
}

export class CsvReader implements CellReader {
  readonly header: Cells | undefined;
  readonly delimited: Delimited;
  private readonly scanner: Scanner;
  private readonly facts: CsvFacts;
  private readonly sieve: Sieve<KeptRow>;
  private readonly isOrdinary: ReturnType<typeof ordinaryRows>;
  private readonly missing: readonly Uint8Array[];
  /** False once the caller hands over the rows in stretches, and says itself where they end. */
  private endsWithSource = true;
  /** Whether the sieve has no row, and need not hear of ordinary ones. */
  private isAtRest = false;
  /** The fields of a specification keep theirs. */
  private dropsSpaces = false;
  private hasDoubtedQuotes = false;

  /** `fixed` is the separator that the format's name gives, if it gives one. */
  constructor(
    private readonly input: FormatInput,
    fixed?: string,
  ) {
    const { options } = input;
    const scanner = (this.scanner = new Scanner(input.stream(), input));
    const { separator, skip } = findLayout(scanner, input, fixed);
    input.describe('separator', separatorShown(separator));
    const facts = (this.facts = this.readHead(separator, skip));
    const audit = new Audit(input, facts, scanner.nextLine);
    const remedy = `check its quotes, the separator (${separatorShown(separator)}; --separator) and --skip`;
    this.sieve = new Sieve(facts, input, ({ line }) => audit.summedAt(line), remedy);
    this.header = facts.header;
    this.isOrdinary = ordinaryRows(facts);
    this.missing = facts.missing.map((word) => new TextEncoder().encode(word));
    if (options.skip && facts.width === 0) input.warn(`--skip ${options.skip} leaves nothing of the input`);
    this.delimited = {
      facts,
      rest: () => {
        this.endsWithSource = false;
        return { source: scanner.release(), line: scanner.nextLine };
      },
      feed: (source, line) => scanner.resume(source, line),
      passOver: () => this.sieve.seeData(),
      end: () => this.sieve.end(),
    };
  }

  columns(): readonly string[] {
    this.dropsSpaces = this.facts.isSpaced;
    return this.sieve.columns();
  }

  boundsAsWritten(row: CellRow, quotes: 'with' | 'without'): Int32Array {
    return boundsAsWritten(row, quotes, this.facts);
  }

  read(into: CellRow): boolean {
    const { scanner, sieve } = this;
    for (;;) {
      if (this.isAtRest === false && sieve.passed.length > 0) return this.takePassed(into);
      if (!scanner.scan(into)) {
        this.isAtRest = false;
        if (this.endsWithSource) sieve.end();
        return sieve.passed.length > 0 && this.takePassed(into);
      }
      const lines = scanner.nextLine - scanner.line;
      const fits = into.cellCount === this.facts.width || fitToWidth(into, this.facts, this.facts.least);
      if (this.isAtRest === true && fits && this.isOrdinary(into.bytes, into.cells, 0, lines))
        return this.give(into, scanner.line);
      this.sift(into, lines);
    }
  }

  private give(row: CellRow, line: number): true {
    this.input.line = line;
    if (this.dropsSpaces === true) dropSpaces(row, this.facts);
    if (this.missing.length > 0) blankMissing(row, this.missing);
    return true;
  }

  private takePassed(into: CellRow): boolean {
    const [{ spans, line }] = this.sieve.passed.splice(0, 1);
    Object.assign(into, spans);
    fitToWidth(into, this.facts, 0);
    this.isAtRest = this.sieve.isAtRest && this.sieve.passed.length === 0;
    return this.give(into, line);
  }

  private sift(row: CellRow, lines: number): void {
    if (isEmptyRow(row, this.facts)) return;
    const { line } = this.scanner;
    const { bytes, start, end, ascii, cellCount } = row;
    if (lines > 1 && this.facts.doubtsQuotes && !this.hasDoubtedQuotes)
      this.hasDoubtedQuotes = checkQuotes(row, line, this.facts, this.input);
    this.isAtRest = false;
    const spans = { bytes, start, end, ascii, cellCount, cells: row.cells.slice(0, 2 * cellCount) };
    this.sieve.add({ line, cells: textsOf(row), spans });
  }

  /** Takes the header, and looks at as few of the rows under it as will do. */
  private readHead(separator: string, skip: number): CsvFacts {
    const { scanner, input } = this;
    const { quotes, totals } = input.options;
    const row = newRow();
    scanner.begin(separator, skip);
    const dialect = { separator: separator.charCodeAt(0), quote: quotes === 'off' ? -1 : QUOTE };
    const rows: Cells[] = [];
    let line: number | undefined;
    const { hasHeader } = planOf(input.options);
    while (hasHeader && line === undefined && scanner.scan(row)) {
      const { bytes, cells, cellCount } = row;
      const spans = Array.from({ length: cellCount }, (_, cell) => [cells[2 * cell], cells[2 * cell + 1]]);
      if (spans.every(([start, end]) => isBlank(bytes, start, end))) continue;
      line = scanner.line;
      this.refuseZeros(bytes.subarray(row.start, row.end).includes(0), separator, line);
      rows.push(spans.map(([start, end]) => input.decode(bytes, start, end)));
    }
    const lookahead = new Lookahead(scanner, hasHeader ? undefined : input.budget.limits.recordLength);
    let blanks: Cells | undefined;
    const sample = (index: number): Cells | undefined => {
      while (rows.length <= index && index < SAMPLED_ROWS) {
        const next = lookahead.next(quotes === 'off' ? '' : separator);
        if (next === undefined) break;
        const cells = sampleCells(next.text, separator, quotes !== 'off') ?? next.text.split(separator);
        if (rows.length === 0) this.refuseZeros(next.text.includes('\0'), separator, next.line + skip);
        if (cells.some((cell) => cell !== '') || /[^\S \t]/.test(next.text)) rows.push(cells);
        else if (next.text.includes('"')) blanks ??= cells;
      }
      return rows.at(index) ?? (index === 0 && !hasHeader ? blanks : undefined);
    };
    const head = headOf(sample, line, input);
    const doubtsQuotes =
      quotes === undefined && head.least > 1 && (separator === '\t' || head.kinds.includes('number'));
    const [first = '', ...others] = rows.at(0) ?? [];
    const isSpaced = hasHeader && others.length > 0 && first[0] !== ' ' && others.every((name) => name[0] === ' ');
    const facts = { ...dialect, ...head, keepsTotals: totals === 'keep', doubtsQuotes, isSpaced };
    if (line !== undefined && scanner.nextLine > line + 1 && doubtsQuotes) checkQuotes(row, line, facts, input);
    return facts;
  }

  private refuseZeros(hasZero: boolean, separator: string, line: number): void {
    if (!hasZero || separator === '\0') return;
    const remedy = 'read a workbook with -q, or give --encoding utf-16le for UTF-16 with no byte-order mark';
    this.input.fail(`there is a zero byte, so this is not CSV text; ${remedy}`, line, 'encoding');
  }
}
