import test from 'ava';
import { createInterpreter, definePlugin, Real, SpecsError, standardPlugins } from 'exact-specs';
import Fraction from 'fraction.js';

const specs = createInterpreter();

test('a variable can be of any numeric type, in an object or a Map', (t) => {
  const formula = specs.compile('x * 3');
  const rows = [
    ['0.10', '0.3'],
    [0.1, '0.3'],
    [0.1 + 0.2, '0.90000000000000012'],
    [1e21, '3000000000000000000000'],
    [-0, '0'],
    [2n ** 64n, '55340232221128654848'],
    [true, '3'],
    [new Fraction(1n, 3n), '1'],
    [Real.from('1/3'), '1'],
    [createInterpreter().evaluate('1/3'), '1'],
  ];
  for (const [x, text] of rows) {
    t.like(formula.evaluate({ x }), { text, exact: true, why: '' });
    t.like(formula.evaluate(new Map([['x', x]])), { text, exact: true });
  }
  t.like(formula.evaluate({ x: NaN }), { text: 'NaN', exact: false });
  t.like(formula.evaluate({ x: specs.evaluate('length(1/3)') }), { text: '51', exactness: 'approximate' });
});

test('a formula lists its variables, and remembers nothing from one evaluation to the next', (t) => {
  const formula = specs.compile('#0 += round(net * (1 + rate / 100), 2); #0 + 0 * pi * net');
  t.deepEqual(formula.variables, ['net', 'rate']);
  t.is(formula.evaluate({ net: 100n, rate: 17 }).text, '117');
  t.is(formula.evaluate({ net: 100, rate: 17 }).text, '117');
  t.throws(() => formula.evaluate({ rate: 17 }), { code: 'unknown-name' });
  t.is(specs.evaluate('pi * 2', { pi: 3 }).text, '6');
});

test('every error is a SpecsError with a code and a place, and leaves the interpreter working', (t) => {
  const rows = [
    ['1 + * 2', {}, 'syntax', '*'],
    ['1 + sqr(2)', {}, 'unknown-function', 'sqr', /did you mean 'sqrt'/],
    ['abs(1, 2)', {}, 'arguments', 'abs(1, 2)'],
    ['2 * prise', { price: 1 }, 'unknown-name', 'prise', /did you mean 'price'/],
    ['x + 1', Object.create({ x: 1 }), 'unknown-name', 'x'],
    ['constructor', {}, 'unknown-name', 'constructor'],
    ['x + 1', { x: () => 1 }, 'variable', 'x'],
    ['x + 1', { x: 'n/a' }, 'doubtful', 'x + 1'],
    ["pget('k')", {}, 'unknown-function', 'pget'],
    ['9^9^9', {}, 'limit', '9^9^9'],
  ];
  for (const [source, variables, code, marked, message = /./] of rows) {
    const error = t.throws(() => specs.evaluate(source, variables), { instanceOf: SpecsError, code, message }, source);
    t.is(source.slice(error.start, error.end), marked);
    t.is(specs.evaluate('1+1').text, '2');
  }
  t.throws(() => createInterpreter({ denny: ['rand'] }), { code: 'option', message: /'deny'/ });
});

test('run reads only as far as its output is asked for, and closes its input', (t) => {
  const events = [];
  function* endless() {
    try {
      for (let number = 1; ; number++) yield (events.push(number), `a ${number}`);
    } finally {
      events.push('closed');
    }
  }
  const [first, second] = specs.run('w2 1 w1 nw', endless());
  t.deepEqual([first, second, events], ['1 a', '2 a', [1, 2, 'closed']]);
});

test('run throws a mistake at once, and gives the records that were finished before an error', (t) => {
  t.throws(() => specs.run('print abs() 1', ['1']), { code: 'arguments' });
  const records = specs.run('a: w1 . print a*2 1', '1\nx\n');
  t.is(records.next().value, '2');
  t.like(
    t.throws(() => records.next()),
    { code: 'doubtful', record: 2 },
  );
});

test('two runs of one interpreter can be interleaved', (t) => {
  const [first, second] = [
    ['1', '2'],
    ['10', '20'],
  ].map((input) => specs.run('a: w1 . print sum(a) 1', input));
  t.deepEqual(
    [first, second, first, second].map((run) => run.next().value),
    ['1', '10', '3', '30'],
  );
});

test('a function can evaluate the formula that called it', (t) => {
  const inner = {
    name: 'inner',
    summary: 'Evaluates the formula for n.',
    parameters: [{ name: 'n', type: 'real' }],
    exactness: 'input-dependent',
    call: (n) => formula.evaluate({ n }),
  };
  const plugins = [...standardPlugins, definePlugin({ name: 'inner', functions: [inner] })];
  const formula = createInterpreter({ plugins }).compile('if(n < 2, 1, inner(n - 1) * n)');
  t.like(formula.evaluate({ n: 5 }), { text: '120', exact: true });
});
