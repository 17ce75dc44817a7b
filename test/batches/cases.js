// Seeded tables and queries, and the two ways to run one: by the general path alone, and in batches.
import { gzipSync } from 'node:zlib';
import { outcomeOf, startSpecs } from '../support.js';

export const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
export const table = (header, count, line) => `${header}\n${lines(count, line)}`;
export const SALES = table('k,n', 300, (index) => `${'abc'[index % 3]},${index}.5`);

function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    return ((mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61))) >>> 0) / 2 ** 32;
  };
  const below = (count) => Math.floor(next() * count);
  return { below, chance: (share) => next() < share, one: (...choices) => choices[below(choices.length)] };
}

const digits = (random, count) =>
  Array.from({ length: count }, () => random.below(10))
    .join('')
    .replace(/^0+(?=\d)/, '');
const decimal = (random, whole, places) =>
  digits(random, whole) + (places ? `.${`${digits(random, places)}`.padStart(places, '0')}` : '');
const signed = (random, text) => (random.chance(0.2) ? `-${text}` : text);

const NUMBERS = [
  (random) => `${random.below(20)}`,
  (random) => signed(random, decimal(random, 3, 2)),
  (random) => signed(random, decimal(random, 2, random.below(6))),
  (random) => signed(random, decimal(random, random.one(7, 8, 13, 15, 16, 17), random.one(0, 0, 1))),
  (random) =>
    random.one('9007199254740991', '900719925474099', '94906267', '0.000000000000001', '1', '-0', '0.50', '2.5'),
];

const SPELT = [
  (random) => `$${1 + random.below(9)},${100 + random.below(900)}.${random.below(10)}0`,
  (random) => random.one(`$${decimal(random, 2, 2)}`, `($${decimal(random, 2, 2)})`, '$0.00', '$-'),
  (random) => random.one(`${random.below(99)},5`, `${random.below(99)}%`, ' 7 ', '+3', '.5', '1e2', '007', '', ' '),
];

const WORDS = [
  'north',
  'south',
  'sep=',
  'east',
  'a,b',
  'say "x"',
  'café',
  'cafe\u0301',
  '=1+1',
  '-',
  '',
  ' ',
  '7',
  '007',
  '7.0',
  'true',
  'False',
  '日本',
  'a\tb',
  'x\\y',
  'a long name that does not fit sixteen bytes',
  'a long name that does not fit seventeen',
];
const FAULTS = ['n/a', '1,234', '1.250.000', '2,50', '€5.00', '12abc', '31.01.2026', 'NaN', '2021-02-30 10:00'];

function rowsFrom(random) {
  const isPlain = random.chance(0.6);
  const kind = () => (isPlain || random.chance(0.5) ? random.one(...NUMBERS) : random.one(...SPELT));
  const [a, b] = [kind(), random.chance(0.5) ? NUMBERS[0] : kind()];
  const words = [...WORDS, ...(random.chance(0.2) ? ['two\nlines', 'cr\r\nlf'] : [])]
    .filter(() => random.chance(0.4))
    .concat('west');
  const blanks = random.one(0, 0, 0.03);
  const times = random.one([''], [''], [' 09:30', 'T23:59:59.250Z', ' 00:00:00+01:00', 'T12:00-0500', ' 9:30', '']);
  const date = () => `202${random.below(2)}-0${1 + random.below(9)}-1${random.below(3)}${random.one(...times)}`;
  const row = (_, index) => ({
    id: `${index + 1}`,
    k: random.one(...words),
    a: random.chance(blanks) ? '' : a(random),
    b: b(random),
    d: date(),
  });
  const rows = Array.from({ length: 150 + random.below(250) }, row);
  if (random.chance(0.15)) {
    const change = random.below(rows.length);
    rows.forEach((each, index) => (each.a = `${index < change ? '$' : '€'}${decimal(random, 2, 2)}`));
  }
  for (let count = random.one(0, 0, 0, 1, 3); count > 0; count--)
    rows[40 + random.below(rows.length - 40)][random.one('a', 'b', 'k', 'd')] = random.one(...FAULTS);
  return rows;
}

