// Bundles the command. One script starts much sooner than a graph of ES modules, and its bytecode can be cached.
//   specs.cjs          the launcher
//   JOB.cjs            one of the JOBS and no other, with its bytecode in JOB.cache
//   whole-command.cjs  all of them, and the jobs that are loaded on demand
// esbuild makes a mutable variable of all that a job on demand imports, and V8 then runs it slower.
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
  // The command asks it only for Node's own modules, or for a user's plugin.
  'node:module': `export const createRequire = (from) =>
    from === process.execPath || from === import.meta.url ? require : require('module').createRequire(from);`,
};

/** For each: its module and function, and the arguments and input of a typical run. */
const JOBS = {
  specification: [
    './run-specification.js',
    'runSpecification',
    ['a: w1 . b: w2 . set #0+=a*b if a>1 then w1 1 print round(a/b,2) nw endif eof print exact(#0/7) 1'],
    '2 1.5\n',
  ],
  expression: ['./calculator/evaluate-expressions.js', 'evaluateExpressions', ['-e', '(1.5 + 2) * 3 - 1 / 7'], ''],
  query: [
    './query/run-query.js',
    'runQuery',
    ['-q', 'where(b > 0) |> extend({c: a * b}) |> group(k, {n: count(), c: sum(c)}) |> sort(desc(c))'],
    'k,a,b\nx,2,1.5\ny,3,0.25\nx,1,4\n',
  ],
};

/** A job that is no function is handed over to the whole command. */
const leanFor = (job) => ({
  name: 'lean',
  setup({ onResolve, onLoad }) {
    const others = Object.entries(JOBS).filter(([name]) => name !== job);
    const standIns = {
      ...STAND_INS,
      ...Object.fromEntries(others.map(([, [file, name]]) => [file, `export const ${name} = {};`])),
    };
    onResolve({ filter: /./ }, ({ path, kind }) => {
      if (kind === 'dynamic-import') return { external: true };
      return Object.hasOwn(standIns, path) ? { path, namespace: 'stand-in' } : undefined;
    });
    onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ contents: standIns[path], resolveDir: '.' }));
  },
});

const OWN_URL = `'use strict';
  const bundleUrl = { get href() { return require('node:url').pathToFileURL(__filename).href; } };`;

/** The cache holds the functions that have run, so it is made at the end of a typical run. */
function cacheBytecode(words, input) {
  const warmUp = "process.on('exit', require('./dist/specs.cjs').saveCache)";
  execFileSync(process.execPath, ['-e', warmUp, '--', 'specs', '--config', devNull, ...words], { input });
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
  await build({ ...bundling, entryPoints: ['core/command/launcher.ts'], outfile: 'dist/specs.cjs' });
  chmodSync('dist/specs.cjs', 0o755);
  const sets = deferredSets({ ...command, entryPoints: undefined });
  for (const [job, [, , words, input]] of Object.entries(JOBS)) {
    const { outputFiles } = await build({
      ...command,
      write: false,
      plugins: [sets, leanFor(job), licenceNotices],
      banner: { js: `(function (require, __filename, launcherImport) { ${OWN_URL} const module = {};` },
      footer: { js: 'return module.exports; })' },
    });
    // The launcher reads it as Latin-1, which is quickest. esbuild leaves other characters only in regular expressions.
    const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
    writeFileSync(`dist/${job}.cjs`, outputFiles[0].text.replace(/[\x80-\uffff]/g, escaped));
    cacheBytecode(words, input);
  }
}
