// Inexactness survives every path that turns a number into text and back.
import test from 'ava';
import { createInterpreter, definePlugin, standardPlugins } from 'exact-specs';
import fc from 'fast-check';
import { blur } from './blur.js';

const plugins = [...standardPlugins, definePlugin({ name: 'blur', functions: [blur] })];
const specs = createInterpreter({ plugins });

/** The state of `expression` after `units`, in which X stands for a number. It is read in the last of two cycles. */
function stateAfter(units, expression, number) {
  const specification = `w1 . ${units} set "#9:=exactness(${expression})" scratch print "#9" 1`;
  return [...specs.run(specification.replaceAll('X', `(${number})`), ['p q', 'r s'])].at(-1);
}

/** Rows are `[units, expression]`. The exact number shows that the path itself loses nothing. */
function testPaths(title, expected, rows) {
  test(title, (t) => {
    for (const [units, expression] of rows) {
      const states = ['5/4', '5/3', 'sqrt(2)', 'blur(5/4)', "blur('1.25')"].map((number) =>
        stateAfter(units, expression, number),
      );
      const { rounded, approximate } = expected;
      t.deepEqual(states, ['exact', rounded, rounded, approximate, approximate], `${units} … ${expression}`);
    }
  });
}

const AS_TEXT = { rounded: 'approximate', approximate: 'approximate' };
const AS_NUMBER = { rounded: 'rounded', approximate: 'approximate' };

testPaths('text in expressions', AS_TEXT, [
  ['', "(X||'')+0"],
  ['', 'string(X)*1'],
  ['', 'x2ch(c2x(X))+0'],
  ['', "rreplace(X,'1','2')+0"],
  ['', "sword('7 '||X,2)"],
  ['', "X=='1.25'"],
  ['', "X<<'2'"],
  ['', "ctxoob(if(X<<'2',@+1,@@))"],
  ['set "#0:=1" set "#0||=X"', '#0+0'],
]);

testPaths('conversions', AS_TEXT, [
  ...['ucase', 'lcase', 'rot13', 'bswap', 'c2x', 'c2b'].map((name) => [`print "X" ${name} a:`, 'a']),
  ['print "X" strip c2x a: id a x2ch b:', 'b+0'],
  ['print "X" c2b 1 redo w1 b2c a:', 'a+0'],
  ['print "X*4" d2x a:', 'x2d(a)'],
]);

testPaths('SUBSTRING', AS_TEXT, [
  ['substring 1-3 of print "X" a:', 'a+0'],
  ['substring w1 of print "X" a:', 'a+0'],
  ['substring fs . f1 of print "X" a:', 'a+0'],
  ['substring 30-40 of print "X" a:', 'a'],
  ['a: print "X" . substring 1 of substring 1-3 of id a b:', 'b'],
  ['print "X" 1 substring -1 of outrec a:', 'a'],
]);

testPaths('field identifiers and counters keep the number itself', AS_NUMBER, [
  ['a: print "X" .', 'a'],
  ['print "X" a: id a b:', 'b+1'],
  ['print "X" strip a:', 'a'],
  ['a: print "X" c2x 1', 'a'],
  ['a: print "X" 1.30 right', 'a'],
  ['set "#0+=X"', '#0'],
  ['', 'if(1,X,0)'],
]);

