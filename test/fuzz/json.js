// The JSON readers, held against JSON.parse.
import { deepStrictEqual, strictEqual, throws } from 'node:assert';
import fc from 'fast-check';
import { jsonReader } from '../formats/library.js';

const PIECES = [...'{}[],:""\\/ \t\r\n0123-+.eEuxé😀\0', 'true', 'false', 'null', '"a"', '"a":', '\\u00e9', '\\ud83d'];

const size = fc.constantFrom(1, 2, 3, 7, Infinity);
const piece = fc.constantFrom(...PIECES);
const value = fc.jsonValue({ stringUnit: 'binary', maxDepth: 4 });
const document = fc
  .tuple(value, fc.constantFrom(0, 1, '\t', '\r\n'))
  .map(([data, indent]) => JSON.stringify(data, null, indent));
const damaged = fc
  .tuple(document, fc.nat(), fc.nat(2), fc.option(piece, { nil: '' }))
  .map(([text, place, cut, put]) => [...text].toSpliced(place % text.length, cut, put).join(''));
const anyText = fc.oneof(document, damaged, damaged, fc.string({ unit: piece }));
const numeral = fc.stringMatching(/^-?(0|[1-9]\d{0,30})(\.\d{1,30})?([eE][-+]?\d{1,2})?$/);

const read = jsonReader();
const rowsOf = (format, text, size) => read(format, text, size).text;

function agrees(format, text, size, parse) {
  let expected;
  try {
    expected = parse();
  } catch {
    return throws(
      () => rowsOf(format, text, size),
      ({ code, line }) => (code === 'input' || code === 'limit') && line >= 1,
    );
  }
  // An exponent may be past the limit on digits.
  fc.pre(!/\de[-+]?\d{4}/i.test(text));
  return deepStrictEqual(JSON.parse(rowsOf(format, text, size)), expected);
}

const isBlank = (text) => /^[ \t\r\n]*$/.test(text);

export const properties = {
  'json reads what JSON.parse does, and refuses the rest': fc.property(anyText, size, (text, size) => {
    fc.pre(!isBlank(text) && !/\}\s*\n\s*\{/.test(text));
    agrees('json', text, size, () => [JSON.parse(text)].flat());
  }),

  'jsonl reads each line as JSON.parse does': fc.property(fc.array(anyText, { maxLength: 3 }), size, (texts, size) => {
    const text = texts.join('\n');
    const lines = text.split('\n').filter((line) => !isBlank(line));
    agrees('jsonl', text, size, () => lines.map((line) => JSON.parse(line)));
  }),

  'a number keeps its digits': fc.property(fc.array(numeral), size, (numerals, size) => {
    strictEqual(rowsOf('json', `[${numerals}]`, size), `[${numerals}]`);
  }),
};
