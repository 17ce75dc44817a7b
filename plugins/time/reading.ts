// A text that is being read as a time, and the fields that it has given so far.

export type NumericField =
  | 'year'
  | 'century'
  | 'shortYear'
  | 'isoYear'
  | 'month'
  | 'day'
  | 'dayOfYear'
  | 'weekday'
  | 'sundayWeek'
  | 'mondayWeek'
  | 'isoWeek'
  | 'hour'
  | 'twelveHour'
  | 'half'
  | 'minute'
  | 'second'
  | 'epochSeconds'
  | 'offset';

export type Fields = Partial<Record<NumericField, number>>;

/** Parts of the time that follow what the format has read. */
export interface Unread {
  /** Whether there is a fraction of a second other than 0. */
  readonly hasFraction: boolean;
  /** 0 for AM and 1 for PM. */
  readonly half: number | undefined;
  readonly offset: number | undefined;
  readonly zoneName: string | undefined;
}

const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);

export class Reading {
  readonly fields: Fields = {};
  microseconds = 0;
  /** Whether digits of the fraction were left out, and were not all zeros. */
  cutsFraction = false;
  zoneName: string | undefined;
  unread: Unread | undefined;
  at = 0;

  constructor(readonly text: string) {}

  get seesDigit(): boolean {
    const code = this.text.charCodeAt(this.at);
    return code >= 48 && code <= 57;
  }

  skipSpaces(): void {
    while (isSpace(this.text.charCodeAt(this.at))) this.at++;
  }

  /** Takes up to `most` digits. NaN if there is none. */
  takeNumber(most: number): number {
    const start = this.at;
    let value = 0;
    while (this.at - start < most && this.seesDigit) value = value * 10 + this.text.charCodeAt(this.at++) - 48;
    return this.at > start ? value : NaN;
  }

  /** Moves past a word, given in lower case, if it comes next in any case. */
  takes(word: string): boolean {
    const { text, at } = this;
    if (!text.startsWith(word, at) && text.slice(at, at + word.length).toLowerCase() !== word) return false;
    this.at += word.length;
    return true;
  }

  /** Moves past what a sticky expression matches next. */
  takeMatch(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at;
    const match = expression.exec(this.text);
    this.at += match?.[0].length ?? 0;
    return match;
  }
}
