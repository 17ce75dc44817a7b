// Statistics and frequency maps over the values of a field identifier.
import { definePlugin } from '../../core/index.js';
import { extremeFunctions } from './extremes.js';
import { frequencyFunctions } from './frequencies.js';
import { momentFunctions } from './moments.js';
import { occurrenceFunctions } from './occurrences.js';
import { rankFunctions } from './ranks.js';

export const statisticsPlugin = definePlugin({
  name: 'statistics',
  functions: [...momentFunctions, ...extremeFunctions, ...rankFunctions, ...frequencyFunctions, ...occurrenceFunctions],
});
