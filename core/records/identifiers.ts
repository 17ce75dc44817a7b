// Field identifiers: their values, their break levels, and the samples that functions collect from them.
import type { CallSite } from '../expressions/call-site.js';
import type { IdentifierArgument } from '../expressions/scope.js';
import type { Collection, Collector, FieldIdentifier } from '../registry/definition.js';
import { conversions } from '../values/conversions.js';
import type { Datum } from '../values/datum.js';
import type { Loss } from '../values/environment.js';
import { isBlank, numberIn, numberSpeltBy, realOf } from '../values/reading.js';
import type { Memory } from '../values/site.js';

/** Small letters rank below capitals. A CSV column has no level. */
const levelOf = (name: string): number => (/^[a-z]$/i.test(name) ? name.charCodeAt(0) ^ 0x20 : -1);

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
      if (isNumeric && value.real === undefined && value.kind === 'text' && !numberSpeltBy(value) && isBlank(value)) {
        this.loss ??= value.loss;
        return;
      }
      if (collection.type === 'value') numberIn(value, site);
      const sample = isNumeric ? realOf(value, site) : conversions[collection.type](value, site);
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
  if (!x.bytes || !y.bytes) return x.print() === y.print();
  const length = x.end - x.start;
  if (y.end - y.start !== length) return false;
  for (let at = 0; at < length; at++) if (x.bytes[x.start + at] !== y.bytes[y.start + at]) return false;
  return true;
}

export class Identifier {
  readonly level: number;
  readonly samples: Samples[] = [];
  private value: Datum | undefined = undefined;
  private previous: Datum | undefined = undefined;
  private setIn = -1;

  constructor(
    readonly name: string,
    private readonly all: Identifiers,
  ) {
    this.level = levelOf(name);
  }

  /** Its value in this cycle. */
  get(): Datum | undefined {
    return this.setIn === this.all.cycle ? this.value : undefined;
  }

  set(value: Datum): void {
    if (this.all.tracksBreaks && this.setIn !== this.all.cycle) this.previous = this.value;
    this.value = value;
    this.setIn = this.all.cycle;
    for (let index = 0; index < this.samples.length; index++) this.samples[index].add(value);
  }

  /** Whether it was given another value in this cycle than it had before. Any loss in either is noted. */
  hasChanged(): boolean {
    const { previous } = this;
    const value = this.get();
    if (value === undefined || previous === undefined) return value !== undefined;
    value.lossAsText();
    previous.lossAsText();
    return !haveSameText(value, previous);
  }

  /** What a function's parameter receives. */
  argument(collection: Collection | undefined, site: CallSite): IdentifierArgument {
    this.all.tracksBreaks = true;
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
    return this.identifier.get() !== undefined;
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
  /** A value lasts until this changes. */
  cycle = 0;
  tracksBreaks = false;
  private readonly all: Identifier[] = [];

  named(name: string): Identifier {
    let identifier = this.all.find((each) => each.name === name);
    if (!identifier) this.all.push((identifier = new Identifier(name, this)));
    return identifier;
  }

  /** A test of whether the break level of a letter is established. */
  breakTest(letter: string): () => boolean {
    const level = levelOf(letter);
    this.tracksBreaks = true;
    return () => this.isEstablished(level);
  }

  /** A change in an identifier establishes its level, and all below it. */
  isEstablished(level: number): boolean {
    for (const identifier of this.all) if (identifier.level >= level && identifier.hasChanged()) return true;
    return false;
  }
}
