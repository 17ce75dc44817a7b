// A single value: text, a number, NaN or null.
import { type Budget, type Printed, Real } from '../numbers/index.js';
import { withDigitsLeft } from '../numbers/loss.js';
import { BaseValue } from './base-value.js';
import { NO_CHUNK } from './chunk.js';
import { printsAsSmallDecimal } from './decimal-bytes.js';
import { running } from './evaluation.js';
import { type Loss, note } from './first-law.js';
import { AMOUNT, ASCII, NUMERIC, ROUNDED, SPELT, TRUTH, UNDECIDED } from './flags.js';
import { hasEndingDigits, withLoss } from './forms.js';
import { Origin } from './origin.js';
import { isBlank, numberSpeltBy } from './reading.js';
import { decode, encode, isAscii, type Span } from './utf8.js';
import type { Exactness, Plain, Value } from './value.js';

/** A long decimal prints in full only when it is known. An approximate one is rounded as any other number is. */
function shortened(real: Real, digits: number | undefined, budget: Budget): Real {
  if (!hasEndingDigits(real)) return real;
  const byDigits = real.roundToDigits(digits ?? 15, 'half-up', budget);
  const keepsMoreByPlaces = real.abs(budget).guessCompare(digits === undefined ? 1 : `1e${digits}`, budget) >= 0;
  return keepsMoreByPlaces ? real.round(digits === undefined ? 14 : 0, 'half-up', budget) : byDigits;
}

/** Whoever asks for a longer text is taken to walk through it. */
const LONG_TEXT = 256;
const CHARACTERS_A_UNIT = 8;

export const quotedText = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

/**
 * Text is held as a string, as a span of bytes, or both: each is made from the other when it is first needed. The
 * fields that are not `readonly` only remember what has been worked out.
 */
export class Scalar extends BaseValue implements Value {
  /** A quicker way to `bytes`, if it is a chunk of those. */
  chunk = NO_CHUNK;

  private constructor(
    readonly type: 'text' | 'number' | 'nan' | 'null',
    /** The number; for text, the one that it has been found to spell. */
    public real: Real | undefined,
    public string: string | undefined,
    public bytes: Uint8Array | undefined,
    public start: number,
    public end: number,
    public flags: number,
    readonly loss: Loss | undefined,
    readonly origin: Origin,
  ) {
    super();
  }

  static number(real: Real, origin: Origin, loss?: Loss): Scalar {
    return new Scalar('number', real, undefined, undefined, 0, 0, 0, loss, origin);
  }

  /** A number that keeps its spelling until arithmetic touches it. */
  static numeral(real: Real, spelling: string, origin: Origin): Scalar {
    return new Scalar('number', real, spelling, undefined, 0, 0, SPELT, undefined, origin);
  }

  static truth(holds: boolean): Scalar {
    const real = holds ? Real.ONE : Real.ZERO;
    return new Scalar('number', real, `${holds}`, undefined, 0, 0, SPELT | TRUTH, undefined, Origin.ANYWHERE);
  }

  static text(text: string, origin: Origin, loss?: Loss): Scalar {
    if (origin.conventions.bytes === true) return Scalar.ofBytes(encode(text), origin, loss);
    return new Scalar('text', undefined, text, undefined, 0, 0, 0, loss, origin);
  }

  /** The bytes must never change. */
  static span(
    bytes: Uint8Array,
    start: number,
    end: number,
    flags: number,
    origin: Origin,
    loss?: Loss,
    chunk = NO_CHUNK,
  ): Scalar {
    const scalar = new Scalar('text', undefined, undefined, bytes, start, end, flags, loss, origin);
    scalar.chunk = chunk;
    return scalar;
  }

  static ofBytes(bytes: Uint8Array, origin: Origin, loss?: Loss): Scalar {
    return Scalar.span(bytes, 0, bytes.length, isAscii(bytes, 0, bytes.length) ? ASCII : 0, origin, loss);
  }

  static nan(origin: Origin, loss: Loss): Scalar {
    return new Scalar('nan', undefined, 'NaN', undefined, 0, 0, 0, loss, origin);
  }

  /** The title of `origin` says what is null, should that be used as a number. */
  static null(origin: Origin): Scalar {
    return new Scalar('null', undefined, 'null', undefined, 0, 0, 0, undefined, origin);
  }

  /** The approximate result of a step that can give only a number or NaN. */
  static estimate({ type, real, flags, origin }: Scalar, loss: Loss): Scalar {
    return new Scalar(type, real, real ? undefined : 'NaN', undefined, 0, 0, NUMERIC | (flags & AMOUNT), loss, origin);
  }

