import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { createInterpreter, standardPlugins } from 'exact-specs';
import { pythonPlugin } from 'exact-specs/node';
import { folderFor, script, specs as command, specsCommand, start, until } from '../support.js';

const FUNCTIONS = fileURLToPath(new URL('python-functions.py', import.meta.url));
const EXAMPLES = fileURLToPath(new URL('../../docs/examples', import.meta.url));
// `python3` may be a wrapper script that is slow to start.
const PYTHON = execFileSync('python3', ['-c', 'import sys; print(sys.executable)'], { encoding: 'utf8' }).trim();
const env = { SPECS_PYTHON: PYTHON };

function create(options, { before = [], limits = {} } = {}) {
  const python = pythonPlugin({ files: [FUNCTIONS], command: PYTHON, ...options });
  return createInterpreter({ plugins: [...before, python, ...standardPlugins], limits });
}

function open(t, ...settings) {
  const specs = create(...settings);
  t.teardown(() => specs.dispose());
  return specs;
}

/** A process that has ended, but for which no one has waited yet, does not count. */
function isRunning(pid) {
  // A bare Linux machine has no ps.
  if (!existsSync('/proc/self/stat'))
    return /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout.trim());
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

const shared = create();
test.after.always(() => shared.dispose());

for (const [expression, text, exactness = 'approximate'] of [
  // What arrives.
  [
    "show(1, 1.5, '1', 6/3, -2^70, 1/3, echo(dependent('None')))",
    "1 1.5 '1' 2 -1180591620717411303424 0.3333333333333333 None",
  ],
  ['show_declared(-0.1)', 'Fraction(-1, 10)', 'exact'],
  ['show_declared(1.5 + 1.5)', '3', 'exact'],
  ["show_pairs(1, 0.5, 0.1, 'a', echo(2))", "(1, True) (0.5, True) (0.1, False) ('a', True) (2, False)"],
  ['defaults(1)', "1 2 'three'"],
  ['DEFAULTS(1,,3)', '1 2 3'],
  ['cached(4)', '4'],
  ["basename('a/b')", 'b'],
  ["length('abc')", '3', 'exact'],
  // Annotations.
  ["annotated('19.99', '1.50', '007', '2', '3')", "Fraction(1999, 100) Decimal('1.50') 7 2.0 '3'"],
  ['annotated(2, 100, 2, 2, 2)', "Fraction(2, 1) Decimal('100') 2 2 2"],
  ["annotated(0.1, -1/8, '7.5', 'n/a', 1)", "Fraction(1, 10) Decimal('-0.125') 7.5 'n/a' 1"],
  ["roundabout('1', '1', '1', '1', '1.5', '2')", "Decimal('1') 1 '1' Fraction(1, 1) Fraction(3, 2) 2"],
  ["line('19.99', '3')", '59.97', 'exact'],
  ['line(1/3, 3)', '1'],
  ["whole_root('16')", '4'],
  // Lists, objects and null.
  ["show([1, 'a', [0.5, null]], {b: true, '': {}}, null)", "[1, 'a', [0.5, None]] {'b': True, '': {}} None"],
  ["annotated(['1.5'], {a: '2.50'}, [['7']], [], ['1'])", "[Fraction(3, 2)] {'a': Decimal('2.50')} [[7]] [] ['1']"],
  [
    "dependent('value', {2025: [0.1, null, false], `__proto__`: 'a'})",
    '{"2025":[0.1,null,false],"__proto__":"a"}',
    'exact',
  ],
  ["dependent('{7: chr(9) + chr(30), chr(10): []}')", '{"7":"\\t\\u001e","\\n":[]}', 'exact'],
  ["dependent('[1, 3.0]')", '[1,3]'],
  ["dependent('[1, 3.0]')[0]", '1', 'exact'],
  ["dependent('[1, 3.0]')[1]", '3'],
  ["dependent('[(3.0, True)]')", '[3]', 'exact'],
  ["dependent('[([1], False), 2]')[0][0]", '1'],
  ["dependent('[([1], False), 2]')[1]", '2', 'exact'],
  ["dependent('[Decimal(1) / 3, Decimal(2)]')[0]", '0.333333333333333'],
  ["dependent('[Decimal(str(math.inf))]')[0]", 'NaN'],
  ["dependent('len(value)', [1, sqrt(2)])", '2'],
  ["dependent('sum(value)', [1, floor(rand())])", '1'],
  ["dependent('[1]', [floor(rand())])[0]", '1'],
  ['echo([1])[0]', '1'],
  ['count(echo([1]))', '1'],
  ['vouch([0.5, {a: 2}])', '[0.5,{"a":2}]', 'exact'],
  ['vouch([1, 0.1])[0]', '1'],
  ['told([1, 2])', '[1,2]', 'exact'],
  ['told([1, [0.1]])[0]', '1'],
  // What comes back.
  ["dependent('2 ** 53 + 1')", '9007199254740993', 'exact'],
  ["dependent('-value * 10', 10^5000) = -10^5001", '1', 'exact'],
  ["dependent('len(str(value))', 10^5000)", '5001', 'exact'],
  ["dependent('Fraction(-20, 3)')", '-6.66666666666667', 'rounded'],
  ["dependent('Fraction(1, 3 ** 10000)') * 3^10000", '1', 'exact'],
  [`dependent('Decimal("0.1234567890123456789012345678901")')`, '0.1234567890123456789012345678901', 'exact'],
  [`dependent('Decimal("-1E+3")')`, '-1000', 'exact'],
  ["dependent('True')", '1', 'exact'],
  ["dependent('Colour.RED')", '1', 'exact'],
  ["always('None')", 'NaN'],
  [`always('float("inf")')`, 'NaN'],
  [`always('Decimal("NaN")')`, 'NaN'],
  // Policies.
  ['echo(3)', '3'],
  ["echo('a')", 'a'],
  ['echo(3) * 0', '0', 'exact'],
  ["dependent('value / 2', 2/3) * 3", '1', 'exact'],
  ["dependent('value', echo(1))", '1'],
  ["dependent('1', sqrt(2))", '1'],
  ["dependent('3.0')", '3'],
  ["dependent('value ** 0.5', 10^16 + 1)", '100000000'],
  ["dependent('value / 2', 2^53 + 1)", '4503599627370496'],
  ["dependent('3.0, True')", '3', 'exact'],
  ["dependent('Decimal(1) / 3 * 3')", '1'],
  ["dependent('Decimal(10) ** 30 + 1 - Decimal(10) ** 30')", '0'],
  ["dependent('Decimal(1) / 3 * 3 - 1')", '-1e-28'],
  ["dependent('round(Decimal(1) / 3, 2)')", '0.33', 'exact'],
  ["dependent('Decimal(10) ** 20 + 1')", '100000000000000000001', 'exact'],
  ["dependent('0.5')", '0.5'],
  ["dependent('2.0 ** 53')", '9007199254740992'],
  ["always('0.1')", '0.1', 'exact'],
  ["always('42', echo(1))", '42', 'exact'],
  ["always('42', sqrt(2))", '42', 'exact'],
  // Pairs.
  ['vouch(5)', '5', 'exact'],
  ["vouch('a')", 'a', 'exact'],
  ['vouch(5, 0)', '5'],
  ['vouch(echo(5))', '5'],
  ['vouch(0.5)', '0.5', 'exact'],
  ['vouch(0.1)', '0.1'],
  ["dependent('0.1 + 0.2, True')", '0.3'],
  ['vouch(5, 0.5)', '5', 'exact'],
  ['vouch(5, 0.1)', '5'],
  ['vouch(1 + 1e-30)', '1'],
  ['told(5)', '5', 'exact'],
  ['told(echo(5))', '5'],
  ['told(1 + 1e-30)', '1'],
  ['zero(echo(5))', '0', 'exact'],
  ['zero(0.1)', '0', 'exact'],
  ["always('1, False')", '1'],
  ["dependent('1, False')", '1'],
  ["dependent('1, True', echo(1))", '1'],
  ["never('1, True')", '1'],
]) {
  test(`${expression} is ${exactness}`, (t) => {
    t.like(shared.evaluate(expression), { text, exactness });
  });
}

