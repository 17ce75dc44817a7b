// Measuring text, and taking parts of it by position.
import { type Call, characters, defineFunction } from '../../core/index.js';
import { repeated } from './cost.js';
import { fitting, LENGTH_OF, SUBSTRING } from './kernels.js';
import { LENGTH, OPTIONAL_LENGTH, OPTIONAL_START, resolveLength, TEXT, TEXT_OR_RECORD } from './parameters.js';

/** Cuts or pads text to a length. `share` is the part of the cut or the padding that falls on the left. */
function fit(call: Call, text: string, length: number, share: 0 | 0.5 | 1): string {
  const all = characters(text, call.budget);
  const wanted = resolveLength(length, all.length);
  const difference = Math.abs(wanted - all.length);
  const onLeft = Math.floor(difference * share);
  if (wanted <= all.length) return all.slice(onLeft, onLeft + wanted);
  call.budget.require('textLength', text.length + difference);
  return repeated(call, ' ', onLeft) + text + repeated(call, ' ', difference - onLeft);
}

const FITTING = 'The text defaults to the record. A length of -1 is that of the whole text, -2 is one less, and so on.';

export const slicing = [
  defineFunction({
    name: 'length',
    aliases: ['len'],
    summary: 'Counts the characters of a text.',
    parameters: [TEXT],
    exactness: 'input-dependent',
    kernel: LENGTH_OF,
    examples: [{ expression: "length('naïve')", text: '5' }],
    call(text) {
      return characters(text, this.budget).length;
    },
  }),
  defineFunction({
    name: 'bytelength',
    summary: 'Counts the bytes of a text in UTF-8.',
    parameters: [{ name: 'text', type: 'bytes' }],
    exactness: 'input-dependent',
    examples: [{ expression: "bytelength('naïve')", text: '6' }],
    call: (bytes) => bytes.length,
  }),
  defineFunction({
    name: 'substr',
    summary: 'Takes up to `length` characters of a text, from position `start`.',
    description:
      'The text defaults to the record, `start` to 1 and `length` to all the rest. A negative `start` counts from ' +
      'the end, and 0 gives NaN. A `length` of -1 is that of the whole text, -2 is one less, and so on.',
    parameters: [TEXT_OR_RECORD, OPTIONAL_START, OPTIONAL_LENGTH],
    exactness: 'input-dependent',
    kernel: SUBSTRING,
    examples: [
      { expression: "substr('harbour', 2, 3)", text: 'arb' },
      { expression: "substr('harbour', -3)", text: 'our' },
    ],
    call(text, start = 1, length = -1) {
      const all = characters(text ?? this.record.text, this.budget);
      if (start === 0) return null;
      const from = start < 0 ? all.length + start : start - 1;
      return from < 0 ? '' : all.slice(from, from + resolveLength(length, all.length));
    },
  }),
  defineFunction({
    name: 'left',
    summary: 'Takes the first `length` characters of a text, adding spaces after one that is too short.',
    description: FITTING,
    parameters: [TEXT_OR_RECORD, LENGTH],
    exactness: 'input-dependent',
    kernel: fitting(0),
    examples: [{ expression: "left('harbour', 4)", text: 'harb' }],
    call(text, length) {
      return fit(this, text ?? this.record.text, length, 0);
    },
  }),
  defineFunction({
    name: 'right',
    summary: 'Takes the last `length` characters of a text, adding spaces before one that is too short.',
    description: FITTING,
    parameters: [TEXT_OR_RECORD, LENGTH],
    exactness: 'input-dependent',
    kernel: fitting(1),
    examples: [{ expression: "right('harbour', 3)", text: 'our' }],
    call(text, length) {
      return fit(this, text ?? this.record.text, length, 1);
    },
  }),
  defineFunction({
    name: 'center',
    aliases: ['centre'],
    summary: 'Takes the middle `length` characters of a text, adding spaces around one that is too short.',
    description: FITTING,
    parameters: [TEXT_OR_RECORD, LENGTH],
    exactness: 'input-dependent',
    kernel: fitting(0.5),
    examples: [{ expression: "center('harbour', 3)", text: 'rbo' }],
    call(text, length) {
      return fit(this, text ?? this.record.text, length, 0.5);
    },
  }),
];
