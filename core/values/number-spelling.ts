// Numbers as spreadsheets write them: group marks, a decimal comma, currency signs, brackets and percentages.
import { quoted, SpecsError } from './errors.js';

/**
 * What a spelling shows of its file's marks: `1.500`, whose point was taken for a decimal mark; `2,50`; or `1.250.000`,
 * whose points can only group.
 */
export type Evidence = 'lone-point' | 'decimal-comma' | 'grouping-points';

export type NumberReading =
  /** `plain` is ordinary decimal text, such as `-1234.50` or `17e-2`. */
  | {
      readonly kind: 'number';
      readonly plain: string;
      readonly evidence?: Evidence | undefined;
      readonly currency?: string | undefined;
    }
  | { readonly kind: 'ambiguous' }
  | { readonly kind: 'none' };

export interface NumberSpelling {
  read(text: string): NumberReading;
  /** Whether digits with one `.` always mean what they plainly say. Digits with no mark always do. */
  readonly plainIsSafe: boolean;
  /** Whether that is only presumed, so that other cells may speak against it. */
  readonly isPresumed: boolean;
}

type DecimalMark = '.' | ',';

/** How to read a number whose only mark stands before three digits. Undefined where it could be either. */
type LoneMarks = Readonly<Record<DecimalMark, 'decimal' | 'group' | undefined>>;

const NONE: NumberReading = { kind: 'none' };
const AMBIGUOUS: NumberReading = { kind: 'ambiguous' };

