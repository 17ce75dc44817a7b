import test from 'ava';
import { strFromU8, unzipSync } from 'fflate';
import { folderFor, specs } from '../support.js';
import { read, write } from './library.js';
import { numberCell, partsOf, rowOf, textCell, workbookOf, zipOf } from './workbooks.js';

const withCell = (cell, more) => workbookOf({ sheets: { One: rowOf('k', 'v') + rowOf('a', cell) }, ...more });
const dated = (serial, format, settings) => withCell(numberCell(serial, 1), { formats: [format], settings });
const shared = (string) => withCell('<c t="s"><v>1</v></c>', { strings: ['<t/>', string] });
const FROM_1904 = '<workbookPr date1904="true"/>';

const CELLS = [
  ['a number at 15 digits', withCell(numberCell('0.30000000000000004')), '0.3'],
  ['an exponent', withCell(numberCell('7.0000000000000007E-2')), '0.07'],
  ['a large number', withCell(numberCell('1.2345678901234567E+19')), '12345678901234600000'],
  ['minus zero', withCell(numberCell('-0')), '0'],
  ['digits as text', withCell('12'), '"12"'],
  ['a shared string', shared('<t xml:space="preserve"> a &amp; b</t>'), '" a & b"'],
  ['rich text', shared('<r><rPr><b/></rPr><t>東</t></r> <r><t>京</t></r><rPh><t>とう</t></rPh>'), '"東京"'],
  ['escapes', shared('<t>a_x000D_\n_x005F_x0041_</t>'), '"a\\r\\n_x0041_"'],
  ['inline rich text', withCell('<c t="inlineStr"><is><r><t>a</t></r><r><t><![CDATA[<]]></t></r></is></c>'), '"a<"'],
  ['a truth', withCell('<c t="b"><v>0</v></c>'), 'false'],
  ['an error', withCell('<c t="e"><f>1/0</f><v>#DIV/0!</v></c>'), '"#DIV/0!"'],
  ['a formula', withCell('<c><f>1/4</f><v>0.25</v></c>'), '0.25'],
  ['a formula of empty text', withCell('<c t="str"><f>""</f><v></v></c>'), '""'],
  ['a formula with no result', withCell('<c><f>A1*2</f><v/></c>'), '"=A1*2"', /B2 has no stored result/],
  [
    'a formula with a stand-in',
    withCell('<c><f>1</f><v>0</v></c>', { settings: '<calcPr fullCalcOnLoad="1"/>' }),
    '0',
    /B2 may never/,
  ],
  ['a date', dated(45351, 14), '"2024-02-29"'],
  ['a date of 1904', dated(43889, 'd/m/yy', FROM_1904), '"2024-02-29"'],
  ['the first day of 1904', dated(0, 14, FROM_1904), '"1904-01-01"'],
  ['a date before March 1900', dated(59, 14), '"1900-02-28"'],
  ['a date in March 1900', dated(61, 14), '"1900-03-01"'],
  ['a date before 1900', dated(-1, 14), '"1899-12-29"'],
  ['a date with a hidden time', dated(45351.5, '[$-409]mmm\\ yyyy;@'), '"2024-02-29T12:00:00"'],
  ['a moment before midnight', dated(45351.9999999999, 22), '"2024-03-01T00:00:00"'],
  ['a time', dated(0.5000028935185, 'h:mm:ss.000 AM/PM'), '"12:00:00.250"'],
  ['a duration', dated(1.5, '[h]:mm'), '"36:00:00"'],
  ['a date as text', withCell('<c t="d" s="1"><v>2024-02-29T00:00:00Z</v></c>', { formats: [14] }), '"2024-02-29"'],
  ['a date out of range', dated(1e10, 14), '10000000000'],
  ['letters in a number format', dated(3, '#,##0.00 "days";[Red]\\-0\\h'), '3'],
  ['the format General', dated(3, 'General'), '3'],
];
for (const [title, workbook, json, warning = /^$/] of CELLS) {
  test(`read: ${title}`, (t) => {
    const outcome = read(undefined, workbook);
    t.is(outcome.json, `[{"k":"a","v":${json}}]`);
    t.true(outcome.rows.exact);
    t.regex(outcome.warnings, warning);
  });
}

const at = (reference, cell) =>
  (typeof cell === 'number' ? numberCell(cell) : textCell(cell)).replace('<c', `<c r="${reference}"`);
const row = (line, cells) =>
  `<row r="${line}">${Object.entries(cells)
    .map(([letter, cell]) => at(letter + line, cell))
    .join('')}</row>`;

test('a title, a margin and gaps', (t) => {
  const One =
    row(1, { A: 'Report' }) +
    row(3, { C: 'k', D: 'm', E: 'n' }) +
    row(4, { C: 'a', E: 1 }) +
    '<row r="5"><c s="0"/></row>' +
    row(9, { C: 'b', D: 2 });
  const { json, warnings } = read('xlsx', workbookOf({ sheets: { One } }));
  t.is(json, '[{"k":"a","m":"","n":1},{"k":"b","m":2,"n":""}]');
  t.regex(warnings, /^skipped a title line, 'Report'/);
});

test('a total is known by its label, also in the margin', (t) => {
  const rows = Array.from({ length: 120 }, (_, index) => row(index + 2, { B: 'a', C: 1 }));
  const workbook = workbookOf({
    sheets: { One: row(1, { B: 'k', C: 'n' }) + rows.join('') + row(122, { A: 'Total', C: 120 }) },
  });
  t.is(t.throws(() => read('xlsx', workbook), { message: /row of totals/ }).line, 122);
  t.is(read('xlsx', workbook, { totals: 'skip' }).rows.items.length, 120);
});

