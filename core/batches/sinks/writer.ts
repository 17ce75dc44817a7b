// Writes the items of a leg as the format would. The general path writes the first, and with it any header.
import type { FormatDefinition, FormatOptions } from '../../registry/format.js';
import { encode, NO_BYTES } from '../../values/utf8.js';
import { ObjectColumn } from '../columns/objects.js';
import type { Outcome } from '../outcome.js';
import { emptySpans, type Spans, weave, wovenBytes } from '../texts.js';
import { decline, type Workspace } from '../workspace.js';
import { CellRendering, JsonRendering, TextRendering } from './renderings.js';
import { surviving } from './sieves.js';
import type { Share, Sink } from './sink.js';

const [TAB, LF, SPACE] = [9, 10, 32];

/** The names of the columns, or null if the items are lines. */
type Heading = readonly string[] | null;

export interface Output {
  readonly format: FormatDefinition;
  readonly options: FormatOptions;
  readonly requiresExact?: boolean | undefined;
  /** Undefined until an item has been written. A worker cannot ask, and goes by the items that it has. */
  readonly heading?: () => Heading | undefined;
  write(bytes: Uint8Array): void;
}

/** Whether its rows can be written many at a time. */
export function isWritable({ format, options }: Pick<Output, 'format' | 'options'>): boolean {
  const writes = format.kernel?.writes;
  return writes === 'cells'
    ? /^[^-.\d"\x80-\uffff]$/.test(format.cellWriter?.(options).separator ?? '')
    : writes !== undefined;
}

export class Writer implements Sink<Heading> {
  constructor(
    private readonly workspace: Workspace,
    private readonly output: Output,
  ) {}

  prepare({ items, sources }: Outcome): Share<Heading> {
    const { workspace, output } = this;
    const heading = output.heading ? output.heading() : items instanceof ObjectColumn ? items.names : null;
    const { requiresExact = false } = output;
    const share = (parts: [Spans, Uint8Array][], facts: Heading): Share<Heading> => ({
      lists: [wovenBytes(workspace, weave(workspace, parts))],
      facts,
    });
    if (heading === null)
      return share([[items.render(new TextRendering(workspace, requiresExact)), Uint8Array.of(LF)]], null);
    if (!heading || !(items instanceof ObjectColumn) || !items.isUniform || items.names.length === 0)
      return surviving(sources);
    const { names } = items;
    const writes = output.format.kernel?.writes ?? decline();
    if (writes !== 'cells') return share(items.asJson(new JsonRendering(workspace, requiresExact), ...writes), names);
    if (!this.fits(names, heading)) return surviving(sources);
    const writer = output.format.cellWriter?.(output.options) ?? decline();
    const rendering = new CellRendering(workspace, requiresExact, writer);
    const cells = names.map((_, at) => items.member(at).render(rendering));
    const quotes = this.quotesOfBlankRows(cells);
    const [separator, first] = [
      encode(writer.separator),
      quotes
        ? [
            [quotes, NO_BYTES],
            [cells[0], NO_BYTES],
          ]
        : [],
    ] as const;
    const parts = cells.map((spans, at): [Spans, Uint8Array] => [
      at === 0 && quotes ? quotes : spans,
      at + 1 < cells.length ? separator : Uint8Array.of(LF),
    ]);
    return share([...(first as [Spans, Uint8Array][]), ...parts], names);
  }

  take({ lists: [bytes], facts }: Share<Heading>): boolean {
    if (bytes && !this.fits(facts, this.output.heading?.())) return false;
    if (bytes) this.output.write(bytes as Uint8Array);
    return true;
  }

  private fits(names: Heading, heading: Heading | undefined): boolean {
    if (!names || !heading) return names === heading;
    const areAlike = names.length === heading.length && names.every((name, at) => name === heading[at]);
    return areAlike || this.output.format.kernel?.writes !== 'cells';
  }

  /** A reader would skip a row of blanks, so its first cell is quoted. Undefined if there is none. */
  private quotesOfBlankRows(cells: readonly Spans[]): Spans | undefined {
    const { workspace } = this;
    const { bytes } = workspace;
    const isBlank = ({ starts, ends }: Spans, row: number): boolean => {
      let at = starts[row];
      while (at < ends[row] && (bytes[at] === SPACE || bytes[at] === TAB)) at++;
      return at === ends[row];
    };
    const quote = workspace.append(encode('"'));
    let quotes: Spans | undefined;
    for (let row = 0; row < cells[0].starts.length; row++) {
      if (bytes[cells[0].starts[row]] > SPACE && cells[0].starts[row] < cells[0].ends[row]) continue;
      let blanks = 0;
      while (blanks < cells.length && isBlank(cells[blanks], row)) blanks++;
      if (blanks < cells.length) continue;
      quotes ??= emptySpans(workspace, cells[0].starts.length);
      [quotes.starts[row], quotes.ends[row]] = [quote, quote + 1];
    }
    return quotes;
  }
}
