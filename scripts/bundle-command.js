// Bundles the command. One script starts much sooner than a graph of ES modules, and its bytecode can be cached.
//   specs.cjs          the launcher
//   JOB.cjs            one of the JOBS and no other, with its bytecode in JOB.cache
//   part-NAME.cjs      what a job reads only if it needs it, likewise
//   whole-command.cjs  all of them, and the jobs that are loaded on demand
// esbuild makes a mutable variable of all that a job on demand imports, and V8 then runs it slower.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { devNull } from 'node:os';
import { build } from 'esbuild';
import { deferredParts, writeScript } from './deferred-parts.js';
import { licenceNotices } from './licence-notices.js';

/** What the files named libraries.cts require. Inlined, it would be read at every start. */
const LOADED_ON_DEMAND = ['fflate', 'iconv-lite', 'saxes'];

const STAND_INS = {
  './import-module.js': 'export const importModule = launcherImport;',
  // The command asks it only for Node's own modules, or for a user's plugin.
  'node:module': `export const createRequire = (from) =>
    from === process.execPath || from === import.meta.url ? require : require('module').createRequire(from);`,
};

/** For each, its module and function. */
const JOBS = {
  specification: ['./run-specification.js', 'runSpecification'],
  expression: ['./calculator/evaluate-expressions.js', 'evaluateExpressions'],
  query: ['./query/run-query.js', 'runQuery'],
};

const TABLE = 'k,a,b,d\nx,2,1.5,2026-01-31\ny,3,0.25,2026-02-01\nx,1,4,2026-02-02\n';
/** The arguments and input of each. A cache holds the functions that these have run. */
const TYPICAL_RUNS = [
  [['a: w1 . b: w2 . set #0+=a*b if a>1 then w1 1 print round(a/b,2) nw endif eof print exact(#0/7) 1'], '2 1.5\n'],
  [['-e', '(1.5 + 2) * 3 - 1 / 7'], ''],
  [['-q', 'where(b > 0) |> extend({c: a * b}) |> group(k, {n: count(), c: sum(c)}) |> sort(desc(c))'], TABLE],
  [['-q', 'round(sum(qty * price) / count(), 2)', 'docs/examples/sales.csv'], ''],
  [['-q', "where(region != 'west') |> take(3) |> count()", 'docs/examples/sales.csv'], ''],
];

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

function cacheBytecode(words, input) {
  const warmUp = "process.on('exit', require('./dist/specs.cjs').saveCaches)";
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
  const parts = deferredParts({ ...command, entryPoints: undefined });
  for (const job of Object.keys(JOBS)) {
    const { outputFiles } = await build({
      ...command,
      write: false,
      plugins: [parts, leanFor(job), licenceNotices],
      banner: { js: `(function (require, __filename, launcherImport, launcherLoad) { ${OWN_URL} const module = {};` },
      footer: { js: 'return module.exports; })' },
    });
    writeScript(job, outputFiles[0].text);
  }
  // This loads every set, as a run with a plugin does. What it adds to the job's own cache would only slow the others.
  cacheBytecode(['--pythonFuncs', 'auto', '-e', '1'], '');
  rmSync('dist/expression.cache');
  for (const [words, input] of TYPICAL_RUNS) cacheBytecode(words, input);
}
