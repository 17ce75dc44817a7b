// Runs the benchmarks: `npm run bench`, or `npm run bench -- ledger csv` for some of the files in this folder.
// A benchmark file default-exports `async function (bench)`; bench.js has the methods of `bench`.
// BENCH_ROUNDS sets the rounds (5), BENCH_SCALE scales the inputs (1), and BENCH_ONLY picks jobs by a part of their name.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { Bench } from './bench.js';

const folder = new URL('.', import.meta.url);
const wanted = process.argv.slice(2);
const bench = new Bench();
console.log(`${cpus().length} x ${cpus()[0]?.model}, Node ${process.versions.node}, median of ${bench.rounds} rounds`);

try {
  const files = readdirSync(folder).filter((file) => file.endsWith('.js') && file !== 'run.js');
  const unknown = wanted.find((name) => !files.includes(`${name}.js`));
  if (unknown) throw new Error(`There is no benchmark '${unknown}'`);
  for (const file of files.filter((each) => wanted.length === 0 || wanted.includes(each.slice(0, -3)))) {
    const { default: benchmark } = await import(new URL(file, folder));
    if (!benchmark) continue;
    console.log(`\n${file.slice(0, -3)}`);
    await benchmark(bench);
  }
} finally {
  bench.cleanUp();
}
