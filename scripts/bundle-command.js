// Bundles the command. One script starts much sooner than a graph of ES modules, and its bytecode can be cached.
//   specs.cjs          the launcher
//   command.cjs        specifications, -e and -q, with the bytecode that each of these needs in a file *.cache
//   whole-command.cjs  the same and the jobs that are loaded on demand
// There are two because esbuild makes a mutable variable of all that such a job imports, and V8 then runs it slower.
import { execFileSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { build } from 'esbuild';
import { deferredSets } from './deferred-sets.js';
import { licenceNotices } from './licence-notices.js';

/** What the files named libraries.cts require. Inlined, it would be read at every start. */
const LOADED_ON_DEMAND = ['fflate', 'iconv-lite', 'saxes'];

const STAND_INS = {
  './import-module.js': 'export const importModule = launcherImport;',
  // This saves a millisecond or more.
  'node:module': "export const createRequire = (from) => require('module').createRequire(from);",
};

const lean = {
  name: 'lean',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /./ }, ({ path, kind }) => {
      if (kind === 'dynamic-import') return { external: true };
      return Object.hasOwn(STAND_INS, path) ? { path, namespace: 'stand-in' } : undefined;
    });
    onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ contents: STAND_INS[path], resolveDir: '.' }));
  },
};

const OWN_URL = `'use strict';
  const bundleUrl = { get href() { return require('node:url').pathToFileURL(__filename).href; } };`;

/** The cache holds the functions that have run, so it is made at the end of a typical run. */
function cacheBytecode() {
  const warmUp = "process.on('exit', require('./dist/specs.cjs').saveCache)";
  const specification =
    'a: w1 . b: w2 . set #0+=a*b if a>1 then w1 1 print round(a/b,2) nw endif eof print exact(#0/7) 1';
  const query =
    'where(b > 0) |> extend({c: round(a * b, 2)}) |> group(k, {n: count(), c: sum(c)}) |> sort(desc(c)) |> take(5)';
  for (const [words, input] of [
    [[specification], '2 1.5\n'],
    [['-e', '(1.5 + 2) * 3 - 1 / 7'], ''],
    [['-q', query], 'k,a,b\nx,2,1.5\ny,3,0.25\nx,1,4\n'],
  ]) {
    execFileSync(process.execPath, ['-e', warmUp, '--', 'specs', '--config', devNull, ...words], { input });
  }
}

export async function bundleCommand(version) {
  const bundling = { bundle: true, platform: 'node', target: 'node20', plugins: [licenceNotices] };
  const command = {
    ...bundling,
    entryPoints: ['cli.ts'],
    external: LOADED_ON_DEMAND,
    // SPECS_PROFILE keeps the names, for a profiler.
    ...(process.env.SPECS_PROFILE ? { minifySyntax: true } : { minify: true }),
    define: { 'import.meta.url': 'bundleUrl.href', VERSION: JSON.stringify(version) },
  };
  await build({ ...command, outfile: 'dist/whole-command.cjs', banner: { js: OWN_URL } });
  const { outputFiles } = await build({
    ...command,
    write: false,
    plugins: [deferredSets({ ...command, entryPoints: undefined }), lean, licenceNotices],
    banner: { js: `(function (require, __filename, launcherImport) { ${OWN_URL} const module = {};` },
    footer: { js: 'return module.exports; })' },
  });
  // The launcher reads it as Latin-1, which is quickest. esbuild leaves other characters only in regular expressions.
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync('dist/command.cjs', outputFiles[0].text.replace(/[\x80-\uffff]/g, escaped));
  await build({ ...bundling, entryPoints: ['core/command/launcher.ts'], outfile: 'dist/specs.cjs' });
  chmodSync('dist/specs.cjs', 0o755);
  cacheBytecode();
}
