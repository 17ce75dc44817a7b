import { execFileSync } from 'node:child_process';
import test from 'ava';
import fc from 'fast-check';
import { LITERALLY, table } from '../fuzz/csv.js';
import { readCsv } from './sources.js';

const ONE_ROW = { columns: ['a', 'b'], rows: [['1', '2']] };

/** Rows are `[title, input, what is read, options]`. */
const readings = [
  ['quotes', 'a,b\n"x,y","6"" bolt"\n', { rows: [['x,y', '6" bolt']] }],
  ['line ends in a cell', 'a,b\n"x\r\ny\n",2', { rows: [['x\r\ny\n', '2']] }],
  ['spaces around quotes', 'a,b\n "x" , y\n', { rows: [['x', ' y']] }],
  ['a quote within a bare cell', 'a,b\n6" bolt,2\n', { rows: [['6" bolt', '2']] }],
  ['CR alone', 'a,b\r1,2\r', ONE_ROW],
  ['empty rows', '\n\na,b\n,\n \n1,2\n"",""\n', ONE_ROW],
  ['semicolons', 'a;b\n1,5;2\n', { separator: ';', rows: [['1,5', '2']] }],
  ['tabs', 'a\tb\n1\t2\n', ONE_ROW],
  ['bars', 'a|b\n1|2\n', ONE_ROW],
  ['a separator that is quoted', '"a;x",b\n"1;2",2\n', { separator: ',' }],
  ['a line that names the separator', 'sep=:\na:b\n1:2\n', ONE_ROW],
  ['a separator by name', 'a;b,c\n1;2,3\n', { columns: ['a;b', 'c'] }, { separator: 'comma' }],
  ['one column of decimal commas', 'a\n1,5\n2,5\n', { rows: [['1,5'], ['2,5']] }],
  ['no header', 'a,b\n', { columns: [], rows: [['a', 'b']] }, { header: false }],
  ['lines to skip', 'x,y\n"\na,b\n1,2\n', ONE_ROW, { skip: 2 }],
  ['nothing', '', { columns: [], rows: [] }],
];

for (const [title, input, expected, options] of readings) {
  test(title, (t) => {
    const read = readCsv(input, options);
    t.deepEqual(read, { ...read, ...expected, notes: [] });
  });
}

const noted = [
  ['a title', 'Orders\n\na,b\n1,2\n', ['a', 'b'], /--skip 2/],
  ['a padded title', 'Orders,,\na,b,c\n1,2,3\n', ['a', 'b', 'c'], /--skip 1/],
  ['details of an account', 'Konto:;DE1;\nVon:;März;\n\na;b;c;d\n1;2;3;4\n', ['a', 'b', 'c', 'd'], /--skip 3/],
  ['two separators that fit', 'a;b,c\n1;2,3\n', ['a', 'b,c'], /--separator/],
  ['a header in a code page', Buffer.from('é,b\n1,2\n', 'latin1'), ['\udce9', 'b'], /--encoding/],
  ['skipping everything', 'a,b\n1,2\n', [], /--skip 5 leaves nothing/, { skip: 5 }],
];

for (const [title, input, columns, note, options] of noted) {
  test(`a note on ${title}`, (t) => {
    const read = readCsv(input, options);
    t.deepEqual(read.columns, columns);
    t.regex(read.notes.join('\n'), note);
  });
}

const errors = [
  ['a,b\n"x\ny",2\n1\n', /line 4: .* has 1 cell, but the header has 2; --ragged/],
  ['a,b\n1,2\n1,234.50,2\n', /line 3: .* has 3 cells/],
  ['a,b\n1,2\n"x,2\n', /line 3: a quote .* never closed/],
  ['a,b\n1,2\n"6" bolt",2\n', /line 3: text follows the quote/],
  [Buffer.from('a,b\n1,2\n', 'utf16le'), /--encoding utf-16le/],
  ['a,b\n', /--separator takes/, { separator: '"' }],
];

for (const [input, message, options] of errors) {
  test(`the error ${message.source}`, (t) => t.regex(readCsv(input, options).error, message));
}

test('rows longer than the buffer, and more of them than it holds, are whole', (t) => {
  const long = 'é"\n,'.repeat(40_000);
  const rows = [[long, 'x'], ...Array.from({ length: 9000 }, (_, index) => [`"${index}"`, 'y'.repeat(index % 19)])];
  const text = rows.map(([first, second]) => `"${first.replaceAll('"', '""')}",${second}\r\n`).join('');
  t.is(JSON.stringify(readCsv(text, { header: false, sizes: [4099] }).rows), JSON.stringify(rows));
});

const python = (program, data) =>
  JSON.parse(execFileSync('python3', ['-c', `import csv, io, json, sys\n${program}`], { input: JSON.stringify(data) }));

test("it reads what Python's csv module writes", (t) => {
  const style = fc.record({ delimiter: fc.constantFrom(...',;\t|'), quoting: fc.nat(1) });
  // Python leaves a leading byte-order mark or `sep=` unquoted, so a plain row goes first.
  const headed = table.filter((rows) => rows.length > 0).map((rows) => [rows[0].map(() => 'a'), ...rows]);
  const cases = fc.sample(fc.tuple(headed, style), { seed: 1, numRuns: 300 });
  const program = `
def written(rows, style):
    file = io.StringIO(newline='')
    csv.writer(file, **style).writerows(rows)
    return file.getvalue()
json.dump([written(*case) for case in json.load(sys.stdin.buffer)], sys.stdout)`;
  python(program, cases).forEach((text, index) => {
    const [rows, { delimiter }] = cases[index];
    t.deepEqual(readCsv(text, { ...LITERALLY, separator: delimiter }).rows, rows, text);
  });
});

test("on any text, it and Python's strict reader give the same rows, or both refuse", (t) => {
  const text = fc.string({ unit: fc.constantFrom(...'aé,""\n\r'), maxLength: 12, size: 'max' });
  const texts = fc.sample(text, { seed: 1, numRuns: 1000 });
  const program = `
def rows(text):
    try:
        found = [row for row in csv.reader(io.StringIO(text, newline=''), strict=True) if any(row)]
    except csv.Error:
        return None
    return found if len({len(row) for row in found}) < 2 else 'ragged'
json.dump([rows(text) for text in json.load(sys.stdin.buffer)], sys.stdout)`;
  python(program, texts).forEach((rows, index) => {
    const read = readCsv(texts[index], { ...LITERALLY, separator: ',' }).rows?.filter((cells) => cells.join('') !== '');
    if (rows !== 'ragged') t.deepEqual(read ?? null, rows, texts[index]);
  });
});
