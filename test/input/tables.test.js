// What is known of real tables: totals, labels, footers, short rows and the like.
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { csvFormat } from '../../dist/plugins/formats/csv/index.js';
import { rowsOfGrid } from '../../dist/plugins/formats/grid/index.js';
import { readCsv, reading } from './sources.js';

const lines = (text) => `${text.replaceAll('/', '\n')}\n`;
const written = (rows) => rows.map((cells) => cells.join()).join('/');
const objectsOf = (rows) => ({ columns: rows.columns, rows: [...rows].map((row) => [...row.values()]) });

const SKIP = { totals: 'skip' };
const LEDGER = 'date,payee,amount/2026-01-05,Shop,10.00/2026-01-06,Cafe,2.50';
const DATA = '2026-01-05,Shop,10.00/2026-01-06,Cafe,2.50';

/** Rows are `[title, lines, rows that are read, all that is said, options]`. */
const tables = [
  ['a total', 'k,v/a,1/Total,1', 'a,1/Total,1', /^doubtful: line 3: 'Total, 1' .*--totals skip/],
  ['a total that is kept', 'k,v/a,1/Total,1', 'a,1/Total,1', /^$/, { totals: 'keep' }],
  ['subtotals', 'k,v/a,1/b,2/Subtotal,3/c,4/GRAND TOTAL:,7', 'a,1/b,2/c,4', /^$/, SKIP],
  ['totals of groups', 'k,v/a,1/b,2/East Total,3/c,4/West Total,4', 'a,1/b,2/c,4', /^$/, SKIP],
  ['a total in the second column', 'r,k,v/e,a,1/e,b,2/e,Total,3/w,c,4', 'e,a,1/e,b,2/w,c,4', /^$/, SKIP],
  ['a total on top', 'k,v/Total,3/a,1/b,2', 'a,1/b,2', /though it looks like data/, SKIP],
  [
    'a total before a footer',
    `${LEDGER}/,Total,12.50/End of statement,,`,
    DATA,
    /^line 5: .*'End of statement'$/,
    SKIP,
  ],
  ['a total with no label', `${LEDGER}/,,12.50/End of report,,`, DATA, /End of report'$/, SKIP],
  ['a closing balance', `${LEDGER}/Closing balance,,912.50`, DATA, /^$/, SKIP],
  ['a total in another language', 'k,v/a,1/b,2/ИТОГО,3', 'a,1/b,2', /^$/, SKIP],
  ['a blank label and another amount', 'k,v/a,1/b,2/,4', 'a,1/b,2/,4', /^$/],
  ['a blank label amid others', 'k,v/a,1/b,2/,3/c,4', 'a,1/b,2/,3/c,4', /^$/],
  ['payees', 'k,v/a,1/b,2/Total Fitness,3/Colgate Total,9/New Balance,5', undefined, /^$/],
  ['a petrol station', `${LEDGER}/2026-01-07,Total,45.00`, undefined, /^$/],
  [
    'a total that looks like data',
    'k,v/a,1/Total,45/b,2',
    'a,1/b,2',
    /^line 3: skipped 'Total, 45' .* like data/,
    SKIP,
  ],
  ['nothing but a total', 'k,v/Total,5', 'Total,5', /^$/],
  ['a repeated header', 'k,v/a,1/\ufeffk,v/b,2', 'a,1/b,2', /^line 3: skipped a repeated header/],
  ['a padded label', `${LEDGER}/Pending items,,`, DATA, /'Pending items'/],
  ['a row of one name', 'k,v,w/a,1,2/b,,', 'a,1,2/b,,', /^$/],
  ['data for a header', DATA, '2026-01-06,Cafe,2.50', /^doubtful: line 1: .*--no-header/],
  ['data for a header, as was said', '1,2/1,2', '1,2', /^$/, { skip: 0 }],
  ['data with a word for a header', '2026-01-05,ATM,1/2026-01-06,17,2', '2026-01-06,17,2', /--no-header/],
  ['years for a header', 'k,2024,2025/a,1,2', 'a,1,2', /^$/],
  ['only years for a header', '2024,2025/1,2', '1,2', /^$/],
  ['dates for a header', 'k,2026-01-01/a,1', 'a,1', /^$/],
  ['given names', DATA, DATA, /^$/, { names: ['a', 'b', 'c'] }],
  ['missing words', 'k,v/a,NA/b, nil /NAB,1', 'a,/b,/NAB,1', /^$/, { missing: ['NA', 'nil'] }],
  ['blanks after the last name', 'k,v,/a,1/b,2,,,', 'a,1/b,2', /^$/],
  ['a title', 'Orders,,/k,v,w/a,1,2', 'a,1,2', /--skip 1/],
];

for (const [title, text, rows = text.replace(/.*?\//, ''), notes, options = {}] of tables) {
  test(`${title}, in CSV and in a grid`, (t) => {
    const grid = text.split('/').map((line, index) => ({ line: index + 1, cells: line.split(',') }));
    for (const read of [(input) => csvFormat.read(input), (input) => rowsOfGrid(grid, input)]) {
      const found = reading(lines(text), options, (input) => objectsOf(read(input)));
      t.is(found.error ?? written(found.rows), rows);
      t.regex(found.notes.join('\n'), notes);
    }
  });
}

const shapes = [
  ['a footer', `${LEDGER}/Thank you`, DATA, /'Thank you'/],
  ['a footer of two cells', `${LEDGER}/Account number,1234/Rows,2`, DATA, /1234'\n.*'Rows, 2'/],
  ['a footer with commas', `${LEDGER}/Rates, fees, terms, and more`, DATA, /skipped a footer/],
  ['a label under the header', 'Bank/k,n,v/Posted/a,b,1', 'a,b,1', /--skip 1.*\n.*'Posted'/],
  ['short rows', 'k,v,w/a,1,x/b,2/c', 'a,1,x/b,2,/c,,', /^$/, { ragged: true }],
  ['a row of blanks', 'k,v/"",/,/a,1', ',/a,1', /^$/],
  ['quotes as text', 'k\tv/"a\t1/b"\t2', '"a,1/b",2', /^$/, { quotes: 'off' }],
  ['quotes as quotes', 'k\tv/"a\t1/b"\t2', 'a\t1\nb,2', /^$/, { quotes: 'on' }],
  ['an address of two lines', 'n,a/1,"Main St/Bath, UK"', '1,Main St\nBath, UK', /^$/],
  ['stray quotes among commas', 'k,v/x,0/"a,1/b",2', 'x,0/a,1\nb,2', /^doubtful: line 3: .*--quotes off/],
];

for (const [title, text, rows, notes, options] of shapes) {
  test(title, (t) => {
    const found = readCsv(lines(text), options);
    t.is(found.error ?? written(found.rows), rows);
    t.regex(found.notes.join('\n'), notes);
  });
}

const zipped = gzipSync(lines(LEDGER), { level: 0 });

const errors = [
  ['a last row that is cut short', lines(`${LEDGER}/2026-01-07,Bus`), /^line 4: .*--ragged/],
  ['a footer amid the rows', lines(`${LEDGER}/Rows,2/${DATA}`), /^line 4: .*--ragged/],
  ['stray quotes among tabs', lines('k\tv/"a\t1/b"\t2'), /^line 2: .*--quotes off/],
  ['too few names', lines(DATA), /3 cells, but --names gives 2/, { names: ['a', 'b'] }],
  ['gzip that is cut short', zipped.subarray(0, -3), /gzip/],
  ['gzip with a wrong digit', Buffer.from(zipped.toString('latin1').replace('2.50', '3.50'), 'latin1'), /gzip/],
];

for (const [title, content, message, options] of errors)
  test(`${title} is an error`, (t) => t.regex(readCsv(content, options).error, message));

test('gzip is undone, in several members too', (t) => {
  const content = Buffer.concat([gzipSync(Buffer.from(`\ufeff${lines(LEDGER)}`, 'utf16le')), gzipSync('')]);
  for (const sizes of [[1], [7], [Infinity]]) t.is(written(readCsv(content, { sizes }).rows), DATA);
});

test('a whole text is held to its limit, however small its gzip', (t) => {
  const read = reading(gzipSync(Buffer.alloc(1 << 20)), { limits: { textLength: 1000 } }, (input) => input.text());
  t.regex(read.error, /textLength/);
});

test('a total with no label is found under many rows', (t) => {
  const { rows } = readCsv(`k,v\n${'item,0.10\n'.repeat(20_000)},"2,000.00"\n`, SKIP);
  t.is(rows.length, 20_000);
});

test('objects have a name for each column that is used, and no space after a separator', (t) => {
  const read = (text) => reading(lines(text), {}, (input) => objectsOf(csvFormat.read(input)));
  t.deepEqual(read(',a,a,Unit  Price,,/i,1,2,3,x,').columns, ['column1', 'a', 'a_2', 'Unit Price', 'column5']);
  t.deepEqual(read('k, v/a, x/b, " y"').rows, [
    ['a', 'x'],
    ['b', ' y'],
  ]);
  t.regex(read(`k,v,/${'a,1,/'.repeat(40)}b,2,late`).notes[0], /^doubtful: line 42: 'late' .*--names/);
});

test('the head is the first line, and is read again', (t) => {
  const read = reading(gzipSync('\ufeff\na\nb\n'), { sizes: [3] }, (input) => ({
    head: Buffer.from(input.head()).toString(),
    lines: [...input.lines()],
  }));
  t.deepEqual(read, { head: '\na\n', lines: ['', 'a', 'b'], notes: [] });
});
