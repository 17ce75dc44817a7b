import test from 'ava';
import fc from 'fast-check';
import { properties as json } from '../fuzz/json.js';
import { properties as xlsx } from '../fuzz/xlsx.js';

for (const [properties, numRuns] of [
  [json, 500],
  [xlsx, 100],
]) {
  for (const [title, property] of Object.entries(properties)) {
    test(title, (t) => t.notThrows(() => fc.assert(property, { seed: 1, numRuns })));
  }
}
