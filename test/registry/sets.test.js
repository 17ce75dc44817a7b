import test from 'ava';
import { createInterpreter, standardPlugins } from 'exact-specs';
import { readdirSync } from 'node:fs';
import { folderFor, specs } from '../support.js';
import { definitionOf, pluginOf, tapping } from './plugins.js';

const plugins = [...standardPlugins, pluginOf('shop', { name: 'gross', aliases: ['brutto'] })];
const CALLS = {
  abs: 'abs(1)',
  sqrt: 'sqrt(1)',
  len: "len('a')",
  gross: 'gross(1)',
  exact: 'exact(1)',
  '+': '0+1',
};

test('allow and deny take names of sets and functions', (t) => {
  const rows = [
    [{}, 'abs sqrt len gross exact +'],
    [{ allow: [] }, 'exact +'],
    [{ allow: ['math'] }, 'abs sqrt exact +'],
    [{ allow: ['SHOP', 'Abs', 'length'] }, 'abs len gross exact +'],
    [{ deny: ['math', 'brutto'] }, 'len exact +'],
    [{ allow: ['math'], deny: ['sqrt'] }, 'abs exact +'],
    [{ allow: ['abs'], deny: ['math'] }, 'exact +'],
    [{ deny: ['exact', '+'] }, 'abs sqrt len gross'],
    [{ deny: ['exactness', 'operators'] }, 'abs sqrt len gross'],
  ];
  for (const [options, on] of rows) {
    const interpreter = createInterpreter({ plugins, ...options });
    const listed = interpreter.functions().flatMap(({ name, aliases }) => [name, ...aliases]);
    for (const [name, expression] of Object.entries(CALLS)) {
      const [isOn, label] = [on.split(' ').includes(name), `${name} with ${JSON.stringify(options)}`];
      t.is(listed.includes(name), isOn, label);
      if (isOn) t.like(interpreter.evaluate(expression), { text: '1', exact: true }, label);
      else t.throws(() => interpreter.compile(expression), { message: /switched off/ }, label);
    }
  }
});

test('an essential plugin stays on unless it is denied', (t) => {
  const plugins = [{ ...pluginOf('shop', {}), essential: true }];
  t.is(createInterpreter({ plugins, allow: [] }).evaluate('f(1)').text, '1');
  t.throws(() => createInterpreter({ plugins, deny: ['shop'] }).compile('f(1)'), { message: /switched off/ });
});

test('an unknown name is an error, with a suggestion', (t) => {
  t.throws(() => createInterpreter({ allow: ['maths'] }), { code: 'option', message: /'maths'.*'math'/ });
  t.throws(() => createInterpreter({ deny: ['zzzzzz'] }), { code: 'option', message: /'zzzzzz'.*the sets are/ });
});

test('the standard plugins are the sets that leave the machine alone', (t) => {
  const names = standardPlugins.map(({ name }) => name);
  for (const set of ['math', 'text', 'regex', 'time', 'records', 'statistics']) t.true(names.includes(set), set);
  for (const expression of ["pget('k')", '#k', "getenv('HOME')", "exec('true')"]) {
    t.throws(() => createInterpreter().compile(expression), { code: 'unknown-function' }, expression);
  }
});

test('what is switched off is refused before any record is read, wherever it stands', (t) => {
  const input = { [Symbol.iterator]: () => ({ next: () => t.fail('a record was read') }) };
  const rows = [
    ['rand', 'w1 1 if 0 then print rand() 1 endif'],
    ['rand', 'w1 1 eof print if(1,2,rand()) 1'],
    ['+', 'w1 1 set #0+=1'],
    ['text', 'w1 ucase 1'],
    ['ucase', 'w1 ucase 1'],
    ['statistics', 'a: w1 1 eof print sum(a) 1'],
  ];
  for (const [name, specification] of rows) {
    t.throws(
      () => createInterpreter({ deny: [name] }).run(specification, input),
      { message: /switched off/ },
      specification,
    );
  }
});

test('a set that is switched off is not asked for unknown names', (t) => {
  const asked = [];
  const lazy = tapping('lazy', { resolve: (name) => (asked.push(name), definitionOf({ name })) });
  const interpreter = (options) => createInterpreter({ plugins: [...standardPlugins, lazy], ...options });
  for (const options of [{ deny: ['lazy'] }, { allow: ['math'] }]) {
    t.throws(() => interpreter(options).compile('f(1)'), { message: /'lazy' is switched off/ });
  }
  t.deepEqual(asked, []);
  t.is(interpreter({ allow: ['f'] }).evaluate('f(1)').text, '1');
  t.throws(() => interpreter({ allow: ['f'] }).compile('g(1)'), { message: /switched off/ });
  t.throws(() => interpreter({ deny: ['f'] }).compile('f(1)'), { message: /switched off/ });
});

const commands = [
  [['--allow', 'math, len', '--allow', 'time', '-e', "abs(len('a'))"], '', '1\n'],
  [['--deny', 'system,persistent', '-e', '#k'], '', /pget.*switched off/],
  [['--pythonFuncs', 'off', '-e', 'mine()'], '', /'mine'.*'python' is switched off/],
  [['--deny', 'sytem', '-e', '1'], '', /'sytem'.*'system'/],
  [['-e', "len('a')"], 'allow: math, time', /switched off/],
  [['--allow', 'text', '-e', "len('a')"], 'allow: math', '1\n'],
  [['--allow', 'system', '--deny', 'rand', '-e', "getenv('TZ')"], 'deny: system', /getenv.*switched off/],
];

for (const [words, configuration, expected] of commands) {
  test(`specs ${words.join(' ')} with '${configuration}'`, async (t) => {
    const { status, stdout, stderr } = await specs(t, words, { files: { '.specs': configuration } });
    if (typeof expected === 'string') return t.deepEqual([status, stdout, stderr], [0, expected, '']);
    t.deepEqual([status, stdout], [2, '']);
    t.regex(stderr, expected);
  });
}

test('no Python file runs while its set is switched off', async (t) => {
  const folder = folderFor(t, { 'localfuncs.py': "open('ran', 'w')" });
  for (const selection of ['--deny python', '--allow math']) {
    const { stdout } = await specs(t, [...selection.split(' '), '--pythonFuncs', 'on', '-e', '1'], { folder });
    t.deepEqual([stdout, readdirSync(folder)], ['1\n', ['localfuncs.py']], selection);
  }
});