testPaths('REDO', AS_TEXT, [
  ...['w1', 'w-1', 'f1', '1-*', '1-3', '-1', '40-50'].map((range) => [`print "X" 1 redo a: ${range} .`, 'a']),
  ...['@@', '@!', 'word(1)+0', 'length(record())', "wordcount(,'.')"].map((read) => ['print "X" 1 redo', read]),
  ['print "X" 1 redo w1 1 redo w1 5 redo', 'word(1)'],
  ['print "X" 1 redo 1-* 1.30 right redo', 'word(1)'],
  ['print "X" 1.30 center redo', 'word(1)'],
  ['print "X" 1 /z/ nextword redo', 'wordstart(2)'],
  ['print "X" 1 /z/ next redo', 'range(5,5)'],
  ['/z/ 1 print "X" next redo', 'word(1)'],
  ['/z/ 1 print "X" nextword redo', 'range(-6,-6)'],
  ['print "X" 1 /9/ 2 redo', 'word(1)'],
  ['/zzzzzzzzzzzzzzzzzzzzzzzz/ 1 print "X" 3 redo', 'record()'],
  ['print "X" 3 /é/ 1 /é/ 1 redo', 'word(2)'],
  ['print "X" 1 /z/ nextword redo ws /6./', 'word(2)'],
  ['print "X" 1 /z/ nextword redo a: w2;1 .', 'a'],
  ['print "X" 1 redo context 0', 'record()'],
  [`print "left(X,0)" 1 redo`, 'record()'],
  [`print "X||''" 1 /z/ nextword redo`, 'word(2)'],
  [`/z/ 1 print "X||''" nextword /a/ next redo`, 'word(1)'],
  [`/z/ 1 print "X||''" nextword print "X||''" nextword /a/ next redo`, 'word(1)'],
  [`/z/ 1 splitw of print "left(X,0)" next redo`, 'word(1)'],
]);

testPaths('what an inexact number cannot have moved stays exact', { rounded: 'exact', approximate: 'exact' }, [
  ['/7/ 1 print "X" nextword redo', 'word(1)'],
  [`/7/ 1 print "X||''" nextword /a/ nextword redo`, 'word(1)'],
  [`/7 8/ 1 print "X||''" nextword /a/ next redo`, 'word(1)'],
  [`/7/ 1 print "X||''" nextword /a/ next redo`, 'range(1,1)'],
  ['print "X+0" 1 /7/ nextword redo', 'word(2)'],
  ['print "X+0" 1 /7/ nextword redo', 'wordcount()'],
  ['print "X" 1 scratch /7/ 1 redo', 'record()'],
  ['print "X" 1 write /7/ 1', 'outrec()'],
]);

testPaths('text that a longer value could reach', { rounded: 'exact', approximate: 'approximate' }, [
  ['print "X" 1 /7/ 30 redo', 'word(2)'],
  ['/7/ 30 print "X" 1 redo', 'word(-1)'],
  ['/7/ 1 print "X" 2.30 right redo', 'wordcount()'],
]);

test('nothing exact that is read back depends on which approximate value was placed', (t) => {
  const lenient = createInterpreter({ plugins, strict: false });
  const source = fc.constantFrom('/a b c d e f/', '/z/', 'print "X"', 'print "X"', 'outrec');
  const placement = fc.constantFrom('1', '3', '6', 'next', 'nextword', 'nextfield', '4.3', '2.8 right', 'n.4');
  const fields = fc.array(fc.tuple(source, placement), { minLength: 2, maxLength: 4 });
  const values = fc.constantFrom(['1', '1.25', '123456.125'], ["'1'", "''", "'ab cd ef gh'"]);
  const readers = ['word', 'field'].flatMap((unit) => [
    `${unit}count()`,
    ...[1, 2, 3, -1, -2].map((n) => `${unit}(${n})`),
  ]);
  readers.push('range(1,1)', 'range(2,3)', 'range(-1,-1)', 'wordrange(1,2)', "wordwithidx('z')", "wplus('z',1)");
  const reading = readers.map((reader) => `print "exact(${reader})" 1 print "${reader}" next write`).join(' ');
  const property = fc.property(fields, values, (units, texts) => {
    const specification = `${units.flat().join(' ')} redo ${reading}`;
    const runs = texts.map((text) => [...lenient.run(specification.replaceAll('X', `blur(${text})`), ['p'])]);
    readers.forEach((reader, index) => {
      const answers = runs.map((run) => run[index]);
      if (answers.every((answer) => answer.startsWith('0'))) return;
      t.is(new Set(answers.map((answer) => answer.slice(1))).size, 1, `${units.flat().join(' ')} … ${reader}`);
    });
  });
  fc.assert(property, { seed: 5, numRuns: 80 });
});

