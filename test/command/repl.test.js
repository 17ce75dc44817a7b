// The REPL: on a pipe, and in a real pseudo-terminal.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { stripVTControlCharacters } from 'node:util';
import test from 'ava';
import { environmentFor, folderFor, root, specs, specsCommand, startSpecs, until } from '../support.js';

const [CONTROL_C, CONTROL_D, UP] = ['\x03', '\x04', '\x1b[A'];

test('on a pipe it goes on after an error, which changes no variable, and ends with status 1', async (t) => {
  const input = "x := 1/3\r\n\n# a comment\n1+\nx := 5; 'a'+1\nx*3\nans+1";
  const { stdout, stderr, status } = await specs(t, ['--repl'], { input });
  t.deepEqual([stdout, status], ['0.333333333333333\n1\n2\n', 1]);
  t.is(stderr.match(/^specs: /gm).length, 2);
});

test('as a coprocess it gives each line one answer before it reads the next', async (t) => {
  const child = startSpecs(folderFor(t), ['--repl', '--json', '--var', 'rate=17']);
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask = async (line) => {
    child.stdin.write(`${line}\n`);
    return JSON.parse((await replies.next()).value);
  };
  t.like(await ask('1'), { text: '1', exact: true });
  t.like(await ask('x := rate/3'), { exactness: 'rounded', symbolic: '17/3' });
  t.like(await ask(''), { error: { code: 'syntax' } });
  t.like(await ask('2 * y'), { error: { code: 'unknown-name', start: 4, end: 5 } });
  t.like(await ask('x*3'), { text: '17', exact: true });
  child.stdin.end();
  t.deepEqual(await once(child, 'close'), [1, null]);
});

/** `type` resolves to what the screen shows next, once that ends as expected: by default, in a new prompt. */
async function terminal(t, words = [], { folder = folderFor(t), env } = {}) {
  const child = spawn('python3', [join(root, 'test/command/terminal.py'), ...specsCommand(...words)], {
    cwd: folder,
    env: environmentFor(folder, { TERM: 'xterm', ...env }),
  });
  t.teardown(() => child.stdin.end());
  const session = { screen: '', status: undefined };
  child.stdout.setEncoding('utf8').on('data', (text) => (session.screen += text));
  child.on('close', (status) => (session.status = status));
  session.type = async (keys, ending = /\n> $/) => {
    const from = session.screen.length;
    const shown = () => stripVTControlCharacters(session.screen.slice(from)).replaceAll('\r', '');
    child.stdin.write(keys);
    await until(() => ending.test(shown()) || session.status !== undefined);
    return shown();
  };
  session.ask = async (line) => (await session.type(`${line}\r`)).split('\n').slice(1, -1).join('\n');
  session.leave = async (keys) => (await session.type(keys, /(?!)/), session.status);
  await session.type('');
  return session;
}

test('specs alone at a terminal is a calculator, which shows what is exact', async (t) => {
  const session = await terminal(t);
  t.is(await session.ask('20/3'), '20/3 ≈ 6.66666666666667');
  t.is(await session.ask('ans*3/5'), '= 4');
  t.regex(await session.ask('rand()'), /^≈ \S+\n.*rand\(\).* approximate/);
  t.regex(await session.ask('1 + sqr(2)'), /did you mean 'sqrt'\?\n {2}1 \+ sqr\(2\)\n {6}\^{3}$/);
  t.regex(await session.ask('help sqrt'), /^sqrt\(x\)\n[^]*Policy: input-dependent/);
  t.regex(await session.ask('help'), /Ctrl-C/);
  t.regex(await session.ask('explain 1/3'), /first lost here/);
  t.is(await session.ask('help := 2'), '= 2');
  t.is(await session.ask('help + 1'), '= 3');
  t.is(await session.ask('vars'), 'ans: = 3\nhelp: = 2');
  t.true(session.screen.includes('\x1b[32m= 4\x1b[0m'));
  t.is(await session.leave(CONTROL_D), 0);
});

