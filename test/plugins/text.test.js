import test from 'ava';
import { characters, createInterpreter } from 'exact-specs';
import fc from 'fast-check';
import { specs, testErrors, testRuns, testValues } from './tables.js';

testValues('parts by position', [
  ["length('')", '0'],
  ['len(1.50)', '4'],
  ["substr('abcdef', 2, 3)", 'bcd'],
  ["substr('abcdef', , 2)", 'ab'],
  ["substr('abcdef', -2, 9)", 'ef'],
  ["substr('abcdef', -7)", ''],
  ["substr('abcdef', 7)", ''],
  ["substr('abcdef', 1, -3)", 'abcd'],
  ["substr('abcdef', 0)", 'NaN', 'approximate'],
  ["left('abc', 5)", 'abc  '],
  ["left('abcde', -3)", 'abc'],
  ["left('ab', -9)", ''],
  ["right('abc', 5)", '  abc'],
  ["right('abcde', -3)", 'cde'],
  ["center('abc', 6)", ' abc  '],
  ["centre('abcde', 2)", 'bc'],
]);

testValues('searching and comparing', [
  ["pos('x', 'banana')", '0'],
  ["pos('', 'banana')", '1'],
  ["lastpos('ana', 'banana')", '4'],
  ["lastpos('', 'ab')", '3'],
  ["index('banana', 'a', 3)", '4'],
  ["index('banana', 'b', -4)", '1'],
  ["index('banana', '', 9)", '0'],
  ["includes('banana', 'x', , 'y', 'z', 'w', 'nan')", '1'],
  ["includesall('banana', 'b', 'x')", '0'],
  ["abbrev('December', 'Decade', 3)", '1'],
  ["abbrev('Dec', 'December')", '0'],
  ["compare('ab  ', 'ab')", '0'],
  ["compare('ab.x', 'ab', '.')", '4'],
  ["verify('12x4y', '1234', 'Nomatch', 4)", '5'],
  ["verify('abc', 'cb', 'm')", '2'],
  ["verify('', '')", '0'],
]);

testValues('editing', [
  ["copies('ab', 0)", ''],
  ["reverse('')", ''],
  ["delstr('abcdef', 3)", 'ab'],
  ["delstr('abcdef', 0, 2)", 'cdef'],
  ["insert('x', 'abc')", 'xabc'],
  ["insert('x', 'abc', 9, 3, '.')", 'abcx..'],
  ["overlay('x', 'abc', 6, 2, '.')", 'abc..x.'],
  ["overlay('', 'abc', 1, 2)", '  c'],
  ["overlay('x', 'abc', 2, , '')", 'axc'],
  ["substitute('aaaa', 'a', 'aa', 2)", 'aaaaaa'],
  ["substitute('a.b', '.', '$&', 'U')", 'a$&b'],
  ["substitute('aa', 'a', 'b', 0)", 'aa'],
  ["translate('abc', 'ba', 'ab')", 'bac'],
  ["translate('abc', 'xy', 'aab', '.')", 'x.c'],
  ["translate('abc')", 'ABC'],
  ["ucase('straße')", 'STRASSE'],
  ["strip('   ')", ''],
  ["strip(' a ', 't')", ' a'],
  ["strip('-+a+b-', , '+-')", 'a+b'],
  ["shquote('')", "''"],
  [`shquote("it's")`, "'it'\\''s'"],
]);

testValues('words and fields of a text', [
  ["words('a b')", '2'],
  ["words('  ')", '0'],
  ["wordindex(' a  b', 2)", '5'],
  ["wordlength('ab c', 2)", '1'],
  ["wordlength('ab c', 3)", '0'],
  ["subword(' a  b c ', 1, 2)", 'a  b'],
  ["subword('a b', 3)", ''],
  ["delword('a b c', 1, 1)", 'b c'],
  ["delword('a b c', 2)", 'a'],
  ["find('ab a  b', 'a b')", '2'],
  ["find('ab c', 'b')", '0'],
  ["wordpos('b', 'ab bc')", '2'],
  ["space(' a  b ')", 'a b'],
  ["space('a b', 0)", 'ab'],
  ["justify('a', 3)", 'a  '],
  ["justify('aa bb cc', 11)", 'aa  bb   cc'],
  ["justify('aa bb cc', 5)", 'aabbc'],
  ["sfield('ab,c', -2, ',')", 'ab'],
  ["sfield(',a,', -1, ',;')", ''],
  ["sword('  ab  c ', -2)", 'ab'],
  ["sword('ab c', 3)", ''],
  ["lvalue(' =x')", ''],
  ["rvalue('a: b :c', ':')", 'b'],
]);

