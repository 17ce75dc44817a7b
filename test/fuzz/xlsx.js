// Properties of the reader and the writer of workbooks.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { createInterpreter, Real } from 'exact-specs';
import fc from 'fast-check';
import { numberCell, partsOf, rowOf, zipOf } from '../formats/workbooks.js';
import { survives } from './outcome.js';

const specs = createInterpreter({ onWarning() {} });

const PARTS = partsOf({
  sheets: {
    One:
      rowOf('name', 'day', 'amount') +
      rowOf('<c t="s"><v>0</v></c>', numberCell(45000.5, 1), '<c r="C2"><f>1/4</f><v>0.25</v></c>') +
      `<row r="7"><c r="A7" t="b"><v>1</v></c>${numberCell(0.75, 2)}<c t="e"><v>#N/A</v></c></row>`,
  },
  strings: ['<r><t>a_x000D_</t></r><r><t>b</t></r>'],
  formats: [22, '[h]:mm'],
});
const STORED = zipOf(PARTS, 0);
const PACKED = zipOf(PARTS, 6);

const PIECES = [
  ...'<>/"&=019-.eAZ \0é',
  '<row>',
  '</row>',
  '<c>',
  '</c>',
  '<v>',
  '1e999',
  '99999999999',
  ' t="s"',
  '&#0;',
];
const edits = (put) => fc.array(fc.tuple(fc.nat(), fc.nat(3), put), { minLength: 1, maxLength: 3 });
const text = fc.string({ unit: fc.constantFrom(...'a =<&"\t\r\n\0\x1bé😀\uffff_', '_x0041', '_x005F_'), maxLength: 8 });
const readBack = (value) =>
  specs
    .read('xlsx', specs.write('xlsx', [{ id: 1, value }]), { skip: 0, totals: 'keep' })
    .items[0].members.get('value');

export const properties = {
  'damaged XML gives rows or a SpecsError': fc.property(
    fc.constantFrom(...Object.keys(PARTS), ...Array(5).fill('xl/sheets/0.xml')),
    edits(fc.constantFrom('', ...PIECES)),
    (part, changes) => {
      const edit = (xml, [place, cut, put]) =>
        xml.slice(0, place % xml.length) + put + xml.slice((place % xml.length) + cut);
      survives(specs, () => specs.read('xlsx', zipOf({ ...PARTS, [part]: changes.reduce(edit, PARTS[part]) }, 0)).text);
    },
  ),

  'a damaged zip file gives the same rows or an error': fc.property(
    fc.constantFrom(STORED, PACKED),
    edits(fc.nat(255)),
    fc.option(fc.nat(), { nil: undefined, freq: 2 }),
    (whole, changes, length) => {
      const bytes = whole.slice(0, length && length % whole.length);
      for (const [place, , byte] of changes) bytes[place % whole.length] = byte;
      const expected = specs.read('xlsx', whole).text;
      survives(specs, () => strictEqual(specs.read('xlsx', bytes).text, expected));
    },
  ),

  'text is read as it was written': fc.property(text, (written) => {
    const { kind, text } = readBack(written);
    deepStrictEqual([kind, text], ['text', written]);
  }),

  'a number is read as it was written': fc.property(
    fc.stringMatching(/^-?[1-9]\d{0,18}$/),
    fc.oneof(fc.integer({ min: -20, max: 20 }), fc.integer({ min: -330, max: 330 })),
    (digits, exponent) => {
      const number = Real.from(`${digits}e${exponent}`);
      ok(readBack(number).number.sub(number).definitelyZero());
    },
  ),
};
