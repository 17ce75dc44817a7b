// The functions and conversions between formatted times and numbers.
import { defineFunction, type FunctionDefinition } from '../../core/index.js';
import {
  fromBytes,
  fromMicroseconds,
  fromSeconds,
  toBytes,
  toMicroseconds,
  toSeconds,
  toSecondsText,
} from './counts.js';
import type { Formatter } from './formatter.js';

const FORMAT = { name: 'format', type: 'text' } as const;
const TEXT = { name: 'text', type: 'text' } as const;
const SECONDS = { name: 'seconds', type: 'real' } as const;
const MICROSECONDS = { name: 'microseconds', type: 'real' } as const;

const WRITING =
  'The format is that of strftime, with %1f to %6f for that many digits of the fraction of a second. The configured ' +
  'strings timezone and locale apply.';
const READING = `${WRITING} Fields that the format lacks come from the clock, and make the result approximate.`;

// The examples hold in every time zone.
const STAMP = '2019-01-03T23:23:23.5+02:00';
const STAMP_FORMAT = '%FT%T.%6f%z';
const HEX = 'e049595f947e0500';

export const timeFunctions = (formatter: Formatter): FunctionDefinition[] => [
  defineFunction({
    name: 'tf2s',
    summary: 'Reads a formatted time, and gives the seconds since the epoch.',
    description: READING,
    parameters: [TEXT, FORMAT],
    exactness: 'input-dependent',
    examples: [{ expression: `tf2s('${STAMP}', '${STAMP_FORMAT}')`, text: '1546550603.5', exactness: 'exact' }],
    call(text, format) {
      return toSeconds(formatter.read(text, format, this));
    },
  }),
  defineFunction({
    name: 'tf2mcs',
    summary: 'Reads a formatted time, and gives the microseconds since the epoch.',
    description: READING,
    parameters: [TEXT, FORMAT],
    exactness: 'input-dependent',
    examples: [{ expression: `tf2mcs('${STAMP}', '${STAMP_FORMAT}')`, text: '1546550603500000', exactness: 'exact' }],
    call(text, format) {
      return toMicroseconds(formatter.read(text, format, this));
    },
  }),
  defineFunction({
    name: 's2tf',
    summary: 'Formats a time that is given in seconds since the epoch.',
    description: WRITING,
    parameters: [SECONDS, FORMAT],
    exactness: 'input-dependent',
    vouches: true,
    examples: [{ expression: "s2tf(1546550603.25, '%Y-%m, second %S.%3f')", text: '2019-01, second 23.250' }],
    call(seconds, format) {
      return formatter.write(fromSeconds(seconds, 'floor', this), format, this);
    },
  }),
  defineFunction({
    name: 'mcs2tf',
    summary: 'Formats a time that is given in microseconds since the epoch.',
    description: WRITING,
    parameters: [MICROSECONDS, FORMAT],
    exactness: 'input-dependent',
    vouches: true,
    examples: [{ expression: "mcs2tf(1546550603123456, '%Y-%m, second %S.%6f')", text: '2019-01, second 23.123456' }],
    call(microseconds, format) {
      return formatter.write(fromMicroseconds(microseconds, 'floor', this), format, this);
    },
  }),
];

export const timeConversions = (formatter: Formatter): FunctionDefinition[] => [
  defineFunction({
    name: 'tf2s',
    summary: 'Reads a formatted time, and gives the seconds since the epoch with six decimal places.',
    description: READING,
    parameters: [TEXT, FORMAT],
    exactness: 'input-dependent',
    examples: [{ specification: `w1 tf2s "${STAMP_FORMAT}" 1`, input: [STAMP], text: '1546550603.500000' }],
    call(text, format) {
      return toSecondsText(formatter.read(text, format, this));
    },
  }),
  defineFunction({
    name: 'tf2mcs',
    summary: 'Reads a formatted time, and gives the microseconds since the epoch.',
    description: READING,
    parameters: [TEXT, FORMAT],
    exactness: 'input-dependent',
    examples: [{ specification: `w1 tf2mcs "${STAMP_FORMAT}" 1`, input: [STAMP], text: '1546550603500000' }],
    call(text, format) {
      return toMicroseconds(formatter.read(text, format, this));
    },
  }),
  defineFunction({
    name: 'tf2i',
    summary: 'Reads a formatted time, and gives the microseconds since the epoch as 8 bytes, the lowest first.',
    description: READING,
    parameters: [TEXT, FORMAT],
    exactness: 'input-dependent',
    examples: [{ specification: `w1 tf2i "${STAMP_FORMAT}" 1 redo 1-* c2x 1`, input: [STAMP], text: HEX }],
    call(text, format) {
      return toBytes(formatter.read(text, format, this));
    },
  }),
  defineFunction({
    name: 's2tf',
    summary: 'Formats a time that is given in seconds since the epoch, rounded to a microsecond.',
    description: WRITING,
    parameters: [SECONDS, FORMAT],
    exactness: 'input-dependent',
    vouches: true,
    examples: [{ specification: 'w1 s2tf "%Y-%m" 1', input: ['1546550603'], text: '2019-01' }],
    call(seconds, format) {
      return formatter.write(fromSeconds(seconds, 'half-up', this), format, this);
    },
  }),
  defineFunction({
    name: 'mcs2tf',
    summary: 'Formats a time that is given in microseconds since the epoch, rounded to a whole one.',
    description: WRITING,
    parameters: [MICROSECONDS, FORMAT],
    exactness: 'input-dependent',
    vouches: true,
    examples: [{ specification: 'w1 mcs2tf "%S.%6f" 1', input: ['1546550603123456'], text: '23.123456' }],
    call(microseconds, format) {
      return formatter.write(fromMicroseconds(microseconds, 'half-up', this), format, this);
    },
  }),
  defineFunction({
    name: 'ti2f',
    summary: 'Formats a time that is given as the 8 bytes that TF2I writes.',
    description: WRITING,
    parameters: [{ name: 'bytes', type: 'bytes' }, FORMAT],
    exactness: 'input-dependent',
    examples: [{ specification: 'w1 x2ch 1 redo 1-* ti2f "%S.%3f" 1', input: [HEX], text: '23.500' }],
    call(bytes, format) {
      if (bytes.length === 8) return formatter.write(fromBytes(bytes, this), format, this);
      this.doubtful(`a time in the internal format has 8 bytes, not ${bytes.length}`, 'use MCS2TF or S2TF for digits');
      return '';
    },
  }),
];
