// The one class behind `Value`.
import { type Budget, type Printed, Real } from '../numbers/index.js';
import { withDigitsLeft } from '../numbers/loss.js';
import { NO_CHUNK } from './chunk.js';
import { printsAsSmallDecimal } from './decimal-bytes.js';
import type { Loss } from './environment.js';
import { ASCII, ROUNDED, UNDECIDED } from './flags.js';
import { hasEndingDigits } from './forms.js';
import { numberSpeltBy } from './reading.js';
import type { Site } from './site.js';
import { decode, encode, isAscii, type Span } from './utf8.js';
import type { Exactness, Value } from './value.js';

const BRAND = Symbol.for('exact-specs.Value');

/** Text such as `1.500`, which two interpreters may read as different numbers. */
const LONE_MARK = /^\D*\d{1,3}[.,]\d{3}\D*$/;

/** A long decimal prints in full only when it is known. An approximate one is rounded as any other number is. */
function shortened(real: Real, digits: number | undefined, budget: Budget): Real {
  if (!hasEndingDigits(real)) return real;
  const byDigits = real.roundToDigits(digits ?? 15, 'half-up', budget);
  const keepsMoreByPlaces = real.abs(budget).guessCompare(digits === undefined ? 1 : `1e${digits}`, budget) >= 0;
  return keepsMoreByPlaces ? real.round(digits === undefined ? 14 : 0, 'half-up', budget) : byDigits;
}

/**
 * Text is held as a string, as a span of bytes, or both: each is made from the other when it is first needed. The public
 * getters note in the running call whatever loss they hand out; the core reads the plain fields.
 */
export class Datum implements Value {
  /** A quicker way to `bytes`, if it is a chunk of those. */
  chunk = NO_CHUNK;

  private constructor(
    readonly kind: Value['kind'],
    /** The number; for text, the one that it has been found to spell. */
    public real: Real | undefined,
    public string: string | undefined,
    public bytes: Uint8Array | undefined,
    public start: number,
    public end: number,
    public flags: number,
    readonly loss: Loss | undefined,
    /** Where it was made; for a number that no decimal holds, where that first came about. */
    readonly site: Site,
  ) {}

  static {
    Object.defineProperty(Datum.prototype, BRAND, { value: true });
  }

  /** Whether it is a value from any copy of the package. */
  static isValue(candidate: unknown): candidate is Value {
    return typeof candidate === 'object' && candidate !== null && BRAND in candidate;
  }

  static number(real: Real, site: Site, loss?: Loss): Datum {
    return new Datum('number', real, undefined, undefined, 0, 0, 0, loss, site);
  }

  /** A number that keeps its spelling until arithmetic touches it. */
  static literal(real: Real, spelling: string, site: Site): Datum {
    return new Datum('number', real, spelling, undefined, 0, 0, 0, undefined, site);
  }

  static text(text: string, site: Site, loss?: Loss): Datum {
    if (site.environment.settings.bytes === true) return Datum.ofBytes(encode(text), site, loss);
    return new Datum('text', undefined, text, undefined, 0, 0, 0, loss, site);
  }

  /** The bytes must never change. */
  static span(
    bytes: Uint8Array,
    start: number,
    end: number,
    flags: number,
    site: Site,
    loss?: Loss,
    chunk = NO_CHUNK,
  ): Datum {
    const datum = new Datum('text', undefined, undefined, bytes, start, end, flags, loss, site);
    datum.chunk = chunk;
    return datum;
  }

  static ofBytes(bytes: Uint8Array, site: Site, loss?: Loss): Datum {
    return Datum.span(bytes, 0, bytes.length, isAscii(bytes, 0, bytes.length) ? ASCII : 0, site, loss);
  }

  static nan(site: Site, loss: Loss): Datum {
    return new Datum('nan', undefined, 'NaN', undefined, 0, 0, 0, loss, site);
  }

  /** A value of another interpreter, or of another copy of the package, with its state. */
  static adopt(value: Value, site: Site): Datum {
    const loss = value.approximate ? { message: value.why, place: undefined, record: undefined } : undefined;
    if (value.kind === 'nan' && loss) return Datum.nan(site, loss);
    const number = value.kind === 'number' ? value.number : undefined;
    if (!number) {
      const text = Datum.text(value.text, site, loss);
      const spelt = LONE_MARK.test(value.text) ? value.number : undefined;
      text.real = spelt && Real.from(spelt);
      return text;
    }
    return value.exact
      ? Datum.literal(Real.from(number), value.text, site)
      : Datum.number(Real.from(number), site, loss);
  }

