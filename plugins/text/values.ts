// Text from elsewhere: from a number, or from the configuration.
import { defineFunction } from '../../core/index.js';
import { AS_TEXT } from './kernels.js';

const NAME = { name: 'name', type: 'text' } as const;

export const values = [
  defineFunction({
    name: 'string',
    summary: 'Turns a value into the text that it prints as.',
    parameters: [{ name: 'value', type: 'text' }],
    exactness: 'input-dependent',
    kernel: AS_TEXT,
    examples: [
      { expression: 'string(1/4)', text: '0.25', exactness: 'exact' },
      { expression: 'string(2/3)', text: '0.666666666666667', exactness: 'approximate' },
    ],
    call: (text) => text,
  }),
  defineFunction({
    name: 'conf',
    summary: 'Gives a configured string; if there is none of that name, `default` or else NaN.',
    parameters: [NAME, { name: 'default', type: 'value', optional: true }],
    exactness: 'input-dependent',
    examples: [{ expression: "conf('currency', 'EUR')", text: 'EUR' }],
    call(name, fallback) {
      return this.configured(name) ?? fallback ?? null;
    },
  }),
  defineFunction({
    name: 'defined',
    summary: 'Tells whether there is a configured string of that name.',
    parameters: [NAME],
    exactness: 'input-dependent',
    examples: [{ expression: "defined('currency')", text: '0' }],
    call(name) {
      return this.configured(name) !== undefined;
    },
  }),
];
