// Bundles the entry points for Node, which takes four times as long to load the library as hundreds of modules. The
// bundles share their code, so there is one `Real`. A bundler gets the modules themselves, and keeps only those it needs.
import { relative, resolve } from 'node:path';
import { build } from 'esbuild';

/** By the name of its bundle, each entry point without its ending. */
export const ENTRY_POINTS = { index: 'index', formula: 'formula', node: 'node', numbers: 'core/numbers/index' };

/** The files named libraries.cjs stay as they are, for they `require` on demand. */
const onDemand = {
  name: 'on-demand',
  setup({ onResolve }) {
    onResolve({ filter: /\.cjs$/ }, ({ path, resolveDir }) => ({
      path: `./${relative('.', resolve(resolveDir, path)).replaceAll('\\', '/')}`,
      external: true,
    }));
  },
};

export const bundleLibrary = () =>
  build({
    entryPoints: Object.entries(ENTRY_POINTS).map(([name, file]) => ({ in: `${file}.ts`, out: `bundled-${name}` })),
    chunkNames: 'bundled-[hash]',
    outdir: 'dist',
    bundle: true,
    splitting: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'node20',
    plugins: [onDemand],
  });
