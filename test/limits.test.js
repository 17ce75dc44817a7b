import { readFileSync } from 'node:fs';
import test from 'ava';
import { createInterpreter, defaultLimits } from 'exact-specs';
import fc from 'fast-check';
import { properties as functions } from './fuzz/functions.js';
import { properties as parsers } from './fuzz/parsers.js';
import { specs as command } from './support.js';

const naming = (limit) => new RegExp(`the limit '${limit}' .* --limit ${limit}=VALUE, or the limits option`);
const nested = (open, middle, close, depth) => open.repeat(depth) + middle + close.repeat(depth);

/** `[limit, what, specification, records]`, each past a default limit. */
const pastDefaults = [
  ['digits', 'a tower of powers', 'print "9^9^9^9" 1'],
  ['digits', 'a factorial', 'print "fact(10^9)" 1'],
  ['digits', 'a literal', 'print "1e-999999999" 1'],
  ['digits', 'a record', 'print "word(1)+1" 1', ['1e999999999']],
  ['digits', 'a sample', 'a: w1 . eof print "sum(a)" 1', ['1e999999999']],
  ['digits', 'repeated squaring', 'set "#0:=3" while "1" do set "#0*=#0" done'],
  ['precision', 'the sine of a huge number', 'print "sin(10^999999)" 1'],
  ['work', 'a pattern that backtracks', ['print', "rsearch(@@,'(a+)+\\\\1$')", '1'], [`${'a'.repeat(50)}!`]],
  ['work', 'a needle that nearly fits everywhere', `print "countocc(copies('a',10^4)||'b')" 1`, ['a'.repeat(1e5)]],
  ['work', 'cutting a huge text into characters', `print "fmt(1,'f',1,copies('👩',10^6))" 1`],
  ['textLength', 'copies', `print "copies('ab',10^12)" 1`],
  ['outputColumn', 'a column', '/x/ 999999999'],
  ['outputColumn', 'a width', '/x/ 1.999999999'],
  ['outputColumn', 'a computed column', '/x/ (10^12)'],
  ['recordLength', 'a record', 'w1 1', ['x'.repeat(defaultLimits.recordLength + 1)]],
  ['sourceLength', 'a literal', `/${'x'.repeat(defaultLimits.sourceLength)}/ 1`],
  ['tokens', 'an expression', `print "${'1+'.repeat(defaultLimits.tokens)}1" 1`],
  ['tokens', 'a specification', 'w1 1 '.repeat(defaultLimits.tokens)],
  ['nesting', 'parentheses', `print "${nested('(', '1', ')', 5000)}" 1`],
  ['nesting', 'calls', `print "${nested('abs(', '1', ')', 5000)}" 1`],
  ['nesting', 'signs', `print "${nested('-', '1', '', 5000)}" 1`],
  ['nesting', 'powers', `print "${nested('1^', '1', '', 5000)}" 1`],
  ['nesting', 'conditions', nested('if "1" then ', 'w1 1', ' endif', 1000)],
  ['nesting', 'substrings', nested('substring 1 of ', 'w1 1', '', 1000)],
];

for (const [limit, what, specification, records = []] of pastDefaults) {
  test(`${limit}: ${what}`, (t) => {
    const specs = createInterpreter();
    const error = { name: 'SpecsError', code: 'limit', message: naming(limit) };
    t.throws(() => [...specs.run(specification, records)], error);
    t.like(specs.evaluate('0.1 + 0.2'), { text: '0.3', exactness: 'exact' });
  });
}

/** `[limit, too low, enough, specification, records]`. */
const adjustable = [
  ['digits', 50, 200, 'print "10^100" 1'],
  ['precision', 50, 500, 'print "digits(sin(1),100)" 1'],
  ['work', 100, 1e7, 'print "fact(3000)" 1'],
  ['degree', 2, 3, 'print "polyroot(0,1,0,0,-2)" 1'],
  ['sourceLength', 5, 6, '/ab/ 1'],
  ['tokens', 6, 7, 'print "1+2+3+4" 1'],
  ['tokens', 40, 80, `print "${'1+'.repeat(19)}1" 1 `.repeat(8)],
  ['nesting', 2, 3, 'print "(((1)))" 1'],
  ['textLength', 999, 1000, `print "copies('é',500)" 1`],
  ['recordLength', 3, 4, 'w1 1', ['abcd']],
  ['outputColumn', 9, 10, '/x/ 10'],
];

