// What values of every kind share.
import { watch } from '../numbers/watch.js';
import { running } from './evaluation.js';
import { type Loss, note } from './first-law.js';
import type { Origin } from './origin.js';
import type { Value } from './value.js';

const BRAND = Symbol.for('exact-specs.Value');

/** Whether it is a value from any copy of the package. */
export const isValue = (candidate: unknown): candidate is Value =>
  typeof candidate === 'object' && candidate !== null && BRAND in candidate;

/** The public getters note in the running call whatever loss they hand out. The core reads the plain fields. */
export abstract class BaseValue {
  abstract readonly type: Value['kind'];
  /** For a list or an object, only what is lost of which parts it has, and in what order. */
  abstract readonly loss: Loss | undefined;
  /** Where it was made; for a number that no decimal holds, where that first came about. */
  abstract readonly origin: Origin;

  static {
    Object.defineProperty(BaseValue.prototype, BRAND, { value: true });
  }

  abstract get text(): string;
  abstract get exact(): boolean;
  abstract get exactness(): Value['exactness'];
  abstract get symbolic(): string;
  abstract get why(): string;

  get kind(): Value['kind'] {
    note(this.loss);
    return this.type;
  }

  /** The loss, unless it leaves no doubt that the value is neither blank, nor a list, nor an object. */
  get lossOfKind(): Loss | undefined {
    return this.loss;
  }

  get blank(): boolean {
    note(this.loss);
    return false;
  }

  get items(): Value['items'] {
    return void note(this.lossOfKind);
  }

  get members(): Value['members'] {
    return void note(this.lossOfKind);
  }

  toString(): string {
    return this.text;
  }

  /** Without this, `value * 100` in a function would compute in binary floats, and nothing would know. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'number' && running()) {
      note(this.loss);
      this.origin.lose("a function used it with JavaScript's operators, which compute in binary floats");
    } else if (hint === 'number') watch.listener?.('float');
    return this.text;
  }

  toJSON(): ReturnType<Value['toJSON']> {
    const { text, exact, exactness, symbolic, why } = this;
    return { text, exact, exactness, symbolic, why };
  }

  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return { text: this.text, exactness: this.exactness };
  }
}