testValues('edge arguments, where the C++ specs gives the same', [
  ["substr('abcdef', '2', ' 3')", 'bcd'],
  ["substr('abcdef', 2, '')", ''],
  ["left('abc', 0)", ''],
  ["right('abc', -1)", 'abc'],
  ["center('ab', 5)", ' ab  '],
  ["index('abc', '', 4)", '4'],
  ["abbrev('abc', '')", '1'],
  ["abbrev('abc', 'ab', 9)", '1'],
  ["compare('', '  ')", '0'],
  ["verify('abc', '', 'M')", '0'],
  ["verify('abc', 'x', , -1)", '0'],
  ["delstr('abc', 9, 1)", 'abc'],
  ["delstr('abc', 2, -1)", 'a'],
  ["insert('', 'abc', 1, 2, '.')", 'a..bc'],
  ["overlay('', 'abc', 9)", 'abc'],
  ["substitute('aa', 'a', 'b', -1)", 'aa'],
  ["subword(' aa bb ', 0)", ' aa bb '],
  ["subword(' aa bb ', 2)", 'bb '],
  ["delword(' aa  bb cc ', 2, 1)", ' aa cc '],
  ["delword('aa bb', 0, 1)", 'bb'],
  ["find('aa bb', '')", '1'],
  ["wordpos('', 'aa bb', 2)", '2'],
  ["justify('aa bb', 0)", ''],
  ["sfield('a,b', 3, ',')", ''],
  ["sword('aa bb', 2, '')", 'bb'],
  ["lvalue('abc')", 'abc'],
  ["rvalue('abc')", ''],
  ["strip(' a ', 'B', '')", ' a '],
  ["translate('abc', '', '')", 'ABC'],
]);

testValues('what the C++ specs gets wrong, or crashes on', [
  ["words('a b c')", '3'],
  ["space('aa  b', 1, '-')", 'aa-b'],
  ["find('aa b', 'b')", '2'],
  ["justify('a b c', 7, '.')", 'a..b..c'],
  ["justify('', 2, '.')", '..'],
  ["sword('ab', -1)", 'ab'],
  ["substitute('a', 'a', 'ab', 2)", 'ab'],
  ["substitute('a b', ' ', '  ', 'U')", 'a  b'],
  ["translate('abc', 'bca', 'abc')", 'bca'],
  ["rvalue('a= ')", ''],
  ["strip('ab', 'b', 'ab')", ''],
  ["center('abc', -9)", ''],
]);

testValues(
  'a grapheme cluster is one character',
  [
    ['length(s)', '5'],
    ['bytelength(s)', '24'],
    ['substr(s, 2, 2)', 'e\u0301👩‍🔬'],
    ['right(s, 2)', '🇮🇪z'],
    ['reverse(s)', 'z🇮🇪👩‍🔬e\u0301a'],
    ["pos('z', s)", '5'],
    ["verify(s, 'ae')", '2'],
    ["translate(s, '12', 'z🇮🇪')", 'ae\u0301👩‍🔬21'],
    ["overlay('x', s, 3, 2, '😀')", 'ae\u0301x😀z'],
    ["wordindex(s || ' b', 2)", '7'],
    ['utf8width(s)', '7'],
    ["utf8substr('東京ab', 2, 4)", '京a'],
    ["utf8substr('東京ab', -2)", 'ab'],
    ["length(x2ch('ffe282'))", '3'],
    ["c2x(reverse(x2ch('61ff')))", 'ff61'],
  ],
  { s: 'ae\u0301👩‍🔬🇮🇪z' },
);

testValues('text is no more exact than what went in', [
  ['length(1/4)', '4'],
  ['length(20/3)', '16', 'approximate'],
  ['left(20/3, 3)', '6.6', 'approximate'],
  ['utf8width(20/3)', '16', 'approximate'],
  ["substr('abc', 1.5)", 'abc', 'approximate'],
  ["substitute('aa', 'a', 'b', 4/3)", 'ba', 'approximate'],
  ["conf('absent', 20/3)", '6.66666666666667', 'rounded'],
  ["conf('absent')", 'NaN', 'approximate'],
]);