function asCsv(random, rows) {
  const [separator, end] = [random.one(',', ',', ';', '\t'), random.one('\n', '\n', '\r\n', '\r')];
  const [quotesAll, looseness] = [random.chance(0.2), random.one(0, 0, 0.05)];
  const cell = (text) => {
    if (random.chance(looseness) && text === 'say "x"') return text;
    const quoted =
      quotesAll || /["\r\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
    return quoted !== text && random.chance(looseness) ? ` ${quoted} ` : quoted;
  };
  const lines = rows.map((row) => Object.values(row).map(cell).join(separator) + (random.chance(looseness) ? end : ''));
  const header = random.one('id,k,a,b,d', 'id,k,a,b,d', 'ID,K,A,B,D').replaceAll(',', separator);
  const odd = random.one(
    header,
    ['Total', '', '5', '5', ''].join(separator),
    '1,2',
    '"open',
    separator.repeat(4),
    `9${separator}"x"y`,
  );
  if (random.chance(0.15)) lines.splice(random.chance(0.5) ? lines.length : 60 + random.below(80), 0, odd);
  return [header, ...lines].join(end) + random.one(end, end, '');
}

function asJsonLines(random, rows) {
  const [oddness, gap] = [random.one(0, 0, 0.02, 0.2), random.one('', ' ')];
  const value = (text) => (/^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) ? text : text === '' ? 'null' : JSON.stringify(text));
  const line = (row) => {
    const members = Object.entries(row).map(([name, text]) => `"${name}":${gap}${value(text)}`);
    if (random.chance(oddness))
      members.splice(
        random.below(5),
        random.below(2),
        ...random.one([], ['"e":{"f":[1.50,true,"\\u00e9"]}'], ['"e":false']),
      );
    if (random.chance(oddness / 8)) members.reverse();
    return `{${members.join(`,${gap}`)}}`;
  };
  const lines = rows.map(line);
  if (random.chance(0.2))
    lines.splice(
      60 + random.below(80),
      0,
      random.one('', '{"a":1,"a":2}', '{"a":', '[1]', '{"a":1e2,"b":1}', '{"e":{"f":1,"f":2}}'),
    );
  return `${lines.join(random.one('\n', '\n', '\r\n'))}\n`;
}

function number(random, depth, names) {
  const part = () => number(random, depth - 1, names);
  if (depth <= 0) return random.one(...names, ...names, '2', '0.5', '100', '1.175', 'n');
  return random.one(
    () => `(${part()} ${random.one('+', '-', '*', '*', '/')} ${part()})`,
    () => `(${part()} ${random.one('+', '*', '/', '%', '//')} ${part()})`,
    () => `round(${part()} / ${part()}${random.one('', ', 2', ", 1, 'half-even'")})`,
    () => `${random.one('floor', 'ceil', 'abs', 'round', '-', 'length', 'sign', 'exact')}(${part()})`,
    () => `${random.one('', 'round', 'floor', 'ceil')}(${random.one('', '100 * ')}sqrt(${part()}))`,
    () =>
      random.one(
        `${part()} ^ ${random.one(2, 3, 0, -1)}`,
        `floormod(${part()}, ${part()})`,
        "daysbetween(d, '2021-01-01')",
        `${random.one('min', 'max')}(${part()}, ${part()})`,
      ),
    () => `(${test(random, depth - 1, names)} ? ${part()} : ${part()})`,
    () => `(${random.one(...names)} ?? ${part()})`,
    () =>
      random.one(
        `${part()} * 1.23456789 * ${part()}`,
        `(${part()} * 0.000000071 * 1234.5678)`,
        `f(${part()}, b)`,
        '(rates[k].net ?? 2)',
      ),
    () => random.one(...names),
    () => random.one(...names),
  )();
}

