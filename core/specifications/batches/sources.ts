// The sources of data fields, over a batch.
import type { Range, Source } from '../../../grammar/specification-tree.js';
import type { Column } from '../../batches/columns/column.js';
import { DecimalColumn, RatioColumn } from '../../batches/columns/numbers.js';
import { SpanColumn } from '../../batches/columns/spans.js';
import { constantColumn, valuesColumn } from '../../batches/columns/values.js';
import { newSpans, pickSpans, type Spans } from '../../batches/texts.js';
import { decline } from '../../batches/workspace.js';
import type { AnyValue } from '../../values/compounds.js';
import type { Origin } from '../../values/origin.js';
import { Scalar } from '../../values/scalar.js';
import { Span } from '../../values/utf8.js';
import type { Splitting } from '../records/record-view.js';
import type { SpecificationScope } from '../units/scope.js';
import { isPadding, kindOf, NUMBER_WIDTH, separatorsOf, stripped, titleOf } from '../units/sources.js';
import { cutRange } from './ranges.js';
import type { Reader, RecordBatch } from './record-batch.js';

const [SPACE, ZERO] = [0x20, 0x30];

const textColumn = ({ speculation }: RecordBatch, spans: Spans, origin: Origin): Column =>
  new SpanColumn(speculation, spans, { kind: 'text', origin });

const spansIn = (column: Column): Spans | undefined =>
  column instanceof SpanColumn && column.reading.kind === 'text' ? column.spans : undefined;

export const readerOfConstant =
  (value: AnyValue): Reader =>
  ({ speculation }, rows) =>
    constantColumn(speculation, value, rows.length);

export function readerOfRange(range: Range, splitting: Splitting, origin: Origin): Reader {
  const { unit, first, last } = range;
  return (batch, rows) => {
    const { workspace, speculation, records } = batch;
    const { table } = records;
    const picked = (spans: Spans): Spans =>
      rows.length === records.length ? spans : pickSpans(workspace, spans, rows);
    const cells = (index: number): Spans =>
      table && first === last && index >= 0 && index < table.width ? picked(table.cells(index)) : decline();
    const spans =
      table && unit === 'field'
        ? cells(first > 0 ? first - 1 : table.width + first)
        : cutRange(batch, range, splitting, picked(records.whole()), true);
    return new SpanColumn(speculation, spans, { kind: 'text', origin }, records.isAscii);
  };
}

export function readerOfSubstring(
  scope: SpecificationScope,
  source: Extract<Source, { kind: 'substring' }>,
  whole: Reader,
  splitting: Splitting,
): Reader {
  const origin = scope.origin(source, titleOf(scope, source), kindOf(source));
  const { word, field } = source.local;
  const local = {
    word: word === undefined ? splitting.word : separatorsOf(scope, word),
    field: field === undefined ? splitting.field : separatorsOf(scope, field),
  };
  return (batch, rows) => {
    const texts = whole(batch, rows);
    if (!(texts instanceof SpanColumn)) return decline();
    const cut = cutRange(batch, source.range, local, texts.spans, false);
    return textColumn(batch, cut, texts.reading.origin.kind === 'computed' ? origin.computed : origin);
  };
}

/** `NUMBER`, for all the records that reach it. */
export function readerOfNumbering(numbering: { readonly count: number }, origin: Origin): Reader {
  return (batch, { length }) => {
    const { workspace } = batch;
    const [spans, text] = [newSpans(workspace, length), workspace.octets(NUMBER_WIDTH * length).fill(SPACE)];
    if (numbering.count + length >= 2 ** 31) decline();
    for (let row = 0; row < length; row++) {
      let at = NUMBER_WIDTH * (row + 1);
      spans.starts[row] = (spans.ends[row] = text.byteOffset + at) - NUMBER_WIDTH;
      for (let rest = (numbering.count + row + 1) | 0; rest > 0; rest = (rest / 10) | 0)
        text[--at] = ZERO + (rest % 10);
    }
    return textColumn(batch, spans, origin);
  };
}

const scalarAt = (column: Column, row: number): Scalar => {
  const value = column.valueAt(row);
  return value instanceof Scalar ? value : decline();
};

const isOfNumbers = (column: Column): boolean => column instanceof DecimalColumn || column instanceof RatioColumn;

/** A data field makes text of a list or an object, which is left to the general path. */
export function scalarsOf(column: Column): Column {
  if (!(column instanceof SpanColumn) && !isOfNumbers(column))
    column.render({ ofSpans: (spans) => spans, ofValue: (value) => (value instanceof Scalar ? '' : decline()) });
  return column;
}

export function strippedColumn(batch: RecordBatch, column: Column): Column {
  const { workspace, speculation } = batch;
  const texts = spansIn(column);
  if (isOfNumbers(column)) return column;
  if (!texts || !(column instanceof SpanColumn)) {
    const span = new Span();
    return valuesColumn(
      speculation,
      Array.from({ length: column.length }, (_, row) => stripped(scalarAt(column, row), span)),
    );
  }
  const [{ bytes }, spans] = [workspace, newSpans(workspace, column.length)];
  for (let row = 0; row < column.length; row++) {
    let start = texts.starts[row];
    let end = texts.ends[row];
    while (start < end && isPadding(bytes[start])) start++;
    while (end > start && isPadding(bytes[end - 1])) end--;
    spans.starts[row] = start;
    spans.ends[row] = end;
  }
  return new SpanColumn(speculation, spans, column.reading);
}
