// The aggregates, and frequency maps over the values of a field identifier.
import { definePlugin } from '../../core/index.js';
import { aggregatesAlone } from './aggregates.js';
import { frequencyFunctions } from './frequencies.js';
import { occurrenceFunctions } from './occurrences.js';

const functions = [...aggregatesAlone.functions, ...frequencyFunctions, ...occurrenceFunctions];

export const statisticsPlugin = definePlugin({ ...aggregatesAlone, functions });
