// A sort in batches orders the bytes of its keys in its own ways. Each must give the order of the verb.
import test from 'ava';
import { folderFor } from '../support.js';
import { outcomeWith } from './cases.js';

const mixed = (number) => Math.imul(number ^ (number >>> 3), 0x9e3779b1) >>> 9;
const STEM = 'abcdefghijklmnopqrstuvwx';
const ENDS = ['', '\0', '\0\0', 'a', 'é', '\x7f', '😀', '\uffee'];

function rowOf(id) {
  const n = mixed(id);
  const word = STEM.slice(0, 1 + (n % 23)) + ENDS[(n >> 5) % 8];
  const code = `INV-2026-${(n >> 2) % 50_000}`;
  const any = [word, `${word}${n}`, n % 100, `-${n % 7}.5`, ''][n % 5];
  // The first rows repeat, and the later ones do not.
  const late = id < 3000 ? word : `${word}${n}`;
  return `${id},${id % 2 ** 16},${word},${code},${any},${late},${id === 6000 ? '"x\ny"' : 1}\n`;
}

const tableOf = (length) => `id,wraps,word,code,any,late,n\n${Array.from({ length }, (_, id) => rowOf(id)).join('')}`;

for (const query of [
  'sort(word, desc(id)) |> map(id)',
  'sort(desc(word), id)',
  // Its rows fill more than one page of keys.
  'sort(code, wraps) |> map(id)',
  'sort(desc(any), desc(code)) |> map(id)',
  'sort(desc(late)) |> map(id)',
  'sort(desc(word), late) |> take(300) |> map(id)',
  'where(id % 3 = 0) |> sort(code) |> map(id = 6003 ? word * 2 : id)',
]) {
  test(query, async (t) => {
    const folder = folderFor(t, { 'table.csv': tableOf(query.includes('wraps') ? 70_000 : 8000) });
    const run = (bytes) => outcomeWith(folder, { words: ['-q', query, 'table.csv'] }, { bytes });
    const [general, batched] = await Promise.all([run(0), run(60_000)]);
    t.regex(general.stderr, query.includes('6003') ? /table\.csv, line 6006/ : /^$/);
    t.is(batched.stderr, general.stderr);
    t.true(batched.stdout === general.stdout);
  });
}

// n/(n+1) rises by less than a double can tell, and 0.1 is as near to its neighbours.
const close = (id) =>
  [
    [90_000_000_000_000 + (mixed(id) % 40), 90_000_000_000_001 + (mixed(id) % 40)],
    [99_999_999_999_998 + (mixed(id) % 2), 999_999_999_999_981 + (mixed(id) % 19)],
    ['0.1', 1],
  ][id < 300 ? 2 : id % 2];
const quotients = `id,top,bottom\n${Array.from({ length: 1500 }, (_, id) => `${id},${close(id)}\n`).join('')}`;

for (const query of ['sort(id < 300 ? top : top / bottom)', 'sort(desc(top / bottom), desc(id)) |> take(900)']) {
  test(`quotients that round to one double: ${query}`, async (t) => {
    const folder = folderFor(t, { 'table.csv': quotients });
    const run = (bytes) => outcomeWith(folder, { words: ['-q', query, 'table.csv'] }, { bytes });
    const [general, ...batched] = await Promise.all([0, 900, 60_000].map(run));
    t.like(general, { status: 0, stderr: '' });
    t.deepEqual(batched, [general, general]);
  });
}
