import test from 'ava';
import { Real, standardPlugins, testPlugin } from 'exact-specs';
import { persistentPlugin, pythonPlugin, systemPlugin } from 'exact-specs/node';
import { join } from 'node:path';
import { folderFor, specs } from '../support.js';
import { definitionOf, pluginOf, tapping } from './plugins.js';

for (const plugin of standardPlugins) {
  test(`the set ${plugin.name} passes, and has an example of everything`, (t) => {
    const { examples, ...rest } = testPlugin(plugin);
    t.deepEqual(rest, { problems: [], withoutExamples: [] });
    t.is(examples === 0, ['csv', 'json', 'xlsx'].includes(plugin.name), 'only a set of formats has no example');
  });
}

test('the sets that touch the machine pass', (t) => {
  for (const plugin of [persistentPlugin({ home: folderFor(t) }), systemPlugin()])
    t.like(testPlugin(plugin), { problems: [], withoutExamples: [] });
});

test('the set python has no examples, but a false policy in it is found', (t) => {
  const folder = folderFor(t, { 'own.py': "def same(x): return x\nsame.exactness = 'always'" });
  const { problems } = testPlugin(pythonPlugin({ files: [join(folder, 'own.py')], load: 'on' }));
  t.regex(problems.join(), /^same: the policy 'always' is false/);
});

const counter = () => {
  let count = 0;
  return () => ++count;
};
const createTotal = () => ({ count: 0 });

const faults = {
  'a wrong text': [{ examples: [{ expression: 'f(1)', text: '2' }] }, /^f: the example f\(1\) gives '1', not '2'/],
  'a wrong exactness': [
    { type: 'float', examples: [{ expression: 'f(0.1)', exactness: 'exact' }] },
    /is approximate, not exact.*binary float/,
  ],
  'a wrong output': [
    { examples: [{ specification: 'print f(word(1)) 1', input: ['1', '2'], text: '1\n3' }] },
    /the example print f.* gives/,
  ],
  'an example that fails': [{ examples: [{ expression: 'f()' }] }, /the example f\(\) fails/],
  'a misspelt example': [{ examples: [{ expression: 'f(1)', result: '2' }] }, /has the field 'result'/],
  'a text that is a number': [{ examples: [{ expression: 'f(1)', text: 1 }] }, /needs a string as its 'text'/],
  'a bad registration': [{ exactness: undefined }, /'f' of the plugin 'shop' must declare its 'exactness'/],
  'always, with a count': [{ exactness: 'always', call: counter() }, /the policy 'always' is false/],
  'always, with the clock': [{ exactness: 'always', call: () => Date.now() }, /the policy 'always' is false/],
  'always, with a result that follows its argument': [{ exactness: 'always' }, /when 7 is approximate/],
  'input-dependent, with a count': [{ call: counter() }, /the policy 'input-dependent' is false/],
  'input-dependent, with a count in a specification': [
    { call: counter(), examples: [{ specification: 'print f(1) 1' }] },
    /as the true output/,
  ],
  'a pure function that counts': [
    { exactness: 'never', pure: true, call: counter() },
    /not pure, for f\(7\) gives both/,
  ],
  'a pure function that keeps state': [
    {
      pure: true,
      call() {
        return this.state(createTotal).count;
      },
    },
    /not pure, for f\(7\) keeps state/,
  ],
  'a rule that excuses too much': [{ exactDespite: () => true }, /when 7 is approximate/],
};

for (const [title, [fields, problem]] of Object.entries(faults)) {
  test(`testPlugin finds ${title}`, (t) => {
    const { problems } = testPlugin(pluginOf('shop', fields));
    t.is(problems.length, 1, problems.join('\n'));
    t.regex(problems[0], problem);
  });
}

const mean = {
  name: 'mean',
  summary: 'Gives a mean.',
  exactness: 'input-dependent',
  parameters: [{ name: 'x', type: 'real' }],
  create: () => [Real.ZERO, 0],
  add: ([sum, count], x) => [sum.add(x), count + 1],
  merge: (one, other) => [one[0].add(other[0]), one[1] + other[1]],
  result: ([sum, count]) => sum.div(count),
};
const lines = {
  name: 'lines',
  summary: 'JSON on each line.',
  *read(input) {
    for (const line of input.lines()) yield JSON.parse(line);
  },
  *write(rows, output) {
    for (const row of rows) yield `{${[...row].map(([name, value]) => `"${name}":${output.json(value)}`)}}\n`;
  },
};