testPaths('OUTREC', AS_TEXT, [
  ['print "X" 1', '@>+0'],
  ['print "X" 1', 'outrec()'],
  ['print "X" 1', 'next()'],
  ['print "X" 1 a: outrec . scratch', 'a+0'],
  ['print "X" 1 a: outrec . scratch id a 1 redo', 'word(1)'],
]);

testPaths('SPLITW and SPLITF', AS_TEXT, [
  ['splitw of print "X" a:', 'a+0'],
  ['splitf fs . of print "X" a:', 'a+0'],
  ['print "X" 1 redo splitw a:', 'a+0'],
  ['print "X" 1 redo splitf fs . 1 redo', 'word(1)'],
  ['print "X" 1 splitw nextword redo', 'word(1)'],
  ['print "X" 1 splitw nextword', 'outrec()'],
]);

const STATISTICS = ['sum(a)', 'average(a)', 'min(a)', 'max(a)', 'median(a)', 'percentile(a,25)'];

testPaths(
  'statistics keep the number itself',
  AS_NUMBER,
  STATISTICS.map((statistic) => ['a: print "X" .', statistic]),
);

/** Only the first cycle's sample is X, so the loss has to be remembered. */
const FIRST_SAMPLE = `a: print "if(first(),X||'',1.25)" .`;

testPaths('statistics and frequency maps remember a loss', AS_TEXT, [
  ...[...STATISTICS, 'variance(a)', 'stddev(a)', 'stderrmean(a)', 'distinct(a)'].map((each) => [FIRST_SAMPLE, each]),
  ...['nelem(a)', 'common(a)', 'rare(a)', 'count(a,1)', 'frac(a,1)', 'pct(a,1)', 'dump(a)'].flatMap((each) => [
    [FIRST_SAMPLE, `fmap_${each}`],
    ['a: print "X" .', `fmap_${each}`],
  ]),
  ['print "X" 1 redo a: w1 .', 'sum(a)'],
  [`a: print "left(X,0)" .`, 'sum(a)'],
  ['a: w1 . if "first()" then set "#0:=fmap_sample(a,X)" endif', 'fmap_nelem(a)'],
  [`if "first()" then set "#0:=countocc('5',X)" endif`, "countocc_get('5')"],
  ['if "first()" then set "#0:=countocc(X)" endif', 'countocc_dump()'],
  [FIRST_SAMPLE, 'break(a)'],
]);

testPaths('composed placements', AS_TEXT, [
  ['print "X" (2,30,"r") redo', 'word(1)'],
  ['/z/ (X*4) redo', 'wordstart(1)'],
  ['/zzzzzzzzz/ (1,X*4) redo', 'word(1)'],
  ['/zzzzzzzzz/ (1,length(X),"l3") redo', 'word(1)'],
  ['/z/ (1,5,left(X,1)) redo', 'record()'],
  ['/z/ (1,5,X) redo', 'record()'],
  ['/z/ (X*4)', 'next()'],
  ['/z/ (X*4) /y/ 1 redo', 'word(1)'],
  ['print "X" 1 /z/ (,,"l") redo', 'range(-1,-1)'],
]);