test('vouching holds for one call only', (t) => {
  const verdicts = (formula) => [1, 0, 1, 0].map((x) => formula.evaluate({ x }).exact);
  t.deepEqual(verdicts(shared.compile('vouch(5, x)')), [true, false, true, false]);
  t.deepEqual(verdicts(shared.compile('told(if(x, 5, echo(5)))')), [true, false, true, false]);
  t.regex(shared.evaluate('echo(1)').why, /echo/);
});

for (const [expression, code, message] of [
  ['fail()', 'function', /fail.*ValueError: no such account \(.*python-functions\.py, line \d+\)/],
  ["never('sys.exit(4)')", 'function', /SystemExit: 4/],
  ["never('[{1}]')", 'function', /never.*type set/],
  ["never('[(1, 2)]')", 'function', /tuple.*make a list/],
  ["never('{0.5: 1}')", 'function', /key of type float/],
  ["never('{1: 1, str(1): 2}')", 'function', /key 1 both/],
  ["dependent('value.append(value) or value', [])", 'function', /RecursionError/],
  ['echo(x => x)', 'function', /function cannot be passed/],
  ["never('1, 1')", 'function', /tuple/],
  ['echo()', 'arguments', /echo/],
  ['echo(1, 2)', 'arguments', /echo/],
  ['misdeclared()', 'plugin', /misdeclared.*"sometimes"/],
  ['twin()', 'plugin', /twin in .* and TWIN in/],
  ['_declare()', 'unknown-function', /_declare/],
  ["dirname('a/b')", 'unknown-function', /dirname/],
  ['Colour(1)', 'unknown-function', /colour/i],
]) {
  test(`${expression} is an error`, (t) => {
    t.throws(() => shared.evaluate(expression), { code, message });
  });
}

