// Builds dist/: the parsers, the ES modules with their types, and the bundled command.
// `--quick` leaves the type declarations out.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const runTool = (tool, ...args) =>
  execFileSync(process.execPath, [require.resolve(tool), ...args], { stdio: 'inherit' });
const filesEndingIn = (ending) =>
  ['grammar', 'core', 'plugins']
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((file) => file.endsWith(ending));

rmSync('dist', { recursive: true, force: true });

mkdirSync('grammar/generated', { recursive: true });
for (const grammar of filesEndingIn('.ne')) {
  runTool('nearley/bin/nearleyc.js', grammar, '-o', grammar.replace(/(\w+)\.ne$/, 'generated/$1.ts'));
}

await build({
  entryPoints: [...['index.ts', 'node.ts'].filter(existsSync), ...filesEndingIn('.ts')],
  outdir: 'dist',
  outbase: '.',
  format: 'esm',
  target: 'node20',
});
for (const file of filesEndingIn('.py')) cpSync(file, `dist/${file}`);

if (existsSync('cli.ts')) {
  // One CommonJS file starts much sooner than a graph of ES modules.
  await build({
    entryPoints: ['cli.ts'],
    outfile: 'dist/specs.cjs',
    bundle: true,
    platform: 'node',
    target: 'node20',
    define: { 'import.meta.url': 'bundleUrl.href', VERSION: JSON.stringify(require('./package.json').version) },
    banner: { js: "const bundleUrl = { get href() { return require('node:url').pathToFileURL(__filename).href; } };" },
  });
  chmodSync('dist/specs.cjs', 0o755);
}

if (!process.argv.includes('--quick')) runTool('typescript/bin/tsc', '--emitDeclarationOnly');
