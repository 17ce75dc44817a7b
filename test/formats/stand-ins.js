// What the core gives a format, in small.
import { Budget } from 'exact-specs/numbers';
import { SpecsError } from 'exact-specs';
import { json, jsonl } from '../../dist/plugins/formats/json/index.js';
import { markdown, table } from '../../dist/plugins/formats/table/index.js';

import { xlsx } from '../../dist/plugins/formats/xlsx/index.js';

const formats = { xlsx, json, jsonl, markdown, table };

export class Numeral {
  constructor(text, exact = true) {
    Object.assign(this, { text, exact });
  }
}

export function jsonOf(data) {
  if (data instanceof Numeral) return data.text;
  if (Array.isArray(data)) return `[${data.map(jsonOf)}]`;
  if (data instanceof Map) return `{${[...data].map(([name, member]) => `${JSON.stringify(name)}:${jsonOf(member)}`)}}`;
  return JSON.stringify(data);
}

export function read(format, source, { size = Infinity, limits, warnings = [], ...options } = {}) {
  const bytes = Buffer.from(source);
  let at = 0;
  const stream = {
    read(into, offset) {
      const part = bytes.subarray(at, at + Math.min(size, into.length - offset));
      into.set(part, offset);
      at += part.length;
      return part.length;
    },
  };
  const fail = (message, line) => {
    throw new SpecsError('input', `line ${line}: ${message}`);
  };
  const budget = new Budget(limits);
  const numeral = (text) => new Numeral(text);
  const warn = (message) => warnings.push(message);
  const input = { options, budget, stream: () => stream, bytes: () => bytes, numeral, describe() {}, warn, fail };
  return formats[format].read({ ...input, doubtful: fail });
}

export function write(format, rows, { width, columns } = {}) {
  const valueOf = (data) => ({
    data,
    kind: data === null ? 'null' : typeof data === 'string' ? 'text' : 'number',
    text: typeof data === 'string' ? data : jsonOf(data),
    exact: data?.exact ?? true,
  });
  const maps = [...rows].map(
    (row) =>
      new Map([...(row instanceof Map ? row : Object.entries(row))].map(([name, data]) => [name, valueOf(data)])),
  );
  const numeral = ({ data }) => (data instanceof Numeral ? data.text : undefined);
  const output = { width, columns, json: ({ data }) => jsonOf(data), numeral, warn: console.warn };
  const pieces = [...formats[format].write(maps, output)];
  return formats[format].binary ? Buffer.concat(pieces) : pieces.join('');
}