test('any text survives the round trip, many megabytes too', (t) => {
  const texts = ['', 'a\tb\n', '\r\0', '"\\', 'é😀\u2028', '\udc80', '\ud800', 'é'.repeat(4e6), 'x\n'.repeat(2e6)];
  t.deepEqual(
    texts.map((text) => shared.evaluate('echo(text)', { text }).text === text),
    texts.map(() => true),
  );
});

test('input arrives as text, and state lasts between calls', (t) => {
  const lines = shared.run('a: w1 . print "show(a, word(1), a+0)" 1 print "tally()" nw', ['7', '1.50']);
  t.deepEqual([...lines], ["'7' '7' 7 1", "'1.50' '1.50' 1.5 2"]);
});

test('a function with a policy that repeats a numeric text gets one warning', (t) => {
  const warnings = [];
  const listener = { name: 'listener', apply: (host) => host.hooks.warning.tap('listener', (it) => warnings.push(it)) };
  const specs = open(t, {}, { before: [listener] });
  specs.evaluate("dependent('value * 2', 'ab'); dependent('value', '19.99'); dependent('value * 2', '')");
  t.deepEqual(warnings, []);
  t.is(specs.evaluate("dependent('value * 2', '19.99'); dependent('value * 2', '1.5')").text, '1.51.5');
  t.is(warnings.length, 1);
  t.regex(warnings[0].message, /dependent.*argument 2 repeated.*Fraction/);
});

for (const name of ['my-funcs.py', 'my.funcs.py', 'json.py']) {
  test(`the children of multiprocessing can import ${name}`, (t) => {
    const source = `import multiprocessing
def _square(x): return x * x
def squares():
    with multiprocessing.get_context("spawn").Pool(1) as pool: return sum(pool.map(_square, range(4)))`;
    const specs = open(t, { files: [join(folderFor(t, { [name]: source }), name)], timeout: 60 });
    t.is(specs.evaluate('squares()').text, '14');
  });
}

