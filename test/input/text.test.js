import test from 'ava';
import { characters, createInterpreter } from 'exact-specs';
import { Budget } from 'exact-specs/numbers';
import fc from 'fast-check';
import { decodedSource } from '../../dist/core/streams/encoding.js';
import { FixedReader, LineReader } from '../../dist/core/streams/line-reader.js';
import { chunked, recordsOf, textOf } from './sources.js';

const take = ({ bytes, start, end }) => textOf(bytes, start, end);
const hex = (digits) => Buffer.from(digits, 'hex');
const linesOf = (input, encoding) =>
  recordsOf(new LineReader(decodedSource(chunked(input, [1]), encoding), new Budget()), take);

for (const [digits, encoding, lines] of [
  ['efbbbfc3a90d0a61', undefined, ['é', 'a']],
  ['fffe3dd800de0d000a00', undefined, ['😀']],
  ['feff00e9000a0061', undefined, ['é', 'a']],
  ['efbbbfc3a9', 'windows-1252', ['é']],
  ['e980', 'windows-1252', ['é€']],
  ['e980', 'latin1', ['é€']],
  ['829d', 'cp850', ['éØ']],
  ['e900', 'UTF-16', ['é']],
  ['955c0a82a0', 'shift_jis', ['表', 'あ']],
  ['8c63b0a1', 'cp949', ['똠가']],
  ['8740', 'big5', ['䏰']],
  ['a2e3', 'gbk', ['€']],
  ['aaa4', 'iso-8859-16', ['Ș€']],
  ['6180', 'x-user-defined', ['a\uf780']],
  ['', undefined, []],
]) {
  test(`${digits} as ${encoding ?? 'marked'}, a byte at a time`, (t) =>
    t.deepEqual(linesOf(hex(digits), encoding), lines));
}

for (const [digits, encoding, code, message] of [
  ['fffe000061000000', undefined, 'input', /UTF-32/],
  ['fffe610062', undefined, 'input', /not valid utf-16le/],
  ['b0', 'cp949', 'input', /not valid euc-kr/],
  ['61', 'klingon', 'option', /--encoding: 'klingon'/],
]) {
  test(`the error ${message.source}`, (t) => void t.throws(() => linesOf(hex(digits), encoding), { code, message }));
}

test('lines longer than the buffer, other delimiters and fixed records', (t) => {
  const lines = ['x'.repeat(200_000), '', 'é'.repeat(70_000), 'end'];
  t.deepEqual(recordsOf(new LineReader(chunked(lines.join('\r\n'), [9973]), new Budget()), take), lines);
  t.deepEqual(recordsOf(new LineReader(chunked('a\r\0b\n\0', [1]), new Budget(), 0), take), ['a\r', 'b\n']);
  t.deepEqual(recordsOf(new FixedReader(chunked('ab\ncdef', [2]), new Budget(), 3), take), ['ab\n', 'cde', 'f']);
});

test('characters and column ranges agree with Intl.Segmenter', (t) => {
  const [specs, segmenter] = [createInterpreter(), new Intl.Segmenter('en')];
  const unit = fc.constantFrom(...'ae é\u0301\u200d\ufe0f👩🔬🏽🇩🇪각\u1100\u1161\u11a8क्षिש\u05b8\u0600中ｶﾞ');
  const agrees = (text, column) => {
    const clusters = Array.from(segmenter.segment(text), ({ segment }) => segment);
    t.deepEqual(characters(text).toArray(), clusters);
    t.deepEqual([...specs.run(`${column}.2 1`, [text])], [clusters.slice(column - 1, column + 1).join('')]);
  };
  const text = fc.string({ unit, maxLength: 200, size: 'max' });
  fc.assert(fc.property(text, fc.integer({ min: 1, max: 9 }), agrees), { seed: 1, numRuns: 100 });
});

test('lengths count characters, or bytes when asked; conversions always take bytes', (t) => {
  const run = (options) => [...createInterpreter(options).run('print "length(@@)" 1 1-* c2x nw', ['e\u0301👩‍🔬'])];
  t.deepEqual(run({}), ['2 65cc81f09f91a9e2808df09f94ac']);
  t.deepEqual(run({ bytes: true }), ['14 65cc81f09f91a9e2808df09f94ac']);
});

test('composed and decomposed accents are equal under = only', (t) => {
  const { text, exactness } = createInterpreter().evaluate('(a = b) || (a == b)', { a: 'é', b: 'e\u0301' });
  t.deepEqual([text, exactness], ['10', 'exact']);
});
