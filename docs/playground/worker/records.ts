// The output of a specification, in pieces that are each exact or not.
import type { Exactness, Value } from '../../../index.js';
import { type Cell, PAGE_ROWS, type RecordPage } from '../messages.js';
import { shortened } from './cell.js';
import type { Observations } from './observer.js';

const LONGEST_PIECE = 2000;

type Output = Observations['records'];

/** Where two inexact parts overlap, the earlier has the text that they share. */
function piecesOf({ text, parts }: Output[number]): { text: string; value?: Value }[] {
  const pieces = [];
  let done = 0;
  for (const { start, end, value } of parts.toSorted((one, other) => one.start - other.start)) {
    if (start > done) pieces.push({ text: text.slice(done, start) });
    pieces.push({ text: text.slice(Math.max(start, done), end), value });
    done = Math.max(done, end);
  }
  return [...pieces, { text: text.slice(done) }];
}

export class Records {
  constructor(private readonly output: Output) {}

  exactness(): Exactness {
    const values = this.output.flatMap(({ parts }) => parts.map(({ value }) => value));
    return values.some((value) => value.approximate) ? 'approximate' : values.length > 0 ? 'rounded' : 'exact';
  }

  valueAt(row: number, column: number): Value | undefined {
    const record = this.output.at(row);
    return record && piecesOf(record).at(column)?.value;
  }

  page(start: number): RecordPage {
    const rows = this.output.slice(start, start + PAGE_ROWS).map((record) =>
      piecesOf(record).map(({ text, value }): Cell => ({
        text: shortened(text, LONGEST_PIECE),
        exactness: value?.exactness ?? 'exact',
        kind: 'other',
      })),
    );
    return { kind: 'records', rowCount: this.output.length, start, rows };
  }

  text(): string {
    return this.output.map(({ text }) => `${text}\n`).join('');
  }
}
