import { extremeAggregates, extremeFunctions } from './extremes.js';
import { itemAggregates } from './items.js';
import { moments } from './moments.js';
import { ranks } from './ranks.js';

/** The part of the set `statistics` that needs no specification. */
export const aggregatesAlone = {
  name: 'statistics',
  aggregates: [...moments, ...extremeAggregates, ...ranks, ...itemAggregates],
  functions: extremeFunctions,
};
