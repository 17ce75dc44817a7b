// Reads text as a number: plainly, in a locale's spelling, or as a doubtful step.
import { numberSpelling } from './number-spelling.js';
import { Real } from '../numbers/index.js';
import type { Datum } from './datum.js';
import { readSmallDecimal } from './decimal-bytes.js';
import { quoted } from './errors.js';
import { SPELLS_NO_NUMBER } from './flags.js';
import { isSmall } from './forms.js';
import type { Site } from './site.js';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/;
const CHARACTERS_A_UNIT = 4;

function trimmedText(value: Datum): string {
  const text = value.print();
  value.site.budget.charge(text.length / CHARACTERS_A_UNIT);
  return text.trim();
}

export function isBlank(value: Datum): boolean {
  return value.kind === 'text' && value.real === undefined && trimmedText(value) === '';
}

function readInGeneral(value: Datum): Real | undefined {
  const { site } = value;
  const text = trimmedText(value);
  const spelling = site.origin === 'literal' ? undefined : site.stage.spelling;
  if (!(spelling ? /[\d０-９−–-]/ : /\d/).test(text)) return undefined;
  const isPlain = DECIMAL.exec(text)?.[0].length === text.length;
  if (!spelling || (isPlain && site.plainIsSafe && text.at(-4) !== '.'))
    return isPlain ? Real.parse(text, site.budget) : undefined;
  const reading = spelling.read(text);
  const spelt = reading.kind === 'number' ? Real.parse(reading.plain, site.budget) : undefined;
  if (site.origin === 'input' || !isPlain) return spelt;
  // Computed text may hold our own digits or the input's, so it is a number only where both readings agree.
  const plain = Real.parse(text, site.budget);
  const agree = spelt && plain ? spelt.compare(plain, site.budget) === 'equal' : reading.kind === 'none';
  return agree ? plain : undefined;
}

/** Only a point before three digits could be a group mark. */
export const isPlainFor = (small: Real, site: Site): boolean => small.scale !== 3 || site.stage.spelling === undefined;

/** The exact small decimal that a value is or plainly spells, if that takes no work that could fail or be doubtful. */
export function evidentNumber(value: Datum): Real | undefined {
  const { real, bytes } = value;
  if (value.loss !== undefined) return undefined;
  if (real !== undefined) return isSmall(real) ? real : undefined;
  const small = bytes === undefined ? undefined : readSmallDecimal(bytes, value.start, value.end);
  return small !== undefined && isPlainFor(small, value.site) ? (value.real = small) : undefined;
}

/** The number that a text spells beyond doubt. The value remembers it, or that there is none. */
export function numberSpeltBy(value: Datum): Real | undefined {
  if ((value.flags & SPELLS_NO_NUMBER) !== 0) return undefined;
  const { bytes, site } = value;
  const small = bytes === undefined ? undefined : readSmallDecimal(bytes, value.start, value.end);
  if (small !== undefined && isPlainFor(small, site)) return (value.real = small);
  if (small !== undefined && site.plainIsSafe) {
    if (site.origin === 'input') site.stage.spelling?.sawThousandths?.(small.units);
    return (value.real = small);
  }
  if (!isWord(value)) value.real = readInGeneral(value);
  if (value.real === undefined) value.flags |= SPELLS_NO_NUMBER;
  return value.real;
}

/** Whether it can be told from its first byte that it is no number. With a locale, a currency code may come first. */
function isWord({ bytes, start, end, site }: Datum): boolean {
  return (
    bytes !== undefined && start < end && site.stage.spelling === undefined && ((bytes[start] | 0x20) - 0x61) >>> 0 < 26
  );
}

function doubtAbout(value: Datum, text: string): [problem: string, remedy: string] {
  const { origin, title, stage } = value.site;
  const subject = origin === 'input' ? `${quoted(text)} from ${title}` : quoted(text);
  const { kind } = (stage.spelling ?? numberSpelling({})).read(text);
  if (kind === 'none') return [`${subject} is not a number`, 'mend it, or test for it with isnumeric()'];
  const problem = `${subject} ${kind === 'ambiguous' || stage.spelling ? 'can be read in two ways' : 'is not a plain number'}`;
  if (origin === 'literal') return [problem, 'write it with digits and a point only'];
  if (stage.environment.settings.numbers) return [problem, 'use the field itself, not text that was made from it'];
  return [problem, 'say how numbers are written with --numbers LOCALE, such as --numbers en or --numbers de'];
}

/** Text that is no number is read as the C++ specs reads it: as far as it looks like one. */
function guess(value: Datum, site: Site): Real | undefined {
  const text = trimmedText(value);
  if (text === '') return Real.ZERO;
  site.doubt(...doubtAbout(value, text));
  if (/^[+-]?nan/i.test(text)) return undefined;
  return Real.parse(DECIMAL.exec(text)?.[0] ?? '0', site.budget);
}

/** The number that a value is or spells. Input that could spell either of two is a doubtful step. */
export function numberIn(value: Datum, site: Site): Real | undefined {
  const real = value.real ?? (value.kind === 'text' ? numberSpeltBy(value) : undefined);
  if (real || value.site.origin === 'literal') return real;
  const kind = value.site.stage.spelling?.read(value.print()).kind ?? 'none';
  return kind === 'none' ? undefined : guess(value, site);
}

/** The value as a number, for the step at `site`. Undefined for NaN. */
export function realOf(value: Datum, site: Site): Real | undefined {
  return value.real ?? (value.kind === 'nan' ? undefined : (numberSpeltBy(value) ?? guess(value, site)));
}
