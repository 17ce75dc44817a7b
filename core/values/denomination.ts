// The currencies that meet in a sum. Arithmetic notes on the evaluation each amount that it reads, for the next sum.
import { quoted } from './errors.js';
import type { Amount, Evaluation } from './evaluation.js';
import type { Origin } from './origin.js';

const SIGNS: Readonly<Record<string, RegExp>> = {
  $: /^(?:(?:US|AU|CA|NZ|SG|HK|TW)D|MXN|ARS|CLP|COP|[A-Z]+\$)$/,
  '€': /^EUR$/,
  '£': /^GBP$/,
  '¥': /^(?:JPY|CNY|RMB)$/,
  '₹': /^INR$/,
  '₪': /^(?:ILS|NIS)$/,
};

const mayBeOne = (one: string, other: string): boolean =>
  one === other || SIGNS[one]?.test(other) || SIGNS[other]?.test(one);

/** The currency of one sum. */
export class Denomination {
  first: Amount | undefined = undefined;

  get currency(): string | undefined {
    return this.first?.currency;
  }

  /** To be called when a term has been read, if the evaluation has an `amount`. */
  takeIn(evaluation: Evaluation, sum: Origin): void {
    this.meet(evaluation.amount, sum);
    evaluation.amount = undefined;
  }

  merge(other: Denomination, sum: Origin): void {
    this.meet(other.first, sum);
  }

  private meet(amount: Amount | undefined, sum: Origin): void {
    const first = (this.first ??= amount);
    if (!first || !amount || mayBeOne(first.currency, amount.currency)) return;
    const problem = `${sum.title} takes in two currencies, ${quoted(first.text)} and ${quoted(amount.text)}, as plain numbers`;
    sum.warnOnce(`${problem}; convert them, or keep each currency apart`);
  }
}
