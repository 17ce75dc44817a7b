// What someone writes who comes to queries from SQL, Miller, a spreadsheet or JavaScript.
import test from 'ava';
import { createInterpreter } from 'exact-specs';
import { createInterpreter as createForFormulas } from 'exact-specs/formula';

const SALES = 'date,item,qty\n2026-01-05,nut,3\n2026-02-01,bolt,1\n';

function ask(query) {
  const warnings = [];
  const specs = createInterpreter({ operators: 'familiar', onWarning: ({ message }) => warnings.push(message) });
  const { text, exact } = specs.query(query, specs.read('csv', SALES));
  return { text, exact, warnings };
}

for (const [query, place, message] of [
  ['filter(qty > 1)', 'filter', /write where\(test\)$/],
  ['MEAN(qty)', 'MEAN', /write average\(x\)$/],
  ['map(coalesce(qty, 0))', 'coalesce', /write a \?\? b$/],
  ['where(qty > 1) | count()', '|', /before a verb, write \|>/],
  ['count(*)', '*', /write count\(\)$/],
  ['sort(qty DESC)', 'DESC', /write desc\(key\)$/],
  ["where(item like 'n%')", 'like', /rsearch/],
  ['sum(qty) as total', 'as', /in braces/],
  ['rows.map(x => x.qty)', 'map', /no methods; write map\(x, …\)/],
  ['where(qty in (1, 3))', '(', /square brackets/],
  ['map(date + 30)', 'date + 30', /adddays/],
  ['=sum(qty)', '=', /without a leading/],
  ['map(item, qty)', 'map(item, qty)', /counting what is passed on.*several columns in braces/],
  ['omit(item)', 'item', /goes in quotes$/],
  ['where(date = 2026-01-05)', '2026-01-05', /as in '2026-01-05'$/],
]) {
  test(`${query} is refused with a remedy`, (t) => {
    const { start, end } = t.throws(() => ask(query), { message });
    t.is(query.slice(start, end), place);
  });
}

for (const [query, text, warning] of [
  ['count(qty > 1)', '2', /write sum in its place/],
  ["rows |> count(x => x.qty > 1 and x.item in ['nut'])", '2', /write sum in its place/],
  ['sum(qty > 1)', '1'],
  ['group("item") |> count()', '1', /same for every item; for a column, write item$/],
  ['sort(qty, desc("Unit Price")) |> first(item)', 'bolt', /write `Unit Price`$/],
  ['where(qty > 0 and "item" = "nut") |> count()', '0', /for a column, write item$/],
  ['where(item = "nut" or "pin") |> count()', '2', /is no test/],
  ['where("nut" = item) |> map("x")', '["x"]'],
  ['count(qty > 1 ? qty : null)', '1'],
  ['count(item || qty)', '2'],
  ["first(sort(['31.01.2026', '01.02.2026']))", '01.02.2026', /'31.01.2026' is ordered as text; read it with date/],
  ["first(sort(['2/1/26', '10/1/26']))", '10/1/26', /ordered as text/],
  ["first(sort(['31.01.2026', '01.02.2026'], date(it)))", '31.01.2026'],
  ["first(sort(['2026/02/01', '2026-01-31', '1.2.10', '10-20-30']))", '1.2.10'],
]) {
  test(`${query} ${warning ? 'warns' : 'does not warn'}`, (t) => {
    const { warnings, ...result } = ask(query);
    t.deepEqual(result, { text, exact: true });
    t.is(warnings.length, warning ? 1 : 0);
    if (warning) t.regex(warnings[0], warning);
  });
}

test('a function that is not there is not offered', (t) => {
  t.throws(() => createForFormulas().evaluate("trim(' a')"), { message: /^(?!.*strip)/ });
});