for (const [title, hook, definition, problem] of [
  ['a sound aggregate', 'aggregates', mean, /^$/],
  [
    'a merge that forgets',
    'aggregates',
    { ...mean, merge: (one, other) => [one[0].add(other[0]), one[1] || other[1]] },
    /^mean: 'merge' disagrees with 'add'/,
  ],
  [
    'a merge in the wrong order',
    'aggregates',
    {
      ...mean,
      create: () => [],
      add: (all, x) => [...all, x],
      merge: (one, other) => [...other, ...one],
      result: (all) => all,
    },
    /disagrees/,
  ],
  ['a merge that returns nothing', 'aggregates', { ...mean, merge() {} }, /'merge' must return the state/],
  [
    'a state that cannot cross',
    'aggregates',
    { ...mean, add: ([sum, count], x) => [sum.add(x), count + 1, new Date(0)] },
    /holds a Date/,
  ],
  ['an aggregate with a false policy', 'aggregates', { ...mean, exactness: 'always' }, /'always' is false/],
  [
    'an aggregate with no add',
    'aggregates',
    { ...mean, add: 1 },
    /aggregate 'mean' of the plugin 'shop' needs a function as its 'add'/,
  ],
  [
    'an operator with a false policy',
    'operators',
    definitionOf({ name: '~', like: '!', exactness: 'always' }),
    /^~: the policy/,
  ],
  [
    'an operator like nothing',
    'operators',
    definitionOf({ name: '~', like: '~~' }),
    /operator '~' of the plugin 'shop' needs as its 'like'/,
  ],
  ['a sound format', 'formats', lines, /^$/],
  ['a format that loses rows', 'formats', { ...lines, read: () => [] }, /^lines: what it writes .* reads back as/],
  [
    'a format with a bad extension',
    'formats',
    { ...lines, extensions: ['txt'] },
    /format 'lines' of the plugin 'shop' .*'extensions'/,
  ],
]) {
  test(`testPlugin judges ${title}`, (t) => {
    t.regex(
      testPlugin(tapping('shop', { [hook]: (registry) => registry.register(definition) })).problems.join(),
      problem,
    );
  });
}

test('--check-plugin awaits the example of an async function', async (t) => {
  const source = sourceOf('slow', "async () => 1, async: true, examples: [{ expression: 'f()', text: '2' }]");
  const { status, stdout } = await specs(t, ['--check-plugin', 'slow.mjs'], { files: { 'slow.mjs': source } });
  t.is(status, 1);
  t.regex(stdout, /f\(\) gives '1', not '2'/);
});

test('testPlugin accepts policies that are true', (t) => {
  const plugin = pluginOf(
    'shop',
    { name: 'same', examples: [{ expression: 'same(1/3)', text: '0.333333333333333', exactness: 'rounded' }] },
    { name: 'answer', exactness: 'always', call: () => 42 },
    { name: 'noise', exactness: 'never', call: Math.random },
    {
      name: 'serial',
      parameters: [],
      examples: [{ expression: 'serial() + serial()', text: '3' }],
      call() {
        return ++this.state(createTotal, 'interpreter').count;
      },
    },
  );
  t.deepEqual(testPlugin(plugin), { examples: 2, problems: [], withoutExamples: ['answer', 'noise'] });
});

test('testPlugin runs the examples of conversions, under the options given, and disposes', (t) => {
  const examples = [{ specification: "print '@unit' twice 1", text: 'kgkg' }];
  const twice = definitionOf({ name: 'twice', type: 'text', call: (text) => text + text, examples });
  let open = 0;
  const plugin = tapping('shop', {
    conversions: (registry) => void (open++, registry.register(twice)),
    dispose: () => void open--,
  });
  t.deepEqual(testPlugin(plugin, { configured: { unit: 'kg' } }), { examples: 1, problems: [], withoutExamples: [] });
  t.is(testPlugin(plugin, { configured: { unit: 'g' } }).problems.length, 1);
  t.is(open, 0);
  t.throws(() => testPlugin(plugin, { deny: ['nothing'] }), { code: 'option' });
  t.is(testPlugin(undefined).problems.length, 1);
});

const sourceOf = (
  name,
  call,
) => `export default { name: '${name}', apply: (host) => host.hooks.functions.tap('t', (r) =>
  r.register({ name: 'f', summary: 'F.', parameters: [], exactness: 'always', call: ${call} })) };`;

test('--check-plugin reports, and its status says whether all is well', async (t) => {
  const files = { 'good.mjs': sourceOf('good', '() => 1'), 'bad.mjs': sourceOf('bad', 'Math.random') };
  const [good, both, absent] = await Promise.all([
    specs(t, ['--check-plugin', 'good.mjs'], { files }),
    specs(t, ['--json', '--check-plugin', 'bad.mjs', '--check-plugin', 'good.mjs'], { files }),
    specs(t, ['--check-plugin', 'absent.mjs']),
  ]);
  t.like(good, { status: 0, stdout: 'Without an example: f.\ngood: 0 examples, 0 problems.\n', stderr: '' });
  const reports = both.stdout.trim().split('\n').map(JSON.parse);
  t.deepEqual(
    [both.status, ...reports.map(({ plugin, problems }) => [plugin, problems.length])],
    [1, ['bad', 1], ['good', 0]],
  );
  t.is(absent.status, 2);
  t.regex(absent.stderr, /absent\.mjs/);
});
