import test from 'ava';
import { createInterpreter } from 'exact-specs';
import fc from 'fast-check';

const withType = (regexType, options) => createInterpreter({ configured: { regexType }, ...options });
const specs = createInterpreter();

/** Checks rows of pattern, text, and that text with each match in angle brackets. */
function marks(t, interpreter, rows, flags = '') {
  for (const [pattern, text, expected] of rows) {
    const result = interpreter.evaluate("rreplace(text, pattern, '<$&>', flags)", { text, pattern, flags });
    t.deepEqual([result.text, result.exactness], [expected, 'exact'], `${pattern} on ${text}`);
    const found = interpreter.evaluate('rsearch(text, pattern, flags)', { text, pattern, flags });
    t.is(found.text, expected === text ? '0' : '1', `${pattern} in ${text}`);
  }
}

test('the ECMAScript grammar', (t) => {
  marks(t, specs, [
    ['\\d+', 'a12b3', 'a<12>b<3>'],
    ['a|ab', 'ab', '<a>b'],
    ['a+?', 'aa', '<a><a>'],
    ['a{2,3}', 'aaaaaaa', '<aaa><aaa>a'],
    ['^a|b$', 'aabb', '<a>ab<b>'],
    ['^b', 'a\nb', 'a\nb'],
    ['a.b', 'a\nb a-b', 'a\nb <a-b>'],
    ['\\bo', 'on no', '<o>n no'],
    ['\\Bo', 'on no', 'on n<o>'],
    ['(\\w)\\1', 'abba', 'a<bb>a'],
    ['a(?=b)', 'aab', 'a<a>b'],
    ['a(?!b)', 'aab', '<a>ab'],
    ['a(?=\\b)', 'ab a', 'ab <a>'],
    ['[^[:alpha:]\\s]+', 'a 1-b', 'a <1->b'],
    ['[[.hyphen.][=a=]]', 'A-b', '<A><->b'],
    ['\\x41\\u00e9\\cI', 'Aé\t', '<Aé\t>'],
    ['x*', 'axb', '<>a<x><>b<>'],
    ['|a', 'a', '<><a><>'],
    ['(a*)*b', 'aab', '<aab>'],
    ['.', 'é😀', '<é><😀>'],
    ['', '😀', '<>😀<>'],
    ['[а-я]+', 'да ok', '<да> ok'],
  ]);
});

for (const [regexType, ...rows] of [
  ['icase', ['[a-c]é', 'BÉ', '<BÉ>'], ['[^a]', 'Ab', 'A<b>'], ['(a)\\1', 'aA', '<aA>']],
  ['basic', ['a+', 'aa+', 'a<a+>'], ['\\(a\\)\\1\\{2\\}', 'aaaa', '<aaa>a'], ['*a^$b', '*a^$b', '<*a^$b>']],
  ['extended', ['a|ab', 'ab', '<ab>'], ['[]\\]+', 'a\\]', 'a<\\]>'], ['a?(ab)?', 'ab', '<ab><>']],
  ['awk', ['\\101\\t', 'A\t', '<A\t>'], ['[\\n]', 'n\n', 'n<\n>']],
  ['grep', ['a\nb|c', 'a b|c', '<a> <b|c>']],
  ['egrep', ['a+\nb|c', 'aa c', '<aa> <c>']],
  ['Extended,icase,optimize,collate', ['A|AB', 'ab', '<ab>']],
]) {
  test(`regexType ${regexType}`, (t) => marks(t, withType(regexType), rows));
}

for (const [flags, ...rows] of [
  ['not_bol', ['^a', 'a', 'a']],
  ['not_eol', ['a$', 'a', 'a']],
  ['not_bow', ['\\ba', 'a', 'a'], ['x|\\ba', 'x a', '<x> <a>']],
  ['not_eow', ['a\\b', 'a a', '<a> a']],
  ['not_null', ['a*', 'ba', 'b<a>'], ['a*', 'b', 'b']],
  ['continuous', ['a', 'aaba', '<a><a>ba'], ['a', 'ba', 'ba']],
  ['prev_avail,not_bow', ['^a', 'a', 'a'], ['\\ba', 'a', '<a>']],
  ['ANY,first_only', ['a', 'aa', '<a>a']],
  ['no_copy', ['\\d', 'a1b2c', '<1><2>']],
]) {
  test(`the flags ${flags}`, (t) => marks(t, specs, rows, flags));
}

test('replacements', (t) => {
  for (const [replacement, flags, expected] of [
    ['$2$1', '', 'xbay'],
    ['$0$$$9$z$', '', 'xab$$z$y'],
    ["$`|$'", '', 'xx|yy'],
    ['[$3]', '', 'x[]y'],
    ['\\2&\\&$1', 'sed', 'xbab&$1y'],
  ]) {
    t.is(specs.evaluate("rreplace('xaby', '(a)(b)(c)?', replacement, flags)", { replacement, flags }).text, expected);
  }
  t.is(withType('nosubs').evaluate("rreplace('ab', '(a)', '[$1]')").text, '[]b');
});

test('rmatch wants the whole text, which defaults to the record', (t) => {
  const lines = specs.run(`w1 1 print "rmatch(,'a|ab')" nw print "rreplace(,'b','c')" nw`, ['ab', 'abb', 'éb']);
  t.deepEqual([...lines], ['ab 1 ac', 'abb 0 acc', 'éb 0 éc']);
  t.deepEqual([...specs.run(`print "rmatch(,'.?')" 1`, ['', 'é', 'aé'])], ['1', '1', '0']);
});

