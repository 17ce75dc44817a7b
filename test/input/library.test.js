// Specifications over tables, through the library.
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { createInterpreter } from 'exact-specs';

const LINES = ['item;Unit Price', 'nut;0,10', 'bolt;1.200,50', ';1.200,60'];
const TOTAL = ['eof', 'print', "sum(col('Unit Price'))", '1', 'print', "exact(sum(col('Unit Price')))", 'nw'];

for (const [title, input] of [
  ['a string', LINES.join('\n')],
  ['lines', LINES.values()],
  ['gzip', gzipSync(LINES.join('\r\n'))],
]) {
  test(`run reads CSV from ${title}`, (t) =>
    t.deepEqual([...createInterpreter().run(TOTAL, input, { format: 'csv', totals: 'skip' })], ['1200.6 1']));
}

test('a warning tells its line and the option that settles it', (t) => {
  const heard = [];
  const specs = createInterpreter({ onWarning: ({ line, option }) => heard.push([line, option]) });
  t.deepEqual([[...specs.run(TOTAL, LINES, { format: 'csv' })], heard], [['2401.2 1'], [[4, 'totals']]]);
});

for (const [specification, options, code, message] of [
  ['print unit_price 1', { format: 'csv' }, 'unknown-name', /col\('Unit Price'\)/],
  ['f1 1', { format: 'json' }, 'option', /cannot read the format 'json'/],
  ['f1 1', { format: 'csv', total: 'skip' }, 'option', /total/],
]) {
  test(`run refuses at once: ${message.source}`, (t) =>
    void t.throws(() => createInterpreter().run(specification, LINES, options), { code, message }));
}
