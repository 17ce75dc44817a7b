// `--describe`.
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { specs } from '../support.js';
import { testCommands } from './tables.js';

const HEADER = 'column,kind,blanks,least,greatest,total,note\n';
const SALES = 'day,item,price\n2026-01-31,nut,0.10\n3 Feb 2025,bolt,"$1,200.20"\n,,n/a\n';
const MESSY = 'Sales report\n\nwho;qty;price\nann;1;1,5\nbob;2\ncy;1;2;3\ndee;4;2,5\nTotal;7;4\n';
const columns = (input, rows, more = '') => ({ run: `--describe - --to csv${more}`, input, stdout: HEADER + rows });

testCommands({
  'it tells the layout, and the kind, blanks, range and exact total of each column': {
    run: '--describe sales.csv.gz',
    files: { 'sales.csv.gz': gzipSync(SALES) },
    stdout: `format     csv
separator  ','
header     line 1
rows       3

column  kind           blanks  least       greatest     total
──────  ─────────────  ──────  ──────────  ──────────  ──────
day     date                1  2025-02-03  2026-01-31
item    text                1  bolt        nut
price   mostly number       0  0.1         1200.2      1200.3

price  1 text: 'n/a' on line 4
`,
  },
  'a total has every digit': columns(
    'n\n9007199254740993\n0.1\n',
    'n,number,0,0.1,9007199254740993,9007199254740993.1,\n',
  ),
  'a number that can be read in two ways leaves the total unknown': columns(
    'n,m\n"1,234",x\n2,x\n',
    "n,number,0,,,,'1,234' on line 2 needs --numbers en or de\nm,text,0,x,x,,\n".replace(/'1,.*de/, '"$&"'),
  ),
  'a locale settles it': columns('n,m\n"1,234",x\n', 'n,number,0,1234,1234,1234,\nm,text,0,x,x,,\n', ' --numbers en'),
  'a date that can be read in two ways leaves the range unknown': columns(
    'day\n03/04/2026\n13/04/2026\n',
    "day,date,0,,,,'03/04/2026' on line 2 needs --dates dmy or mdy\n",
  ),
  '--missing makes cells blank': columns('n,m\n1,\nNA,\n', 'n,number,1,1,1,1,\nm,blank,2,,,,\n', ' --missing NA'),
  'a member that a row of JSON lacks is blank': columns(
    '{"a":1.50,"b":[1]}\n{"c":true,"a":null}\n',
    'a,number,1,1.5,1.5,1.5,\nb,list,1,,,,\nc,truth,1,,,,\n',
  ),
  'a header alone has columns': columns('a,b\n', 'a,blank,0,,,,\nb,blank,0,,,,\n'),
  'two currencies in a total get a warning': {
    ...columns('n\n$1\n€2\n', 'n,number,0,1,2,3,\n'),
    stderr: /line 3: the total of the column 'n' takes in two currencies/,
  },
  'a file that can be read only in part is described so far, with the status 1': {
    ...columns('n,m\n1,2\n"3,4\n', 'n,number,0,1,1,1,\nm,number,0,2,2,2,\n'),
    stderr: /^specs: line 3: a quote opens a cell/,
    status: 1,
  },
  '-o takes its format from its extension': {
    run: '--describe - -o columns.csv',
    input: 'n\n1\n',
    written: { 'columns.csv': `${HEADER}n,number,0,1,1,1,\n` },
  },
  '-o does not replace the file': {
    run: '--describe a.csv -o a.csv',
    files: { 'a.csv': 'n\n1\n' },
    stderr: /is also an input/,
    status: 2,
    written: { 'a.csv': 'n\n1\n' },
  },
  'it takes one file': { run: '--describe a.csv b.csv', stderr: /takes one file, and 'b\.csv' follows/, status: 2 },
});

test('it goes past titles, rows of the wrong width and totals, and says where they are', async (t) => {
  const { stdout, stderr, status } = await specs(t, ['--describe', '-', '--json'], { input: MESSY });
  const { layout, rows, columns } = JSON.parse(stdout);
  t.deepEqual(layout, {
    format: 'csv',
    separator: "';'",
    header: 'line 3',
    'short rows': 'line 5',
    'rows left out': 'line 6',
    'rows of totals': 'line 8',
    'read with': '--ragged --totals skip',
  });
  t.deepEqual([rows, status], [3, 0]);
  t.deepEqual(columns[2], {
    column: 'price',
    kind: 'number',
    blanks: 1,
    least: 1.5,
    greatest: 2.5,
    total: 4,
    note: null,
  });
  t.regex(stderr, /skipped a title line[^]*line 6: the row .* has 4 cells/);
});

test('it streams', async (t) => {
  const input = `id,amount\n${Array.from({ length: 300_000 }, (_, index) => `row ${index},0.1\n`).join('')}`;
  const { stdout } = await specs(t, ['--describe', '-', '--to', 'csv'], {
    input,
    env: { NODE_OPTIONS: '--max-old-space-size=32' },
  });
  t.is(stdout, `${HEADER}id,text,0,row 0,row 99999,,\namount,number,0,0.1,0.1,30000,\n`);
});