  /** The same value, approximate for this cause if it is not so already. */
  withLoss(loss: Loss | undefined): Datum {
    if (loss === undefined || this.loss !== undefined) return this;
    if (this.kind === 'number' && this.real && this.site.origin !== 'literal')
      return Datum.number(this.real, this.site, loss);
    return new Datum(this.kind, this.real, this.string, this.bytes, this.start, this.end, this.flags, loss, this.site);
  }

  /** The text, with nothing noted. */
  print(): string {
    return (this.string ??= this.bytes === undefined ? this.printNumber() : this.decode(this.bytes));
  }

  private decode(bytes: Uint8Array): string {
    const { start, end, chunk } = this;
    const ascii = (this.flags & ASCII) !== 0 || isAscii(bytes, start, end);
    if (ascii && chunk.bytes === bytes) return chunk.asciiText(start, end);
    return decode(bytes, start, end, ascii, this.site.environment.settings.bytes);
  }

  private printNumber(): string {
    const { real } = this;
    const { settings } = this.site.environment;
    const { text, exact, loss } = this.compute((budget): Printed => {
      const number = real ?? Real.ZERO;
      return (this.loss ? shortened(number, settings.digits, budget) : number).print(settings.digits, budget);
    });
    if (!exact) this.flags |= loss === undefined ? ROUNDED : ROUNDED | UNDECIDED;
    return text;
  }

  /** Whether printing cuts the number short. */
  isRounded(): boolean {
    if (this.kind !== 'number' || (this.real && printsAsSmallDecimal(this.real))) return false;
    this.print();
    return (this.flags & ROUNDED) !== 0;
  }

  /** Puts the bytes of the text into `span`, with nothing noted. */
  spell(span: Span): void {
    if (!this.bytes) {
      const text = this.print();
      this.bytes = encode(text);
      this.end = this.bytes.length;
      if (isAscii(this.bytes, 0, this.end)) this.flags |= ASCII;
    }
    span.set(this.bytes, this.start, this.end, (this.flags & ASCII) !== 0);
  }

  /** What is lost when it is used as text. It is noted. */
  lossAsText(): Loss | undefined {
    if (this.loss !== undefined) return (this.site.environment.noted ??= this.loss);
    return this.kind === 'number' && this.isRounded()
      ? this.site.lose('it is rounded when it is used as text')
      : undefined;
  }

  get text(): string {
    if ((this.kind === 'number' || this.loss !== undefined) && this.site.environment.busy) this.lossAsText();
    return this.print();
  }

  get number(): Real | undefined {
    if (this.loss !== undefined) this.site.environment.noted ??= this.loss;
    return this.real ?? (this.kind === 'text' ? this.speltNumber() : undefined);
  }

  get approximate(): boolean {
    return this.loss !== undefined;
  }

  get exact(): boolean {
    return this.loss === undefined && !this.isRounded();
  }

  get exactness(): Exactness {
    if (this.loss) return 'approximate';
    return !this.isRounded() ? 'exact' : this.flags & UNDECIDED ? 'approximate' : 'rounded';
  }

  get why(): string {
    if (this.loss) return withDigitsLeft(this.loss.message, this.real);
    if (this.exactness === 'approximate') {
      const printed = this.compute((budget) => this.real?.print(this.site.environment.settings.digits, budget));
      if (printed?.loss) return `The printed digits are a guess, because ${printed.loss}.`;
    }
    return this.isRounded() ? `The result of ${this.site.description} has more digits than are printed.` : '';
  }

  get symbolic(): string {
    const { number } = this;
    if (number) return this.compute((budget) => number.symbolic(budget));
    return this.kind === 'nan' ? '0/0' : `'${this.print().replace(/['\\]/g, '\\$&')}'`;
  }

  toString(): string {
    return this.text;
  }

  /** Without this, `value * 100` in a function would compute in binary floats, and nothing would know. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'number' && this.site.environment.busy) {
      this.site.environment.noted ??= this.loss;
      this.site.lose("a function used it with JavaScript's operators, which compute in binary floats");
    }
    return this.text;
  }

  toJSON(): ReturnType<Value['toJSON']> {
    const { text, exact, exactness, symbolic, why } = this;
    return { text, exact, exactness, symbolic, why };
  }

  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return { text: this.text, exactness: this.exactness };
  }

  private speltNumber(): Real | undefined {
    return this.site.environment.busy === true ? numberSpeltBy(this) : this.speltAfterwards();
  }

  private speltAfterwards(): Real | undefined {
    return this.compute(() => numberSpeltBy(this));
  }

  /** A caller may ask long after the evaluation, and then gets a fresh budget. */
  private compute<Result>(work: (budget: Budget) => Result): Result {
    const { busy, budget } = this.site.environment;
    if (!busy) budget.reset();
    try {
      return work(budget);
    } catch (error) {
      throw this.site.locate(error);
    }
  }
}
