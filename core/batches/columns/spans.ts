// A column of cells that are still the bytes of the input.
import { Real } from '../../numbers/index.js';
import type { Texts, Truths } from '../../registry/kernel.js';
import type { AnyValue } from '../../values/compounds.js';
import { readSmallDecimal } from '../../values/decimal-bytes.js';
import { ASCII } from '../../values/flags.js';
import { Scalar } from '../../values/scalar.js';
import { isAscii } from '../../values/utf8.js';
import type { Amounts } from '../currencies.js';
import type { Speculation } from '../speculation.js';
import { findDistinct, pickSpans, type Spans, textAt } from '../texts.js';
import { Column, type Identity, type Reading, type Rendering, UNKNOWN } from './column.js';
import { readNumbers, type SpeltNumbers } from './spelt-numbers.js';
import { sharing } from './values.js';

const SPACE = 32;

/** Whether a character of white space can start with this byte. */
export const mayStartSpace = (byte: number): boolean =>
  byte <= SPACE || byte === 0xc2 || (byte >= 0xe1 && byte <= 0xe3) || byte === 0xef;

export class SpanColumn extends Column {
  private numbers: SpeltNumbers | undefined = undefined;

  constructor(
    speculation: Speculation,
    readonly spans: Spans,
    readonly reading: Reading,
    /** True only if all its texts are. */
    private readonly isAscii = false,
  ) {
    super(speculation, spans.starts.length);
  }

  valueAt(row: number): AnyValue {
    const { speculation, workspace, spans } = this;
    const { kind, origin } = this.reading;
    const start = spans.starts[row];
    const end = spans.ends[row];
    if (kind === 'text') {
      const at = speculation.copy(start, end);
      return Scalar.span(
        speculation.copies,
        at,
        at + end - start,
        isAscii(workspace.bytes, start, end) ? ASCII : 0,
        origin,
      );
    }
    const text = textAt(workspace, spans, row);
    const real = readSmallDecimal(workspace.bytes, start, end) ?? Real.from(text, origin.budget);
    return kind === 'numeral' ? Scalar.numeral(real, text, origin) : Scalar.number(real, origin);
  }

  pick(rows: Int32Array): Column {
    return new SpanColumn(this.speculation, pickSpans(this.workspace, this.spans, rows), this.reading, this.isAscii);
  }

  override decimals(): SpeltNumbers {
    this.numbers ??= readNumbers(this.speculation, this.spans, this.reading);
    this.numbers.report();
    return this.numbers;
  }

  override amounts(): Amounts {
    return (this.numbers ??= readNumbers(this.speculation, this.spans, this.reading)).amounts;
  }

  override truths(): Truths {
    const truths = super.truths();
    if (!truths.includes(UNKNOWN)) return truths;
    return sharing(this.speculation, this, findDistinct(this.workspace, this.spans)).truths();
  }

  override shared(): Column {
    const distinct = findDistinct(this.workspace, this.spans);
    return 2 * distinct.firsts.length > this.length ? this : sharing(this.speculation, this, distinct);
  }

  override blanks(): Truths {
    const { bytes } = this.workspace;
    const { starts, ends } = this.spans;
    const blanks = this.workspace.octets(this.length);
    for (let row = 0; row < starts.length; row++) {
      let at = starts[row];
      while (at < ends[row] && bytes[at] === SPACE) at++;
      blanks[row] = at === ends[row] ? 1 : mayStartSpace(bytes[at]) ? UNKNOWN : 0;
    }
    return blanks;
  }

  override words(): Truths {
    const { words } = this.decimals();
    if (!words) return super.words();
    const truths = this.blanks();
    for (let row = 0; row < truths.length; row++) truths[row] = +(truths[row] === 0 && words[row] === 1);
    return truths;
  }

  override texts(): Texts {
    return this.reading.kind === 'text' ? { bytes: this.workspace.bytes, ...this.spans } : super.texts();
  }

  override ascii(): Texts {
    return this.isAscii ? { bytes: this.workspace.bytes, ...this.spans } : super.ascii();
  }

  override render(rendering: Rendering): Spans {
    return rendering.ofSpans(this.spans, this.reading);
  }

  override identity(): Identity {
    return { spans: this.spans, kind: [this.reading.origin, this.reading.kind] };
  }
}
