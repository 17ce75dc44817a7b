import test from 'ava';
import { createInterpreter } from 'exact-specs';
import { numberSpelling } from '../../dist/core/values/number-spelling.js';

const read = (x, numbers) => createInterpreter({ numbers }).evaluate('x * 1', { x });

const readOneWay = {
  1234.5: ['1,234.50', '1.234,50', '1 234,5', '1\u202f234,5', "1'234.5", '1234,5', '１２３４．５'],
  1234567: ['1,234,567', '1.234.567', '12,34,567'],
  12: ['$12.00', '12 €', 'R$ 12', '₪\u200f12', '+12', ' 012 ', '12.', '1,2E+01'],
  '-12.5': ['(12.50)', '−12.5', '12.50-', '-$12.50', '$-12.50', '($12.50)', '\u200e-12.5'],
  0.17: ['17%', '17 %', ',17', '0,170'],
  0: [' $-   ', '- €', '(0)', ''],
};

for (const [text, spellings] of Object.entries(readOneWay)) {
  test(`spellings of ${text}`, (t) => {
    for (const spelling of spellings) {
      for (const locale of ['en', 'de']) t.like(read(spelling, locale), { text, exactness: 'exact' }, spelling);
    }
  });
}

test('text that is no number is doubtful in any locale', (t) => {
  const texts = [
    'n/a',
    '-',
    '$',
    '1,23,4',
    '01.02.2024',
    '1 2',
    '12,',
    '(-1)',
    '$1%',
    '50¢',
    '12 kg',
    '0x10',
    'NaN',
    '1,234 567',
  ];
  for (const text of texts) t.throws(() => read(text, 'en'), { code: 'doubtful', message: /is not a number/ }, text);
});

test('with no locale, only plain decimals are numbers', (t) => {
  t.like(read('1.500'), { text: '1.5', exactness: 'exact' });
  for (const text of ['1,234.50', '12,5', '$12', '17%']) t.throws(() => read(text), { message: /--numbers/ }, text);
});

test('a locale settles a lone mark before three digits', (t) => {
  const cases = [
    ['1,234', 'en', '1234'],
    ['1,234', 'de', '1.234'],
    ['1.500', 'en_US.UTF-8', '1.5'],
    ['1.500', 'pt_BR', '1500'],
    ['1.500 €', 'de', '1500'],
  ];
  for (const [spelling, locale, text] of cases) t.like(read(spelling, locale), { text, exactness: 'exact' }, spelling);
  t.throws(() => read('1.500', 'fr'), { message: /two ways/ });
  t.throws(() => read('1', 'nowhere'), { code: 'option' });
});

test('without one, the separator and the currency say whether a lone point is safe', (t) => {
  const cases = [
    ['1,234', ',', 'ambiguous'],
    ['1.500', ';', 'ambiguous'],
    ['1.500 €', ',', 'ambiguous'],
    ['1.500', ',', 'number'],
    ['$1.500', ',', 'number'],
    ['0.500', ';', 'number'],
    ['1234.500', ';', 'number'],
  ];
  for (const [text, separator, kind] of cases) t.is(numberSpelling({ separator }).read(text).kind, kind, text);
});
