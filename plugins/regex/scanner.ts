// A position in the text of a pattern.
import type { Call } from '../../core/index.js';
import { casedSpan, type CharacterSet, withBothCases } from './character-set.js';
import type { Syntax } from './options.js';

const UNITS_PER_CASED_CHARACTER = 30;

export class Scanner {
  private at = 0;

  constructor(
    private readonly source: string,
    readonly syntax: Syntax,
    readonly call: Call,
  ) {}

  get done(): boolean {
    return this.at >= this.source.length;
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.at);
  }

  /** Moves past `text` if it comes next. */
  takes(text: string): boolean {
    if (!this.sees(text)) return false;
    this.at += text.length;
    return true;
  }

  /** Moves past what a sticky expression matches next, and returns that. */
  takeMatch(expression: RegExp): string | undefined {
    expression.lastIndex = this.at;
    const text = expression.exec(this.source)?.[0];
    this.at += text?.length ?? 0;
    return text;
  }

  /** The next code point. At the end of the pattern, fails with `problem`. */
  next(problem: string): string {
    const code = this.source.codePointAt(this.at);
    if (code === undefined) this.fail(problem);
    const character = String.fromCodePoint(code);
    this.at += character.length;
    return character;
  }

  /** The set, in both cases if the syntax asks for that. */
  cased(set: CharacterSet): CharacterSet {
    if (!this.syntax.ignoresCase) return set;
    this.call.budget.charge(casedSpan(set) * UNITS_PER_CASED_CHARACTER);
    return withBothCases(set);
  }

  fail(problem: string): never {
    const shown = this.source.length > 60 ? `${this.source.slice(0, 57)}...` : this.source;
    return this.call.fail(`'${shown}' is not a valid regular expression: ${problem}`);
  }
}
