// What the cells of a column need, and their alignment.
import { type Cell, shortened } from './cell.js';

/** Past this, one long cell would pad every other. It is written whole, out of line. */
const WIDEST = 200;

export class Column {
  /** The widest part of a number before its point, and from it on. */
  private head = 0;
  private tail = 0;
  private widestText = 0;
  /** Numbers, less other cells that are not blank. */
  private leaning = 0;
  private settledAsNumeric: boolean | undefined;

  constructor(readonly heading: Cell) {}

  measure({ width, tail }: Cell): void {
    if (width === 0) return;
    this.leaning += tail === undefined ? -1 : 1;
    if (tail === undefined || width > WIDEST) this.widestText = Math.max(this.widestText, Math.min(width, WIDEST));
    else [this.head, this.tail] = [Math.max(this.head, width - tail), Math.max(this.tail, tail)];
  }

  /** Keeps the alignment that the cells so far suggest, if there were any. */
  settle(): void {
    if (this.head + this.tail + this.widestText > 0) this.settledAsNumeric = this.isNumeric;
  }

  get isNumeric(): boolean {
    return this.settledAsNumeric ?? this.leaning > 0;
  }

  get numberWidth(): number {
    return this.head + this.tail;
  }

  /** The width at which nothing is cut. */
  get width(): number {
    return Math.max(Math.min(this.heading.width, WIDEST), this.numberWidth, this.widestText, 1);
  }

  /** Changes whenever cells that are written later would no longer be in line with those before. */
  alignment(width: number): string {
    return this.isNumeric ? `${width}.${this.tail}` : `${width}`;
  }

  /** The cell, padded to `width`. With `cuts`, text that is wider is cut; a number never is. */
  aligned(whole: Cell, width: number, cuts = false): string {
    const cell = cuts && whole.tail === undefined ? shortened(whole, width) : whole;
    const spare = Math.max(0, width - cell.width);
    const after = this.isNumeric ? Math.max(0, Math.min(spare, this.tail - (cell.tail ?? this.tail))) : spare;
    return ' '.repeat(spare - after) + cell.text + ' '.repeat(after);
  }
}
