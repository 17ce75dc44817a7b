// `npm run test:spark`: the examples for Apache Spark and GNU parallel must give the bytes of one run.
// It needs `spark-submit` (pyspark, with Java 17) and `parallel` on the PATH. conda-forge has all three.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { bin, root } from '../support.js';

const PARTITIONS = [1, 2, 7];
const EXAMPLES = join(root, 'docs/examples');
const REGIONS = ['north', 'south', 'east', 'wëst'];

const sales = Array.from({ length: 3000 }, (_, id) => ({
  id,
  region: REGIONS[((id * id) % 7) % 4],
  qty: 1 + (id % 11),
  price: `${(id * 37) % 500}.${id % 10}0`,
}));
const rows = sales.map((sale) => `${Object.values(sale)}\n`).join('');
const files = {
  'sales.csv': `id,region,qty,price\n${rows}`,
  'bare.csv': rows,
  'short.csv': 'region,note\nnorth,one row that is far longer than a partition of this file is\n',
  'sales.jsonl': sales.map((sale) => `${JSON.stringify(sale)}\n`).join(''),
};

const JOBS = [
  ['sales.csv', '-q', 'group(region, {total: sum(qty * price), roots: sum(sqrt(qty)), m: median(price)})', '--json'],
  ['sales.csv', '-q', 'where(id > 2500) |> summarize({lost: sum(length(qty / 3))})', '--json'],
  ['sales.csv', '-q', 'where(qty > 9) |> extend({balance: running(sum(price))}) |> map({id, price, balance})'],
  ['sales.csv', '-q', 'take(3) |> map({region})'],
  ['bare.csv', '-q', 'sort(desc(qty)) |> take(5)', '--names', 'id,region,qty,price'],
  ['short.csv', '-q', 'group(region)'],
  ['sales.jsonl', '-q', 'pivot(region, qty, sum(price))'],
];

const folder = mkdtempSync(join(tmpdir(), 'specs-spark-'));
const env = { ...process.env, PATH: `${folder}${delimiter}${process.env.PATH}`, PYTHONDONTWRITEBYTECODE: '1' };
const run = (program, words, input) =>
  execFileSync(program, words, { cwd: folder, env, input, encoding: 'utf8', stdio: 'pipe' });
const read = (name) => readFileSync(join(folder, name), 'utf8');
const local = ['--master', 'local[2]', '--conf', 'spark.ui.enabled=false', '--conf', 'spark.driver.host=127.0.0.1'];
const submit = (...words) => run('spark-submit', [...local, ...words]);

try {
  writeFileSync(join(folder, 'specs'), `#!/bin/sh\nexec "${process.execPath}" "${bin}" "$@"\n`, { mode: 0o755 });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const example = join(EXAMPLES, 'spark_query.py');
  submit('--py-files', example, join(root, 'test/spark/jobs.py'), JSON.stringify([JOBS, PARTITIONS]));
  for (const [index, [file, ...words]] of JOBS.entries()) {
    const whole = run('specs', words, files[file]);
    for (const count of PARTITIONS) {
      assert.equal(read(`${index}-${count}.out`), whole, `Spark, ${count} partitions: ${words[1]}`);
      const shared = run(join(EXAMPLES, 'parallel-query.sh'), [file, `${count}`, ...words]);
      assert.equal(shared, whole, `GNU parallel, ${count} shards: ${words[1]}`);
    }
    console.log(`The same with ${PARTITIONS.join(', ')} partitions: ${words[1]}`);
  }
  const [file, ...words] = JOBS[0];
  assert.equal(submit(example, file, '7', ...words), run('specs', words, files[file]));
  console.log('The same through the command line of the example.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
