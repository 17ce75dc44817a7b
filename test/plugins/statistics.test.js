import test from 'ava';
import fc from 'fast-check';
import { createInterpreter } from 'exact-specs';

const specs = createInterpreter();

/** Gives `a` the value of `sample` for each record. Returns the expression's exactness and text at the end. */
function over(records, expression, sample = '1-*') {
  const specification = `a: ${sample} . eof print "exactness(${expression})" 1 write print "${expression}" 1`;
  const [exactness, ...lines] = specs.run(specification, records);
  return { exactness, text: lines.join('\n') };
}

const trillions = Array.from({ length: 7 }, (_, step) => `${10 ** 12 + step}`);
const tenths = Array.from({ length: 1000 }, () => '0.1');
const colours = ['red', 'blue', 'red', 'green', 'red', 'blue'];
const ROOT = 'print "word(1)^0.5"';
const THIRD = 'print "word(1)/3"';

const cases = [
  [tenths, 'sum(a)', '100'],
  [tenths, 'variance(a)', '0'],
  [['9007199254740993', '1'], 'sum(a)', '9007199254740994'],
  [[], 'sum(a)', '0'],
  [['1', '', ' ', '2'], 'average(a)', '1.5'],
  [['1', '1', '2'], 'average(a)', '1.33333333333333', 'rounded'],
  [[], 'average(a)', 'NaN', 'approximate'],
  [trillions, 'variance(a)', '4'],
  [trillions, 'stddev(a)', '2'],
  [['1', '2', '3'], 'stddev(a)', '0.816496580927726', 'rounded'],
  [['1', '2', '3'], 'stddev(a)^2*3', '2'],
  [['1', '3', '1', '3', '2'], 'stderrmean(a)^2', '0.05'],
  [['1'], 'stderrmean(a)', 'NaN', 'approximate'],
  [['10', '-9.5', '11'], 'min(a)', '-9.5'],
  [['9007199254740992', '9007199254740993'], 'max(a)', '9007199254740993'],
  [[], 'max(a)', 'NaN', 'approximate'],
  [['3', '1', '2'], 'median(a)', '2'],
  [['0.1', '0.4', '', '0.2', '9'], 'median(a)', '0.3'],
  [[], 'median(a)', 'NaN', 'approximate'],
  [['3', '1', '2'], 'percentile(a,0)', '1'],
  [['3', '1', '2'], 'percentile(a,100)', '3'],
  [['0', '1'], 'percentile(a,100/3)', '0.333333333333333', 'rounded'],
  [['1', '1.0', '01', '1e0', '2', ''], 'distinct(a)', '2'],
  [['é', 'e\u0301', 'e'], 'distinct(a)', '2'],
  [['1', '1.0', '01', '2'], 'fmap_nelem(a)', '4'],
  [colours, 'fmap_nsamples(a)', '6'],
  [colours, 'fmap_common(a)', 'red'],
  [colours, 'fmap_rare(a)', 'green'],
  [colours, "fmap_count(a,'pink')", '0'],
  [colours, "fmap_frac(a,'blue')", '0.333333333333333', 'rounded'],
  [colours, "fmap_pct(a,'red')", '50'],
  [['__proto__', 'constructor', '__proto__'], "fmap_count(a,'__proto__')", '2'],
  [colours, 'fmap_dump(a)', 'blue  2\ngreen 1\nred   3\n'],
  [colours, "fmap_dump(a,7,'cd',1)", 'red     3  50.00%\nblue    2  33.33%\ngreen   1  16.67%\n'],
  [['é', 'ab'], "fmap_dump(a,'lin','sd')", '+----+---+\n| é  | 1 |\n| ab | 1 |\n+----+---+\n'],
  [['a,b', 'c"d'], "fmap_dump(a,'csv',,1)", '"a,b",1,0.500000\n"c""d",1,0.500000\n'],
];

for (const [records, expression, text, exactness = 'exact'] of cases) {
  test(`${expression} of ${records.slice(0, 6).join(' ')}`, (t) => {
    t.deepEqual(over(records, expression), { exactness, text });
  });
}

const computed = [
  [THIRD, ['1', '2'], 'sum(a)', '1', 'exact'],
  [THIRD, ['1', '5', '3'], 'median(a)', '1', 'exact'],
  [ROOT, ['2', '8'], 'sum(a)^2', '18', 'exact'],
  [ROOT, ['2', '8'], 'variance(a)', '0.5', 'exact'],
  [ROOT, ['2', '8', '2.0', '4'], 'distinct(a)', '3', 'exact'],
  [ROOT, ['8', '2', '9'], 'min(a)^2', '2', 'exact'],
  [THIRD, ['1', '2'], 'fmap_nelem(a)', '2', 'approximate'],
];

for (const [sample, records, expression, text, exactness] of computed) {
  test(`${expression} of ${sample}`, (t) => t.deepEqual(over(records, expression, sample), { exactness, text }));
}

