// What SQL, Miller, spreadsheets and JavaScript call our functions. By its letters, `mean` would be taken for `median`.

/** Their names, and what to write. Where that is a call, it is offered only if its function is registered. */
const FOREIGN: readonly (readonly [names: string, ours: string])[] = [
  ['filter having', 'where(test)'],
  ['select cut project rename', 'map({a, newName: b})'],
  ['put mutate', 'extend({name: value})'],
  ['head limit', 'take(n)'],
  ['skip offset', 'drop(n)'],
  ['top', 'sort(desc(key)) |> take(n)'],
  ['order orderby order_by sortby sort_by arrange', 'sort(key)'],
  ['groupby group_by stats1', 'group(key, {total: sum(x)})'],
  ['uniq dedupe', 'unique(key)'],
  ['flatten explode', 'unnest(inner)'],
  ['lookup vlookup xlookup', 'join(other, key)'],
  ['mean', 'average(x)'],
  ['sumif sumifs', 'where(test) |> sum(x)'],
  ['countif countifs', 'where(test) |> count()'],
  ['sumproduct', 'sum(a * b)'],
  ['cumsum', 'running(sum(x))'],
  ['size', 'count(list)'],
  ['some', 'any(test)'],
  ['every', 'all(test)'],
  ['upper toupper uppercase', 'ucase(text)'],
  ['lower tolower lowercase', 'lcase(text)'],
  ['trim', 'strip(text)'],
  ['contains', 'includes(text, part)'],
  ['replace', "substitute(text, old, new, 'U')"],
  ['concatenate', 'concat(a, b)'],
  ['tofixed fmtnum', "fmt(x, 'f', 2)"],
  ['ln', 'log(x)'],
  ['log10', 'log(x, 10)'],
  ['trunc', 'quot(x, 1)'],
  ['coalesce ifnull nvl', 'a ?? b'],
];

/** `; write …`, or undefined for a name that is not among them. */
export function translation(name: string, isRegistered: (name: string) => boolean): string | undefined {
  const ours = FOREIGN.find(([names]) => names.split(' ').includes(name.toLowerCase()))?.[1];
  const callee = ours && /^\w+(?=\()/.exec(ours)?.[0];
  return ours && (!callee || isRegistered(callee)) ? `; write ${ours}` : undefined;
}
