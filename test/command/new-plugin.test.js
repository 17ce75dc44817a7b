// `--new-plugin`.
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { folderFor, root, specs, start } from '../support.js';
import { testCommands } from './tables.js';

test('what it writes passes --check-plugin as it stands, runs in a query, and passes its own tests', async (t) => {
  const folder = folderFor(t, { 'sales.csv': 'price,qty\n0.10,3\n0.50,1\n' });
  const run = (...words) => specs(t, words, { folder });
  t.like(await run('--new-plugin', 'specs-plugin-shop'), { stderr: '', status: 0 });
  const plugin = './specs-plugin-shop';
  t.like(await run('--check-plugin', plugin), { stdout: 'shop: 2 examples, 0 problems.\n', status: 0 });
  t.like(await run('--plugin', plugin, '-q', 'wavg(discount(price, 10), qty)', 'sales.csv'), { stdout: '0.18\n' });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/exact-specs'));
  const { stdout, status } = await start(join(folder, plugin), [process.execPath, '--test']).done;
  t.regex(stdout, /pass 5\n/);
  t.is(status, 0);
});

testCommands({
  'it overwrites nothing': {
    run: '--new-plugin shop',
    files: { 'shop/index.js': 'mine' },
    stderr: /'shop' is not empty/,
    status: 2,
    written: { 'shop/index.js': 'mine', 'shop/package.json': null },
  },
  'a name is a word': { run: ['--new-plugin', "it's"], stderr: /needs a name of letters/, status: 2 },
  'the name of a built-in set is refused': { run: '--new-plugin math', stderr: /set 'math' already/, status: 2 },
});
