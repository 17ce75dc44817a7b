// Builds dist/: the parsers, the ES modules with their types, and the bundled command.
// `--quick` leaves out what only the package needs: type declarations, entry points for `require`, the man page.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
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
    minifySyntax: true,
    platform: 'node',
    target: 'node20',
    define: { 'import.meta.url': 'bundleUrl.href', VERSION: JSON.stringify(require('./package.json').version) },
    banner: { js: "const bundleUrl = { get href() { return require('node:url').pathToFileURL(__filename).href; } };" },
  });
  chmodSync('dist/specs.cjs', 0o755);
}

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
