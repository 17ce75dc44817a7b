// Nothing that a user can see of a specification depends on the size of its batches, or on the number of threads.
import test from 'ava';
import fc from 'fast-check';
import { folderFor, specs } from '../support.js';
import { caseFrom, outcomeWith } from './cases.js';

const SEEDS = 14;

for (let seed = 0; seed < SEEDS; seed++) {
  const drawn = caseFrom(seed);
  test(`seed ${seed}`, async (t) => {
    const folder = folderFor(t, { input: drawn.input });
    const [general, batched] = await Promise.all([{ bytes: 0 }, drawn].map((way) => outcomeWith(folder, drawn, way)));
    t.not(general.status, 2, general.stderr);
    t.deepEqual(batched, general, drawn.specification);
  });
}

const QUOTIENTS = fc
  .sample(fc.tuple(fc.maxSafeInteger(), fc.nat(15), fc.integer({ min: 1, max: 2e9 }), fc.nat(8)), {
    seed: 3,
    numRuns: 1000,
  })
  .map(([top, cut, bottom, more]) => `${Math.trunc(top / 10 ** cut)} ${Math.ceil(bottom / 10 ** more)}`);
const TEXTS = fc
  .sample(fc.string({ unit: fc.constantFrom(...'aab  \t-Z'), maxLength: 150, size: 'max' }), { seed: 3, numRuns: 600 })
  .map((text, row) => (row % 20 === 0 ? text.replace('Z', 'é') : text));

for (const [title, lines, specification] of [
  ['quotients are printed', QUOTIENTS, `a: w1 . b: w2 . print a/b 1 print a*0.1/b nw print "fmt(a/b,'f',2,,',')" nw`],
  [
    'ranges are cut from long lines',
    TEXTS,
    'w1 1 w9 nf w30 nf w-2 nf w3-20 nf w-3;2 nf f1 nf f9 nf f-1 nf f2;-2 nf 50-70 nf -9;-70 nf',
  ],
  ['texts are placed over each other', TEXTS, 'pad /./ w1 9.5 center w2 3 f1 nw.7 right w3 1.2 w4 40 w5 nf'],
  [
    'needles are found',
    TEXTS,
    `print "pos('Za-b')" 1 print "rsearch(,'(ab|Z-)a?.b')" nw print "rreplace(,'^a|[^a]Z+','[$&]')" nw`,
  ],
]) {
  test(`${title} alike, also with no WebAssembly`, async (t) => {
    const drawn = { specification, switches: [], input: lines.map((line) => `${line}\n`).join(''), isPiped: true };
    const folder = folderFor(t, { 'refuse.cjs': 'delete globalThis.WebAssembly;' });
    const ways = [{ bytes: 0 }, { bytes: 401 }, { bytes: 401, env: { NODE_OPTIONS: '--require ./refuse.cjs' } }];
    const [general, ...batched] = await Promise.all(ways.map((way) => outcomeWith(folder, drawn, way)));
    t.is(general.status, 0, general.stderr);
    t.deepEqual(batched, [general, general]);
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
const LINES = Array.from({ length: 12_000 }, (_, row) => `${row >> 3}\t${row}.25\n`).join('');

for (const [isBatched, switches, units] of [
  [true, [], 'f2 1 print a*2 nw.9 right'],
  [true, ['--threads', '2'], 'b: f2 . if "a>5 & b!=0" then set #0+=a*b else continue endif'],
  [true, [], 'print "#0+=a" 1 number nw if "break(a)" then set #0:=0 endif'],
  [true, [], 'if "eof()" then print "stddev(a)||fmap_nelem(a)" 1 endif'],
  [true, [], 'print "sum(a)" 1 if "a<#0" then set #0:=a endif'],
  [true, ['--csv', '--separator', 'tab', '--no-header', '--csv-out'], 'f2 1'],
  [false, [], 'context 1 f2 1 context 0'],
  [false, ['--set', 'watches=1'], 'f2 1'],
]) {
  test(`batches ${isBatched ? 'take much' : 'take none'} of a pipe for ${[...switches, units].join(' ')}`, async (t) => {
    const words = ['--plugin', './witness.mjs', ...switches, `${COUNTED} ${units} eof write print #9 1`];
    const { stdout, stderr } = await specs(t, words, { input: LINES, files: { 'witness.mjs': WITNESS } });
    const taken = Number(stdout.trim().split('\n').at(-1));
    t.true(isBatched ? taken > 4000 : taken === 0, `${taken} ${stderr}`);
  });
}
