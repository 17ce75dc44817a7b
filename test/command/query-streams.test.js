// `-q` on input that is endless, slow or too large.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { environmentFor, folderFor, root, specs, specsCommand, start, startSpecs, until } from '../support.js';

const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=32' };

/** Its input stays open. */
function watched(t, child) {
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (seen[name] += text));
  child.stdin.on('error', () => undefined);
  t.teardown(() => child.kill());
  return seen;
}

for (const [switches, header, rowOf, shown] of [
  ['', 'n,m\n', (n) => `${n},x\n`, (n) => `${2 * n}\n`],
  ['--to table', 'n,m\n', (n) => `${n},x\n`, (n) => `${2 * n}\n`],
  ['--json', 'n,m\n', (n) => `${n},x\n`, (n) => `:${2 * n}}`],
  ['--to jsonl', '', (n) => `{"n":${n}}\n`, (n) => `{"twice":${2 * n}}\n`],
]) {
  test(`each row is written before the next is waited for, as under tail -f ${switches}`, async (t) => {
    const child = startSpecs(folderFor(t), [
      '-q',
      'where(n > 0) |> map({twice: 2 * n})',
      ...switches.split(' ').filter(Boolean),
    ]);
    const seen = watched(t, child);
    child.stdin.write(header);
    for (const n of [21, 33, 45]) {
      child.stdin.write(rowOf(n));
      await until(() => seen.stdout.includes(shown(n)) || seen.stderr);
    }
    child.stdin.end();
    t.deepEqual([await once(child, 'close'), seen.stderr], [[0, null], '']);
  });
}

test('take stops an endless input, and so does a reader that goes away', async (t) => {
  const command = `(echo n,m; yes 1,2) | "${specsCommand().join('" "')}" -q`;
  const script = `${command} 'where(n > 0) |> take(2) |> sum(m)'; ${command} 'map({m})' | head -n 2`;
  t.like(await start(folderFor(t), ['sh', '-c', script]).done, { stdout: '4\nm\n2\n', status: 0 });
});

const rows = gzipSync(`id,text\n${Array.from({ length: 300_000 }, (_, id) => `${id},row ${id}\n`).join('')}`);
/** Members of a gzip file follow one another, so one small one, many times over, inflates to a gigabyte. */
const bomb = (head, piece) =>
  Buffer.concat([gzipSync(head), ...Array(1000).fill(gzipSync(piece.repeat(1e6 / piece.length)))]);

for (const [query, stdout] of [
  ['sum(id)', '44999850000\n'],
  ['sort(desc(id)) |> take(1) |> map(text)', 'row 299999\n'],
]) {
  test(`${query} holds next to nothing`, async (t) => {
    t.like(await specs(t, ['-q', query], { input: rows, env: SMALL_HEAP }), { stdout, stderr: '' });
  });
}

test('each row of a file renews the budget, inside a summary too', async (t) => {
  const words = ['-q', '{least: 2, total: rows |> where(id > least) |> sum(id)}', '--limit', 'work=20000'];
  const input = `id\n${Array.from({ length: 5000 }, (_, id) => `${id}\n`).join('')}`;
  t.like(await specs(t, words, { input }), { stdout: 'least,total\n2,12497497\n', stderr: '' });
});

for (const [title, words, input, limit, env = SMALL_HEAP] of [
  ['a limit that was given', ['collect(text)', '--limit', 'memory=5000000'], rows, 'memory', {}],
  ['what an aggregate keeps', ['collect({id, text})'], rows, 'memory'],
  ['groups', ['group(text, {ids: collect(id)})'], rows, 'memory'],
  ['a list within one row', ['map(sequence(1, 1e9))'], 'a\n1\n', 'memory'],
  ['deep JSON', [''], '['.repeat(1e6), 'depth'],
  ['one value that inflates hugely', ['count()'], bomb('{"a":[', '[1],'), 'memory|recordLength'],
  ['one text that inflates hugely', [''], bomb('[{"a":"', 'x'), 'recordLength'],
  ['one line that inflates hugely', [''], bomb('a,b\n1,', 'x'), 'recordLength'],
  ['rows that inflate hugely', ['sort(a)', '--limit', 'memory=30000000'], bomb('a,b\n', '1,2\n'), 'memory'],
]) {
  test(`a limit is met, and V8 does not crash: ${title}`, async (t) => {
    const { stderr, status } = await specs(t, ['-q', ...words], { input, env });
    t.regex(stderr, new RegExp(`^specs: .*the limit '(?:${limit})'.*; raise it with`));
    t.is(status, 1);
  });
}

test('at a terminal the result is a table, and long work shows progress that is then wiped away', async (t) => {
  const feeder = `const rows = '1,2\\n'.repeat(20000); require('fs').writeSync(1, 'n,m\\n');
    setInterval(() => (require('fs').existsSync('stop') ? process.exit() : require('fs').writeSync(1, rows)), 50);`;
  const folder = folderFor(t, { 'feed.cjs': feeder });
  const script = `"${process.execPath}" feed.cjs | "${specsCommand().join('" "')}" -q '{most: max(m)}'`;
  const child = spawn('python3', [join(root, 'test/command/terminal.py'), 'sh', '-c', script], {
    cwd: folder,
    env: environmentFor(folder),
  });
  const seen = watched(t, child);
  await until(() => /Read [\d.]+ MB in \d+ s/.test(seen.stdout));
  writeFileSync(join(folder, 'stop'), '');
  await once(child, 'close');
  t.is(seen.stdout.split('\x1b[K').at(-1).replaceAll('\r', ''), 'most\n────\n   2\n');
});
