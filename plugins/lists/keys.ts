// Keys, by which items are grouped, joined and told apart. A text key is its text. A number key is its value, and
// matches text that is its plain spelling.
import type { Call, Real, Value } from '../../core/index.js';

/** V8 hashes a longer string by its length alone, so a Map compares it with each other that is as long. */
const LONGEST_HASHED = 16_383;

const MOST_DIGITS_PRINTED = 40;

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
      this.chargeForLong(text);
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
    this.chargeForLong(code);
    return code;
  }

  private chargeForLong({ length }: string): void {
    if (length > LONGEST_HASHED) this.call.budget.charge(4 * length);
  }

  /** A number that is not known to be rational may yet be one that has a plain spelling, as sin² + cos² is. */
  private decimalBehind(number: Real): string | undefined {
    const { budget } = this.call;
    if (number.definitelyRational(budget)) return undefined;
    const isHuge = number.abs(budget).compare(`1e${MOST_DIGITS_PRINTED - 1}`, budget) === 'greater';
    const nearest = isHuge
      ? number.round(0, 'half-up', budget)
      : number.roundToDigits(MOST_DIGITS_PRINTED, 'half-up', budget);
    return number.guessCompare(nearest, budget) === 0 ? nearest.print(undefined, budget).text : undefined;
  }

  private ofNumber(number: Real): string {
    const { call } = this;
    const { text, exact, loss } = number.print(undefined, call.budget);
    if (loss !== undefined) call.approximate(loss);
    if (exact) return text;
    const decimal = this.decimalBehind(number);
    if (decimal !== undefined) return decimal;
    const alike = this.endless.get(text) ?? [];
    this.endless.set(text, alike);
    call.budget.charge(200 + 10 * alike.length);
    const index = alike.findIndex((other) => number.guessCompare(other, call.budget) === 0);
    return `\0${text}#${index < 0 ? alike.push(number) - 1 : index}`;
  }
}
