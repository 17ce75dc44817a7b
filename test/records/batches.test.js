// Nothing that a user can see of a specification depends on the size of its batches, or on the number of threads.
import test from 'ava';
import { folderFor, specs } from '../support.js';
import { caseFrom, outcomeWith } from './cases.js';

const SEEDS = 24;

for (let seed = 0; seed < SEEDS; seed++) {
  const drawn = caseFrom(seed);
  test(`seed ${seed}`, async (t) => {
    const folder = folderFor(t, { input: drawn.input });
    const [general, batched] = await Promise.all([{ bytes: 0 }, drawn].map((way) => outcomeWith(folder, drawn, way)));
    t.not(general.status, 2, general.stderr);
    t.deepEqual(batched, general, drawn.specification);
  });
}

/** Its kernel disagrees with its `call`, and so shows which records batches took. */
const WITNESS = `export default { name: 'witness', apply(host) {
  host.hooks.functions.tap('witness', (registry) => registry.register({
    name: 'batched', summary: 'Tells whether a kernel ran.', parameters: [{ name: 'x', type: 'value' }],
    exactness: 'input-dependent', pure: true, call: () => 0,
    kernel: { columns() { return { units: this.units().fill(1), scale: 0 }; } },
  }));
  if (host.configured('watches')) host.hooks.record.tap('witness', () => undefined);
} };`;

const COUNTED = 'a: f1 . set #9+=batched(a)';
const LINES = Array.from({ length: 20_000 }, (_, row) => `${row >> 3}\t${row}.25\n`).join('');

for (const [isBatched, switches, units] of [
  [true, [], 'f2 1 print a*2 nw.9 right'],
  [true, ['--threads', '2'], 'b: f2 . if "a>5 & b!=0" then set #0+=a*b else continue endif'],
  [true, [], 'print "#0+=a" 1 number nw if "break(a)" then set #0:=0 endif'],
  [true, [], 'if "eof()" then print "stddev(a)||fmap_nelem(a)" 1 endif'],
  [true, ['--csv', '--separator', 'tab', '--no-header', '--csv-out'], 'f2 1'],
  [false, [], 'context 1 f2 1 context 0'],
  [false, ['--set', 'watches=1'], 'f2 1'],
]) {
  test(`batches ${isBatched ? 'take most' : 'take none'} of a pipe for ${[...switches, units].join(' ')}`, async (t) => {
    const words = [
      '--plugin',
      './witness.mjs',
      ...switches,
      `${units.includes('context') ? `${units} ${COUNTED}` : `${COUNTED} ${units}`} eof write print #9 1`,
    ];
    const { stdout, stderr } = await specs(t, words, { input: LINES, files: { 'witness.mjs': WITNESS } });
    const taken = Number(stdout.trim().split('\n').at(-1));
    t.true(isBatched ? taken > 15_000 : taken === 0, `${taken} ${stderr}`);
  });
}
