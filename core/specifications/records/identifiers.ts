// Field identifiers: their values, their break levels, and the samples that functions collect from them.
import type { CallSite } from '../../expressions/call-site.js';
import type { IdentifierArgument } from '../../expressions/scope.js';
import { Slot } from '../../expressions/slot.js';
import type { Collection, Collector, FieldIdentifier } from '../../registry/definition.js';
import { conversionTo } from '../../values/conversions.js';
import type { Datum } from '../../values/datum.js';
import type { Loss, Memory } from '../../values/environment.js';
import { numberIn, numberSpeltBy, realOf } from '../../values/reading.js';

/** Small letters rank below capitals. A CSV column has no level. */
const levelOf = (name: string): number => (/^[a-z]$/i.test(name) ? name.charCodeAt(0) ^ 0x20 : -1);

const ABOVE_ALL_LEVELS = 128;

class Samples implements Memory<Collector<never>> {
  readonly content: Collector<never>;
  loss: Loss | undefined = undefined;
  sawNaN = false;

  constructor(
    readonly collection: Collection,
    private readonly site: CallSite,
  ) {
    this.content = collection.create();
  }

  add(value: Datum): void {
    const { site, collection } = this;
    const { environment, budget } = site;
    budget.reset();
    environment.noted = value.loss;
    try {
      const isNumeric = collection.type === 'real';
      if (isNumeric && value.real === undefined && value.kind === 'text' && !numberSpeltBy(value)) {
        // Text that is no number is left out, as in the C++ specs. To read it is a doubtful step, unless it is blank.
        if (realOf(value, site) === undefined) this.sawNaN = true;
        this.loss ??= environment.noted;
        return;
      }
      if (collection.type === 'value') numberIn(value, site);
      const sample = isNumeric ? realOf(value, site) : conversionTo(collection.type)(value, site);
      if (sample === undefined) this.sawNaN = true;
      else this.content.add(sample as never, budget);
    } catch (error) {
      site.recover(error);
      this.sawNaN = true;
    }
    this.loss ??= environment.noted;
  }
}

function haveSameText(x: Datum, y: Datum): boolean {
  const { bytes, start, end } = x;
  const { bytes: others, start: otherStart } = y;
  if (bytes === undefined || others === undefined) return x.print() === y.print();
  if (y.end - otherStart !== end - start) return false;
  for (let at = end - start - 1; at >= 0; at--) if (bytes[start + at] !== others[otherStart + at]) return false;
  return true;
}

export class Identifier {
  readonly level: number;
  readonly samples: Samples[] = [];
  /** Its value in this cycle. */
  readonly slot = new Slot();
  private previous: Datum | undefined = undefined;

  constructor(
    readonly name: string,
    private readonly all: Identifiers,
  ) {
    this.level = levelOf(name);
  }

  /** Whether a number can stand in for its value, since nothing reads more of it than that. */
  get needsOnlyNumber(): boolean {
    return this.slot.valueReaders === 0 && this.level < this.all.lowestBreak;
  }

  endCycle(): void {
    const { slot } = this;
    if (this.level >= this.all.lowestBreak && slot.value !== undefined) this.previous = slot.value;
    slot.value = slot.number = undefined;
  }

  set(value: Datum): void {
    this.slot.hold(value);
    for (let index = 0; index < this.samples.length; index++) this.samples[index].add(value);
  }

  /** Whether it was given another value in this cycle than it had before. Any loss in either is noted. */
  hasChanged(): boolean {
    const { previous } = this;
    const { value } = this.slot;
    if (value === undefined || previous === undefined) return value !== undefined;
    value.lossAsText();
    previous.lossAsText();
    return !haveSameText(value, previous);
  }

  /** What a function's parameter receives. */
  argument(collection: Collection | undefined, site: CallSite): IdentifierArgument {
    this.all.track(this.level);
    let samples = this.samples.find((each) => each.collection === collection);
    if (collection && !samples) this.samples.push((samples = new Samples(collection, site)));
    return new Argument(this, this.all, samples, site);
  }
}

class Argument implements FieldIdentifier<unknown>, IdentifierArgument {
  readonly name: string;

  constructor(
    private readonly identifier: Identifier,
    private readonly all: Identifiers,
    private readonly samples: Samples | undefined,
    private readonly site: CallSite,
  ) {
    this.name = identifier.name;
  }

  get sawNaN(): boolean {
    if (!this.samples?.sawNaN) return false;
    this.site.touch(this.samples, this.samples);
    return true;
  }

  get present(): boolean {
    return this.identifier.slot.value !== undefined;
  }

  get atBreak(): boolean {
    return this.identifier.level < 0 ? this.identifier.hasChanged() : this.all.isEstablished(this.identifier.level);
  }

  get collected(): unknown {
    if (this.samples) this.site.touch(this.samples, this.samples);
    return this.samples?.content;
  }
}

export class Identifiers {
  /** The lowest break level that can be asked about. */
  lowestBreak = ABOVE_ALL_LEVELS;
  private readonly all: Identifier[] = [];

  /** Takes away the values of the cycle that has ended. */
  clear(): void {
    for (let index = 0; index < this.all.length; index++) this.all[index].endCycle();
  }

  track(level: number): void {
    this.lowestBreak = Math.min(this.lowestBreak, level);
  }

  named(name: string): Identifier {
    let identifier = this.all.find((each) => each.name === name);
    if (!identifier) this.all.push((identifier = new Identifier(name, this)));
    return identifier;
  }

  /** A test of whether the break level of a letter is established. */
  breakTest(letter: string): () => boolean {
    const level = levelOf(letter);
    this.track(level);
    return () => this.isEstablished(level);
  }

  /** A change in an identifier establishes its level, and all below it. */
  isEstablished(level: number): boolean {
    const { all } = this;
    for (let index = 0; index < all.length; index++)
      if (all[index].level >= level && all[index].hasChanged()) return true;
    return false;
  }
}
