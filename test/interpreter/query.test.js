import test from 'ava';
import { createInterpreter } from 'exact-specs';

const specs = createInterpreter({ operators: 'familiar' });
const rows = specs.read('csv', 'item,qty\nnut,1\nbolt,3\n');

for (const [query, text] of [
  ['', '[{"item":"nut","qty":1},{"item":"bolt","qty":3}]'],
  ['sum(qty) * rate', '2'],
  ['map(qty / sum(rows, qty))', '[0.25,0.75]'],
  ['summarize({n: sum(qty)}) |> extend({half: n * rate})', '[{"n":4,"half":2}]'],
  ['{n: count()} |> map(n)', '[2]'],
  ['least := 2; where(qty > least) |> map(item)', '["bolt"]'],
]) {
  test(`the query '${query}'`, (t) => t.like(specs.query(query, rows, { rate: 0.5 }), { text, exact: true }));
}

test('a word in the wrong place is told where it belongs', (t) => {
  t.throws(() => specs.query('qty * 2', []), { message: /as in map\(qty\)/ });
  t.throws(() => specs.evaluate('max(items, price)', { items: [] }), { message: /write items \|> max\(price\)/ });
});

test('read tells how it understood a file, and which option would keep a row that it skipped', (t) => {
  const [findings, options] = [new Map(), []];
  const reader = createInterpreter({ onWarning: ({ option }) => options.push(option) });
  reader.read('csv', 'k\tn\na\t1\nb\n', { onFinding: (aspect, finding) => findings.set(aspect, finding) });
  t.regex(findings.get('separator'), /tab/);
  t.deepEqual(options, ['ragged']);
});

for (const [cells, expected] of [
  ['1.500\n1.250.000', /could be a decimal mark/],
  ['1.500\n"2,25"', /has another/],
  ['$1\n€2', /two currencies/],
]) {
  test(`held rows raise the same doubt each time, also after a caller has read them: ${expected}`, (t) => {
    const onWarning = ({ message }) => {
      throw new Error(message);
    };
    const reader = createInterpreter({ onWarning });
    const rows = reader.read('csv', `n\n${cells}\n`);
    for (let round = 0; round < 3; round++) {
      t.throws(() => reader.query('sum(n)', rows), { message: expected });
      if (round === 1) for (const row of rows.items) t.truthy(row.members.get('n').number);
    }
  });
}
