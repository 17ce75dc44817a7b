import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { folderFor, root, start } from '../support.js';

const built = (name) => readFileSync(join(root, 'dist', name));
const cache = built('expression.cache');
const replaced = (from, to) => Buffer.from(cache.toString('latin1').replace(from, to), 'latin1');
const overwritten = (share) =>
  Buffer.from(cache).fill(0xa5, (cache.length * share) | 0, (cache.length * share + 99) | 0);

for (const [title, content, isUsed] of [
  ['as it was built', cache, true],
  ['of another Node', replaced(process.version, process.version.replace(/\d/g, '9')), false],
  ['of another V8', replaced(process.versions.v8, process.versions.v8.replace(/\d/g, '9')), false],
  ['of another architecture', replaced(` ${process.arch} `, ` ${process.arch.toUpperCase()} `), false],
  ['damaged early', overwritten(0.01), false],
  ['damaged late', overwritten(0.99), false],
  ['cut short', cache.subarray(0, -2000), false],
  ['that is empty', '', false],
  ['that is missing', undefined, false],
]) {
  test(`a bytecode cache ${title} is ${isUsed ? 'used' : 'passed over'}`, async (t) => {
    const files = { 'specs.cjs': built('specs.cjs'), 'expression.cjs': built('expression.cjs') };
    const folder = folderFor(t, { ...files, ...(content !== undefined && { 'expression.cache': content }) });
    const words = ['-p', "require('./specs.cjs').isCached", '--', 'specs', '-e', '1/4'];
    const { status, stdout } = await start(folder, [process.execPath, ...words]).done;
    t.deepEqual([status, stdout.split('\n').sort()], [0, ['', '0.25', `${isUsed}`]]);
  });
}

test('a part that has no cache, or a damaged one, is compiled', async (t) => {
  const names = ['specs.cjs', 'expression.cjs', 'part-math.cjs', 'part-text.cjs'];
  const files = Object.fromEntries(names.map((name) => [name, built(name)]));
  const folder = folderFor(t, { ...files, 'part-math.cache': built('part-math.cache').fill(0xa5, 5000, 5099) });
  const { stdout } = await start(folder, [process.execPath, 'specs.cjs', '-e', "sqrt(length('four'))"]).done;
  t.is(stdout, '2\n');
});

test('the bundles carry the licences of what they inline', (t) => {
  for (const bundle of ['expression.cjs', 'query.cjs', 'specification.cjs', 'whole-command.cjs']) {
    for (const licence of ['fraction.js/LICENSE', 'nearley/LICENSE.txt', 'tapable/LICENSE']) {
      const text = readFileSync(join(root, 'node_modules', licence), 'utf8');
      t.true(built(bundle).includes(text.replaceAll('\r', '').trim()), `${licence} in ${bundle}`);
    }
  }
});