test('prefixes and UTF-16', (t) => {
  const parts = partsOf({ sheets: { One: rowOf('k') + rowOf('<c t="s"><v>0</v></c>') }, strings: ['<t>é</t>'] });
  const changed = Object.entries(parts).map(([name, xml]) => [
    name,
    Buffer.from(`\ufeff${xml.replace(/<\/?/g, '$&x:')}`, 'utf16le'),
  ]);
  t.is(read('xlsx', zipOf(Object.fromEntries(changed))).json, '[{"k":"é"}]');
});

test('sheets', (t) => {
  const sheet = (n) => rowOf('n') + rowOf(n);
  const workbook = workbookOf({
    sheets: { Lists: sheet(0), Sales: sheet(1), Costs: sheet(2), Empty: '' },
    hidden: ['Lists'],
  });
  t.is(read('xlsx', workbook).json, '[{"n":1}]');
  t.is(read('xlsx', workbook, { sheet: 'costs' }).json, '[{"n":2}]');
  t.is(read('xlsx', workbook, { sheet: 'Empty' }).json, '[]');
  t.throws(() => read('xlsx', workbook, { sheet: 'Cots' }), { message: /did you mean 'Costs'/ });
});

const stored = zipOf(partsOf({ sheets: { One: rowOf('n') + rowOf(1234) } }), 0);
const spaces = zipOf(partsOf({ sheets: { One: ' '.repeat(2e6) } }), 6);
const REFUSED = [
  ['text', 'a,b\n', /not a workbook/],
  ['an .xls file', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /save it as .xlsx/],
  ['an .ods file', zipOf({ 'content.xml': '' }), /\.ods/],
  ['another zip file', zipOf({ 'a.csv': '' }), /unpack it/],
  ['half a file', stored.subarray(0, 500), /cut short/],
  [
    'a changed digit',
    Buffer.from(Buffer.from(stored).toString('latin1').replace('1234', '1235'), 'latin1'),
    /checksum/,
  ],
  ['a missing string', withCell('<c t="s"><v>9</v></c>'), /B2 names no shared string/],
  ['a cell off the sheet', withCell('<c r="ZZZZZ2"/>'), /off the sheet/],
  ['a part that inflates hugely', spaces, /inflates from.*limit 'memory'/, { memory: 1e7 }],
  ['too many strings', withCell(1, { strings: Array(500).fill('<t/>') }), /limit 'memory'/, { memory: 2e4 }],
  ['deep XML', withCell('<a>'.repeat(1000)), /limit 'depth'/],
];
for (const [title, source, message, limits] of REFUSED) {
  test(`refused: ${title}`, (t) =>
    void t.throws(() => read('xlsx', source, { limits }), { name: 'SpecsError', message }));
}

const WRITTEN = [
  [`'=1+1'`, '<c r="A2" s="2" t="inlineStr"><is><t>=1+1</t></is></c>'],
  [`' <'`, '<c r="A2" t="inlineStr"><is><t xml:space="preserve"> &lt;</t></is></c>'],
  ['1.50', '<c r="A2" s="5"><v>1.50</v></c>'],
  ['10^20', '<c r="A2" s="3"><v>100000000000000000000</v></c>'],
  ['32/3', '<c r="A2"><v>10.66666666666667</v></c>'],
  ['2^53 + 1', '<c r="A2" s="2" t="inlineStr"><is><t>9007199254740993</t></is></c>', /A2.*written as text/],
  ['1 < 2', '<c r="A2" t="b"><v>1</v></c>'],
  ['[1]', '<c r="A2" t="inlineStr"><is><t>[1]</t></is></c>'],
  ['null', ''],
];
for (const [expression, cell, warning = /^$/] of WRITTEN) {
  test(`written: ${expression}`, (t) => {
    const { output, warnings } = write('xlsx', `{a: ${expression}}`);
    t.is(/<row r="2">(.*)<\/row>/.exec(strFromU8(unzipSync(output)['xl/worksheets/sheet1.xml']))[1], cell);
    t.regex(warnings, warning);
  });
}

test('what a sheet cannot hold is an error', (t) => {
  t.throws(() => write('xlsx', '{a: text}', { text: 'a'.repeat(32_768) }), { message: /A2 would have 32768/ });
  t.throws(() => write('xlsx', 'rows', { rows: [...Array(1000).fill({ a: 1 }), { b: 1 }] }), {
    message: /row 1001 has 'b'/,
  });
});

test('CSV goes through a workbook and back', async (t) => {
  const csv = `id,name,price\n${Array.from({ length: 3000 }, (_, index) => `0${index},"é, ${index}",${index}.25\n`).join('')}`;
  const folder = folderFor(t, { 'a.csv': csv });
  t.like(await specs(t, ['-q', '', 'a.csv', '-o', 'a.xlsx'], { folder }), { status: 0, stderr: '' });
  t.like(await specs(t, ['-q', '', 'a.xlsx'], { folder }), { stdout: csv, stderr: '' });
});

test('a limit that is met on opening is an error of the run', async (t) => {
  const files = { 'a.xlsx': withCell('<a>'.repeat(1000)) };
  t.like(await specs(t, ['-q', '', 'a.xlsx'], { files }), { status: 1, stdout: '' });
});
