import test from 'ava';
import { createInterpreter, standardPlugins } from 'exact-specs';
import { definitionOf, pluginOf, shown, tapping, withPlugins } from './plugins.js';

const HOOKS = [
  'functions',
  'conversions',
  'rewrite',
  'resolve',
  'runStart',
  'record',
  'warning',
  'loss',
  'runEnd',
  'dispose',
];
const lenient = (...plugins) => createInterpreter({ plugins: [...standardPlugins, ...plugins], strict: false });

/** Meets every hook once, except `suggest`, which only an error reaches. */
function exercise(...plugins) {
  const specs = lenient(...plugins, tapping('last', { resolve: () => definitionOf({}) }, { stage: 9 }));
  try {
    return [...specs.run('print f(word(1)) 1', ['12abc'])];
  } finally {
    specs.dispose();
  }
}

const logging = (log, name, options) =>
  tapping(name, Object.fromEntries(HOOKS.map((hook) => [hook, () => void log.push(`${hook} ${name}`)])), options);

const raise = () => {
  throw new Error('out of order');
};

test('the hooks run in their order, and their taps by stage and then by plugin', (t) => {
  const log = [];
  t.deepEqual(exercise(logging(log, 'b'), logging(log, 'c'), logging(log, 'a', { stage: -1 })), ['12']);
  t.deepEqual(
    log,
    HOOKS.flatMap((hook) => [...'abc'].map((name) => `${hook} ${name}`)),
  );
});

test('a tap that throws, or is asynchronous, is reported with its plugin and hook', (t) => {
  for (const hook of HOOKS) {
    for (const [tap, fault] of [
      [raise, 'out of order'],
      [async () => raise(), 'synchronous'],
    ]) {
      const message = new RegExp(`'shop'.*'${hook}'.*${fault}`);
      t.throws(() => exercise(tapping('shop', { [hook]: tap })), { code: 'plugin', message }, hook);
    }
  }
});

test('each interpreter has its own hooks, and the standard sets tap none that runs for each record', (t) => {
  const hosts = [];
  const plugin = { name: 'shop', apply: (host) => hosts.push(host) };
  [1, 2].forEach(() => withPlugins(plugin));
  t.deepEqual(
    Object.keys(hosts[0].hooks).sort(),
    [...HOOKS, 'suggest', 'aggregates', 'operators', 'formats', 'output', 'step'].sort(),
  );
  t.true(HOOKS.every((hook) => hosts[0].hooks[hook] !== hosts[1].hooks[hook]));
  t.deepEqual(
    ['record', 'loss'].filter((hook) => hosts[0].hooks[hook].isUsed()),
    [],
  );
});

test('a hook without taps is not called', (t) => {
  const called = [];
  function apply({ hooks }) {
    for (const hook of ['rewrite', 'record', 'loss', 'runEnd']) hooks[hook].call = () => called.push(hook);
  }
  t.is([...withPlugins({ name: 'spy', apply }).run('w1 1 print rand() nw', ['a', 'b'])].length, 2);
  t.deepEqual(called, []);
});

test('functions: a tap sees the names that are taken so far', (t) => {
  const taken = [];
  const asking = (name) => tapping(name, { functions: (registry) => void taken.push(registry.has('F')) });
  withPlugins(asking('before'), pluginOf('shop', {}), asking('after'));
  t.deepEqual(taken, [false, true]);
});

const converting = (name, fields) =>
  tapping(name, { conversions: (registry) => registry.register(definitionOf(fields)) });

test('conversions: they have names of their own, take a word, follow a policy and clash', (t) => {
  const parameters = ['data', 'mark'].map((name) => ({ name, type: 'text' }));
  const specs = withPlugins(
    converting('shop', { name: 'wrap', parameters, call: (data, mark) => mark + data + mark }),
    converting('guess', { name: 'abs', type: 'text', exactness: 'never' }),
  );
  t.deepEqual([...specs.run('w2 wrap * 1', ['a b'])], ['*b*']);
  t.deepEqual([...specs.run('w1 abs 1 redo print exact(word(1)) 1', ['a'])], ['0']);
  t.throws(() => specs.compile("wrap('a', '*')"), { code: 'unknown-function' });
  t.throws(() => withPlugins(converting('shop', { name: 'ucase' })), {
    message: /'text' and 'shop'.*conversion 'ucase'/,
  });
});

const resolving = (name, result, options, fields) =>
  tapping(
    name,
    { resolve: (wanted) => (wanted === 'f' ? definitionOf({ call: () => result, ...fields }) : undefined) },
    options,
  );

test('resolve: it is asked once, when compiling, for a name that is unknown', (t) => {
  const asked = [];
  const specs = withPlugins(tapping('spy', { resolve: (name) => void asked.push(name) }), resolving('shop', 5));
  const formula = specs.compile('abs(F(1)) + f(2)');
  t.deepEqual(asked, ['f']);
  t.deepEqual([shown(formula.evaluate()), shown(specs.evaluate('f(1)')), asked], ['10 exact', '5 exact', ['f']]);
  t.throws(() => specs.compile('g(1)'), { code: 'unknown-function' });
});

