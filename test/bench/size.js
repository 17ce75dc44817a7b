// The size of `exact-specs/formula` in a page, minified and gzipped.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { root } from '../support.js';

const MOST_KILOBYTES = 90;

export default async function (bench) {
  if (!bench.wants('the formula bundle')) return;
  const stdin = { contents: "export { createInterpreter } from 'exact-specs/formula';", resolveDir: root };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  const kilobytes = gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
  const verdict = kilobytes <= MOST_KILOBYTES ? 'met' : 'MISSED';
  console.log(`  the formula bundle: ${kilobytes.toFixed(1)} kB (target ${MOST_KILOBYTES}: ${verdict})`);
}
