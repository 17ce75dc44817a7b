// Builds dist/: the parsers, the ES modules with their types, and the bundled command.
// `--quick` leaves out what only the package needs: type declarations, entry points for `require`, the man page.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { buildRoutines } from './build-routines.js';
import { bundleCommand } from './bundle-command.js';
import { bundleLibrary, ENTRY_POINTS } from './bundle-library.js';

const require = createRequire(import.meta.url);
const runTool = (tool, ...args) =>
  execFileSync(process.execPath, [require.resolve(tool), ...args], { stdio: 'inherit' });
const filesEndingIn = (ending) =>
  ['grammar', 'core', 'plugins']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((file) => file.endsWith(ending) && !file.endsWith('.d.ts') && !file.includes('assembly'));

rmSync('dist', { recursive: true, force: true });

mkdirSync('grammar/generated', { recursive: true });
for (const grammar of filesEndingIn('.ne')) {
  runTool('nearley/bin/nearleyc.js', grammar, '-o', grammar.replace(/(\w+)\.ne$/, 'generated/$1.ts'));
}

await buildRoutines();

await build({
  entryPoints: ['index.ts', 'formula.ts', 'node.ts', ...filesEndingIn('.ts')],
  outdir: 'dist',
  outbase: '.',
  format: 'esm',
  target: 'node20',
});
await build({
  entryPoints: filesEndingIn('.cts'),
  outdir: 'dist',
  outbase: '.',
  outExtension: { '.js': '.cjs' },
  target: 'node20',
});
for (const file of filesEndingIn('.py')) cpSync(file, `dist/${file}`);

await bundleLibrary();
await bundleCommand(require('../package.json').version);

if (!process.argv.includes('--quick')) {
  runTool('typescript/bin/tsc', '--emitDeclarationOnly');
  // `require` gets the very modules that `import` does, in a Node that allows it (20.19, 22.12 and later).
  for (const [name, entry] of Object.entries(ENTRY_POINTS)) {
    const module = `./${entry.split('/').at(-1)}.js`;
    writeFileSync(`dist/${entry}.cjs`, `module.exports = require('${module}');\n`);
    writeFileSync(`dist/bundled-${name}.cjs`, `module.exports = require('./bundled-${name}.js');\n`);
    writeFileSync(`dist/${entry}.d.cts`, `export * from '${module}';\n`);
  }
  const { manPageFor } = await import('../docs/reference.js');
  writeFileSync('dist/specs.1', manPageFor(require('../package.json').version));
}
