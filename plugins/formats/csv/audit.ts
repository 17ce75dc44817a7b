// Adds up the columns of a CSV file, in a second reading that starts only when a row may be their total.
import { type FormatInput, SpecsError } from '../../../core/index.js';
import { Sums } from '../grid/totals.js';
import type { CsvFacts } from './ordinary.js';
import { textsOf } from './rows.js';
import { newRow, Scanner } from './scanner.js';

export class Audit {
  private scanner: Scanner | undefined;
  private readonly sums: Sums;
  private readonly row = newRow();
  private summed: number | undefined;
  private isCutShort = false;

  constructor(
    private readonly input: FormatInput,
    private readonly facts: CsvFacts,
    private readonly firstLine: number,
  ) {
    this.sums = new Sums(facts);
  }

  /** What `Sums.see` says of the row on this line; undefined if the file cannot be read again so far. Lines ascend. */
  summedAt(line: number): number | undefined {
    try {
      const scanner = (this.scanner ??= this.open());
      while (!this.isCutShort && scanner.line < line) {
        this.isCutShort = !scanner.scan(this.row);
        if (!this.isCutShort) this.summed = this.sums.see(textsOf(this.row));
      }
      return scanner.line === line ? this.summed : undefined;
    } catch (error) {
      // The first reading got past this place, so the second has only met the end of what was kept.
      if (!(error instanceof SpecsError) || error.code !== 'input') throw error;
      this.isCutShort = true;
      return undefined;
    }
  }

  private open(): Scanner {
    const scanner = new Scanner(this.input.again(), this.input);
    scanner.begin(String.fromCharCode(this.facts.separator), this.firstLine - 1);
    return scanner;
  }
}
