// The variables that a sequence of changes leaves.
import { type Change, HEADER, lineOf } from './format.js';

const weightOf = (name: string, value: string | undefined): number =>
  value === undefined ? 0 : Buffer.byteLength(lineOf([name, value]));

export class Snapshot {
  private readonly variables = new Map<string, string>();
  /** The length of `serialize()`. */
  size = HEADER.length;

  get(name: string): string | undefined {
    return this.variables.get(name);
  }

  apply(changes: readonly Change[]): this {
    for (const [name, value] of changes) {
      this.size += weightOf(name, value ?? undefined) - weightOf(name, this.variables.get(name));
      if (value === null) this.variables.delete(name);
      else this.variables.set(name, value);
    }
    return this;
  }

  /** The shortest file that holds the variables. */
  serialize(): Buffer {
    return Buffer.from(HEADER + Array.from(this.variables, lineOf).join(''));
  }
}
