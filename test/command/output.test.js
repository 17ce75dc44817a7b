import { once } from 'node:events';
import { existsSync, linkSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { folderFor, outcomeOf, specs, startSpecs } from '../support.js';

test('a reader that goes away ends the run quietly', async (t) => {
  const folder = folderFor(t, { 'many.txt': 'one two three\n'.repeat(200_000) });
  const child = startSpecs(folder, ['-i', 'many.txt', '1-* 1']);
  child.stdout.once('data', () => child.stdout.destroy());
  t.like(await outcomeOf(child), { status: 0, stderr: '' });
});

(existsSync('/dev/full') ? test : test.skip)('a full disk is an error', async (t) => {
  const { status, stderr } = await specs(t, ['-o', '/dev/full', 'print 1 1']);
  t.is(status, 1);
  t.regex(stderr, /no space/i);
});

test('the input is not cut, under any of its names', async (t) => {
  const folder = folderFor(t, { 'in.txt': 'a b\n' });
  linkSync(join(folder, 'in.txt'), join(folder, 'other.txt'));
  for (const name of ['./in.txt', 'other.txt'])
    t.is((await specs(t, ['-i', 'in.txt', '-o', name, 'w1 1'], { folder })).status, 2);
  t.is(readFileSync(join(folder, 'in.txt'), 'utf8'), 'a b\n');
});

test('output appears while the input is still open', async (t) => {
  const child = startSpecs(folderFor(t), ['w2 1']);
  for (const word of ['first', 'second']) {
    child.stdin.write(`a ${word}\n`);
    t.is(`${await once(child.stdout, 'data')}`, `${word}\n`);
  }
  t.is((await outcomeOf(child)).status, 0);
});

test('a specification that needs no input ends without any', async (t) => {
  const child = startSpecs(folderFor(t), ['print 20/3']);
  const [output, [status]] = await Promise.all([once(child.stdout, 'data'), once(child, 'exit')]);
  child.stdin.end();
  t.deepEqual([`${output}`, status], ['6.66666666666667\n', 0]);
});

test('a value that outlives its record keeps its text over many refills of the buffer', async (t) => {
  const input = Array.from({ length: 40_000 }, (_, index) => `a-rather-long-word-${index} 0.01\n`).join('');
  const words = [
    'a: w1 . b: w2 . if first() then set #1:=a endif set #0+=b eof print #1 1 print length(#1) nw print #0 nw',
  ];
  t.like(await specs(t, words, { input }), { stdout: 'a-rather-long-word-0 20 400\n', status: 0 });
});
