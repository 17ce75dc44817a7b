// Each fast path of a record against its general path. They are not public, so these tests import them from dist/.
import test from 'ava';
import { Real, standardPlugins } from 'exact-specs';
import fc from 'fast-check';
import { LineReader } from '../../dist/core/streams/line-reader.js';
import { Engine } from '../../dist/core/interpreter/engine.js';
import { Line } from '../../dist/core/specifications/output/line.js';
import { Separators } from '../../dist/core/specifications/records/pieces.js';
import { FixedRange } from '../../dist/core/specifications/records/range.js';
import { RecordView } from '../../dist/core/specifications/records/record-view.js';
import { Chunk } from '../../dist/core/values/chunk.js';
import { readSmallDecimal, writeSmallDecimal } from '../../dist/core/values/decimal-bytes.js';
import { Span } from '../../dist/core/values/utf8.js';
import { WordCache } from '../../dist/core/values/word-cache.js';

const { budget } = new Engine({}, standardPlugins).environment;
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 8, numRuns });
const textOf = (characters, maxLength) => fc.string({ unit: fc.constantFrom(...characters), maxLength, size: 'max' });
const record = textOf('aaaab7  \t,;\0\x1f!\xa0é', 110);

/** With `isFast`, it lies in a chunk with other bytes around it. */
function viewOf(text, isFast) {
  const view = new RecordView(false);
  view.bytes = Buffer.from(isFast ? `x ${text}, \t${'y, '.repeat(20)}` : text);
  view.start = isFast ? 2 : 0;
  view.end = view.start + Buffer.byteLength(text);
  view.ascii = Buffer.byteLength(text) === text.length;
  if (isFast) view.chunk = new Chunk(view.bytes);
  return view;
}

test('pieces found by blocks, and ranges located directly, are those of the general path', (t) => {
  const range = fc.tuple(fc.constantFrom('word', 'field', 'character'), fc.integer({ min: 1, max: 20 }), fc.nat(3));
  const separators = fc.constantFrom(' \t\n\v\f\r', ' ', '\t', ',', ',;', '\0', 'a', 'é', '');
  let located = 0;
  for (const [text, characters, ranges] of sample(fc.tuple(record, separators, fc.array(range)), 1500)) {
    const splitting = { word: new Separators(characters), field: new Separators(characters) };
    const [fast, general, span] = [viewOf(text, true), viewOf(text, false), new Span()];
    for (const [unit, first, more] of ranges) {
      const fixed = new FixedRange(unit, first, first + more, splitting);
      if (!fixed.locate(fast)) continue;
      general.select(unit, first, first + more, splitting, span);
      t.is(
        `${fixed.start - 2} ${fixed.end - 2}`,
        `${span.start} ${span.end}`,
        JSON.stringify([text, characters, unit]),
      );
      located++;
    }
    for (const unit of ['word', 'field']) t.is(fast.count(unit, splitting), general.count(unit, splitting));
  }
  t.true(located > 1000);
});

test('lines found eight bytes at a time are those of split, and know whether they are ASCII', (t) => {
  for (const lines of sample(fc.array(textOf('abcdefgh\x0b\x09 \x8aé', 30)), 300)) {
    let rest = Buffer.from(lines.map((line) => `${line}\n`).join(''));
    const source = {
      read: (into, offset) => ((count) => ((rest = rest.subarray(count)), count))(rest.copy(into, offset)),
    };
    const [reader, view, found] = [new LineReader(source, budget), new RecordView(false), []];
    while (reader.read(view))
      found.push([Buffer.from(view.bytes.subarray(view.start, view.end)).toString(), view.ascii]);
    t.deepEqual(
      found,
      lines.map((line) => [line, Buffer.byteLength(line) === line.length]),
    );
  }
});

test('text from the cache of words, or from a decoded window, is the text of its bytes', (t) => {
  const words = new WordCache();
  const stretch = fc.oneof(
    textOf('abc 123', 900),
    textOf('a\0', 13),
    textOf('ab', 13),
    fc.constantFrom('\xc3\xa9', '\xff', '\xef\xbb\xbf', '\xf0\x9f\x98'),
  );
  for (const stretches of sample(fc.array(stretch, { maxLength: 30, size: 'max' }), 60)) {
    const bytes = Buffer.from(stretches.join(''), 'latin1');
    const chunk = new Chunk(bytes, bytes.length, words);
    let start = 0;
    for (const text of stretches) {
      if (!/[\x80-\xff]/.test(text)) t.is(chunk.asciiText(start, start + text.length), text);
      start += text.length;
    }
  }
});

test('text copied in strides makes the record that the general placement makes', (t) => {
  const field = fc.tuple(textOf('abc\x7f\0', 40), fc.constantFrom(0, 0, -1, -1, -2, 1, 5, 30));
  for (const fields of sample(fc.array(field), 400)) {
    const [fast, fromString, general] = [1, 2, 3].map(() => new Line(budget, false));
    for (const [text, at] of fields) {
      const span = new Span();
      span.set(Buffer.from(`<${text}${'\xf4'.repeat(16)}`, 'latin1'), 1, 1 + text.length, true);
      if (!fast.placeAscii(new Chunk(span.bytes), span.start, span.end, at)) fast.place(span, at);
      if (!fromString.placeString(text, at)) fromString.place(span, at);
      general.place(span, at);
    }
    for (const line of [fast, fromString]) t.deepEqual(line.snapshot(), general.snapshot());
  }
});

test('small decimals are read from bytes and written to bytes as Real reads and prints them', (t) => {
  for (const text of sample(textOf('0001234567899.-', 17), 3000)) {
    const read = readSmallDecimal(Buffer.from(text), 0, text.length);
    if (read) t.is(read.compare(Real.parse(text)), 'equal', text);
    else t.true(text.length > 15 || Real.parse(text) === undefined, text);
  }
  for (const [units, scale] of sample(fc.tuple(fc.oneof(fc.maxSafeInteger(), fc.integer()), fc.nat(15)), 3000)) {
    const [real, bytes] = [Real.small(units, scale), Buffer.alloc(20)];
    t.is(bytes.toString('latin1', writeSmallDecimal(real, bytes, 20)), real.print().text);
  }
});
