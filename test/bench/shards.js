// The recipe of docs/shards.md under GNU parallel. Any number of shards must give the same digits.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support.js';
import { ledgerOf, totalOf } from './ledger-data.js';

const RECIPE = 'parallel --will-cite --pipepart --block -1 -j "$1" -a "$2" -q "$3" "$4" -f "$5" | "$3" "$4" -f "$6"';

export default function (bench) {
  if (!bench.wants('shards')) return;
  if (!bench.works('parallel', '--version')) return console.log('  shards: parallel skipped');
  const lines = Math.round(5e6 * bench.scale);
  const file = ledgerOf(bench, lines);
  const examples = ['shard', 'merge'].map((name) => join(root, 'docs/examples', `${name}.spec`));
  const sharded = (count) => ['sh', '-c', RECIPE, 'sh', `${count}`, file, ...bench.specs(), ...examples];
  const whole = 'a: w5 . eof /mean/ 1 print average(a) 10 write /variance/ 1 print variance(a) 10';
  const statistics = readFileSync(bench.run(bench.specs('-i', file, whole)).output, 'utf8');
  const check = (ours, peers) => {
    for (const output of [ours, ...Object.values(peers)])
      assert.equal(readFileSync(output, 'utf8'), `total    ${totalOf(lines)}\n${statistics}`);
  };
  for (const count of [2, 7])
    bench.compare(`${count} shards, with identical output`, {
      ours: sharded(count),
      peers: { '1 shard': sharded(1) },
      check,
    });
}