function test(random, depth, names) {
  const part = () => number(random, random.below(depth + 1), names);
  return random.one(
    () => `${part()} ${random.one('<', '<=', '>', '>=', '=', '!=')} ${part()}`,
    () => `${part()} > 3`,
    () => `k ${random.one('=', '!=', '!=')} '${random.one('west', 'café', '7', '')}'`,
    () =>
      random.one(
        "d >= '2021-03-01'",
        "'2020-05-11 09:30' < d",
        "k <= 'east'",
        "k in ['west', 7]",
        "a not in [5, 0.50, '7']",
        'weekday(d) > 3',
        'k',
        'id % 3',
        `1 <= ${part()} < 50`,
        'any([1, 5], it < b)',
      ),
    () =>
      `(${test(random, depth - 1, names)} ${random.one('and', 'or')} ${random.one('', 'not ')}${test(random, depth - 1, names)})`,
  )();
}

function queryFrom(random) {
  const names = ['a', 'b', 'id'];
  const value = () => number(random, random.below(3), names);
  const key = () =>
    random.one(
      'k',
      'k',
      'b',
      'id',
      'yearmonth(d)',
      'ucase(k)',
      "k ?? 'none'",
      'id % 7',
      'b / 3',
      'a > 5',
      '{k, b}',
      '{m: yearmonth(d), k}',
    );
  const total = () =>
    random.one(
      `sum(${value()})`,
      `sum(${value()})`,
      'count()',
      `${random.one('average', 'min', 'max', 'variance', 'stddev', 'count', 'median', 'first', 'last', 'distinct')}(${value()})`,
      `${random.one('min', 'max')}(${random.one('d', 'd', 'id > 99 ? d : b', 'id > 99 ? b : d')})`,
      'min(k)',
      `average(${value()})`,
      'count(k)',
      `${random.one('first', 'last', 'distinct', 'collect')}(${random.one('k', 'd', 'a', 'b * 2', 'yearmonth(d)')})`,
      `${random.one('sum', 'average')}(a / ${random.one('b', 'id', '7')})`,
      `percentile(${value()}, ${random.one(30, 'n', 99.9, 100)})`,
    );
  const sorted = () =>
    Array.from({ length: 1 + random.below(2) }, () =>
      random.one('k', 'desc(k)', 'd', 'a', 'desc(b)', value(), `desc(${value()})`, 'desc([k, desc(b)])', '{d, a}'),
    );
  const step = () =>
    random.one(
      () => `where(${test(random, 1, names)})`,
      () => `where(${test(random, 1, names)})`,
      () => `extend({x: ${value()}, y: x ?? 1})`,
      () => `extend({a: ${value()}})`,
      () => `map({id, k, d, a: ${value()}, b})`,
      () =>
        random.one(
          "omit('e')",
          `extend({w: why(${random.one('a / 7', 'blur(b)')})})`,
          'where(id < 120 or blur(b) > 3)',
          'extend({z: [k, a]})',
          'extend({z: {k, l: [a / 3, {d}, []]}})',
          "extend({c: concat(k, '-', id), t: it.b > 4})",
        ),
      () =>
        names.includes('r')
          ? 'where(r ?? 1)'
          : (names.push('r'),
            `${random.one('join', 'leftjoin')}(${random.one('other', 'where(other, r < 4)')}, k) |> extend({r: r ?? 0})`),
      () => `sort(${sorted()})`,
      () => random.one(`unique(${key()})`, `unique(${key()})`, 'unique()', `drop(${random.one(0, 3, 90)})`),
      () =>
        `extend({x: ${value()}, s: ${random.one('running(sum(x))', 'running(max(x) - min(a))', 'b > 5 ? running(sum(a) - count()) : 0')}})`,
    )();
  const steps = Array.from({ length: random.below(3) }, step);
  const last = random.one(
    () => [],
    () => [`map(${value()})`],
    () => [`summarize({s: ${total()}, t: ${total()}})`],
    () => [`sum(${value()})`],
    () => [`map(${value()})`, random.one('sort()', 'sort(desc(it))'), random.one('map(it)', 'map(why(it / 7))')],
    () => [`group(${key()}, ${total()})`],
    () => [`group(${key()})`],
    () => [`group(${key()}, {s: ${total()}, t: ${total()}})`],
    () => [
      `group(${key()}, {s: sum(${value()}), t: ${random.one('round(s / count(), 2)', 'average(b)')}})`,
      random.one('where(s > 9)', 'sort(desc(s))', 'extend({u: s / 7})', 'sort(t) |> take(3)', 'sum(s)', 'group(t)'),
    ],
    () => [
      `pivot(${key()}, ${random.one('k', 'b', 'b > 5', 'year(d)', 'b / 3')}${random.one('', `, ${total()}`, `, {s: ${total()}}`)})`,
      ...random.one([], [], ['sort(desc(west ?? 0))'], ['where(west ?? 0)']),
    ],
    () => [`sort(${sorted()})`, `take(${random.one(0, 1, 5, 40)})`],
    () =>
      random.one(
        [`sort(${sorted()})`, 'take(120)', `summarize({s: ${total()}})`],
        [`${random.one('any(id > 140 and', 'all(id < 140 or')} ${test(random, 1, names)})`],
      ),
    () => [random.one(`unique(${key()})`, 'map({k, b}) |> unique()', 'take(100)', 'drop(90)', 'map(running(sum(b)))')],
  )();
  const line = [...steps, ...last].join(' |> ');
  const inner = [`g := rows |> ${line}; g |> map(it)`, `{b: 7, z: 2, r: rows |> ${line.replaceAll(' n', ' z')}}`];
  const query = line && random.chance(0.15) ? random.one(...inner) : line;
  const made = "f := (x, y) => (z := x * n; y > 5 ? z : z - y); rates := {west: {net: 0.25}, '7': {net: '1.5'}}; ";
  return /\bf\(|rates/.test(query) ? made + query : query;
}

const OTHER = 'k,r,note\nwest,1.5,w\nnorth,2,n\nnorth,0.125,m\ncafé,3,c\n7,4,seven\n,5,blank\n';
const BLUR = `export default { name: 'blur', apply: (host) => host.hooks.functions.tap('blur', (registry) => registry.register({
  name: 'blur', summary: 'Loses exactness.', pure: true, exactness: 'never', parameters: [{ name: 'x', type: 'real' }], call: (x) => x })) };`;

export function caseFrom(seed) {
  const random = randomFrom(seed);
  const [format, write] = random.one(['csv', asCsv], ['csv', asCsv], ['jsonl', asJsonLines]);
  const texts = Array.from({ length: random.one(1, 1, 1, 2) }, () => write(random, rowsFrom(random)));
  const isZipped = random.chance(0.1);
  const files = texts.map((text, index) => [
    `${index}.${format}${isZipped ? '.gz' : ''}`,
    isZipped ? gzipSync(text) : text,
  ]);
  const query = queryFrom(random).replace(
    "omit('e')",
    format === 'csv' ? "omit('d') |> extend({d: '2020-01-01'})" : "omit('e')",
  );
  const switches = [
    ...random.one([], [], ['--no-strict']),
    ...random.one([], [], [], ['--to', 'csv'], ['--to', 'jsonl'], ['--to', 'json'], ['--to', 'tsv'], ['--json']),
    ...random.one(
      [],
      [],
      [],
      [],
      [],
      ['--numbers', 'de'],
      ['--missing', 'n/a'],
      ['--digits', '4'],
      ['--require-exact'],
      ['--totals', 'skip'],
      ['--operators', 'classic'],
    ),
    ...(query.includes('blur') ? ['--plugin', './blur.mjs'] : []),
    ...(query.includes('other') ? ['--table', 'other=other.csv'] : []),
  ];
  const isPiped = files.length === 1 && random.chance(0.2);
  return {
    files: { ...Object.fromEntries(files), 'other.csv': OTHER, 'blur.mjs': BLUR },
    words: ['-q', query, '--var', 'n=3', ...switches, ...(isPiped ? [] : files.map(([name]) => name))],
    input: isPiped ? files[0][1] : '',
    bytes: random.one(37, 131, 257, 700, 2500),
    threads: random.one(1, 1, 1, 2, 3),
  };
}

/** With 0 `bytes`, by the general path. */
export async function outcomeWith(folder, { words, input }, { bytes, threads = 1, env }) {
  const child = startSpecs(folder, ['--threads', `${threads}`, ...words], {
    env: { SPECS_BATCH_BYTES: `${bytes}`, ...env },
  });
  const { status, stdout, stderr } = await outcomeOf(child, input);
  return { status, stdout, stderr };
}
