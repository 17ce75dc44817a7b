// Builds dist/: the parsers, the ES modules with their types, and the bundled command.
// `--quick` leaves out what only the package needs: type declarations, entry points for `require`, the man page.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { devNull } from 'node:os';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const runTool = (tool, ...args) =>
  execFileSync(process.execPath, [require.resolve(tool), ...args], { stdio: 'inherit' });
const filesEndingIn = (ending) =>
  ['grammar', 'core', 'plugins']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((file) => file.endsWith(ending));

rmSync('dist', { recursive: true, force: true });

mkdirSync('grammar/generated', { recursive: true });
for (const grammar of filesEndingIn('.ne')) {
  runTool('nearley/bin/nearleyc.js', grammar, '-o', grammar.replace(/(\w+)\.ne$/, 'generated/$1.ts'));
}

await build({
  entryPoints: ['index.ts', 'node.ts', ...filesEndingIn('.ts')],
  outdir: 'dist',
  outbase: '.',
  format: 'esm',
  target: 'node20',
});
for (const file of filesEndingIn('.py')) cpSync(file, `dist/${file}`);

// Each of these saves the command a millisecond or more: `node:module` is loaded only if it is called, and of Tapable
// only the synchronous hooks are.
const STAND_INS = {
  'node:module': "export const createRequire = (from) => require('module').createRequire(from);",
  tapable: ['SyncHook', 'SyncBailHook', 'SyncWaterfallHook']
    .map((hook) => `export const ${hook} = require('tapable/lib/${hook}.js');`)
    .join('\n'),
};
const standIns = {
  name: 'stand-ins',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(node:module|tapable)$/ }, ({ path }) => ({ path, namespace: 'stand-in' }));
    onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ contents: STAND_INS[path], resolveDir: '.' }));
  },
};

// One script starts much sooner than a graph of ES modules, and its bytecode can be cached.
const bundling = { bundle: true, platform: 'node', target: 'node20' };
const { outputFiles } = await build({
  ...bundling,
  entryPoints: ['cli.ts'],
  write: false,
  plugins: [standIns],
  // SPECS_PROFILE keeps the names, for a profiler.
  ...(process.env.SPECS_PROFILE ? { minifySyntax: true } : { minify: true }),
  define: { 'import.meta.url': 'bundleUrl.href', VERSION: JSON.stringify(require('./package.json').version) },
  banner: {
    js: `(function (require, __filename, importModule) { 'use strict';
      const bundleUrl = { get href() { return require('node:url').pathToFileURL(__filename).href; } };`,
  },
  footer: { js: '})' },
});
// The launcher reads it as Latin-1, which is quickest. esbuild leaves other characters only in regular expressions.
const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/command.cjs', outputFiles[0].text.replace(/[\x80-\uffff]/g, escaped));
await build({ ...bundling, entryPoints: ['core/command/launcher.ts'], outfile: 'dist/specs.cjs' });
chmodSync('dist/specs.cjs', 0o755);

// The cache holds the functions that have run, so it is made at the end of a typical run.
const warmUp = `const { script } = require('./dist/specs.cjs');
  process.on('exit', () => require('node:fs').writeFileSync('dist/command.cache', script.createCachedData()));`;
const typical = 'a: w1 . b: w2 . set #0+=a*b if a>1 then w1 1 print round(a/b,2) nw endif eof print exact(#0/7) 1';
execFileSync(process.execPath, ['-e', warmUp, '--', 'specs', '--config', devNull, typical], { input: '2 1.5\n' });

if (!process.argv.includes('--quick')) {
  runTool('typescript/bin/tsc', '--emitDeclarationOnly');
  // `require` gets the very modules that `import` does, in a Node that allows it (20.19, 22.12 and later).
  for (const entry of ['index', 'node', 'core/numbers/index']) {
    const module = `./${entry.split('/').at(-1)}.js`;
    writeFileSync(`dist/${entry}.cjs`, `module.exports = require('${module}');\n`);
    writeFileSync(`dist/${entry}.d.cts`, `export * from '${module}';\n`);
  }
  const { manPageFor } = await import('./docs/reference.js');
  writeFileSync('dist/specs.1', manPageFor(require('./package.json').version));
}
