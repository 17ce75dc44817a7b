// The mistakes of someone who comes from awk, JavaScript or a spreadsheet. Each must be named, with its remedy.
import test from 'ava';
import { createInterpreter, standardPlugins } from 'exact-specs';
import { folderFor, outcomeOf, startSpecs } from '../support.js';
import { testCommands } from './tables.js';

const specs = createInterpreter();

for (const [expression, place, message] of [
  ['a <> 1', '<>', /write !=/],
  ['a === 1', '===', /= for numbers/],
  ['a => 1', 'a => 1', /write >=/],
  ['if(a => 1, 2, 3)', 'a => 1', /write >=/],
  ['a + 1 => 1', '=>', /write >=/],
  ['a & & a', '&', /cannot stand here$/],
  ['a ? 1', '1', /both its sides/],
  ['$4', '$', /word\(1\)/],
  ['a * 17%', '', /divide by 100/],
  ['1,000', ',', /1234\.5/],
  ['Unit Price', 'Price', /backquotes/],
  ['TRUE', 'TRUE', /true/],
  ['avg(a)', 'avg', /did you mean 'average'/],
  ['missing', 'missing', /'missing' is undefined$/],
  ['a = 1 || a = 2', '||', /for or, write \|, or give --operators familiar$/],
  ['a < 1 || a > 2', '||', /for or/],
  ['a != 1 || a > 2', '||', /for or/],
  ['a > 1 || a == 2', '||', /for or/],
]) {
  test(`${expression} is refused with a remedy`, (t) => {
    const { start, end } = t.throws(() => specs.evaluate(expression, { a: 1, missing: undefined }), { message });
    t.is(expression.slice(start, end), place);
  });
}

test('joined text can be compared, and parentheses show that a chain is meant', (t) => {
  for (const expression of ['1 || 2 = 12', '1 || 2 == 1 || 2', '(12 = 1 || 2) = 1', '12 = (1 || 2) = 1'])
    t.like(specs.evaluate(expression), { text: '1', exact: true }, expression);
});

test('outside strict mode, || between comparisons is a warning', (t) => {
  const warnings = [];
  const lenient = createInterpreter({ strict: false, onWarning: ({ message }) => warnings.push(message) });
  t.deepEqual([...lenient.run('print "1 = 1 || 1 = 2" 1')], ['0']);
  t.is(warnings.length, 1);
  t.regex(warnings[0], /for or/);
});

for (const [specification, message] of [
  ['w1 1 -o out.txt', /if it is a switch/],
  ['sales.csv w1 1', /write -i before it/],
  ['sum(qty) sales.csv', /write -q before it/],
  ['print 2 + 2', /goes in quotes/],
  ['1 + 2', /write PRINT/],
  ['w1 w2', /before 'w2'$/],
  ['w1 1 set', /# starts a comment/],
]) {
  test(`the specification ${specification} is refused with a remedy`, (t) => {
    t.throws(() => specs.run(specification), { message });
  });
}

test('an interpreter without the standard plugins says so', (t) => {
  t.throws(() => createInterpreter({ plugins: [] }).evaluate('1 + 1'), { message: /standardPlugins/ });
});

test('a plugin suggests the names that it would resolve, unless it is switched off', (t) => {
  const lazy = { name: 'lazy', apply: ({ hooks }) => hooks.suggest.tap('lazy', (names) => void names.add('zloty')) };
  const plugins = [...standardPlugins, lazy];
  t.throws(() => createInterpreter({ plugins }).evaluate('zlotty()'), { message: /did you mean 'zloty'/ });
  t.throws(() => createInterpreter({ plugins, deny: ['lazy'] }).evaluate('zlotty()'), { message: /^(?!.*'zloty')/ });
});

const input = 'Item,Qty\nnut,3\n';
const files = { 'tax.py': 'def gross(net):\n    return net * 1.17\n' };

testCommands({
  'a column without PRINT': { run: '--csv qty 1', input, stdout: 'qty\n', stderr: /for the column, write print qty/ },
  'the name of a column between delimiters': { run: '--csv /qty/ 1 print qty nw', input, stdout: 'qty 3\n' },
  'a filter from CSV to CSV keeps the cells': {
    run: '--csv --csv-out if qty>1',
    input: 'Item;Qty;Note\n"a,b";2;\nc;1;x\n"""d";3;=1+1\n',
    stdout: `"a,b",2,\n"""d",3,'=1+1\n`,
  },
  'a filter from CSV with no header': { run: '--csv --no-header --csv-out if 1', input, stdout: input },
  'a filter from lines to CSV': { run: '--csv-out if 1', input: 'a,b\n', stdout: '"a,b"\n' },
  '--check with --skip': { run: '--check --csv --skip 2 print qty' },
  'text without quotes': { run: '--csv if item=nut', input, stderr: /text goes in quotes/, status: 2 },
  'a name used as a counter': { run: '--csv set total+=qty', input, stderr: /only a counter/, status: 2 },
  '= used to assign': { run: '-e x=3', stderr: /write x := …/, status: 2 },
  'a late switch with its value': { run: '/a/ 1 --digits=3', stdout: 'a --digits=3\n', stderr: /taken as text/ },
  'a missing Python file that is not needed': { run: '--python no.py -e 1', stderr: /cannot find/, status: 2 },
  'a misspelt Python function': { run: '--python tax.py -e gros(1)', files, stderr: /mean 'gross'/, status: 2 },
  'text passed to Python as a number': {
    run: '--python tax.py --var n=2 -e gross(+n) -e gross(n)',
    files,
    stdout: '2.34\n',
    stderr: /TypeError.*argument 1 was text/,
    status: 1,
  },
  'a file name placed in records from a pipe': { run: 'w1 1 tax.py', files, input: 'a\n', stdout: 'a tax.py\n' },
});

test('a file named after the units, with nothing on stdin', async (t) => {
  const child = startSpecs(folderFor(t, files), ['w1', '1', 'tax.py'], { stdio: ['ignore', 'pipe', 'pipe'] });
  t.regex((await outcomeOf(child)).stderr, /write -i tax\.py before the units/);
});
