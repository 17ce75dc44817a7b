import test from 'ava';
import { createInterpreter, defineFunction, definePlugin, Real, SpecsError, standardPlugins } from 'exact-specs';
import Fraction from 'fraction.js';
import { definitionOf, pluginOf, shown, tapping, withFunctions, withPlugins } from './plugins.js';

/** Rows are `[fields of f, expression, text and exactness, pattern of why]`. */
function testResults(title, rows) {
  test(title, (t) => {
    for (const [fields, expression, expected, why] of rows) {
      const value = withFunctions(fields).evaluate(expression);
      const label = `${expression} with ${fields.type ?? ''} ${fields.call}`;
      t.is(shown(value), expected, label);
      if (why) t.regex(value.why, why, label);
    }
  });
}

test('each type of parameter receives its JavaScript type', (t) => {
  const rows = [
    ['text', 'f(1.50)', (x) => x === '1.50'],
    ['bytes', "f('é')", (x) => x instanceof Uint8Array && x.join() === '195,169'],
    ['integer', 'f(2^70)', (x) => x === 2n ** 70n],
    ['safe-integer', "f('12')", (x) => x === 12],
    ['float', 'f(1/4)', (x) => x === 0.25],
    ['boolean', "f('0.0')", (x) => x === false],
    ['rational', 'f(-2/6)', (x) => x instanceof Fraction && x.equals(new Fraction(-1n, 3n))],
    ['real', 'f(sqrt(8))', (x) => x instanceof Real && x.mul(x).compare(8) === 'equal'],
    ['value', 'f(1/3)', (x) => x.kind === 'number' && x.exactness === 'rounded'],
  ];
  for (const [type, expression, call] of rows)
    t.is(
      shown(withFunctions({ type, call }).evaluate(expression)),
      type === 'float' ? '1 approximate' : '1 exact',
      type,
    );
});

const one = () => 1;

testResults('a conversion that loses something makes the result approximate', [
  [{ type: 'rational', call: one }, 'f(sqrt(2))', '1 approximate', /f\(\).*rounded to a fraction/],
  [{ type: 'float', call: one }, 'f(0.1)', '1 approximate', /0\.1 is rounded to a binary float/],
  [{ type: 'float', call: one }, 'f(2^53+1)', '1 approximate'],
  [{ type: 'integer' }, 'f(7.5)', '7 approximate', /cut to a whole number/],
  [{ type: 'text', call: one }, 'f(20/3)', '1 approximate', /used as text/],
  [{ type: 'bytes', call: one }, 'f(20/3)', '1 approximate', /used as text/],
  [{ type: 'real', call: one }, 'f(sqrt(2))', '1 exact'],
  [{ type: 'real', call: one }, 'f(sqrt(-1))', 'NaN approximate'],
]);

testResults('a policy speaks of the true value', [
  [{ call: one }, 'f(rand())', '1 approximate', /rand\(\)/],
  [{ exactness: 'always', call: one }, 'f(rand())', '1 exact'],
  [{ exactness: 'always', call: () => new Fraction(1n, 3n) }, 'f(1)', '0.333333333333333 rounded'],
  [{ exactness: 'always', call: () => 0.1 }, 'f(1)', '0.1 exact'],
  [{ exactness: 'always', type: 'value' }, 'f(rand()*0+floor(rand()))', '0 approximate'],
  [{ exactness: 'never' }, 'f(1)', '1 approximate', /f\(\).*never exact/],
  [{ exactness: 'never', type: 'value' }, "f('a')", 'a approximate'],
]);