test('a rounded number used as the text makes the result approximate', (t) => {
  for (const expression of ["rmatch(1/3, '.*')", "rsearch(1/3, '3')", "rreplace(1/3, '3', '')"]) {
    t.is(specs.evaluate(expression).exactness, 'approximate', expression);
  }
});

test('mistakes are named', (t) => {
  for (const [pattern, message, regexType = ''] of [
    ['(a', /\( is not closed/],
    ['a)', /has no \( before it/],
    ['[a', /\[ is not closed/],
    ['[b-a]', /range runs backwards/],
    ['[[:nope:]]', /no class/],
    ['*a', /nothing to repeat/],
    ['a{2,1}', /count runs backwards/],
    ['a{x', /count must look like/],
    ['\\1(a)', /names no group/],
    ['(?<=a)', /must be followed by/],
    ['a\\', /ends in a backslash/],
    ['\\d', /extended grammar has no \\d/, 'extended'],
  ]) {
    t.throws(() => withType(regexType).evaluate("rsearch('a', pattern)", { pattern }), { message }, pattern);
  }
  t.throws(() => specs.evaluate("rsearch('a', 'a', 'nope')"), { message: /no flag 'nope'/ });
  t.throws(() => withType('nope'), { code: 'option' });
  t.throws(() => withType('basic,awk'), { code: 'option', message: /two grammars/ });
});

test('patterns that make a backtracking matcher explode get an answer in linear work', (t) => {
  const frugal = createInterpreter({ limits: { work: 3_000_000 } });
  const text = `${'a'.repeat(10_000)}!`;
  for (const pattern of ['(a+)+$', '(a|aa)+$', '(a*)*b', '(?:a+)+$', 'a*a*a*a*a*b', '(?=a)(a+)+$']) {
    t.is(frugal.evaluate('rsearch(text, pattern) + rmatch(text, pattern)', { text, pattern }).text, '0', pattern);
    t.is(frugal.evaluate("rreplace(text, pattern || '|!', '')", { text, pattern }).text.length, 10_000, pattern);
  }
});

test('what cannot be linear meets a limit, and the interpreter still works', (t) => {
  const frugal = createInterpreter({ limits: { work: 1_000_000, textLength: 1000 } });
  const text = `${'a'.repeat(100)}!`;
  for (const pattern of ['(a+)+\\1$', '(?=(a+)+$)', '((a{999}){999}){999}', '('.repeat(300)]) {
    t.throws(() => frugal.evaluate('rsearch(text, pattern)', { text, pattern }), { code: 'limit' }, pattern);
  }
  t.throws(() => frugal.evaluate("rreplace(text, 'a', text)", { text }), { code: 'limit', message: /textLength/ });
  t.is(frugal.evaluate("rsearch(text, '!')", { text }).text, '1');
});

test('a pattern with too many states for the automaton still gets its answer', (t) => {
  const noise = Array.from({ length: 1500 }, (_, index) => index.toString(2)).join('');
  for (const digit of '01') {
    t.is(specs.evaluate("rmatch(text, '.*1.{12}')", { text: noise + digit + '0'.repeat(12) }).text, digit);
  }
});

const { pattern: patterns } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'pattern' },
    { weight: 3, arbitrary: fc.constantFrom('a', 'b', '.', '[ab]', '[^a]', '\\w', '\\W', 'é', '😀') },
    fc.tuple(fc.constantFrom('(', '(?:'), tie('pattern')).map(([opening, inside]) => `${opening}${inside})`),
  ),
  term: fc.oneof(
    { weight: 6, arbitrary: fc.tuple(tie('atom'), fc.constantFrom('', '', '', '*', '+', '?', '+?', '*?', '{1,2}')) },
    fc.tuple(fc.constantFrom('^', '$', '\\b', '\\B')),
  ),
  sequence: fc.array(tie('term'), { minLength: 1, maxLength: 3 }).map((terms) => terms.flat().join('')),
  pattern: fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }).map((choices) => choices.join('|')),
}));
const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aaabb \né😀'), maxLength: 8 }), { minLength: 5 });

for (const expression of [
  'rmatch(text, pattern)',
  'rsearch(text, pattern)',
  "rreplace(text, pattern, '<$&$$1$>')",
  "rreplace(text, pattern, '<$010:$2>')",
  "rreplace(text, pattern, '<$1>', 'first_only')",
]) {
  test(`the fast path of ${expression} equals the general one`, (t) => {
    const formula = specs.compile(expression);
    // An empty lookahead changes no match, and only the general matcher takes it.
    const agrees = (pattern, text) =>
      formula.evaluate({ text, pattern }).text === formula.evaluate({ text, pattern: `(?:${pattern})(?=)` }).text;
    const property = fc.property(patterns, texts, (pattern, all) => all.every((text) => agrees(pattern, text)));
    t.notThrows(() => fc.assert(property, { seed: 5, numRuns: 500 }));
  });
}

test('searching agrees with RegExp', (t) => {
  const formula = specs.compile('rsearch(text, pattern)');
  const agrees = (pattern, text) =>
    // An optional empty group changes no match, and keeps the pattern from the path through RegExp itself.
    formula.evaluate({ text, pattern: `(?:${pattern})()?` }).text === `${+RegExp(pattern, 'u').test(text)}`;
  // RegExp finds \B inside a surrogate pair.
  const comparable = patterns.filter((pattern) => !pattern.includes('\\B'));
  const property = fc.property(comparable, texts, (pattern, all) => all.every((text) => agrees(pattern, text)));
  t.notThrows(() => fc.assert(property, { seed: 6, numRuns: 300 }));
});