test('a query sends the calls of a pure function together, and nothing else shows it', async (t) => {
  const source = `from decimal import Decimal
def price(x: Decimal):
    if x == 1999: raise ValueError("sold out")
    return [x * 2, float(x)] if x % 7 == 0 else x / 4
price.exactness = "input-dependent"
price.pure = True`;
  const rows = Array.from({ length: 2000 }, (_, index) => (index % 500 === 250 ? `"$${index}.50"` : index));
  const folder = folderFor(t, { 'shop.py': source, 'rows.csv': `x\n${rows.join('\n')}\n` });
  const words = ['--python', 'shop.py', '-q', 'map({x, y: price(x), known: exact(price(x))})', 'rows.csv'];
  const [batched, single] = await Promise.all(
    ['512', '0'].map((SPECS_BATCH_BYTES) => command(t, words, { folder, env: { SPECS_BATCH_BYTES } })),
  );
  t.deepEqual(batched, single);
  t.regex(batched.stdout, /^1000,250,true\n1001,"\[2002,1001\]",false$|^1000,250,1\n1001,"\[2002,1001\]",0$/m);
  t.regex(batched.stderr, /ValueError: sold out/);
});

test('a pure function that repeats a text is warned of, though batches try it first', async (t) => {
  const source = 'def twice(x): return x * 2\ntwice.pure = True\ntwice.exactness = "input-dependent"';
  const rows = Array.from({ length: 200 }, (_, index) => index + 1);
  const folder = folderFor(t, { 'twice.py': source, 'rows.csv': `id\n${rows.join('\n')}\n` });
  const words = ['--python', 'twice.py', '-q', 'where(id > 150) |> sum(twice(id))', 'rows.csv'];
  const { stderr } = await command(t, words, { folder, env: { SPECS_BATCH_BYTES: '64' } });
  t.regex(stderr, /line 152: twice\(\) returned its argument 1 repeated/);
});

test('a stand-in for an exception is approximate, and there is none for a death', (t) => {
  for (const [onError, text] of Object.entries({ nan: 'NaN', zero: '0', nullstr: '' })) {
    const specs = open(t, { onError });
    t.like(specs.evaluate('fail()'), { text, exactness: 'approximate' });
    t.throws(() => specs.evaluate('die()'), { message: /die.*exited with status 3/ });
  }
});

test('results meet the limits, and the next call is in step', (t) => {
  const specs = open(t, {}, { limits: { textLength: 1000, digits: 1000 } });
  for (const source of ['"x" * 2000', '"x" * 10 ** 6', '10 ** 2000', 'Decimal("1e999999999")']) {
    t.throws(() => specs.evaluate('never(source)', { source }), { code: 'limit' }, source);
    t.is(specs.evaluate('echo(1)').text, '1');
  }
});

test('after a timeout, a new Python takes over', (t) => {
  // The timeout covers loading too, so the file is tiny and the time generous.
  const source =
    'import time\n_calls = []\ndef tally(): _calls.append(1); return len(_calls)\ndef nap(): time.sleep(999)';
  const specs = open(t, { files: [join(folderFor(t, { 'f.py': source }), 'f.py')], timeout: 2 });
  t.is(specs.evaluate('tally(); tally()').text, '2');
  t.throws(() => specs.evaluate('nap()'), { message: /nap.*timeout of 2 s/ });
  t.is(specs.evaluate('tally()').text, '1');
});

