import test from 'ava';
import { specs } from '../support.js';

/** The source of a plugin whose function of the same name gives that name. */
const plugin = (name) => `{ name: '${name}', apply: (host) => host.hooks.functions.tap('${name}', (registry) =>
  registry.register({ name: '${name}', summary: 'S.', parameters: [], exactness: 'always', call: () => '${name}' })) }`;
const esm = (name) => `export default ${plugin(name)};`;
const commonJs = (name) => `module.exports = ${plugin(name)};`;
const TRAP = "console.log('this must not run');";

const manifest = (folder, fields) => ({ [`${folder}/package.json`]: JSON.stringify(fields) });
const calling = (names) => ['-e', names.map((name) => `${name}()`).join("||' '||")];

test('--plugin loads modules, folders and packages of every kind', async (t) => {
  const kinds = {
    module: ['./a.mjs', { 'a.mjs': esm('module') }],
    bare: ['b #1.mjs', { 'b #1.mjs': esm('bare') }],
    common: ['c.cjs', { 'c.cjs': commonJs('common') }],
    compiled: ['d.cjs', { 'd.cjs': `exports.__esModule = true; exports.default = ${plugin('compiled')};` }],
    named: ['e.mjs', { 'e.mjs': `export const { name, apply } = ${plugin('named')};` }],
    waiting: ['f.mjs', { 'f.mjs': `await 0; ${esm('waiting')}` }],
    folder: ['./g', { ...manifest('g', { type: 'module', exports: './x.js' }), 'g/x.js': esm('folder') }],
    barefolder: ['h', { 'h/index.js': commonJs('barefolder') }],
    main: ['i', { ...manifest('node_modules/i', { main: 'x.js' }), 'node_modules/i/x.js': commonJs('main') }],
    scoped: [
      '@shop/j',
      {
        ...manifest('node_modules/@shop/j', { exports: { '.': { types: './x.d.ts', import: './x.mjs' } } }),
        'node_modules/@shop/j/x.mjs': esm('scoped'),
      },
    ],
    pattern: [
      'l/plugins/tax',
      {
        ...manifest('node_modules/l', { exports: { './plugins/*': { node: { import: './dist/*.mjs' } } } }),
        'node_modules/l/dist/tax.mjs': esm('pattern'),
      },
    ],
    required: [
      'm',
      {
        ...manifest('node_modules/m', { exports: { require: './x.js' } }),
        'node_modules/m/x.js': commonJs('required'),
      },
    ],
    own: [
      'mine',
      {
        ...manifest('.', {
          name: 'mine',
          exports: { import: './own.mjs' },
          imports: { '#inner': { import: './inner.mjs' } },
        }),
        'own.mjs': esm('own'),
      },
    ],
    inner: ['#inner', { 'inner.mjs': esm('inner') }],
    subpath: [
      'k/specs',
      {
        ...manifest('node_modules/k', { exports: { '.': './y.js', './specs': { import: './x.mjs' } } }),
        'node_modules/k/x.mjs': esm('subpath'),
        'node_modules/k/y.js': TRAP,
      },
    ],
  };
  const files = Object.assign({}, ...Object.values(kinds).map(([, each]) => each));
  const switches = Object.values(kinds).flatMap(([path]) => ['--plugin', path]);
  const names = Object.keys(kinds);
  t.like(await specs(t, [...switches, ...calling(names)], { files }), { stderr: '', stdout: `${names.join(' ')}\n` });
});

test('the configuration file names plugins beside itself, and one that is named twice loads once', async (t) => {
  const files = {
    'settings/specs.conf': 'plugins: ./a.mjs, b, ~/d.mjs',
    'settings/a.mjs': esm('a'),
    'settings/node_modules/b/index.js': commonJs('b'),
    'a.mjs': TRAP,
    'node_modules/b/index.js': TRAP,
    'c.mjs': esm('c'),
    'd.mjs': esm('d'),
  };
  const words = [
    '-c',
    'settings/specs.conf',
    '--plugin',
    'c.mjs',
    '--plugin',
    'settings/a.mjs',
    ...calling([...'abcd']),
  ];
  t.like(await specs(t, words, { files }), { stderr: '', stdout: 'a b c d\n' });
});

test('nothing in the working folder runs unless it was named', async (t) => {
  const names = [
    'index.js',
    'plugin.js',
    'specs.js',
    'specs.config.js',
    'f.js',
    'node_modules/specs-plugin-f/index.js',
  ];
  const files = { ...Object.fromEntries(names.map((name) => [name, TRAP])), '.specs': 'plugins: ./f.js' };
  files['localfuncs.py'] = 'def f(): return 1';
  const { status, stdout, stderr } = await specs(t, ['-e', 'f()'], { files, env: { HOME: 'home', SPECSPATH: '' } });
  t.deepEqual([status, stdout], [2, '']);
  t.regex(stderr, /no function 'f'/);
});

const failures = [
  ['absent', undefined, /cannot find the plugin 'absent'/],
  [
    'syntax.mjs',
    '\nexport default { name: ;',
    /cannot load the plugin 'syntax.mjs'.*Unexpected token.*to see the line/,
  ],
  ['throws.cjs', "throw new Error('no licence');", /'throws.cjs'.*no licence/],
  ['empty.mjs', 'export default 1;', /'empty.mjs' must export/],
  ['tax.py', 'def f(): pass', /'tax.py'.*--python/],
  ['typed.ts', 'export default: 1', /'typed.ts'.*compile it/],
];

for (const [name, source, message] of failures) {
  test(`--plugin ${name} is refused in one line`, async (t) => {
    const { status, stderr } = await specs(t, ['--plugin', name, '-e', '1'], { files: source && { [name]: source } });
    t.is(status, 2);
    t.regex(stderr, message);
    t.is(stderr.trim().split('\n').length, 1);
  });
}
