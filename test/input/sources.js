// Drives the readers over bytes that arrive in chosen pieces, which no run of the command can arrange.
import { SpecsError } from 'exact-specs';
import { Budget } from 'exact-specs/numbers';
import { openInput, withOrigin } from '../../dist/core/streams/format-input.js';
import { RecordBytes } from '../../dist/core/streams/source.js';
import { csvFormat } from '../../dist/plugins/formats/csv/index.js';

/** A source that gives the bytes in pieces of these sizes, over and over. */
export function chunked(input, sizes = [Infinity]) {
  const bytes = Buffer.from(input);
  let [at, turn] = [0, 0];
  return {
    read(into, offset) {
      const count = Math.min(sizes[turn++ % sizes.length], bytes.length - at, into.length - offset);
      into.set(bytes.subarray(at, (at += count)), offset);
      return count;
    },
  };
}

export const textOf = (bytes, start, end, encoding = 'utf8') =>
  Buffer.from(bytes.subarray(start, end)).toString(encoding);

/** What `take` makes of each record of a reader. */
export function recordsOf(reader, take) {
  const [record, taken] = [new RecordBytes(), []];
  while (reader.read(record)) taken.push(take(record, reader));
  return taken;
}

export function cellsOf({ bytes, cells, cellCount }) {
  return Array.from({ length: cellCount }, (_, cell) => textOf(bytes, cells[2 * cell], cells[2 * cell + 1]));
}

/** What `use` makes of an opened input, with the warnings; or the SpecsError that it throws. */
export function reading(content, { sizes, limits, ...options }, use) {
  const notes = [];
  const input = openInput(chunked(content, sizes), {
    options,
    budget: new Budget(limits),
    describe() {},
    warn: (message, line) => notes.push(withOrigin(message, line)),
    doubtful: (message, line) => notes.push(`doubtful: ${withOrigin(message, line)}`),
    fail(message, line) {
      throw new SpecsError('input', withOrigin(message, line));
    },
  });
  try {
    return { ...use(input), notes };
  } catch (error) {
    if (error.name !== 'SpecsError' && error.code !== 'limit') throw error;
    return { error: error.message };
  }
}

export const readCsv = (content, { take = cellsOf, ...options } = {}) =>
  reading(content, options, (input) => {
    const reader = csvFormat.cells(input);
    const separator = String.fromCharCode(reader.delimited.facts.separator);
    return { separator, columns: reader.header ?? [], rows: recordsOf(reader, take) };
  });