test('a Python that is killed while idle is reported, and replaced', async (t) => {
  const specs = open(t);
  for (const victim of [0, 1]) {
    const pids = specs.evaluate('processes()').text.split(' ');
    process.kill(Number(pids[victim]), 'SIGKILL');
    // Only Linux lets the worker follow a supervisor that was killed.
    if (process.platform !== 'linux' && victim === 0) process.kill(-Number(pids[1]), 'SIGKILL');
    await until(() => !pids.some(isRunning));
    t.throws(() => specs.evaluate('echo(1)'), { message: /echo.*Python/ });
  }
  t.is(specs.evaluate('echo(1)').text, '1');
});

test('functions that have changed are not called under their old policy', (t) => {
  const source = 'import os\ndef quit(): os.kill(os.getpid(), 15)\nquit.exactness = "always"';
  const folder = folderFor(t, { 'f.py': source });
  const specs = open(t, { files: [join(folder, 'f.py')] });
  t.throws(() => specs.evaluate('quit()'), { message: /quit.*killed by signal SIGTERM/ });
  writeFileSync(join(folder, 'f.py'), 'def quit(): return 1');
  t.throws(() => specs.evaluate('quit()'), { message: /have changed/ });
});

test('dispose lets Python finish its work, and ends it', (t) => {
  const source = 'import os\n_log = open(__file__ + ".log", "w")\ndef note(text): _log.write(text); return os.getpid()';
  const folder = folderFor(t, { 'f.py': source });
  const specs = create({ files: [join(folder, 'f.py')] });
  const formula = specs.compile("note('kept')");
  const pid = formula.evaluate().text;
  specs.dispose();
  t.false(isRunning(pid));
  t.is(readFileSync(join(folder, 'f.py.log'), 'utf8'), 'kept');
  t.throws(() => formula.evaluate(), { message: /disposed/ });
});

test('Python starts only for an unknown function, and only if there is a file', (t) => {
  const command = 'no-such-python';
  const specs = open(t, { command });
  t.is(specs.evaluate('abs(-4)').text, '4');
  t.throws(() => specs.evaluate('echo(1)'), { code: 'plugin', message: /echo.*'no-such-python'.*SPECS_PYTHON/ });
  t.throws(() => open(t, { command, files: [], path: [folderFor(t)] }).evaluate('echo(1)'), {
    code: 'unknown-function',
  });
  t.throws(() => open(t, { command, load: 'off' }).evaluate('echo(1)'), { code: 'unknown-function' });
  t.throws(() => create({ command, load: 'on' }), { code: 'plugin' });
});

test('explains what keeps the functions from loading', (t) => {
  const folder = folderFor(t, { 'syntax.py': 'x = 1\n\ndef f(:\n', 'raises.py': '\nimport no_such_module' });
  for (const [options, message] of [
    [{ files: [join(folder, 'syntax.py')] }, /SyntaxError.*syntax\.py, line 3/],
    [{ files: [join(folder, 'raises.py')] }, /ModuleNotFoundError.*raises\.py, line 2/],
    [{ files: ['absent.py'] }, /absent\.py/],
    [{ command: 'false' }, /'false'.*ended/],
  ]) {
    t.throws(() => open(t, options).evaluate('echo(1)'), { code: 'plugin', message });
  }
});

test('refuses bad options', (t) => {
  for (const options of [{ files: 'a.py' }, { load: 'yes' }, { onError: 'ignore' }, { timeout: 0 }, { timeout: NaN }]) {
    t.throws(() => pythonPlugin(options), { code: 'option', message: new RegExp(Object.keys(options)[0]) });
  }
});

test('loading at once warns of each function that cannot be used', (t) => {
  const warnings = [];
  const listener = { name: 'listener', apply: (host) => host.hooks.warning.tap('listener', (it) => warnings.push(it)) };
  const specs = open(t, { load: 'on' }, { before: [listener] });
  t.deepEqual(
    warnings.map(({ message }) => /functions? (\w+)/.exec(message)[1]),
    ['misdeclared', 'length', 'twin'],
  );
  t.is(specs.evaluate("length('abc') + echo(1)").text, '4');
  t.throws(() => specs.evaluate('twin()'), { code: 'plugin' });
});

