// The example plugins, used as their readers would. The Python file is run by test/plugins/python.test.js.
import test from 'ava';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { folderFor, root, specs, start } from '../support.js';

const examples = join(root, 'docs/examples');
const printing = (...expressions) => expressions.flatMap((each) => ['print', `${each}||':'||exact(${each})`, 'nw']);

test('the JavaScript plugin works as an installed package', async (t) => {
  const folder = folderFor(t, { '.specs': 'plugins: specs-plugin-billing\ntax: 20' });
  cpSync(join(examples, 'specs-plugin-billing'), join(folder, 'node_modules/specs-plugin-billing'), {
    recursive: true,
  });
  const [check, run] = await Promise.all([
    specs(t, ['--check-plugin', 'specs-plugin-billing'], { folder }),
    specs(t, ['print', 'invoice(word(1))', '1', 'w2', 'cents', 'nw', ...printing('gross(word(2))')], {
      folder,
      input: 'A 19.99\nA 0.1\n',
    }),
  ]);
  t.like(check, { status: 0, stdout: 'billing: 4 examples, 0 problems.\n' });
  t.like(run, { stderr: '', stdout: 'A-0001 1999 23.988:1\nA-0002 10 0.12:1\n' });
});

test('the TypeScript plugin compiles and works, and arguments have the types of their parameters', async (t) => {
  const folder = folderFor(t, { 'package.json': '{ "type": "module" }' });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/exact-specs'));
  cpSync(join(examples, 'geometry.ts'), join(folder, 'geometry.ts'));
  cpSync(new URL('types.ts', import.meta.url), join(folder, 'types.ts'));
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const options = '--strict --module nodenext --lib es2023 --skipLibCheck'.split(' ');
  const compiled = await start(folder, [process.execPath, tsc, ...options, 'geometry.ts', 'types.ts']).done;
  t.like(compiled, { stdout: '', status: 0 });
  const [check, run] = await Promise.all([
    specs(t, ['--check-plugin', './geometry.js'], { folder }),
    specs(t, ['--plugin', './geometry.js', ...printing('magnitude(1,2)*sqrt(5)', 'horizon(0)')], { folder }),
  ]);
  t.like(check, { status: 0, stdout: 'geometry: 5 examples, 0 problems.\n' });
  t.like(run, { stderr: '', stdout: '5:1 0:0\n' });
});