testRuns('conversions, and the record as the default text', [
  ['w1 ucase 1 w2 lcase nw w3 rot13 nw', ['aé BÉ Az-né'], ['AÉ bé Nm-aé']],
  [`print "substr(,2,2)" 1 print "right(,1)" nw print "pos('c')" nw`, ['abcd', 'cxy'], ['bc d 3', 'xy y 1']],
]);

testErrors('bad arguments', 'function', [
  ["copies('a', -1)", /at least 0/],
  ["overlay('a', 'b', 0)", /at least 1/],
  ["insert('a', 'b', 0, 3, 'xy')", /one character/],
  ["substitute('a', '', 'b')", /empty/],
  ["translate('a', 'b')", /both tables/],
  ["strip('a', 'x')", /L, T or B/],
  ["verify('a', 'b', 'x')", /M or N/],
  ["sword('a', 0)", /not be 0/],
  ["shquote(x2ch('00'))", /NUL/],
]);

testErrors(
  'no result can be too long',
  'limit',
  [
    "copies('ab', 1e12)",
    "left('a', 1e12)",
    "center('a', 1e12)",
    "insert('a', 'b', 0, 1e12)",
    "overlay('a', 'b', 1e12)",
    "space('a b', 1e12)",
    "justify('a b', 1e12)",
    "substitute(copies('a', 1e5), 'a', copies('b', 1e5), 'U')",
  ].map((expression) => [expression, /textLength/]),
);

test('textLength counts bytes', (t) => {
  const limited = createInterpreter({ limits: { textLength: 3000 } });
  t.is(limited.evaluate("bytelength(copies('aé東😀', 300))").text, '3000');
  t.throws(() => limited.evaluate("copies('aé東😀', 301)"), { code: 'limit', message: /textLength/ });
});

test('searching and segmenting are charged as work', (t) => {
  const limited = createInterpreter({ limits: { work: 1_000_000 } });
  const variables = { many: 'a'.repeat(20_000), emoji: '😀'.repeat(20_000) };
  for (const expression of ["pos(left(many, 9000) || 'b', many)", 'length(emoji)']) {
    t.throws(() => limited.evaluate(expression, variables), { code: 'limit', message: /work/ }, expression);
  }
});

const segmenter = new Intl.Segmenter('en');
const clusters = (text) => Array.from(segmenter.segment(text), ({ segment }) => segment);
const textOf = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength, size: 'max' });
const check = (...property) => fc.assert(fc.property(...property), { seed: 5, numRuns: 60 });

test('characters are those of Intl.Segmenter', (t) => {
  const scripts = ['a', 'é', 'я', 'ש', 'ب', 'ệ', 'か', '東', '가', '😀', '🇮', 'क'];
  const joiners = ['\u0301', '\u05b8', '\u064e', '\u3099', '\u11a8', '\u200d', '\ufe0f', '\u094d'];
  check(textOf([...scripts, ...joiners], 300), (text) => {
    t.deepEqual(characters(text).toArray(), clusters(text));
  });
});

test('searching and replacing agree with JavaScript, for short and long texts', (t) => {
  const needles = textOf('aaab', 12).filter((needle) => needle !== '');
  check(textOf('aaab', 900), needles, (text, needle) => {
    const textFor = (expression) => specs.evaluate(expression, { text, needle }).text;
    t.is(textFor('pos(needle, text)'), `${text.indexOf(needle) + 1}`);
    t.is(textFor('lastpos(needle, text)'), `${text.lastIndexOf(needle) + 1}`);
    t.is(textFor("substitute(text, needle, '<>', 'U')"), text.replaceAll(needle, '<>'));
    t.is(textFor('reverse(text)'), [...text].reverse().join(''));
  });
});

test('translate gives the same with short, long and non-ASCII tables', (t) => {
  const tables = fc.oneof(textOf('abc', 5), textOf('abc', 200), textOf(['a', 'a\u0301', '😀'], 5));
  check(textOf(['a', 'b', 'c', 'a\u0301', '😀'], 400), tables, (text, from) => {
    const expected = clusters(text).map((character) => {
      const index = clusters(from).indexOf(character);
      return index < 0 ? character : ('xyz'[index] ?? '.');
    });
    t.is(specs.evaluate("translate(text, 'xyz', from, '.')", { text, from }).text, expected.join(''));
  });
});