for (const [limit, low, enough, specification, records] of adjustable) {
  test(`${limit} can be raised from ${low} to ${enough}`, (t) => {
    const run = (value) => [...createInterpreter({ limits: { [limit]: value } }).run(specification, records)];
    t.throws(() => run(low), { code: 'limit', message: naming(limit) });
    t.deepEqual(run(enough), run(defaultLimits[limit]));
  });
}

for (const [limit, status, words, input] of [
  ['digits', 1, '--csv print a+1 1', 'a\n1e999999999\n'],
  ['recordLength', 1, '--limit recordLength=9 w1 1', 'x'.repeat(10)],
  ['recordLength', 1, '--limit recordLength=999 --csv f1 1', `a,b\n1,2\n"${'x\n'.repeat(1000)}`],
  ['outputColumn', 1, '--limit outputColumn=9 --csv-out w1 1', '"'.repeat(99)],
  ['sourceLength', 2, '--limit sourceLength=9 -f long.spec'],
  ['nesting', 2, '--limit nesting=1 -e ((1))'],
]) {
  test(`specs ${words}`, async (t) => {
    const outcome = await command(t, words.split(' '), { input, files: { 'long.spec': '\n'.repeat(10) } });
    t.regex(outcome.stderr, naming(limit));
    t.is(outcome.status, status);
  });
}

test('work is counted for each evaluation, and not over a stream', (t) => {
  const specs = createInterpreter({ limits: { work: 2000 } });
  const records = Array.from({ length: 500 }, () => 'x'.repeat(500));
  t.deepEqual([...specs.run('set "#0+=length(@@)" eof print "#0" 1', records)], ['250000']);
});

test('an error does not repeat a huge argument', (t) => {
  const { message } = t.throws(() => createInterpreter().evaluate("round(1, 0, copies('x', 10^6))"));
  t.true(message.length < 2000);
});

test('a limit that is misspelt, or no whole number, is refused', (t) => {
  for (const limits of [{ digit: 5 }, { work: 0 }, { work: Infinity }, { work: '9' }]) {
    t.throws(() => createInterpreter({ limits }), { code: 'option' });
  }
});

test('the manual lists every limit with its default', (t) => {
  const page = readFileSync(new URL('../docs/limits.md', import.meta.url), 'utf8');
  const rows = [...page.matchAll(/^\| `(\w+)` \| ([\d,]+) \|/gm)];
  t.deepEqual(
    Object.fromEntries(rows.map(([, name, value]) => [name, Number(value.replaceAll(',', ''))])),
    defaultLimits,
  );
});

test('with the standard plugins, an expression reaches nothing of its host', (t) => {
  const specs = createInterpreter();
  const variables = { f: () => t.fail('a variable was called'), o: { secret: 1 } };
  for (const name of ['constructor', '__proto__', 'toString', 'valueOf', 'globalThis', 'process', 'require']) {
    t.throws(() => specs.evaluate(name, {}), { code: 'unknown-name' }, name);
    t.throws(() => specs.evaluate(`${name}('1')`), { code: 'unknown-function' }, name);
    t.throws(() => specs.evaluate(`@${name}`), { code: 'unknown-name' }, name);
    t.is(specs.evaluate(`defined('${name}')`).text, '0');
  }
  for (const expression of ["exec('true')", "getenv('PATH')", "pset('k',1)", '#k', 'f()']) {
    t.throws(() => specs.evaluate(expression, variables), { code: 'unknown-function' }, expression);
  }
  t.throws(() => specs.evaluate('f', variables), { code: 'variable' });
  for (const path of ['o.constructor', "o['__proto__']", 'o.toString'])
    t.throws(() => specs.evaluate(path, variables), { code: 'unknown-name' }, path);
});

for (const [title, property] of Object.entries({ ...parsers, ...functions })) {
  test(title, (t) => t.notThrows(() => fc.assert(property, { seed: 1, numRuns: 100 })));
}
