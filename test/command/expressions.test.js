// `-e`, `--var`, `--json`, `--check`, `--explain`, and specification files that run as programs.
import { chmodSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { bin, folderFor, specs, start } from '../support.js';

const parsed = (stdout) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

for (const [words, expected, input] of [
  [['-e', 'x := 1/3', '-e', 'x*3', '-e', 'exact(ans)'], '0.333333333333333\n1\n1\n'],
  [['--var', 'a=1.50', '--var', "b=x='1'", '-e', 'a', '-e', 'b', '-e', 'a := a*2; a'], "1.50\nx='1'\n3\n"],
  [['--numbers', 'de', '--var', 'net=1.234,5', '--digits', '5', '-e', 'net/7'], '176.36\n'],
  [['--var', 'r=0.1', '--var', 'a=9', 'a:', 'w1', '.', 'print', 'a*r', '1', 'print', 'exact(r)', 'nw'], '0.3 1\n', '3'],
  [['--csv', '--var', 'rate=2', 'print', 'net*rate', '1'], '8\n', 'net\n4\n'],
  [['--check', '-e', 'x := 1', '-e', 'x + ans + 9^9^9'], ''],
]) {
  test(`specs ${words.join(' ')}`, async (t) => {
    t.like(await specs(t, words, { input }), { stdout: expected, stderr: '', status: 0 });
  });
}

for (const [words, status, stderr] of [
  [['-e', 'prise*3', '--var', 'price=1'], 2, /did you mean 'price'\?\n {2}prise\*3\n {2}\^{5}\n$/],
  [['--var', 'n=12abc', '-e', 'n+1'], 1, /'12abc' from the variable 'n' is not a number/],
  [['--require-exact', '-e', '1/3'], 1, /not exact/],
  [['-e', '1', '+', '2'], 2, /put the expression in quotes/],
  [['--csv', '-e', '1'], 2, /--csv needs a specification/],
  [['--var', 'unit price=1', '-e', '1'], 2, /--var needs a name/],
  [['--check', '-e', 'nope(1)'], 2, /no function 'nope'/],
  [['w1', '1', '--json'], 0, /warning: --json is taken as text/],
  [[], 2, /see specs --help/],
]) {
  test(`specs ${words.join(' ')} complains, with status ${status}`, async (t) => {
    const outcome = await specs(t, words);
    t.like(outcome, { stdout: '', status });
    t.regex(outcome.stderr, stderr);
  });
}

test('--json gives each result with its state, and then the error with its place', async (t) => {
  const { stdout, stderr, status } = await specs(t, ['--json', '-e', '1/4', '-e', '40/6', '-e', 'rand()', '-e', '1+y']);
  const [exact, rounded, approximate, failure] = parsed(stdout);
  t.deepEqual(exact, { text: '0.25', exact: true, exactness: 'exact', symbolic: '1/4', why: '' });
  t.like(rounded, { text: '6.66666666666667', exact: false, exactness: 'rounded', symbolic: '20/3' });
  t.like(approximate, { exact: false, exactness: 'approximate' });
  t.regex(approximate.why, /rand\(\)/);
  t.like(failure.error, { code: 'unknown-name', start: 2, end: 3 });
  t.deepEqual([stderr, status], ['', 2]);
});

test('--json gives each record of a specification, and the record of an error', async (t) => {
  const { stdout, status } = await specs(t, ['--json', '--strict', 'a: w1 . print 1/a 1'], { input: '4\n3\nx\n' });
  const [first, second, failure] = parsed(stdout);
  t.deepEqual(first, { text: '0.25', exact: true, why: '' });
  t.like(second, { text: '0.333333333333333', exact: false });
  t.regex(second.why, /'1\/a'/);
  t.like(failure.error, { code: 'doubtful', record: 3 });
  t.is(status, 1);
});

test('--json covers a bad switch', async (t) => {
  const { stdout, status } = await specs(t, ['--digit', '--json']);
  t.deepEqual([parsed(stdout)[0].error.code, status], ['option', 2]);
});

test('--check reads nothing, runs nothing and writes nothing', async (t) => {
  const folder = folderFor(t, { job: `+SET x touch set\n+IN touch in\nprint "exec('touch ran')" 1 w1 nw` });
  const outcomes = await Promise.all([
    specs(t, ['--check', '-o', 'out', '-f', 'job'], { folder }),
    specs(t, ['--check', '-o', 'out', '-e', "exec('touch ran')"], { folder }),
  ]);
  for (const outcome of outcomes) t.like(outcome, { stdout: '', stderr: '', status: 0 });
  for (const name of ['set', 'in', 'ran', 'out']) t.false(existsSync(join(folder, name)), name);
});

test('--explain marks the one step that lost exactness, and not one that was made good', async (t) => {
  const { stdout } = await specs(t, ['--explain', "if(1/3*3 = 1, 2/7, 'no')"]);
  const lines = stdout.split('\n').map((line) => line.replace(/^[│├└─ ]*/, '').split(/ {2,}/));
  t.deepEqual(
    lines.filter((cells) => cells.length === 4),
    [['2/7', '≈ 0.285714285714286', 'rounded', '← exactness first lost here']],
  );
  t.deepEqual(lines[2], ['1/3*3', '= 1', 'exact']);
  t.deepEqual(lines.at(-3), ["'no'", 'not evaluated']);
});

test('--explain of a long sum stays narrow', async (t) => {
  const lines = (await specs(t, ['--explain', '-e', Array(500).fill('1').join('+')])).stdout.trimEnd().split('\n');
  t.is(lines.length, 999);
  t.true(lines.every((line) => line.length < 130));
});

test('--explain --json adds the steps to the result', async (t) => {
  const [{ text, steps }] = parsed((await specs(t, ['--explain', '--json', '-e', '1 + 2/3'])).stdout);
  t.is(text, '1.66666666666667');
  t.like(steps.operands[1], { expression: '2/3', start: 4, end: 7, firstLoss: true, value: { symbolic: '2/3' } });
});

test('a file with a #! line runs as a program, with switches in that line and after its name', async (t) => {
  const folder = folderFor(t, {
    gross: '#!/usr/bin/env -S specs --csv -f\nprint "net * rate" 1\n',
    broken: '#!/usr/bin/env specs\nprint nope() 1\n',
    'bin/specs': `#!/bin/sh\nexec "${process.execPath}" "${bin}" "$@"\n`,
  });
  for (const name of ['gross', 'broken', 'bin/specs']) chmodSync(join(folder, name), 0o755);
  const options = { input: 'net\n0.1\n', env: { PATH: `${folder}/bin:${process.env.PATH}` } };
  t.like(await start(folder, ['./gross', '--var', 'rate=3'], options).done, { stdout: '0.3\n', status: 0 });
  t.regex((await start(folder, ['./broken'], options).done).stderr, /^specs: \.\/broken:2:7: there is no function/);
});
