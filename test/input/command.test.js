// What only the command does with its input: columns, CSV output, and warnings about a file.
import test from 'ava';
import { specs } from '../support.js';

const SUM = '--csv eof print sum(amount) 1';
const latin1 = (text) => Buffer.from(text, 'latin1');

/** The words are separated by spaces, and `~` stands for a space within one. */
const cases = {
  'any name is a column': {
    words: "--csv b: f1 . print id 1 print n nw print __proto__ nw print eof nw print b nw print col('unit~cost') nw",
    input: 'ID, n ,__proto__,eof,b,"Unit\nCost"\n1,2,3,4,5,6\n',
    stdout: '1 2 3 4 1 6\n',
  },
  'statistics take a column by any name': {
    words: "--csv eof print sum(col('Unit~Price')) 1 print exact(max(qty)) nw",
    input: 'Unit Price;qty\n0,10;1\n1.234,50;2\n',
    stdout: '1234.6 1\n',
  },
  'an unknown column': { words: SUM, input: 'a,b\n1,2\n', status: 2, stderr: /the columns are 'a', 'b'.*--skip/ },
  'a repeated column': { words: SUM, input: 'amount,Amount\n1,2\n', status: 2, stderr: /more than one column/ },
  'a range of cells is as written': {
    words: '--csv f1-2 1 f2-3 nw print fieldindex(3) nw',
    input: 'a,b,c\n"1,2","6""",x\n',
    stdout: '"1,2","6""" "6""",x 13\n',
  },
  'each input has its own header': {
    words: '--csv --is2 other.csv print price 1 select 2 print price nw print tax nw',
    input: 'price,qty\n1,2\n',
    files: { 'other.csv': 'tax;price\n3;4\n' },
    stdout: '1 4 3\n',
  },
  'statistics follow the first input, whichever is selected': {
    words: '--csv --is2 other.csv select 2 readstop eof print sum(price) 1',
    input: 'price,qty\n1,0\n2,0\n',
    files: { 'other.csv': 'tax,price\n30,40\n50,60\n' },
    stdout: '3\n',
  },
  'an ambiguous number names its record, line and column, even when later rows have been read': {
    words: '--csv print @+1 . print amount+0 1',
    input: 'name;amount\n\na;1.500\nb;2\n',
    status: 1,
    stderr: /record 1 \(line 3\): '1.500' from the column 'amount'.*--numbers/,
  },
  'isnumeric does not drop an ambiguous number': {
    words: '--csv print isnumeric(amount) 1',
    input: 'name,amount\na,n/a\nb,"1,234"\n',
    stdout: '0\n',
    status: 1,
    stderr: /two ways/,
  },
  'distinct does not take one for a word': {
    words: '--csv eof print distinct(amount) 1',
    input: 'name,amount\na,1234\nb,"1,234"\n',
    status: 1,
    stderr: /two ways/,
  },
  'ambiguous numbers are not ordered as text': {
    words: '--csv print x>y 1',
    input: 'x,y\n"$9,000","$12,000"\n',
    status: 1,
    stderr: /two ways/,
  },
  'rational does not settle an ambiguous number': {
    words: '--csv print rational(x) 1',
    input: 'x;y\n9.000;1\n',
    status: 1,
    stderr: /two ways/,
  },
  'decimal marks that disagree': {
    words: SUM,
    input: 'name\tamount\na\t1.500\nb\t2,50\n',
    stdout: '4\n',
    stderr: /'1.500' was read as a decimal mark, but '2,50'.*--numbers/,
  },
  'a row of totals': { words: SUM, input: 'name,amount\na,1\nTotal,1\n\n', stdout: '2\n', stderr: /line 3: .* totals/ },
  'a row of totals that is left out': {
    words: "--csv if name!='Total' then print amount 1 endif",
    input: 'name,amount\na,1\nTotal,1\n',
    stdout: '1\n',
  },
  'a row that is narrower than its header': {
    words: '--csv --csv-out --header a,b,c f1-2 1 f1 nw',
    input: 'a,b\n1,2\n3,4\n',
    stdout: 'a,b,c\n"1,2",1\n"3,4",3\n',
    stderr: /^[^\n]*record 1 .* 2 cells, but --header names 3.*\n$/,
  },
  'rows of blanks are written': { words: '--csv --csv-out f2 1 f3 nw', input: 'a,b,c\n1,,\n', stdout: '"",\n' },
  'a list of allowed functions leaves --csv': { words: '--allow math --csv f2 1', input: 'a,b\n1,2\n', stdout: '2\n' },
  'CSV output': {
    words: '--csv-out --separator semicolon --header "a,b",c,d,e,f w1 1 w2 nw w3 nw w4 nw print 1-3 nw',
    input: '=1+1 -5 a;b 6"\n',
    stdout: 'a,b;c;d;e;f\n\'=1+1;-5;"a;b";"6""";-2\n',
  },
  'CSV output with no guard': { words: '--csv-out --no-formula-guard w1 1', input: '@x\n', stdout: '@x\n' },
  'bytes that are not UTF-8 pass through, with one warning': {
    words: '2.3 1',
    input: latin1('café!\nnaïve\n'),
    stdout: latin1('afé\naïv\n'),
    stderr: /^[^\n]*--encoding[^\n]*\n$/,
  },
  'lines that end in CR alone': { words: 'w1 1', input: 'a 1\rb 2\r', stdout: 'a\n', stderr: /--linedel/ },
  'UTF-16 with no mark': { words: '1 1', input: Buffer.from('text', 'utf16le'), stdout: 't\n', stderr: /utf-16le/ },
  'a specification in UTF-16, and a configuration with CR alone': {
    words: '-f job.spec',
    files: {
      'job.spec': Buffer.from('\ufeff# é\r\n/é/ 1\r\nprint "@a||@b" n\r\n', 'utf16le'),
      '.specs': 'a: 1\rb: 2\r',
    },
    stdout: 'é12\n',
  },
  'a specification and a configuration in a code page': {
    words: '--encoding cp1252 -f job.spec',
    files: { 'job.spec': latin1('/é/ 1 print "@a" n'), '.specs': latin1('a: ü') },
    stdout: 'éü\n',
  },
  'a specification in a code page that is not named': {
    words: '-f job.spec',
    files: { 'job.spec': latin1('/é/ 1') },
    stdout: latin1('é\n'),
    stderr: /job.spec.*--encoding/,
  },
};

for (const [title, { words, input, files, stdout = '', stderr = /^$/, status = 0 }] of Object.entries(cases)) {
  test(title, async (t) => {
    const split = words.split(' ').map((word) => word.replaceAll('~', ' '));
    const outcome = await specs(t, split, { input, files });
    t.regex(outcome.stderr, stderr);
    t.is(typeof stdout === 'string' ? outcome.stdout : outcome.bytes.toString('latin1'), stdout.toString('latin1'));
    t.is(outcome.status, status);
  });
}
