import test from 'ava';
import { createInterpreter } from 'exact-specs';
import { folderFor, specs, start, specsCommand, startSpecs, until } from '../support.js';
import { write } from './library.js';

const linesOf = (...lines) => lines.map((line) => `${line}\n`).join('');

const WRITTEN = [
  [
    'table',
    'numbers line up at the point',
    `[{n: 1.5, k: 'a'}, {n: '1,200.25', k: null}, {n: -3}, {n: 'n/a', k: 'b'}]`,
    ['       n  k', '────────  ─', '    1.5   a', '1,200.25', '   -3', '     n/a  b'],
  ],
  [
    'table',
    '≈ marks what is rounded',
    '[{n: 1/3}, {n: 10}]',
    ['                 n', '─'.repeat(18), '≈0.333333333333333', '10'],
  ],
  [
    'table',
    'width is that on a screen',
    `[{a: '東京', b: 1}, {a: 'e\u0301👨‍👩‍👧', b: 2}]`,
    ['a     b', '────  ─', '東京  1', 'e\u0301👨‍👩‍👧   2'],
  ],
  ['table', 'controls stay text', '{a: control}', ['a', '─'.repeat(16), '\\x1b[2J\\n\\u202ex']],
  ['table', 'a list is its JSON', '{a: [1, true]}', ['a', '────────', '[1,true]']],
  ['table', 'no rows and no columns', '[]', []],
  [
    'markdown',
    'numbers go to the right',
    `[{unit_price: 1.5, k: 'R&D'}, {unit_price: 20, k: '$5'}]`,
    ['| unit_price | k   |', '| ---------: | --- |', '|        1.5 | R&D |', '|       20   | $5  |'],
  ],
];
for (const [format, title, expression, lines] of WRITTEN) {
  test(`${format}: ${title}`, (t) => {
    t.is(write(format, expression, { control: '\x1b[2J\n\u202ex' }).output, linesOf(...lines));
  });
}

const ESCAPED = [
  ['a|b', 'a\\|b'],
  ['a\\|b', 'a\\\\\\|b'],
  ['*a* _b_ `c` ~d~', '\\*a\\* \\_b\\_ \\`c\\` \\~d\\~'],
  ['![a](b)', '!\\[a\\](b)'],
  ['<b>&amp;', '&lt;b&gt;&amp;amp;'],
  ['$a$', '\\$a\\$'],
  ['a\nb', 'a\\\\nb'],
];
for (const [text, cell] of ESCAPED) {
  test(`markdown escapes ${JSON.stringify(text)}`, (t) => {
    t.is(write('markdown', '{a: text}', { text }).output.split('\n')[2], `| ${cell} |`);
  });
}

test('the heading comes again only where later rows need it', (t) => {
  const rows = (last) => [...Array(1000).fill({ a: 'xx' }), last];
  const end = (format, last) =>
    write(format, 'rows', { rows: rows(last) })
      .output.split('\n')
      .slice(1002)
      .join('\n');
  t.is(end('table', { a: 'y' }), 'y\n');
  t.is(end('table', { a: 'yyy' }), linesOf('', 'a', '───', 'yyy'));
  t.is(end('markdown', { a: 'yyyy' }), '| yyyy |\n');
  t.is(end('markdown', { b: 'y' }), linesOf('', '| a   | b   |', '| --- | --- |', '|     | y   |'));
});

test('known columns head a table of no rows', async (t) => {
  t.is((await specs(t, ['-q', 'where(n > 1)', '--to', 'table'], { input: 'k,n\na,1\n' })).stdout, 'k  n\n─  ─\n');
});

test('rows before an error are written', async (t) => {
  const files = { 'a.jsonl': '{"n":1}\n{' };
  t.like(await specs(t, ['-q', '', 'a.jsonl', '--to', 'table'], { files }), { stdout: 'n\n─\n1\n', status: 1 });
});

test('rows are not held while the input is waited for', async (t) => {
  const child = startSpecs(folderFor(t), ['-q', '', '--to', 'table']);
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  for (const n of [1, 2]) {
    child.stdin.write(`{"n":${n}}\n`);
    await until(() => output.endsWith(`${n}\n`));
  }
  child.stdin.end();
  t.is(output, 'n\n─\n1\n2\n');
});

const AT_A_TERMINAL = `
import os, pty, subprocess, sys, fcntl, struct, termios
ours, theirs = pty.openpty()
fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack('4H', 24, int(sys.argv[1]), 0, 0))
subprocess.run(sys.argv[2:], stdout=theirs)
os.write(theirs, b'\\0')
shown = b''
while not shown.endswith(b'\\0'): shown += os.read(ours, 4096)
sys.stdout.buffer.write(shown[:-1].replace(b'\\r', b''))`;

const FITTED = [
  [
    0,
    [
      'note                                    n',
      `${'─'.repeat(26)}  ${'─'.repeat(13)}`,
      'abcdefghijklmnopqrstuvwxyz  1234567890.25',
    ],
  ],
  [30, ['note                         n', `${'─'.repeat(15)}  ${'─'.repeat(13)}`, 'abcdefghijklmn…  1234567890.25']],
  [20, ['note  abcdefghijklmn', '      opqrstuvwxyz', 'n     1234567890.25']],
];
for (const [width, lines] of FITTED) {
  test(`a table fits a terminal of ${width} columns`, async (t) => {
    const folder = folderFor(t, { 'a.csv': 'note,n\nabcdefghijklmnopqrstuvwxyz,1234567890.25\n' });
    const command = ['python3', '-c', AT_A_TERMINAL, `${width}`, ...specsCommand('-q', '', 'a.csv')];
    t.is((await start(folder, command).done).stdout, linesOf(...lines));
  });
}

const BARS = [
  ['bar(1, 16, 1)', '▏', 'exact'],
  ['bar(sqrt(2), 2, 4)', '██▉', 'exact'],
  ['bar(10^400, 2, 3)', '███', 'exact'],
  ['bar(-1, 2)', '', 'exact'],
  ['bar(0, 0)', '', 'exact'],
  ['bar(1 + rand(), 1, 2)', '██', 'approximate'],
];
for (const [expression, text, exactness] of BARS) {
  test(expression, (t) => {
    const value = createInterpreter().evaluate(expression);
    t.deepEqual([value.text, value.exactness], [text, exactness]);
  });
}