test('a field that cuts the sign or whole digits of a computed number is doubtful', (t) => {
  for (const [specification, output] of [
    ['print "word(1)*10" 1.3', '123'],
    ['print "word(1)*10" 1.3 right', '230'],
    ['print "word(1)*10" 1.2 center', '23'],
    ['print "-word(1)" 1.3 right', '123'],
    ['print "word(1)/8" 1.5 right', '5.375'],
    ['print "word(1)*1000/7" 1.4', '1757'],
    ['print "word(1)/1e30" 1.4', '1.23'],
    ['print "word(1)*1000" (1,5,"l5")', '12...'],
    ['print "word(1)*10" strip 1.3', '123'],
    ['a: print "word(1)*10" . id a 1.3', '123'],
    ['set "#0+=word(1)" print "#0" 1.2', '12'],
    ['a: w1 . print "sum(a)" 1.2', '12'],
    ['w1 x2d 1.2', '29'],
  ]) {
    t.throws(() => [...specs.run(specification, ['123'])], { code: 'doubtful', message: /cuts/ }, specification);
    const warnings = [];
    const lenient = createInterpreter({ strict: false, onWarning: (warning) => warnings.push(warning) });
    const records = [...lenient.run(`${specification} redo 1-* 1 print "exact(@@)" nextword`, ['123'])];
    t.deepEqual([records, warnings.length], [[`${output} 0`], 1], specification);
  }
});

test('a field that cuts only decimals, or text that was not computed, is not doubtful', (t) => {
  for (const [specification, output] of [
    ['print "word(1)/8" 1.4', '15.3 approximate'],
    ['print "word(1)/7" 1.2', '17 approximate'],
    ['print "word(1)*10" 1.4', '1230 exact'],
    ['w1 1.2', '12 exact'],
    ['a: w1 . print "a" 1.2', '12 exact'],
  ]) {
    const records = [...specs.run(`${specification} redo 1-* 1 print "exactness(@@)" nextword`, ['123'])];
    t.deepEqual(records, [output], specification);
  }
});

test('a computed point is never read back as a group mark', (t) => {
  const german = createInterpreter({ numbers: 'de' });
  const run = (number, units) => [...german.run(`print "word(1)*1" 1 redo ${units} 1`, [number])];
  for (const units of [
    'a: w1 . print "a+0"',
    'print "word(1)+0"',
    'print "@!+0"',
    'a: substring w1 of 1-* . print "a+0"',
    'splitw a: print "a+0"',
  ]) {
    t.throws(() => run('1,125', units), { code: 'doubtful', message: /two ways/ }, units);
    t.deepEqual(run('1,25', units), ['1.25'], units);
  }
  t.throws(() => german.evaluate("(x||'') > (y||'')", { x: '9.000', y: '12.000' }), { code: 'doubtful' });
});

test('text keeps its number in an interpreter with another locale', (t) => {
  const german = createInterpreter({ numbers: 'de' });
  t.is(german.evaluate('x+0', { x: specs.evaluate("fmt(9/8,'f',3)") }).text, '1.125');
  t.is(specs.evaluate('x+0', { x: german.evaluate('x', { x: '1.125' }) }).text, '1125');
});

test('the digits of a formula that collapses are not its exact form', (t) => {
  const states = (x) => [`symbolic(${x})`, `unpack(pack(${x}))`].map((each) => specs.evaluate(each).exactness);
  const short = 'sqrt(2)*707106782/999999999';
  t.deepEqual(states(short), ['exact', 'rounded']);
  t.deepEqual(states(`((((${short})^64)^64)^2)^2`), ['approximate', 'approximate']);
});

test('state that a failed call filled with an approximate value stays approximate', (t) => {
  const create = () => [];
  const keep = {
    name: 'keep',
    summary: 'Keeps its argument, fails the first time, and afterwards gives the first argument.',
    parameters: [{ name: 'x', type: 'real' }],
    exactness: 'input-dependent',
    call(x) {
      const kept = this.state(create, 'interpreter');
      return kept.push(x) === 1 ? this.fail('not yet') : kept[0];
    },
  };
  const keeper = createInterpreter({ plugins: [...plugins, definePlugin({ name: 'keep', functions: [keep] })] });
  t.throws(() => keeper.evaluate('keep(rand())'), { code: 'function' });
  t.is(keeper.evaluate('keep(1)').exactness, 'approximate');
});