test('the example file works, as the first localfuncs.py along the path', (t) => {
  const later = folderFor(t, { 'localfuncs.py': 'not python at all' });
  const specs = open(t, { files: [], path: [folderFor(t), EXAMPLES, later] });
  for (const [expression, text, exactness] of [
    ["initials('ada lovelace')", 'A.L.', 'approximate'],
    ["occurrence('a'); occurrence('b'); occurrence('a')", '2', 'approximate'],
    ['round(instalment(10000, 6, 12), 2)', '860.66', 'exact'],
    ['side(144)', '12', 'exact'],
    ['side(2)', '1.4142135623731', 'approximate'],
  ]) {
    t.like(specs.evaluate(expression), { text, exactness }, expression);
  }
});

test('printing and reading stdin harm neither the protocol nor the records', async (t) => {
  const input = `a ${'.'.repeat(200_000)}\nb\n`;
  const run = start(folderFor(t), specsCommand('--python', FUNCTIONS, 'print', 'chatty(word(1))', '1'), { input, env });
  t.like(await run.done, { stdout: 'a\nb\n', stderr: 'hello\nagain\n'.repeat(2), status: 0 });
});

test('the docstring is the help', (t) => {
  shared.evaluate('defaults(1)');
  t.like(
    shared.functions().find(({ name }) => name === 'Defaults'),
    {
      set: 'python',
      exactness: 'never',
      summary: 'Shows its arguments, given or not.',
      description: 'It has two defaults.',
      usage: ['Defaults(first, [second], [third])'],
    },
  );
});

test('imports neighbours of the file, nothing from the working folder, and leaves no litter', async (t) => {
  const trap = 'raise SystemExit("imported by accident")';
  const folder = folderFor(t, {
    'json.py': trap,
    'localfuncs.py': trap,
    'lib/localfuncs.py': 'import colorsys, neighbour\ndef answer(): return neighbour.ANSWER',
    'lib/neighbour.py': 'ANSWER = 42',
    'lib/colorsys.py': trap,
  });
  const files = readdirSync(folder, { recursive: true });
  const settings = { env: { ...env, SPECSPATH: `:${folder}/lib`, PYTHONPATH: ':' } };
  const run = start(folder, specsCommand('print', 'answer()', '1'), settings);
  t.like(await run.done, { stdout: '42\n', stderr: '', status: 0 });
  t.deepEqual(readdirSync(folder, { recursive: true }), files);
});

test('a program that never disposes still ends, and takes Python along', async (t) => {
  const source = `
    const { createInterpreter, pythonPlugin, standardPlugins } = library;
    const plugins = [...standardPlugins, pythonPlugin({ files: [${JSON.stringify(FUNCTIONS)}] })];
    console.log(createInterpreter({ plugins }).evaluate('processes()').text);`;
  const { stdout, status } = await start(folderFor(t), script(source), { env }).done;
  t.is(status, 0);
  t.regex(stdout, /^\d+ \d+ \d+\n$/);
  await until(() => !stdout.trim().split(' ').some(isRunning));
});

for (const [target, sign] of Object.entries({ specs: 1, 'its process group': -1 })) {
  test(`nothing outlives kill -9 of ${target}, though Python spins in C code`, async (t) => {
    const folder = folderFor(t);
    const spin = specsCommand('--python', FUNCTIONS, 'print', "spin('pids')", '1');
    const { child, done } = start(folder, spin, { env, detached: true });
    const report = () => (existsSync(join(folder, 'pids')) ? readFileSync(join(folder, 'pids'), 'utf8') : '');
    await until(() => report().endsWith('\n'));
    const pids = report().trim().split(' ');
    t.deepEqual(pids.map(isRunning), [true, true, true]);
    process.kill(sign * child.pid, 'SIGKILL');
    t.is((await done).stderr, '');
    await until(() => !pids.some(isRunning));
  });
}
