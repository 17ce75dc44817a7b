// A quick, seeded run of the properties that `npm run fuzz` tries at length.
import test from 'ava';
import fc from 'fast-check';
import { properties as csv } from '../fuzz/csv.js';
import { properties as numbers } from '../fuzz/numbers.js';

for (const [title, property] of Object.entries({ ...csv, ...numbers })) {
  test(title, (t) => t.notThrows(() => fc.assert(property, { seed: 1, numRuns: 150 })));
}
