// Field identifiers: their values, their break levels, and the samples that functions collect from them.
import { Binding } from '../../expressions/binding.js';
import type { FunctionCall } from '../../expressions/calls/function-call.js';
import { isSkipped, sampleOf } from '../../expressions/items/aggregation.js';
import type { IdentifierArgument } from '../../expressions/scope.js';
import type { Collection, Collector, FieldIdentifier } from '../../registry/parameters.js';
import type { Memory } from '../../values/evaluation.js';
import { Account, type Loss, note, resume, verdict } from '../../values/first-law.js';
import { Scalar } from '../../values/scalar.js';

/** Small letters rank below capitals. A column has no level. */
export const levelOf = (name: string): number => (/^[a-z]$/i.test(name) ? name.charCodeAt(0) ^ 0x20 : -1);

const ABOVE_ALL_LEVELS = 128;

class Samples implements Memory<Collector<never>> {
  readonly content: Collector<never>;
  loss: Loss | undefined = undefined;
  sawNaN = false;
  catchUp = (): void => undefined;
  private readonly account = new Account();

  constructor(
    readonly collection: Collection,
    private readonly call: FunctionCall,
  ) {
    this.content = collection.create();
  }

  add(value: Scalar): void {
    resume(this.account, this.take, value);
  }

  private readonly take = (value: Scalar): void => {
    const { call } = this;
    try {
      const sample = sampleOf(value, this.collection.type, call);
      if (sample === undefined) this.sawNaN = true;
      else if (!isSkipped(sample)) this.content.add(sample as never, call.budget);
    } catch (error) {
      call.recover(error);
      this.sawNaN = true;
    }
    this.loss ??= verdict('input-dependent', call.origin);
  };
}

function haveSameText(x: Scalar, y: Scalar): boolean {
  const { bytes, start, end } = x;
  const { bytes: others, start: otherStart } = y;
  if (bytes === undefined || others === undefined) return x.print() === y.print();
  if (y.end - otherStart !== end - start) return false;
  for (let at = end - start - 1; at >= 0; at--) if (bytes[start + at] !== others[otherStart + at]) return false;
  return true;
}

export class Identifier {
  readonly level: number;
  /** Each is told of every value that it is given: before it has that, and after. */
  readonly beforeSet: (() => void)[] = [];
  readonly afterSet: ((value: Scalar) => void)[] = [];
  readonly samples: Samples[] = [];
  /** Its value in this cycle. */
  readonly binding = new Binding();
  /** Its value in the latest earlier cycle that gave it one, if a break can ask. */
  previous: Scalar | undefined = undefined;

  constructor(
    readonly name: string,
    private readonly all: Identifiers,
  ) {
    this.level = levelOf(name);
  }

  /** Whether a number can stand in for its value, since nothing reads more of it than that. */
  get needsOnlyNumber(): boolean {
    return (
      this.binding.valueReaders + this.beforeSet.length + this.afterSet.length === 0 &&
      this.level < this.all.lowestBreak
    );
  }

  endCycle(): void {
    const { binding } = this;
    if (this.level >= this.all.lowestBreak && binding.value instanceof Scalar) this.previous = binding.value;
    binding.value = binding.number = undefined;
  }

  set(value: Scalar): void {
    const { beforeSet, afterSet } = this;
    for (let index = 0; index < beforeSet.length; index++) beforeSet[index]();
    this.binding.hold(value);
    for (let index = 0; index < afterSet.length; index++) afterSet[index](value);
  }

  /** Whether it was given another value in this cycle than it had before. Any loss in either is noted. */
  hasChanged(): boolean {
    const { previous } = this;
    const { value } = this.binding;
    if (!(value instanceof Scalar) || previous === undefined) return value !== undefined;
    note(value.lossAsText() ?? previous.lossAsText());
    return !haveSameText(value, previous);
  }

  /** What a function's parameter receives. `follow` sees to it that a new collector is fed, and gives what brings that up to date. */
  argument(
    collection: Collection | undefined,
    call: FunctionCall,
    follow: (add: (value: Scalar) => void) => () => void,
  ): IdentifierArgument {
    this.all.track(this.level);
    let samples = this.samples.find((each) => each.collection === collection);
    if (collection && !samples) {
      const created = (samples = new Samples(collection, call));
      this.samples.push(created);
      created.catchUp = follow((value) => created.add(value));
    }
    return new Argument(this, this.all, samples, call);
  }
}

class Argument implements FieldIdentifier<unknown>, IdentifierArgument {
  readonly name: string;

  constructor(
    private readonly identifier: Identifier,
    private readonly all: Identifiers,
    private readonly samples: Samples | undefined,
    private readonly call: FunctionCall,
  ) {
    this.name = identifier.name;
  }

  get sawNaN(): boolean {
    this.samples?.catchUp();
    if (!this.samples?.sawNaN) return false;
    this.call.touch(this.samples, this.samples);
    return true;
  }

  get present(): boolean {
    return this.identifier.binding.value !== undefined;
  }

  get atBreak(): boolean {
    return this.identifier.level < 0 ? this.identifier.hasChanged() : this.all.isEstablished(this.identifier.level);
  }

  get collected(): unknown {
    if (this.samples) this.call.touch(this.samples, this.samples);
    return this.samples?.content;
  }
}

export class Identifiers {
  /** The lowest break level that can be asked about. */
  lowestBreak = ABOVE_ALL_LEVELS;
  readonly all: Identifier[] = [];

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
