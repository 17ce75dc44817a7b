// Properties of the reader of numbers in text, and of the proofs of identities.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { createInterpreter } from 'exact-specs';
import fc from 'fast-check';
import { checkIdentity, identity } from '../numbers/identities.js';

const LOCALES = ['en', 'de', 'fr', 'de-CH', 'en-IN', 'pt-BR', 'sv', 'he'];
const PIECES = [..."0011559,,..  '’-−+()%$€eE\u00a0\u200f１", '000', '234', 'R$', 'x', 'e999999999'];

const times = (numbers) => createInterpreter({ numbers }).compile('x * 1');
const readers = new Map([undefined, ...LOCALES].map((locale) => [locale, times(locale)]));
const plain = createInterpreter().compile('x * 1');
const anyText = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 7 });

/** The number, or the code of the SpecsError. */
function read(locale, x) {
  try {
    const { text, approximate } = readers.get(locale).evaluate({ x });
    ok(!approximate, 'strict mode guessed');
    return { text };
  } catch (error) {
    if (error.name !== 'SpecsError') throw error;
    return { code: error.code };
  }
}

const formats = new Map();
function formatted(locale, decimal, places, style) {
  const key = `${locale} ${places} ${style}`;
  const currency =
    style === 'plain'
      ? {}
      : { style: 'currency', currency: 'USD', currencySign: style, currencyDisplay: 'narrowSymbol' };
  const options = { ...currency, minimumFractionDigits: places, maximumFractionDigits: places };
  if (!formats.has(key)) formats.set(key, new Intl.NumberFormat(locale, options));
  return formats.get(key).format(decimal);
}

export const properties = {
  'any text gives a number or a SpecsError': fc.property(
    fc.constantFrom(...readers.keys()),
    anyText,
    (locale, text) => {
      const { code = 'doubtful' } = read(locale, text);
      ok(code === 'doubtful' || code === 'limit', code);
    },
  ),

  'a locale changes the reading only of a lone mark before three digits': fc.property(anyText, (text) => {
    fc.pre(!/[.,][\d１]{3}/.test(text.replaceAll('\u200f', '')));
    deepStrictEqual(read('de', text), read('en', text));
  }),

  // A mark of writing direction means nothing, but keeps a text off the short paths.
  'the short paths agree with the general one': fc.property(
    fc.stringMatching(/^-?\$?[01]{0,4}([.,][01]{1,3}){1,2}$/),
    (text) => deepStrictEqual(read('de', text), read('de', `\u200e${text}`)),
  ),

  'what Intl writes for a locale is read back in it': fc.property(
    fc.constantFrom(...LOCALES),
    fc.oneof(fc.bigInt(-9_999_999n, 9_999_999n), fc.bigInt(-(10n ** 25n), 10n ** 25n)),
    fc.nat(4),
    fc.constantFrom('plain', 'standard', 'accounting'),
    (locale, units, places, style) => {
      const decimal = `${units}e-${places}`;
      const text = formatted(locale, decimal, places, style);
      strictEqual(read(locale, text).text, plain.evaluate({ x: decimal }).text, text);
    },
  ),
};

export const slowProperties = {
  'no identity, and no near miss of one, is decided wrongly': fc.property(identity, (each) => void checkIdentity(each)),
};
