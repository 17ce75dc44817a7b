// Reads text as a number: plainly, in a locale's spelling, or as a doubtful step.
import { Real } from '../numbers/index.js';
import { parseShort } from '../numbers/short.js';
import { readSmallDecimal } from './decimal-bytes.js';
import { quoted } from './errors.js';
import { running } from './evaluation.js';
import type { Loss } from './first-law.js';
import { AMOUNT, NO_NUMERAL, SPELLS_NO_NUMBER } from './flags.js';
import { isSmall } from './forms.js';
import { numberSpelling } from './number-spelling.js';
import type { Origin } from './origin.js';
import { NAME_A_LOCALE, witness, witnessThousandths } from './witness.js';

/** A single value, as far as reading it goes. */
export interface Readable {
  readonly type: 'text' | 'number' | 'nan' | 'null';
  real: Real | undefined;
  flags: number;
  readonly bytes: Uint8Array | undefined;
  readonly start: number;
  readonly end: number;
  readonly loss: Loss | undefined;
  readonly origin: Origin;
  print(): string;
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/;
const CHARACTERS_A_UNIT = 4;
/** A plain numeral whose exponent no limit allows is an ID, until arithmetic says otherwise. */
const EXPONENT = /[eE][+-]?(\d+)$/;

export function trimmedText(value: Readable): string {
  const text = value.print();
  if (text.length > CHARACTERS_A_UNIT ** 2) value.origin.budget.charge(text.length / CHARACTERS_A_UNIT);
  return text.trim();
}

export function isBlank(value: Readable): boolean {
  return value.type === 'text' && value.real === undefined && trimmedText(value) === '';
}

const noteWitnessed = (value: Readable): void => void running()?.surroundings.witnessed?.push(value);

function readInGeneral(value: Readable): Real | undefined {
  const { origin } = value;
  const text = trimmedText(value);
  const spelling = origin.kind === 'literal' ? undefined : origin.spelling;
  if (!(spelling ? /[\d０-９−–-]/ : /\d/).test(text)) return undefined;
  if (Number(EXPONENT.exec(text)?.[1]) >= origin.conventions.limits.digits) return undefined;
  const { budget } = origin;
  const isPlain = DECIMAL.exec(text)?.[0].length === text.length;
  if (!spelling || (isPlain && origin.plainIsSafe && text.at(-4) !== '.'))
    return isPlain ? Real.parse(text, budget) : undefined;
  const reading = spelling.read(text);
  const spelt = reading.kind === 'number' ? Real.parse(reading.plain, budget) : undefined;
  if (reading.kind === 'number') {
    if (reading.currency !== undefined) value.flags |= AMOUNT;
    if (reading.evidence !== undefined && spelling.isPresumed) {
      noteWitnessed(value);
      witness(reading.evidence, text, origin);
    }
  }
  if (origin.kind === 'input' || !isPlain) return spelt;
  // Computed text may hold our own digits or the input's, so it is a number only where both readings agree.
  const plain = Real.parse(text, budget);
  const agree = spelt && plain ? spelt.compare(plain, budget) === 'equal' : reading.kind === 'none';
  return agree ? plain : undefined;
}

/** Only a point before three digits could be a group mark. */
export const isPlainFor = (small: Real, origin: Origin): boolean => small.scale !== 3 || origin.spelling === undefined;

function smallDecimalIn(value: Readable): Real | undefined {
  const found = value.type === 'text' ? parseShort(value.print()) : undefined;
  return found && Real.of(found);
}

/** The exact small decimal with no currency that a value is or plainly spells. It cannot fail or be doubtful. */
export function evidentNumber(value: Readable): Real | undefined {
  const { real, bytes } = value;
  if (value.loss !== undefined || (value.flags & AMOUNT) !== 0) return undefined;
  if (real !== undefined) return isSmall(real) ? real : undefined;
  const small = bytes === undefined ? smallDecimalIn(value) : readSmallDecimal(bytes, value.start, value.end);
  return small !== undefined && isPlainFor(small, value.origin) ? (value.real = small) : undefined;
}

/** The number that a text spells beyond doubt. The value remembers it, or that there is none. */
export function numberSpeltBy(value: Readable): Real | undefined {
  if ((value.flags & SPELLS_NO_NUMBER) !== 0) return undefined;
  const { bytes, origin } = value;
  const small = bytes === undefined ? undefined : readSmallDecimal(bytes, value.start, value.end);
  if (small !== undefined && isPlainFor(small, origin)) return (value.real = small);
  if (small !== undefined && origin.plainIsSafe) {
    noteWitnessed(value);
    if (origin.kind === 'input') witnessThousandths(small.units, origin);
    return (value.real = small);
  }
  if (!isWord(value)) value.real = readInGeneral(value);
  if (value.real === undefined) value.flags |= SPELLS_NO_NUMBER;
  return value.real;
}

/** Whether it can be told from its first byte that it is no number. With a locale, a currency code may come first. */
function isWord({ bytes, start, end, origin }: Readable): boolean {
  return (
    bytes !== undefined && start < end && origin.spelling === undefined && ((bytes[start] | 0x20) - 0x61) >>> 0 < 26
  );
}

const MISSING = /^(?:n\/?a|#n\/a|null|nil|none|nan|missing|unknown|[-?.–—]+)$/i;

function doubtAbout({ origin }: Readable, text: string): [problem: string, remedy: string] {
  const { title, spelling } = origin;
  const subject = origin.kind === 'input' ? `${quoted(text)} from ${title}` : quoted(text);
  const { kind } = (spelling ?? numberSpelling({})).read(text);
  if (kind === 'none' && /^\d{4}-\d\d-\d\d$/.test(text))
    return [`${subject} is not a number`, 'for a date, use adddays(date, n) or daysbetween(from, to)'];
  if (kind === 'none') {
    const isCell = origin.isCell || (origin.kind === 'input' && title.startsWith('the column'));
    const blank = `read such cells as blank with --missing ${MISSING.test(text) ? text : quoted(text)}, `;
    return [`${subject} is not a number`, `mend it, ${isCell ? blank : ''}or test for it with isnumeric()`];
  }
  const problem = `${subject} ${kind === 'ambiguous' || spelling ? 'can be read in two ways' : 'is not a plain number'}`;
  if (origin.kind === 'literal') return [problem, 'write it with digits and a point only'];
  return [problem, origin.conventions.numbers ? 'use the field itself, not text that was made from it' : NAME_A_LOCALE];
}

/** Text that is no number is read as the C++ specs reads it: as far as it looks like one. */
function guess(value: Readable, step: Origin): Real | undefined {
  const text = trimmedText(value);
  if (text === '') return Real.ZERO;
  const numeral = DECIMAL.exec(text)?.[0];
  const isPastLimit = numeral === text && Number(EXPONENT.exec(text)?.[1]) >= step.conventions.limits.digits;
  if (!isPastLimit) step.doubt(...doubtAbout(value, text));
  return /^[+-]?nan/i.test(text) ? undefined : Real.parse(numeral ?? '0', step.budget);
}

/** The number that a value is or spells. Input that could spell either of two is a doubtful step. */
export function numberIn(value: Readable, step: Origin): Real | undefined {
  const real = value.real ?? (value.type === 'text' ? numberSpeltBy(value) : undefined);
  if (real || value.type !== 'text' || value.origin.kind === 'literal' || (value.flags & NO_NUMERAL) !== 0) return real;
  const kind = value.origin.spelling?.read(value.print()).kind ?? 'none';
  if (kind === 'none') value.flags |= NO_NUMERAL;
  return kind === 'none' || EXPONENT.test(value.print()) ? undefined : guess(value, step);
}

/** Reports null where something else is needed. `instead` is what the user might write in its place. */
export function doubtNull({ origin }: { readonly origin: Origin }, step: Origin, instead: string): void {
  const subject = origin.kind === 'input' ? `${origin.title} is null, and` : 'null';
  step.doubt(`${subject} is given to ${step.title}`, `say what to use in its place, as in x ?? ${instead}`);
}

/** The value as a number, for a step. Undefined for NaN. */
export function realOf(value: Readable, step: Origin): Real | undefined {
  if (value.real !== undefined || value.type === 'nan') return value.real;
  if (value.type === 'text') return numberSpeltBy(value) ?? guess(value, step);
  doubtNull(value, step, '0');
  return Real.ZERO;
}
