// Drives the readers over bytes that arrive in chosen pieces, which no run of the command can arrange.
import { Budget } from 'exact-specs/numbers';
import { CsvReader } from '../../dist/core/streams/csv-reader.js';
import { decodedSource } from '../../dist/core/streams/encoding.js';
import { RecordBytes } from '../../dist/core/streams/source.js';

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
  while (reader.read(record)) taken.push(take(record));
  return taken;
}

export function cellsOf({ bytes, cells, cellCount }) {
  return Array.from({ length: cellCount }, (_, cell) => textOf(bytes, cells[2 * cell], cells[2 * cell + 1]));
}

/** All that the CSV reader makes of an input, or the SpecsError that it throws. */
export function readCsv(input, { sizes, encoding, limits, take = cellsOf, ...options } = {}) {
  const notes = [];
  try {
    const settings = { header: true, budget: new Budget(limits), warn: (note) => notes.push(note), ...options };
    const reader = new CsvReader(decodedSource(chunked(input, sizes), encoding), settings);
    const rows = recordsOf(reader, take);
    return { separator: reader.separator, columns: reader.columns, rows, notes };
  } catch (error) {
    if (error.name !== 'SpecsError') throw error;
    return { error: error.message };
  }
}
