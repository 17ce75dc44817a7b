// The fmap functions: how often a field identifier has held each text.
import { type Call, defineFunction, Real } from '../../core/index.js';
import { dump, DUMP_DESCRIPTION, dumpParameters } from './dump.js';
import { overSamples } from './example.js';
import { type Entry, FrequencyMap } from './frequency-map.js';

/** The key whose count lies furthest in one direction. Of several, the one that first appeared last. */
function extremeKey(map: FrequencyMap, direction: -1 | 1): string {
  let best: Entry | undefined;
  for (const entry of map.entries()) {
    if (best === undefined || (entry.count - best.count) * direction >= 0) best = entry;
  }
  return best?.key ?? '';
}

function share(call: Call, map: FrequencyMap, key: string): Real | null {
  return map.total === 0 ? null : Real.from(map.count(key)).div(map.total, call.budget);
}

const map = { name: 'a', type: 'identifier', collect: { type: 'text', create: () => new FrequencyMap() } } as const;
const key = { name: 's', type: 'text' } as const;

const COLOURS = ['red', 'blue', 'red', 'red'];

export const frequencyFunctions = [
  defineFunction({
    name: 'fmap_nelem',
    summary: 'Counts the different texts that a field identifier has held so far.',
    parameters: [map],
    exactness: 'input-dependent',
    examples: [overSamples('fmap_nelem(a)', COLOURS, '2')],
    call: ({ collected }) => collected.size,
  }),
  defineFunction({
    name: 'fmap_nsamples',
    summary: 'Counts how many times a field identifier has been given a value, blank ones included.',
    parameters: [map],
    exactness: 'input-dependent',
    examples: [overSamples('fmap_nsamples(a)', COLOURS, '4')],
    call: ({ collected }) => collected.total,
  }),
  defineFunction({
    name: 'fmap_common',
    summary: 'Gives the text that a field identifier has held most often.',
    description: 'A tie goes to the text whose first appearance came last.',
    parameters: [map],
    exactness: 'input-dependent',
    examples: [overSamples('fmap_common(a)', COLOURS, 'red')],
    call: ({ collected }) => extremeKey(collected, 1),
  }),
  defineFunction({
    name: 'fmap_rare',
    summary: 'Gives the text that a field identifier has held least often.',
    description: 'A tie goes to the text whose first appearance came last.',
    parameters: [map],
    exactness: 'input-dependent',
    examples: [overSamples('fmap_rare(a)', COLOURS, 'blue')],
    call: ({ collected }) => extremeKey(collected, -1),
  }),
  defineFunction({
    name: 'fmap_count',
    summary: 'Counts how many times a field identifier has held the text s.',
    parameters: [map, key],
    exactness: 'input-dependent',
    examples: [overSamples("fmap_count(a,'red')", COLOURS, '3')],
    call: ({ collected }, text) => collected.count(text),
  }),
  defineFunction({
    name: 'fmap_frac',
    summary: "Gives the share of a field identifier's values that were the text s, from 0 to 1.",
    parameters: [map, key],
    exactness: 'input-dependent',
    examples: [overSamples("fmap_frac(a,'red')", COLOURS, '0.75')],
    call({ collected }, text) {
      return share(this, collected, text);
    },
  }),
  defineFunction({
    name: 'fmap_pct',
    summary: "Gives the share of a field identifier's values that were the text s, from 0 to 100.",
    parameters: [map, key],
    exactness: 'input-dependent',
    examples: [overSamples("fmap_pct(a,'red')", COLOURS, '75')],
    call({ collected }, text) {
      return share(this, collected, text)?.mul(100, this.budget) ?? null;
    },
  }),
  defineFunction({
    name: 'fmap_sample',
    summary: "Adds the text s to a field identifier's frequency map, and gives its new count.",
    description: 'The identifier itself and its numeric statistics do not change.',
    parameters: [map, key],
    exactness: 'input-dependent',
    examples: [overSamples("fmap_sample(a,'blue')", COLOURS, '2')],
    call: ({ collected }, text) => collected.add(text),
  }),
  defineFunction({
    name: 'fmap_dump',
    summary: 'Lists each text that a field identifier has held with its count, as a table, CSV or JSON.',
    description: DUMP_DESCRIPTION,
    parameters: [map, ...dumpParameters],
    exactness: 'input-dependent',
    examples: [overSamples("fmap_dump(a,'csv','cd')", COLOURS, 'red,3\nblue,1\n')],
    call({ collected }, format, order, showShare) {
      return dump(this, collected, format, order, showShare);
    },
  }),
];
