// Decimal points and group separators, given directly or by a locale.
import type { Call } from '../../core/index.js';
import type { Written } from './notation.js';

export interface Punctuation {
  readonly point: string;
  /** Empty for no grouping. */
  readonly separator: string;
  /** Digits in each group before the last, which has three: 2 in India. */
  readonly groupSize: number;
}

const PLAIN: Punctuation = { point: '.', separator: '', groupSize: 3 };
const COMMAS: Punctuation = { point: '.', separator: ',', groupSize: 3 };

function grouped(whole: string, { separator, groupSize }: Punctuation): string {
  if (separator === '') return whole;
  const groups: string[] = [];
  for (let end = whole.length, size = 3; end > 0; end -= size, size = groupSize) {
    groups.push(whole.slice(Math.max(0, end - size), end));
  }
  return groups.reverse().join(separator);
}

export function punctuate(call: Call, written: Written, punctuation: Punctuation): string {
  const { negative, whole, fraction, exponent } = written;
  const separators = Math.floor((whole.length - 1) / punctuation.groupSize);
  call.budget.require('textLength', whole.length + separators * punctuation.separator.length + fraction.length);
  call.budget.charge(4 * separators);
  const digits = grouped(whole, punctuation) + (fraction === '' ? '' : punctuation.point + fraction);
  const power = exponent === undefined ? '' : `e${exponent < 0 ? '-' : '+'}${`${Math.abs(exponent)}`.padStart(2, '0')}`;
  return (negative ? '-' : '') + digits + power;
}

function isSupported(tag: string): boolean {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}

/** Takes a POSIX name such as `de_DE.UTF-8` as well as a language tag, and `global` for the user's own. */
function lookUp(locale: string): Punctuation | undefined {
  const name = locale === 'global' ? new Intl.NumberFormat().resolvedOptions().locale : locale;
  const tag = name.replace(/[.@].*/s, '').replaceAll('_', '-');
  if (tag === '' || tag === 'C' || tag === 'POSIX') return PLAIN;
  if (!isSupported(tag)) return undefined;
  const parts = new Intl.NumberFormat(tag, { numberingSystem: 'latn' }).formatToParts(1234567890.5);
  const ofType = (wanted: string): string[] => parts.filter(({ type }) => type === wanted).map(({ value }) => value);
  return {
    point: ofType('decimal')[0],
    separator: ofType('group').at(0) ?? '',
    groupSize: ofType('integer').at(-2)?.length ?? 3,
  };
}

const LONGEST_NAME = 100;

/** Asking Intl takes far longer than formatting, and a run seldom uses more than a few locales. */
const known = new Map<string, Punctuation>();
const MOST_KNOWN = 64;

export function localePunctuation(call: Call, locale: string | undefined): Punctuation {
  if (locale === undefined) return COMMAS;
  let punctuation = known.get(locale);
  if (punctuation === undefined) {
    punctuation =
      (locale.length > LONGEST_NAME ? undefined : lookUp(locale)) ??
      call.fail(`there is no locale '${locale.slice(0, LONGEST_NAME)}'; use a name such as en_US or de-DE`);
    if (known.size === MOST_KNOWN) known.clear();
    known.set(locale, punctuation);
  }
  return punctuation;
}
