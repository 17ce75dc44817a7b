// `-q`: its files, switches, errors and output.
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { folderFor, specs } from '../support.js';
import { testCommands } from './tables.js';

const files = {
  'a.csv': 'item,qty,price\nnut,3,0.10\nbolt,2,19.99\n',
  'b.csv': 'Price,item,qty\nn/a,washer,1\n',
  'c.jsonl': '{"item":"pin","qty":4}\n',
  'loud.mjs': `const loud = { name: 'loud', summary: 'Says that it ran.', parameters: [], exactness: 'always', pure: true,
      call: () => (console.error('ran'), 2) };
    export default { name: 'loud', apply: ({ hooks }) => hooks.functions.tap('loud', (r) => r.register(loud)) };`,
  'own.py': 'def double(x: int):\n    return 2 * x\n',
};

/** `rest` is cut at its spaces. */
const q = (query, rest, expected) => ({ run: ['-q', query, ...rest.split(' ').filter(Boolean)], files, ...expected });
const refused = (query, rest, stderr) => q(query, rest, { stderr, status: 2 });

testCommands({
  'switches may stand anywhere': {
    run: 'a.csv --to jsonl -q take(1) --digits 5 b.csv',
    files,
    stdout: '{"item":"nut","qty":3,"price":0.10}\n',
  },
  'a column matches in any letter case after a group': q(
    "group(price, {n: count(), p: price}) |> sort(price) |> extend({price: price ?? 'none'})",
    'b.csv',
    { stdout: 'Price,n,p\nn/a,1,n/a\n' },
  ),
  'and after a pivot': q('pivot(price, item) |> map(price)', 'b.csv', { stdout: 'n/a\n' }),
  'and as the member of an item': q("map(r => r.price ?? 'none')", 'b.csv', { stdout: 'n/a\n' }),
  'and so clashes in a join': q("omit('qty') |> join(b, item)", 'a.csv --table b=b.csv', {
    stderr: /both sides have a member 'price'/,
    status: 1,
  }),
  'a misspelt member of the item is found before any row is read': refused(
    'where(qty > 100) |> map(r => sum([1, 2], it * r.qyt))',
    'a.csv --check',
    /there is no column 'qyt'.*did you mean 'qty'/,
  ),
  'a column that is named as a table is not taken for it': q(
    'group(qty, {n: distinct(item)})',
    'a.csv --table item=b.csv',
    {
      stderr: /'item' is both a column and a table; write distinct\(it\.item\) for the column/,
      status: 1,
    },
  ),
  'and each can be asked for': q('{n: distinct(it.item), m: (item |> distinct())}', 'a.csv --table item=b.csv', {
    stdout: 'n,m\n2,1\n',
  }),
  'a list of each row is collected': q('collect(r => [r.item, r.qty]) |> count()', 'a.csv', { stdout: '2\n' }),
  'files and stdin are one table, matched by name': q('map(item) ', 'a.csv - c.jsonl', {
    input: 'QTY,price,Item\n1,1,cog\n',
    stdout: 'nut\nbolt\ncog\npin\n',
  }),
  'a column that a file lacks is null there, with a warning': q('', 'a.csv -', {
    input: 'item\ncog\n',
    stdout: `${files['a.csv']}cog,,\n`,
    stderr: /no column 'qty' or 'price'/,
  }),
  'an error names the file, the line and the column, and marks the place': q('map({t: qty * price})', 'a.csv b.csv', {
    stdout: 't\n0.3\n39.98\n',
    stderr: /^specs: b\.csv, line 2: 'n\/a' from the column 'price' is not a number; .*\n {2}map.*\n {10}\^{11}\n$/,
    status: 1,
  }),
  'why does too': q('map(why(qty * price))', 'b.csv --no-strict', {
    stdout:
      "The result of the operator * in 'qty * price' (column 9) is approximate on line 2 of 'b.csv', because 'n/a' from the column 'Price' is not a number.\n",
    stderr: /^specs: warning: b\.csv, line 2: /,
  }),
  'a misspelt column is found before any row is read': refused(
    'map({item}) |> sort(itme)',
    'a.csv',
    /no column 'itme'.*did you mean 'item'/,
  ),
  'without a header it is found at the end': refused(
    'sum(qyt)',
    'c.jsonl',
    /no item has a member 'qyt'.*did you mean 'qty'/,
  ),
  'a column alone gets the verb to write': refused(
    '{item, qty}',
    'a.csv',
    /a column stands within a verb.* map\(item\)/,
  ),
  "another tool's verb gets ours": refused('filter(qty > 1)', 'a.csv', /no function 'filter'.* where\(/),
  'SQL is told from a query': refused('select item from a', '', /a query is not SQL/),
  'a file in place of the query': refused('a.csv', '', /-q needs a query before the file 'a\.csv'/),
  'a switch of specifications is refused': refused('', 'a.csv --stats', /--stats needs a specification/),
  'a folder is no file': q('', '.', { stderr: /'\.' is a folder/, status: 1 }),

  '-o takes its format from its extension': q('take(1)', 'a.csv -o out.tsv', {
    written: { 'out.tsv': 'item\tqty\tprice\nnut\t3\t0.10\n' },
  }),
  '-o does not replace a bound table': {
    ...refused('take(1)', 'a.csv --table other=b.csv -o ./b.csv', /is also an input/),
    written: { 'b.csv': files['b.csv'] },
  },

  '--check passes a sound query, and runs and writes nothing': q(
    'n := loud(); take(n) |> group(item, {t: sum(qty) * loud()}) |> sort(t)',
    'a.csv --check --plugin ./loud.mjs -o out.csv',
    {
      written: { 'out.csv': null },
    },
  ),
  '--check follows the columns through the verbs': refused(
    'take(loud()) |> group(item, {t: sum(qty)}) |> sort(qty)',
    'a.csv --check --plugin ./loud.mjs',
    /^specs: there is no column 'qty' \(the columns are 'item', 't'\)/,
  ),
  '--check reads the header of a bound table': refused(
    'half := sum(other, prise) / 2; where(qty < half)',
    'a.csv --check --table other=b.csv',
    /no column 'prise'/,
  ),
  '--check leaves stdin unread': q('sum(anything)', '--check', { input: 'a\n1\n' }),
  '--explain counts rows, and shows the steps of the row that first lost something': q('map(qty / 3)', '--explain', {
    input: `qty\n${'3\n'.repeat(5000)}2\n`,
    stdout: `map(qty / 3)  ≈ 5001 rows          rounded
├─ rows       = 5001 rows          exact
└─ qty / 3    ≈ 0.666666666666667  rounded  ← exactness first lost here
   ├─ qty     = 2                  exact
   └─ 3       = 3                  exact
The result of the operator / in 'qty / 3' (column 5) has more digits than are printed.
`,
  }),
  '--require-exact stops at the first row that is not': q('map({third: qty / 3})', 'a.csv --require-exact', {
    stdout: 'third\n1\n',
    stderr: /^specs: a\.csv, line 3: a value is not exact/,
    status: 1,
  }),
  '--json gives a line for each row': q('map(qty / 4)', 'c.jsonl --json', {
    stdout: '{"text":"1","exact":true,"exactness":"exact","symbolic":"1","why":""}\n',
  }),
  '--allow leaves only what it names': refused('sum(sqrt(qty))', 'a.csv --allow statistics', /'sqrt'.* switched off/),
  '--deny switches a verb off': refused('sort(qty)', 'a.csv --deny sort', /'sort'.* switched off/),
  '--deny switches a format off': q('', 'c.jsonl --deny jsonl', {
    stderr: /the format 'jsonl'.* switched off/,
    status: 1,
  }),
  'a plugin and Python can be called': q('sum(double(qty)) * loud()', 'a.csv --python own.py --plugin ./loud.mjs', {
    stdout: '20\n',
    stderr: 'ran\n',
  }),
});

test('--json gives an error with its file, line and place', async (t) => {
  const { stdout, status } = await specs(t, ['-q', 'sum(price)', 'b.csv', '--json'], { files });
  t.like(JSON.parse(stdout).error, { code: 'doubtful', file: 'b.csv', line: 2, record: 1, start: 0, end: 10 });
  t.is(status, 1);
});

test('--explain --json counts rows too', async (t) => {
  const { stdout } = await specs(t, ['-q', 'where(qty > 2)', 'a.csv', '--explain', '--json'], { files });
  const { text, steps } = JSON.parse(stdout);
  t.deepEqual([text, steps.operands[0].expression, steps.operands[0].value.text], ['1 row', 'rows', '2 rows']);
});

test('-o never destroys an input under another name, and an error leaves the old file and no other', async (t) => {
  const folder = folderFor(t, { ...files, 'out.csv': 'old' });
  symlinkSync('a.csv', join(folder, 'link.csv'));
  const before = readdirSync(folder);
  t.like(await specs(t, ['-q', 'take(1)', 'a.csv', '-o', 'link.csv'], { folder }), { status: 2 });
  for (const name of ['out.csv', 'new.csv'])
    t.like(await specs(t, ['-q', 'map({t: price * 2})', 'a.csv', 'b.csv', '-o', name], { folder }), { status: 1 });
  t.deepEqual(readdirSync(folder), before);
  t.deepEqual(
    ['a.csv', 'out.csv'].map((name) => readFileSync(join(folder, name), 'utf8')),
    [files['a.csv'], 'old'],
  );
});
