// The row of totals that a spreadsheet often ends with, and that would double every sum.

const LABEL =
  /^(?:(?:grand )?total(?:s|e|es| général| general)?|totaal|sum(?:a|me|ma)?|gesamt(?:summe|ergebnis)?) ?:?$/i;
const LONGEST = 20;

/** Remembers whether the latest row began with a label such as "Total". */
export class TotalsWatch {
  private readonly cell = new Uint8Array(LONGEST);
  private length = 0;

  /** Takes the first cell of each row that holds anything. Most are dismissed by their first letter. */
  see(bytes: Uint8Array, start: number, end: number): void {
    const letter = bytes[start] | 0x20;
    this.length = (letter === 0x74 || letter === 0x73 || letter === 0x67) && end - start <= LONGEST ? end - start : 0;
    for (let at = 0; at < this.length; at++) this.cell[at] = bytes[start + at];
  }

  get label(): string | undefined {
    const text = new TextDecoder().decode(this.cell.subarray(0, this.length)).trim();
    return LABEL.test(text) ? text : undefined;
  }
}
