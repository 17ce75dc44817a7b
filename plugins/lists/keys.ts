// Keys, by which items are grouped, joined and told apart. A text key is its text. A number key is its value, and
// matches text that is its plain spelling.
import type { Call, Real, Value } from '../../core/index.js';

/** Gives each key a code, so that two keys match just when their codes are equal. */
export class KeyCodes {
  /** The numbers that have no plain spelling, by their leading digits. Equal numbers print alike. */
  private readonly endless = new Map<string, Real[]>();

  constructor(private readonly call: Call) {}

  /** The code of text, or of a number with a plain spelling, is that text. Any other starts with U+0000. */
  of(key: Value, depth = 1): string {
    const { budget } = this.call;
    const { kind } = key;
    if (kind === 'text') {
      const { text } = key;
      return text.charCodeAt(0) === 0 ? `\0t${text}` : text;
    }
    if (kind === 'number') return this.ofNumber(key.number as Real);
    if (kind === 'nan' || kind === 'null') return `\0${kind}`;
    if (kind === 'function') return this.call.fail('a function cannot be a key');
    budget.require('depth', depth);
    const members = [...(key.members ?? [])].sort(([one], [other]) => (one < other ? -1 : 1));
    const parts =
      key.items?.map((item) => this.of(item, depth + 1)) ??
      members.flatMap(([name, value]) => [name, this.of(value, depth + 1)]);
    return this.joined(kind, parts);
  }

  joined(kind: string, codes: readonly string[]): string {
    const code = `\0${kind}${codes.map((part) => `${part.length}:${part}`).join('')}`;
    this.call.budget.charge(20 * codes.length + code.length / 8);
    return code;
  }

  private ofNumber(number: Real): string {
    const { call } = this;
    const { text, exact, loss } = number.print(undefined, call.budget);
    if (loss !== undefined) call.approximate(loss);
    if (exact) return text;
    const alike = this.endless.get(text) ?? [];
    this.endless.set(text, alike);
    call.budget.charge(10 * alike.length);
    const index = alike.findIndex((other) => number.guessCompare(other, call.budget) === 0);
    return `\0${text}#${index < 0 ? alike.push(number) - 1 : index}`;
  }
}
