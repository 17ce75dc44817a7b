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
