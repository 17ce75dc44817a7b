// Output, warnings and errors are the same at any size of batch and any number of threads.
import test from 'ava';
import { folderFor } from '../support.js';
import { caseFrom, outcomeWith } from './cases.js';

const SEEDS = 20;

for (let seed = 0; seed < SEEDS; seed++) {
  const drawn = caseFrom(seed);
  test(`seed ${seed}: ${drawn.words[1]}`, async (t) => {
    const folder = folderFor(t, drawn.files);
    const [general, batched] = await Promise.all([{ bytes: 0 }, drawn].map((way) => outcomeWith(folder, drawn, way)));
    t.regex(general.stderr, /^(?:specs: (?!internal)|$)/);
    t.deepEqual(batched, general);
  });
}