test('resolve: two answers clash, unless one overrides or has a later stage', (t) => {
  const clashing = withPlugins(resolving('first', 1), resolving('second', 2));
  for (let attempt = 0; attempt < 2; attempt++) {
    t.throws(() => clashing.compile('f(0)'), { code: 'plugin', message: /'first' and 'second'/ });
  }
  t.is(withPlugins(resolving('first', 1), resolving('second', 2, {}, { override: true })).evaluate('f(0)').text, '2');
  t.is(
    withPlugins(tapping('late', { resolve: raise }, { stage: 1 }), resolving('early', 2)).evaluate('f(0)').text,
    '2',
  );
});

test('resolve: an answer is checked like any registration', (t) => {
  t.throws(() => withPlugins(resolving('shop', 1, {}, { name: 'g' })).compile('f(0)'), { message: /'shop'.*'f'.*'g'/ });
  t.throws(() => withPlugins(resolving('shop', 1, {}, { exactness: 1 })).compile('f(0)'), {
    message: /'shop'.*exactness/,
  });
});

const wrapping = (name) =>
  tapping(name, { rewrite: (tree) => ({ ...tree, kind: 'call', name, head: tree, operands: [tree] }) });

test('rewrite: each tap gets the tree of the one before, in formulas and specifications', (t) => {
  const idle = tapping('idle', { rewrite: () => undefined });
  t.is(shown(withPlugins(wrapping('abs'), idle, wrapping('sqrt')).evaluate('0-4')), '2 exact');
  t.is(shown(withPlugins(wrapping('sqrt'), wrapping('abs')).evaluate('0-4')), 'NaN approximate');
  t.deepEqual([...withPlugins(wrapping('abs')).run('print 0-4 1 if 0 then x 9 endif')], ['4']);
});

test('rewrite: what is not a tree is reported with the plugin', (t) => {
  for (const tree of [null, 'abs(1)', { kind: 'product' }, { kind: 'call', name: 'abs', start: 0, end: 1 }]) {
    const specs = withPlugins(tapping('shop', { rewrite: () => tree }));
    t.throws(() => specs.compile('1'), { code: 'plugin', message: /'shop'.*'rewrite'/ }, JSON.stringify(tree));
  }
});

test('runStart and runEnd: they enclose each evaluation and run, however it ends', (t) => {
  let log = '';
  const specs = withPlugins(tapping('shop', { runStart: () => void (log += '('), runEnd: () => void (log += ')') }));
  const formula = specs.compile('x + 1');
  t.is(log, '');
  formula.evaluate({ x: 1 });
  t.throws(() => formula.evaluate({ x: 'a' }));
  t.throws(() => [...specs.run('abend stop')]);
  const [first] = specs.run('w1 1', ['a', 'b', 'c']);
  t.deepEqual([first, log], ['a', '()()()()']);
});

test('record: it gets each record that is read, with its number', (t) => {
  const seen = [];
  const specs = withPlugins(
    tapping('shop', { record: (record, number) => void seen.push(`${number} ${record.text}`) }),
  );
  t.deepEqual([...specs.run('w1 1 read w1 nw', ['a x', 'b', 'c', 'd'])], ['a b', 'c d']);
  t.deepEqual(seen, ['1 a x', '2 b', '3 c', '4 d']);
});

test('loss: it gets each first cause, and not what follows from it', (t) => {
  const seen = [];
  const specs = withPlugins(tapping('shop', { loss: (notice) => void seen.push(notice) }));
  const { why } = specs.evaluate('1/3 + rand() * 2 + 1');
  t.deepEqual(
    seen.map(({ message, place }) => [message, place.start, place.end]),
    [[why, 6, 12]],
  );
  t.is([...specs.run('w1 1 print rand() nw', ['a', 'b'])].length, 2);
  t.deepEqual(
    seen.map(({ record }) => record),
    [undefined, 1, 2],
  );
});

test('warning: a plugin can raise one, and every tap hears it', (t) => {
  const heard = [];
  const notice = { message: 'the rates are old', place: undefined, record: undefined };
  const warning = {
    name: 'rates',
    apply: ({ hooks }) => hooks.runStart.tap('rates', () => hooks.warning.call(notice)),
  };
  const plugins = [warning, tapping('shop', { warning: (each) => void heard.push(each) })];
  createInterpreter({ plugins, onWarning: (each) => heard.push(each) }).evaluate('1');
  t.deepEqual(heard, [notice, notice]);
});

test('runEnd and dispose: every tap runs even if one throws, and dispose runs once', (t) => {
  const log = [];
  const closing = tapping('second', { runEnd: () => void log.push('end'), dispose: () => void log.push('dispose') });
  const specs = withPlugins(tapping('first', { runEnd: raise, dispose: raise }), closing);
  t.throws(() => specs.evaluate('1'), { message: /'first'.*out of order/ });
  t.throws(() => specs.dispose(), { message: /'first'.*out of order/ });
  specs.dispose();
  t.deepEqual(log, ['end', 'dispose']);
  t.throws(() => withPlugins(closing, { name: 'third', apply: raise }), { message: /'third'/ });
  t.deepEqual(log, ['end', 'dispose', 'dispose']);
});

test('a tap of suggest that throws is reported with its plugin', (t) => {
  const specs = withPlugins(tapping('shop', { suggest: () => null.names }));
  t.throws(() => specs.evaluate('nothing()'), { code: 'plugin', message: /'shop'.*'suggest'/ });
});