/** Nobody groups or decorates a longer number, and the bound keeps the cost of the patterns below constant. */
const LONGEST_SPELLING = 400;

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
/** What stands before the digits, the digits with their marks, an exponent, and what follows. */
const PARTS = /^([^\d.,]*)([.,]?\d(?:[\d.,'’ ]*\d)?[.,]?)(e[-+]?\d+)?([^\d.,]*)$/i;
/** Groups of three, or the Indian groups of two before the last three, with one mark throughout. */
const GROUPED = /^(?:[1-9]\d{0,2}(\D)\d{3}(?:\1\d{3})*|[1-9]\d?,(?:\d\d,)+\d{3})$/;
/** Signs of whole units only: 50¢ is not 50 beside $2. */
const CURRENCY = /[A-Z]{0,2}\$|[£¤¥฿\u20a0-\u20c0￥]/;

/** The two commonest spellings of money, which are worth a short path: `-12,50` and `-$1,234.50`. */
const COMMA_CENTS = /^-?\d{1,20},\d\d?$/;
const POINT_CENTS = /^-?\$?(?:\d{1,20}|[1-9]\d{0,2}(?:,\d{3}){1,6})\.\d\d?$/;

/** What may surround the digits, `#`, with `$` for any currency sign. */
const POSITIVE = ['#', '+#', '$#', '+$#', '$+#', '#$', '+#$', '#%', '+#%'];
const NEGATIVE = ['-#', '#-', '(#)', '-$#', '$-#', '$#-', '($#)', '$(#)', '-#$', '#-$', '(#$)', '(#)$', '-#%', '(#%)'];

/** The digits in plain form, if they are well formed with this decimal mark. */
function withDecimalMark(digits: string, mark: DecimalMark): string | undefined {
  const at = digits.indexOf(mark);
  const whole = at < 0 ? digits : digits.slice(0, at);
  const fraction = at < 0 ? '' : digits.slice(at + 1);
  // `12.` is a number in any language; `12,` is an item of a list.
  if (/\D/.test(fraction) || (at >= 0 && fraction === '' && mark === ',')) return undefined;
  if (/\D/.test(whole) && !GROUPED.test(whole)) return undefined;
  return (whole.replace(/\D/g, '') || '0') + (fraction === '' ? '' : `.${fraction}`);
}

/** Typographic and full-width characters as their ASCII kin, and without the marks of writing direction. */
function simplified(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace(/[\u00a0\u2009\u202f]/g, ' ')
    .replace(/[−–]/g, '-')
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u061c\u200e\u200f]/g, '');
}

/** A spreadsheet's accounting format writes zero as a dash beside the currency sign. */
const isAccountingZero = (text: string): boolean => /^(?:\$ *-|- *\$)$/.test(text.replace(CURRENCY, '$'));

/** A code of ISO 4217 that is or was in wide use. Any three capitals would make a number of `INV 100`. */
const CODES =
  'AED ARS AUD BDT BGN BHD BRL CAD CHF CLP CNY COP CZK DKK DZD EGP EUR GBP GHS HKD HRK HUF IDR ILS INR IQD ISK JOD JPY KES KRW KWD KZT ' +
  'LKR MAD MXN MYR NGN NIS NOK NZD OMR PEN PHP PKR PLN QAR RMB RON RSD RUB SAR SEK SGD THB TND TRY TWD TZS UAH UGX USD UYU VND XAF XOF ZAR';

function currencyIn(surround: string): string | undefined {
  const code = /(?<![A-Za-z])[A-Z]{3}(?![A-Za-z$])/.exec(surround)?.[0];
  return code && CODES.includes(code) ? code : CURRENCY.exec(surround)?.[0];
}

function read(text: string, lone: LoneMarks, hasLocale: boolean): NumberReading {
  const trimmed = text.trim();
  if (COMMA_CENTS.test(trimmed)) return { kind: 'number', plain: trimmed.replace(',', '.'), evidence: 'decimal-comma' };
  if (POINT_CENTS.test(trimmed))
    return { kind: 'number', plain: trimmed.replace(/[$,]/g, ''), currency: trimmed.includes('$') ? '$' : undefined };
  if (trimmed.length > LONGEST_SPELLING) return PLAIN.test(trimmed) ? { kind: 'number', plain: trimmed } : NONE;
  const simple = simplified(trimmed);
  const parts = PARTS.exec(simple);
  if (parts === null) return isAccountingZero(simple) ? { kind: 'number', plain: '0' } : NONE;
  const [, before, digits, exponent = '', after] = parts;
  const surround = `${before}#${after}`.replaceAll(' ', '');
  const currency = currencyIn(surround);
  const shape = currency ? surround.replace(currency, '$') : surround;
  const negative = NEGATIVE.includes(shape);
  const percent = shape.includes('%');
  if (!(negative || POSITIVE.includes(shape)) || (percent && exponent !== '')) return NONE;

  const byPoint = withDecimalMark(digits, '.');
  const byComma = withDecimalMark(digits, ',');
  let plain = byPoint ?? byComma;
  let evidence: Evidence | undefined;
  if (byPoint !== undefined && byComma !== undefined && byPoint !== byComma) {
    const mark = digits.includes('.') ? '.' : ',';
    // `1.500 €` is likelier to be fifteen hundred than not, whatever separates the cells.
    const foreign = !hasLocale && shape.includes('$') && !/^\W*[$£]\W*#/.test(surround);
    const role = exponent !== '' ? 'decimal' : foreign ? undefined : lone[mark];
    if (role === undefined) return AMBIGUOUS;
    plain = (mark === '.') === (role === 'decimal') ? byPoint : byComma;
    if (exponent === '') evidence = 'lone-point';
  } else if (byPoint === undefined) evidence = digits.includes('.') ? 'grouping-points' : 'decimal-comma';
  if (plain === undefined) return NONE;
  plain = (negative ? '-' : '') + plain + (percent ? 'e-2' : exponent.toLowerCase());
  return { kind: 'number', plain, evidence, currency };
}

function isKnown(tag: string): boolean {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}

function marksOf(locale: string): LoneMarks {
  // Also as the environment spells it: de_DE.UTF-8.
  const tag = locale.replace(/[.@].*/s, '').replaceAll('_', '-');
  if (!isKnown(tag)) {
    const examples = 'en (1,234.5), de (1.234,5) or fr (1 234,5)';
    throw new SpecsError('option', `--numbers: ${quoted(locale)} is no known locale; try one such as ${examples}`);
  }
  const sample = new Intl.NumberFormat(tag, { numberingSystem: 'latn' }).format(1234567.5);
  if (!sample.endsWith(',5')) return { '.': 'decimal', ',': 'group' };
  return { '.': sample.includes('.') ? 'group' : undefined, ',': 'decimal' };
}

/** A locale settles the spellings that can be read two ways. It changes the reading of no other. */
export function numberSpelling(options: {
  readonly locale?: string | undefined;
  readonly separator?: string | undefined;
}): NumberSpelling {
  const { locale, separator } = options;
  const lone: LoneMarks =
    locale === undefined ? { '.': separator === ';' ? undefined : 'decimal', ',': undefined } : marksOf(locale);
  const plainIsSafe = lone['.'] === 'decimal';
  const isPresumed = plainIsSafe && locale === undefined;
  return { plainIsSafe, isPresumed, read: (text) => read(text, lone, locale !== undefined) };
}
