// What can be said of the package without a registry. install.js tries it as its users get it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import test from 'ava';
import { build } from 'esbuild';
import { bin, folderFor, root, start } from '../support.js';
import { publicApi, recordFile } from './api.js';

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

test('the public API is the recorded one', (t) => {
  const advice = 'If the change is meant, run `npm run api`. To remove or alter a line needs a new major version.';
  t.is(publicApi(), readFileSync(recordFile, 'utf8'), advice);
});

test('exact-specs and exact-specs/numbers bundle for a browser, and run with none of the globals of Node', async (t) => {
  const contents = `
    import { createInterpreter } from 'exact-specs';
    import { Real } from 'exact-specs/numbers';
    const specs = createInterpreter();
    const total = specs.evaluate('sqrt(2)^2 * price', { price: Real.from('19.99') });
    report(total.text, total.exactness, ...specs.run('w2 ucase 1 w1 nw', ['a é']));`;
  const { outputFiles, warnings } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    platform: 'browser',
    write: false,
  });
  const reported = [];
  const report = (...values) => reported.push(...values);
  runInNewContext(outputFiles[0].text, { report, TextDecoder, TextEncoder, performance });
  t.deepEqual([reported, warnings], [['39.98', 'exact', 'É a'], []]);
});

test('exact-specs/formula bundles without specifications, takes one more set, and generates no code', async (t) => {
  const contents = `
    import { textPlugin } from 'exact-specs';
    import { createInterpreter, standardPlugins } from 'exact-specs/formula';
    const calls = [];
    const tapping = { name: 'tapping', apply({ hooks }) {
      hooks.runStart.intercept({ call: () => calls.push('intercepted') });
      hooks.runStart.tap({ name: 'late', stage: 1 }, () => void calls.push('late'));
      hooks.runStart.tap('early', () => void calls.push('early'));
    } };
    const specs = createInterpreter({ plugins: [...standardPlugins, textPlugin, tapping] });
    report(specs.evaluate('sum(items, length(sku) * price) == 0.3', { items: [{ sku: 'nut', price: 0.1 }] }).text, ...calls);`;
  const stdin = { contents, resolveDir: root };
  const { outputFiles, metafile } = await build({ stdin, bundle: true, write: false, metafile: true });
  const reported = [];
  const globals = { report: (...values) => reported.push(...values) };
  runInNewContext(outputFiles[0].text, globals, { contextCodeGeneration: { strings: false, wasm: false } });
  t.deepEqual(reported, ['true', 'intercepted', 'early', 'late']);
  const inlined = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
    ([, each]) => each.bytesInOutput > 0,
  );
  t.notRegex(inlined.map(([file]) => file).join(' '), /specification|batches|formats|regex|HookCodeFactory/);
});

test('the command works where no code may be generated', async (t) => {
  const command = [process.execPath, '--disallow-code-generation-from-strings', bin, '-q', 'sum(a)'];
  t.like(await start(folderFor(t), command, { input: 'a\n0.1\n0.2\n' }).done, { stdout: '0.3\n', stderr: '' });
});

test('the dependencies are just the packages that the shipped modules import', (t) => {
  const modules = readdirSync(join(root, 'dist'), { recursive: true }).filter((file) =>
    /\.js$|libraries\.cjs$/.test(file),
  );
  const imported = modules.flatMap((file) => {
    const source = readFileSync(join(root, 'dist', file), 'utf8');
    return [...source.matchAll(/(?:^(?:import|export|\}).* from |=> require\()"(?!\.|node:)([^"/]+)/gm)].map(
      ([, name]) => name,
    );
  });
  t.deepEqual([...new Set(imported)].sort(), Object.keys(manifest.dependencies).sort());
});

test('the man page is named in a list, the only form that npm links', (t) => {
  const pages = manifest.man.map((page) => readFileSync(join(root, page), 'utf8'));
  t.regex(pages[0], /\.SH SYNOPSIS/);
});