test('it completes names, keeps its history for the next time, and obeys NO_COLOR', async (t) => {
  const options = { folder: folderFor(t), env: { NO_COLOR: '1' } };
  const first = await terminal(t, ['--repl', '--var', 'turnover=9'], options);
  await first.type('sq', /sq$/);
  await first.type('\t', /rt\($/);
  await first.type('turn', /turn$/);
  await first.type('\t', /over$/);
  t.is(await first.ask(')'), '= 3');
  t.is(await first.leave('exit\r'), 0);
  t.false(first.screen.split('\x1b').some((sequence) => /^\[\d*m/.test(sequence)));
  t.is(statSync(join(options.folder, '.specs_history')).mode & 0o777, 0o600);

  const second = await terminal(t, ['--var', 'turnover=16'], options);
  await second.type(UP + UP, /sqrt\(turnover\)$/);
  t.is(await second.ask(''), '= 4');
});

test('--table binds tables, whose columns Tab completes, and a list of objects shows as a table', async (t) => {
  const rows = Array.from({ length: 30 }, (_, index) => `${index % 2 ? 'north' : 'south'},${index}.10\n`);
  const folder = folderFor(t, { 'sales.csv': `region,Unit Price\n${rows.join('')}` });
  const session = await terminal(t, ['--table', 'sales=sales.csv'], { folder });
  t.regex(session.screen, /sales: 30 rows of region, Unit Price/);
  await session.type('sales |> group(regi', /regi$/);
  await session.type('\t', /on$/);
  await session.type(', {third: sum(`Un', /Un$/);
  await session.type('\t', /it Price`$/);
  t.regex(await session.ask(') / 9})'), /^region +third\n─+ +─+\nsouth +23\.5\nnorth +≈ ?25\.16+7\n2 rows$/);
  t.regex(await session.ask('sales'), /\nsouth +18\.10\n19 of 30 rows; for more, type ans \|> drop\(19\)$/);
  t.is(await session.ask('[1/3, 2]'), '≈ [0.333333333333333,2]');
  t.regex(await session.ask('vars'), /^sales: 30 rows of/);
});

test('on a pipe a table is one line of JSON', async (t) => {
  const outcome = await specs(t, ['--repl', '--table', 't=t.csv'], {
    files: { 't.csv': 'a\n1.50\n' },
    input: 't\nsum(t, a)',
  });
  t.like(outcome, { stdout: '[{"a":1.50}]\n1.5\n', status: 0 });
});

test('a broken Python file costs only a warning, and pasted lines are answered in turn', async (t) => {
  const session = await terminal(t, [], { folder: folderFor(t, { 'localfuncs.py': 'def (' }) });
  t.regex(session.screen, /warning: cannot load the Python functions/);
  t.is(await session.type('1+1\r2+2\r', /4\n> $/), '1+1\n= 2\n> 2+2\n= 4\n> ');
});

test('Ctrl-C stops an evaluation or drops a line, and the variables keep their values and states', async (t) => {
  const folder = folderFor(t, {
    'endless.mjs': `import { writeSync } from 'node:fs';
      const endless = { name: 'endless', summary: 'Never ends.', parameters: [], exactness: 'never',
        call() { writeSync(2, 'started\\n'); for (;;); } };
      export default { name: 'endless', apply: ({ hooks }) => hooks.functions.tap('e', (r) => r.register(endless)) };`,
    'localfuncs.py':
      'import time\ndef nap(seconds):\n    time.sleep(0.2)\n    print("started")\n    time.sleep(seconds)\n    return 7\n',
  });
  const session = await terminal(t, ['--plugin', './endless.mjs'], { folder });
  t.regex(await session.ask('help pyfuncs'), /nap\(seconds\)/);
  await session.ask('third := 1/3; price := 1.50; luck := rand(1); #0 := 2');
  for (const call of ['endless()', 'nap(9999)']) {
    await session.type(`third := 0; ${call}\r`, /\nstarted\n/);
    t.regex(await session.type(CONTROL_C), /Interrupted/, call);
  }
  await session.type('999', /999$/);
  await session.type(CONTROL_C, /> $/);
  t.is(await session.ask('third*3 + #0'), '= 3');
  t.is(await session.ask('price'), '= 1.50');
  t.is(await session.ask("exactness(luck) || ' ' || exactness(third || '')"), '= approximate approximate');
  t.regex(await session.ask('nap(0)'), /≈ 7\n/);
  t.is(await session.leave(CONTROL_D), 0);
});