for (const name of ['sum', 'average', 'variance', 'min', 'max', 'median', 'distinct', 'fmap_nelem', 'fmap_dump']) {
  test(`one approximate sample makes ${name} approximate`, (t) => {
    t.is(over(['1', '2', '3'], `${name}(a)`, 'print "if(recno()=2,2+rand(),word(1))"').exactness, 'approximate');
  });
}

for (const [expression, message] of [
  ['percentile(a,101)', /from 0 to 100/],
  ["fmap_dump(a,'xml')", /format must be/],
  ["fmap_dump(a,'txt','up')", /sort order/],
  ['fmap_dump(a,10^12)', /limit/],
]) {
  test(`${expression} is an error`, (t) => {
    t.throws(() => over(['1'], expression), { name: 'SpecsError', message });
  });
}

test('text that is no number is a doubtful step, and is then left out', (t) => {
  const [specification, records] = [
    'a: w1 . eof print "average(a)" 1 print "exact(min(a))" nw',
    ['price', '3', '9x', '5'],
  ];
  t.throws(() => [...specs.run(specification, records)], { code: 'doubtful' });
  t.deepEqual([...createInterpreter({ strict: false }).run(specification, records)], ['4 0']);
});

test('distinct takes equal numbers as one, whatever their forms', (t) => {
  const classes = [
    ['2', '4/2', 'sqrt(2)^2', "'2.00'", 'log(4)/log(2)'],
    ['sqrt(2)+sqrt(3)', 'sqrt(5+2*sqrt(6))'],
    ['2^70', "'1180591620717411303424'"],
    ['2^70+1'],
    ['1/3', 'dsin(30)*2/3'],
    ['0.333333333333333'],
    ['pi()', '4*arctan(1)'],
  ];
  const samples = classes.flat().map((expression) => `a: print "${expression}" .`);
  t.deepEqual([...specs.run(`${samples.join(' ')} print "distinct(a)" 1 print "exact(distinct(a))" nw`)], ['7 1']);
});

test('countocc finds a long needle after near misses', (t) => {
  const needle = `${'a'.repeat(20)}b`;
  t.deepEqual([...specs.run(`print "countocc('${needle}')" 1`, ['a'.repeat(30), `aaa${needle}`])], ['0', '1']);
});

test('countocc counts the records that hold each needle', (t) => {
  const specification = `set "#0:=countocc('a')+countocc('z')" eof print "countocc_dump('csv')" 1`;
  t.is([...specs.run(specification, ['aa', 'b', 'ba'])].join('\n'), 'a,2\nz,0\n');
});

test('fmap_dump writes valid JSON for any key', (t) => {
  const keys = fc.uniqueArray(fc.string({ unit: fc.constantFrom(...'a"\\\t\x01,é😀\u2028'), minLength: 1 }), {
    minLength: 1,
  });
  const holds = (records) => {
    const { Entries } = JSON.parse(over(records, "fmap_dump(a,'json',,1)").text).frequencyMap;
    t.deepEqual(Entries.map(({ Key }) => Key).sort(), records.toSorted());
  };
  fc.assert(fc.property(keys, holds), { seed: 1, numRuns: 50 });
});

test('running statistics agree with their definitions, however often they are asked for', (t) => {
  const holds = (numbers, period) => {
    const asked = ['2*median(a)', 'distinct(a)', 'variance(a)*recno()^2', 'min(a)'];
    const prints = asked.map((expression) => `print "${expression}" nw`).join(' ');
    const lines = specs.run(`a: w1 . if "recno()%${period}=0" then ${prints} endif`, numbers.map(String));
    const expected = numbers.flatMap((_, at) => {
      const count = at + 1;
      if (count % period !== 0) return [];
      const sorted = numbers.slice(0, count).sort((left, right) => left - right);
      const sum = sorted.reduce((total, number) => total + number, 0);
      const spread = sorted.reduce((total, number) => total + (number * count - sum) ** 2, 0) / count;
      return `${sorted[at >> 1] + sorted[count >> 1]} ${new Set(sorted).size} ${spread} ${sorted[0]}`;
    });
    t.deepEqual([...lines].filter(Boolean), expected);
  };
  const numbers = fc.array(fc.integer({ min: -99, max: 99 }), { maxLength: 600, size: 'max' });
  fc.assert(fc.property(numbers, fc.constantFrom(1, 7, 50), holds), { seed: 1, numRuns: 20 });
});

test('percentiles of many numbers are those of the sorted list, also when asked for after each', (t) => {
  const cents = Array.from({ length: 301 }, (_, index) => ((index * 7919) % 211) * (index < 100 ? 100 : 1) - 50);
  const [xs, sorted] = [cents.map((each) => each / 100), cents.toSorted((one, other) => one - other)];
  for (const p of [0, 1, 37, 50, 100])
    t.like(specs.evaluate('percentile(xs, it, p) * 100', { xs, p }), { text: `${sorted[3 * p]}`, exact: true });
  t.is(specs.evaluate('map(xs, running(median(it)))[-1] * 100', { xs }).text, `${sorted[150]}`);
  t.is(specs.evaluate('median(xs) * 100', { xs: [-1e30, ...xs, 1e30] }).text, `${sorted[150]}`);
});