  /** The same value, where the truth may be any other. An earlier cause is kept. */
  withLoss(cause: Loss | undefined): Scalar {
    if (cause === undefined || this.lossOfKind !== undefined) return this;
    const { type, real, origin, loss = cause } = this;
    const flags = this.flags & ~NUMERIC;
    if (type === 'number' && (flags & SPELT) === 0)
      return new Scalar(type, real, undefined, undefined, 0, 0, flags & AMOUNT, loss, origin);
    return new Scalar(type, real, this.string, this.bytes, this.start, this.end, flags, loss, origin);
  }

  /** Only a computed number takes one. Any other value is returned as it is. */
  inCurrency(currency: string | undefined): Scalar {
    const { type, real, flags, loss, origin } = this;
    if (currency === undefined || type !== 'number' || (flags & SPELT) !== 0) return this;
    return new Scalar(
      type,
      real,
      undefined,
      undefined,
      0,
      0,
      (flags & NUMERIC) | AMOUNT,
      loss,
      origin.inCurrency(currency),
    );
  }

  override get lossOfKind(): Loss | undefined {
    return (this.flags & NUMERIC) === 0 ? this.loss : undefined;
  }

  override get blank(): boolean {
    note(this.lossOfKind);
    return this.type === 'null' || isBlank(this);
  }

  /** The text, with nothing noted. */
  print(budget?: Budget): string {
    return (this.string ??= this.bytes === undefined ? this.printNumber(budget) : this.decode(this.bytes));
  }

  private decode(bytes: Uint8Array): string {
    const { start, end, chunk } = this;
    const ascii = (this.flags & ASCII) !== 0 || isAscii(bytes, start, end);
    if (ascii && chunk.bytes === bytes) return chunk.asciiText(start, end);
    return decode(bytes, start, end, ascii, this.origin.conventions.bytes);
  }

  private printNumber(given: Budget | undefined): string {
    const { real = Real.ZERO } = this;
    const { digits } = this.origin.conventions;
    const { text, exact, loss } = this.compute(
      (budget): Printed => (this.loss ? shortened(real, digits, budget) : real).print(digits, budget),
      given,
    );
    if (!exact) this.flags |= loss === undefined ? ROUNDED : ROUNDED | UNDECIDED;
    return text;
  }

  /** Whether printing cuts the number short. */
  isRounded(budget?: Budget): boolean {
    if (this.type !== 'number' || (this.real && printsAsSmallDecimal(this.real))) return false;
    this.print(budget);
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

  /** What is lost when it is used as text. It is not noted. */
  lossAsText(): Loss | undefined {
    return this.loss ?? (this.isRounded() ? this.origin.cause('it is rounded when it is used as text') : undefined);
  }

  get text(): string {
    if (this.loss !== undefined) note(this.loss);
    else if (this.type === 'number' && running() && this.isRounded())
      this.origin.lose('it is rounded when it is used as text');
    const text = this.print();
    if (text.length > LONG_TEXT) running()?.budget.charge(text.length / CHARACTERS_A_UNIT);
    return text;
  }

  /** Within a call, the loss is noted. Afterwards nothing would know of it, so the number carries it. */
  get number(): Real | undefined {
    const real = this.real ?? (this.type === 'text' ? this.spelt() : undefined);
    if (this.loss === undefined) return real;
    note(this.loss);
    return real && !running() ? withLoss(real, this.why, this.origin.budget) : real;
  }

  get value(): Plain {
    if (this.type === 'text') return this.text;
    const { number } = this;
    if ((this.flags & TRUTH) !== 0) return this.string === 'true';
    return number ?? (this.type === 'null' ? null : NaN);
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
      const printed = this.compute((budget) => this.real?.print(this.origin.conventions.digits, budget));
      if (printed?.loss) return `The printed digits are a guess, because ${printed.loss}.`;
    }
    return this.isRounded() ? `The result of ${this.origin.description} has more digits than are printed.` : '';
  }

  get symbolic(): string {
    return this.formula();
  }

  formula(given?: Budget): string {
    note(this.loss);
    if (this.type === 'null' || (this.flags & TRUTH) !== 0) return this.print();
    const real = this.real ?? (this.type === 'text' ? this.spelt() : undefined);
    if (real) return this.compute((budget) => real.symbolic(budget), given);
    return this.type === 'nan' ? '0/0' : quotedText(this.print());
  }

  private spelt(): Real | undefined {
    if (running() !== undefined) return numberSpeltBy(this);
    const real = this.compute(() => numberSpeltBy(this));
    // No evaluation has witnessed its spelling, so the next must read it for itself.
    this.real = undefined;
    return real;
  }

  private compute<Result>(work: (budget: Budget) => Result, budget = this.origin.budget): Result {
    try {
      return work(budget);
    } catch (error) {
      throw this.origin.locate(error);
    }
  }
}

export const NULL = Scalar.null(Origin.ANYWHERE);
export const TRUE = Scalar.truth(true);
export const FALSE = Scalar.truth(false);