testResults('call may return any of the types', [
  [{ call: () => 'é' }, 'f(1)', 'é exact'],
  [{ call: () => Uint8Array.of(104, 105) }, 'f(1)', 'hi exact'],
  [{ call: () => 2n ** 70n }, 'f(1)', '1180591620717411303424 exact'],
  [{ call: () => true }, 'f(1)', '1 exact'],
  [{ call: () => -0 }, 'f(1)', '0 exact'],
  [{ call: () => 0.5 }, 'f(1)', '0.5 approximate', /returned a binary float/],
  [{ call: () => 2 ** 53 }, 'f(1)', '9007199254740992 approximate'],
  [{ call: () => null }, 'f(1)', 'NaN approximate'],
  [{ call: () => Infinity, exactness: 'always' }, 'f(1)', 'NaN approximate'],
  [{ call: (x) => x.sqrt() }, 'f(2)*f(2)', '2 exact'],
  [{ call: (x) => x.sqrt() }, 'f(-1)', 'NaN approximate'],
  [{ call: () => createInterpreter().evaluate('floor(rand())') }, 'f(1)', '0 approximate'],
]);

testResults('a careless function does not make exact() lie', [
  [
    { type: 'rational', call: (x) => Math.round(x * 100) },
    'f(1.005)',
    '100 approximate',
    /f\(\).*JavaScript's operators/,
  ],
  [{ type: 'rational', call: (x) => Math.floor(x.mul(3n)) }, 'f(2)', '6 approximate'],
  [{ type: 'rational', call: (x) => x.mul(1e-9) }, 'f(5)', '0 approximate', /binary float/],
  [{ type: 'rational', call: (x) => x.mul(1.17) }, 'f(100)', '117 exact'],
  [{ type: 'rational', call: (x) => x.simplify(0.01) }, 'f(0.333)*3', '1 approximate'],
  [{ type: 'rational', call: (x) => x.toString() }, 'f(1/3)', '0.(3) approximate'],
  [{ type: 'rational', call: (x) => x.toString() }, 'f(1/4)', '0.25 exact'],
  [{ type: 'rational', call: (x) => x.toFraction() }, 'f(1/3)', '1/3 exact'],
  [{ type: 'value', call: (x) => Math.round(x * 100) }, 'f(1.005)', '100 approximate', /JavaScript's operators/],
  [{ type: 'value', call: (x) => `${x}` }, 'f(2/3)', '0.666666666666667 approximate'],
  [{ type: 'value', call: (x) => x.text.length }, 'f(2/3)', '17 approximate'],
  [{ type: 'float', call: (x) => x * 0.1 }, 'f(3)', '0.3 approximate'],
]);

test("a Real refuses JavaScript's operators", (t) => {
  for (const call of [(x) => x * 2, (x) => x + 1, (x) => x < 1, Math.floor]) {
    t.throws(() => withFunctions({ call }).evaluate('f(2)'), { code: 'plugin', message: /f\(\).*use its methods/ });
  }
});

function guess(x) {
  if (x > 0n) this.approximate('it guessed');
  return x;
}

function vouchForZero(x) {
  if (x === 0n) this.vouch();
  return x;
}

testResults('a call can speak for its own result', [
  [{ type: 'integer', call: guess }, 'f(1)', '1 approximate', /^The result of f\(\) .* because it guessed\.$/],
  [{ type: 'integer', call: guess, exactness: 'always' }, 'f(1)', '1 approximate'],
  [{ type: 'integer', call: guess }, 'f(1); f(0)', '0 exact'],
  [{ type: 'real', call: (x) => `${x}` }, 'f(1/4)', '0.25 exact'],
  [{ type: 'real', call: (x) => `${x}` }, 'f(2/3)', '0.666666666666667 approximate'],
  [{ type: 'real', call: (x) => x.toFixed(2), vouches: true }, 'f(2/3)', '0.67 exact'],
  [{ type: 'integer', call: vouchForZero, exactness: 'never', vouches: true }, 'f(0)', '0 exact'],
  [{ type: 'integer', call: vouchForZero, exactness: 'never', vouches: true }, 'f(0); f(1)', '1 approximate'],
  [{ type: 'integer', call: vouchForZero, exactness: 'never', vouches: true }, 'f(0.5)', '0 approximate'],
]);

const product = (exactDespite) => ({
  parameters: ['x', 'y'].map((name) => ({ name, type: 'integer' })),
  call: (x, y) => x * y,
  exactDespite,
});
const isTrueZero = (x) => !x.approximate && x.number.definitelyZero();

testResults('a rule of its own counts if it rests on true values', [
  [product(isTrueZero), 'f(0, rand())', '0 exact'],
  [product(isTrueZero), 'f(1, floor(rand()))', '0 approximate'],
  [product(isTrueZero), 'f(0.5, 3)', '0 approximate'],
  [product((x) => x.number.definitelyZero()), 'f(floor(rand()), 3)', '0 approximate', /rand\(\)/],
]);

const listing = (...parameters) => ({
  parameters: parameters.map((traits, index) => ({ name: `p${index}`, type: 'integer', ...traits })),
  call: (...values) => values.map((value) => `${value}`).join(),
});
const choice = {
  ...listing({}, { lazy: true }, { lazy: true }),
  call: (condition, first, second) => (condition ? first() : second()),
};
function orZero(attempt) {
  try {
    return attempt();
  } catch {
    return 0;
  }
}

testResults('parameters may be optional, rest or lazy, and names have aliases', [
  [listing({}, { optional: true }, { optional: true }), 'f(1,,3)', '1,undefined,3 exact'],
  [{ ...listing({}, { optional: true }), call: (x, y = 5n) => x + y }, 'f(1)', '6 exact'],
  [listing({}, { rest: true }), 'f(1,2,3,4)', '1,2,3,4 exact'],
  [listing({}, { rest: true }), 'f(1,2,3,4.5)', '1,2,3,4 approximate'],
  [listing({ rest: true, optional: true }), 'f()', ' exact'],
  [choice, "f(1, 2, 'no number' + 1)", '2 exact'],
  [choice, 'f(0, 2, floor(rand()))', '0 approximate'],
  [choice, 'f(floor(rand()), 2, 3)', '3 approximate'],
  [choice, 'f(1, #0 := 2, #1 := 3); #0 + #1', '2 exact'],
  [{ ...listing({ lazy: true }), call: orZero }, "f('no number' + 1)", '0 approximate', /argument 'p0' failed/],
  [{ name: 'Gross', aliases: ['brutto'] }, 'gross(1) + BRUTTO(2)', '3 exact'],
  [{ overloads: [{ parameters: [], call: () => 9 }] }, 'f() + f(1)', '10 exact'],
]);

test('a wrong number of arguments is found when compiling', (t) => {
  const specs = withFunctions(listing({}, { rest: true }));
  for (const expression of ['f()', 'f(1)', 'f(,2)']) t.throws(() => specs.compile(expression), { code: 'arguments' });
});

const createTotal = () => ({ total: 0n });
const running = (lifetime) => ({
  type: 'integer',
  call(x) {
    return (this.state(createTotal, lifetime).total += x);
  },
});

test('state lasts for a run or for an interpreter', (t) => {
  for (const [lifetime, second] of [
    ['run', ['1', '3']],
    ['interpreter', ['4', '6']],
  ]) {
    const plugin = pluginOf('shop', running(lifetime));
    const totals = (specs) => [...specs.run('a: w1 . print f(a) 1', ['1', '2'])];
    const specs = withPlugins(plugin);
    t.deepEqual([totals(specs), totals(specs), totals(withPlugins(plugin))], [['1', '3'], second, ['1', '3']]);
  }
});

test('state that a loss has touched spoils every later result', (t) => {
  const specs = withFunctions(running('run'));
  t.deepEqual([...specs.run('a: w1 . print exact(f(a)) 1', ['1', '2.5', '3'])], ['1', '0', '0']);
  t.is(shown(specs.evaluate('f(0.5); f(2)')), '2 approximate');
  t.is(shown(specs.evaluate('f(2)')), '2 exact');
  const lasting = withFunctions(running('interpreter'));
  t.deepEqual(
    ['f(1)', 'f(0.5)', 'f(1)'].map((each) => lasting.evaluate(each).exact),
    [true, false, false],
  );
});

test('state that is made anew in each call is refused', (t) => {
  function call() {
    return ++this.state(() => ({ count: 0 })).count;
  }
  t.throws(() => [...withFunctions({ call }).run('print f(word(1)) 1', ['1', '2'])], { message: /define it outside/ });
});

test('a call sees the record and the run, with their exactness', (t) => {
  function call() {
    return `${this.run.recordNumber}/${this.record.count('word')}/${this.record.range('word', -1, -1).text}`;
  }
  const specs = withFunctions({ parameters: [], call, needs: 'input' });
  t.deepEqual([...specs.run('print f() 1 print exact(f()) nw', ['a b', 'c'])], ['1/2/b 1', '2/1/c 1']);
  t.deepEqual([...specs.run('print 2/3 1 redo print exact(f()) 1', ['a'])], ['0']);
  t.throws(() => specs.compile('f()'), { message: /needs a specification/ });
});

test('a function can collect the values of a field identifier', (t) => {
  const create = () => ({
    product: Real.ONE,
    add(sample) {
      this.product = this.product.mul(sample);
    },
  });
  const specs = withFunctions({
    parameters: [{ name: 'field', type: 'identifier', collect: { type: 'real', create } }],
    call: (field) => field.collected.product,
  });
  const run = (source) => [...specs.run(`a: ${source} . eof print f(a) 1 print exact(f(a)) nw`, ['0.5', '', '3'])];
  t.deepEqual([run('w1').at(-1), run("print 'floor(rand())'").at(-1)], ['1.5 1', '0 0']);
});

test('a doubtful call is an error, or else one warning', (t) => {
  function call(x) {
    this.doubtful('the price is old', 'look it up');
    return x;
  }
  const plugins = [...standardPlugins, pluginOf('shop', { call })];
  t.throws(() => createInterpreter({ plugins }).evaluate('f(1)'), { code: 'doubtful', message: /old; look it up/ });
  const warnings = [];
  const specs = createInterpreter({ plugins, strict: false, onWarning: ({ message }) => warnings.push(message) });
  t.deepEqual([...specs.run('print exact(f(word(1))) 1', ['1', '2'])], ['0', '0']);
  t.deepEqual(warnings, ['the price is old; look it up']);
});

test('definePlugin registers functions and conversions, and then applies', (t) => {
  const twice = defineFunction(definitionOf({ name: 'twice', type: 'text', call: (text) => text + text }));
  const seen = [];
  const apply = (host) => seen.push(host.Real, host.configured('timezone'), host.limits.textLength);
  const plugins = [definePlugin({ name: 'shop', functions: [twice], conversions: [twice], apply })];
  const specs = createInterpreter({ plugins, configured: { timezone: 'UTC' }, limits: { textLength: 99 } });
  t.deepEqual([...specs.run("w1 twice 1 print twice('c') nw", ['a b'])], ['aa cc']);
  t.deepEqual(seen, [Real, 'UTC', 99]);
});

test('a name that is taken is an error in either order, unless the later overrides', (t) => {
  const [first, second] = [pluginOf('first', { call: () => 1 }), pluginOf('second', { name: 'F', call: () => 2 })];
  const clash = { code: 'plugin', message: /'(first|second)' and '(first|second)' both register the function 'f'/ };
  t.throws(() => withPlugins(first, second), clash);
  t.throws(() => withPlugins(second, first), clash);
  t.throws(() => withPlugins(first, pluginOf('second', { name: 'g', aliases: ['f'] })), clash);
  t.throws(() => withFunctions({ name: 'abs' }), { message: /'math' and 'shop'.*'abs'.*override: true/ });
  const overriding = pluginOf('second', { call: () => 2, override: true });
  t.is(withPlugins(first, overriding).evaluate('f(0)').text, '2');
  t.throws(() => withPlugins(overriding, first), clash);
  t.throws(() => withPlugins(first, pluginOf('first')), { code: 'plugin', message: /'first'/ });
});

test('an override takes the aliases along, may replace an operator, and stays in its interpreter', (t) => {
  const specs = withFunctions(
    { name: 'length', type: 'text', call: () => 7, exactness: 'never', override: true },
    { ...listing({}, {}), name: '+', override: true },
  );
  t.deepEqual(
    ["len('a')", '1+2'].map((each) => shown(specs.evaluate(each))),
    ['7 approximate', '1,2 exact'],
  );
  t.deepEqual([...specs.run('a: w1 . print a+2 1', ['1'])], ['1,2']);
  t.is(createInterpreter().evaluate("len('a')+2").text, '3');
});

test('a bad registration names the plugin, the function and the fault', (t) => {
  const rows = [
    [{ exactness: undefined }, /exactness/],
    [{ exactness: 'exact' }, /'always', 'never' or 'input-dependent'/],
    [{ summary: undefined }, /summary/],
    [{ call: undefined }, /call/],
    [{ parameters: undefined }, /parameters/],
    [{ parameters: ['x'] }, /parameter with no name/],
    [{ type: 'number' }, /the types are text, /],
    [listing({ rest: true }, {}), /rest parameter 'p0'/],
    [{ aliases: 'g' }, /aliases/],
    [{ examples: ['f(1)'] }, /examples/],
    [{ exactDespite: true }, /exactDespite/],
  ];
  for (const [fields, fault] of rows) {
    const { message } = t.throws(() => withFunctions(fields), { code: 'plugin', message: fault }, `${fault}`);
    t.regex(message, /^the function 'f' of the plugin 'shop' /);
  }
  t.throws(() => withFunctions({ name: 'net price' }), { message: /'net price' of the plugin 'shop'/ });
});

test('a bad plugin is reported by its name or position', (t) => {
  const failure = new Error('no licence');
  const raise = () => {
    throw failure;
  };
  for (const plugin of [{ name: 'shop', apply: raise }, tapping('shop', { functions: raise })]) {
    t.is(t.throws(() => withPlugins(plugin), { code: 'plugin', message: /'shop'.*no licence/ }).cause, failure);
  }
  t.throws(() => withPlugins({ name: 'shop', async apply() {} }), { code: 'plugin', message: /'shop'.*synchronous/ });
  for (const plugin of [null, 'shop', { name: 'shop' }, { apply() {} }, () => ({})]) {
    t.throws(() => withPlugins(plugin), { code: 'plugin', message: /'name'.*'apply'/ });
  }
});

test('a call that throws or returns a wrong type names the plugin and the function', (t) => {
  const rows = [
    [() => JSON.parse('{'), /failed: .*JSON/],
    [() => undefined, /returned nothing/],
    [() => () => 1, /type function/],
    [() => new Error('no'), /instance of Error/],
    [() => Symbol('s'), /type symbol/],
    [async () => 1, /a promise/],
    [() => Promise.reject(new Error('late')), /a promise/],
  ];
  for (const [call, message] of rows) {
    const specs = withFunctions({ call });
    const error = t.throws(() => specs.evaluate('1 + f(2)'), { instanceOf: SpecsError, code: 'plugin', message });
    t.regex(error.message, /^f\(\) of the plugin 'shop' /);
    t.deepEqual([error.start, error.end, shown(specs.evaluate('1 + 2'))], [4, 8, '3 exact']);
  }
  function call() {
    this.fail('no such price');
  }
  t.throws(() => withFunctions({ call }).evaluate('f(1)'), { code: 'function', message: /^f\(\): no such price/ });
});
