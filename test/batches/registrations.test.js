// Every built-in aggregate and operator, and every function of numbers, gives in batches what the general path gives.
import test from 'ava';
import { createInterpreter } from 'exact-specs';
import { folderFor } from '../support.js';
import { outcomeWith } from './cases.js';

const row = (index) =>
  `${'xyz'[index % 3]},${((index * 37) % 101) - 30}.${index % 4 ? 5 : 25},${1 + (index % 7)},w${index}\n`;
const input = `k,a,b,w\n${Array.from({ length: 120 }, (_, index) => row(index)).join('')}`;
const AGGREGATES = createInterpreter()
  .functions()
  .filter(({ set, usage }) => set !== 'lists' && usage.some((each) => /^list \|>|\(list, \[/.test(each)))
  .map(({ name }) => `${name}(${name === 'percentile' ? 'a,30' : 'a'})`);
const OPERATIONS = [
  ...'+ - * / ^ < <= > >= = != && || ??'.split(' ').map((operator) => `a ${operator} b`),
  ...'min max pow mod quot floormod round'.split(' ').map((name) => `${name}(a,b)`),
  ...'- ! abs sign floor ceil round'.split(' ').map((name) => `${name}(a)`),
  'floor(a) // b',
  'floor(a) % b',
  "w in ['w70', 'w7']",
  "w not in ['w70']",
  "w < 'w50'",
];
const members = (list) => `{${list.map((each, at) => `m${at}: ${each}`)}}`;

const JOBS = {
  // One that batches cannot do would leave all the others of its specification to the general path.
  ...Object.fromEntries(AGGREGATES.map((each) => [`${each} at each record`, ['--csv', 'print', each, '1']])),
  'aggregates at the end': [
    '--csv',
    `eof ${['sum', 'average', 'stddev', 'min', 'max', 'count'].map((name) => `print ${name}(a) nw`).join(' ')}`,
  ],
  'aggregates in groups': ['-q', `group(k, ${members(AGGREGATES)})`],
  'familiar operations': ['-q', `map(${members(OPERATIONS)})`],
  'classic operations': ['-q', `map(${members(OPERATIONS)})`, '--operators', 'classic'],
};

for (const [title, words] of Object.entries(JOBS)) {
  test(title, async (t) => {
    const folder = folderFor(t, {});
    const ways = [{ bytes: 0 }, { bytes: 300 }];
    const [general, batched] = await Promise.all(ways.map((way) => outcomeWith(folder, { words, input }, way)));
    t.true(AGGREGATES.includes('average(a)'));
    t.like(general, { status: 0, stderr: '' });
    t.deepEqual(batched, general);
  });
}
