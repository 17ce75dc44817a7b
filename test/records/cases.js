// Draws a specification and an input from a seed. Oddities are rare, so that most chunks are taken as batches.
import fc from 'fast-check';
import { outcomeOf, startSpecs } from '../support.js';

function drawerFrom(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat(2 ** 30)), { seed, numRuns: 5000 });
  let drawn = 0;
  const below = (count) => numbers[drawn++ % numbers.length] % count;
  const one = (...choices) =>
    ((choice) => (typeof choice === 'function' ? choice() : choice))(choices[below(choices.length)]);
  return { below, one, some: (most, make) => Array.from({ length: 1 + below(most) }, make) };
}

const ODD_NUMBERS = [
  '',
  'n/a',
  '12abc',
  '1e3',
  '+4',
  '.5',
  '-0',
  '007',
  '0.000',
  '1.500',
  '9007199254740991',
  '4503599627370497.5',
];
const SPELT_NUMBERS = ['$1,234.50', '€5', '(12)', '1,234', '5%', '2,50', '1.250.000', '$7'];
const ODD_WORDS = [
  '',
  'écrou',
  'e\u0301',
  'болт',
  '日本',
  '👩‍🔧',
  '=1+1',
  'a,b',
  'say "x"',
  ' pad ',
  '0',
  '1.0',
  'x'.repeat(70),
  'a\r',
];

/** Rows of an id, a region, an item, a quantity, a price and a day. */
function rowsFrom({ below, one }, isTable) {
  const [rarity, run, count] = [one(25, 150, 150, 1e9), one(1, 4, 40), 100 + below(200)];
  const prices = one(
    () => () => (below(99_999) / 100).toFixed(2),
    () => () => `${(below(20_000) - 9000) / one(1, 10, 1000)}`,
    () => () => `${below(9) + 1}${'0'.repeat(12)}.${below(99)}`,
    () => () => (isTable ? `$${below(99)}.50` : `${below(5)}`),
  );
  const either = (usual, ...odd) => (below(rarity) === 0 ? one(...odd) : usual);
  return Array.from({ length: count }, (_, row) => [
    `${row + 1}`,
    either(one('north', 'south', 'East'), ...ODD_WORDS),
    either(one('bolt', 'nut', 'washer', `A${below(500)}`), ...ODD_WORDS),
    either(`${1 + below(99)}`, ...ODD_NUMBERS),
    row === count - 9 && rarity < 1e9 ? 'late' : either(prices(), ...ODD_NUMBERS, ...(isTable ? SPELT_NUMBERS : [])),
    `2024-${10 + (Math.floor(row / run) % 3)}-0${1 + (Math.floor(row / run / 3) % 9)}`,
  ]);
}

function inputFrom(draw, kind) {
  const { below, one } = draw;
  const rows = rowsFrom(draw, kind === 'csv');
  const quoted = (cell) => (/[",\r]/.test(cell) || below(200) === 0 ? `"${cell.replaceAll('"', '""')}"` : cell);
  const lines = rows.map((cells) => {
    if (below(150) === 0) return one('', cells[0], kind === 'csv' ? 'Total,,,1,2,' : ` ${cells.join('  ')}\t`);
    return kind === 'csv' ? cells.map(quoted).join() : cells.join(kind === 'f' ? '\t' : ' ');
  });
  const end = one('\n', '\n', '\r\n');
  const text = [...(kind === 'csv' ? ['id,region,item,qty,price,day'] : []), ...lines].join(end) + one(end, end, '');
  const bytes = Buffer.from(text);
  if (below(12) === 0) bytes[bytes.lastIndexOf('t')] = 0xe9;
  return bytes;
}

function specificationFrom({ below, one, some }, kind) {
  const isTable = kind === 'csv';
  const unit = kind === 'w' ? 'w' : 'f';
  const piece = (number) => `${kind === 'w' ? 'word' : 'field'}(${number})`;
  const numberName = () => one('a', 'b', 'a', 'b', isTable ? one('qty', 'price') : piece(4));
  const textName = () => one('r', 'i', 'd', isTable ? one('item', "col('day')") : piece(one(3, -1, 9)), '@@');
  const usesCounters = below(2) === 0;
  const number = (depth = 2) =>
    depth === 0
      ? one(numberName, numberName, '2', '1.17', usesCounters ? one('#0', '#1', 'recno()') : '0.5')
      : one(
          () => number(0),
          () => `(${number(depth - 1)}${one('+', '-', '*', '*')}${number(depth - 1)})`,
          () =>
            one(
              `(${number(0)}/${one('a', '4', '3')})`,
              `(a${one('//', '%')}7)`,
              `round(b/a,${below(3)})`,
              'sqrt(a)',
              one('(b^2)', 'max(a,b)', 'sign(b)', 'floormod(b,a)', 'day(d)', "(i in ['nut'])"),
              '-b',
            ),
          () =>
            one(`length(${text(depth - 1)})`, `pos('${one('t', 'ol')}',${textName()})`, 'wordcount()', 'fieldcount()'),
          () => `if(${condition(depth - 1)},${number(0)},${number(0)})`,
        );
  const text = (depth = 2) =>
    depth === 0
      ? one(textName, textName, numberName, "'nut'")
      : one(
          () => text(0),
          () => `${one('ucase', 'lcase', 'strip', 'string', 'reverse', 'words')}(${text(depth - 1)})`,
          () => `substr(${one(text(depth - 1), '')},${one(1, 3, -2, -30, 'a')},${one(0, 2, -1, -3, 50)})`,
          () => `${one('left', 'right', 'center')}(${text(depth - 1)},${one(0, 3, 8, -2)})`,
          () => `(${text(depth - 1)}||${one(text(0), number(1))})`,
          () => `fmt(${number(1)},'f',${one(0, 2, 5)}${one('', ",',','.'")})`,
          () =>
            one(
              'wordrange(2,-2)',
              'range(3,9)',
              `substitute(${text(0)},'${one('0', 'th')}','${one('', '<0>')}'${one('', ",'U'", ',2')})`,
              () => `rreplace(${one(text(0), '')},'${pattern()}','${one('', '<$&>', '$1')}')`,
              () => `${one('sfield', 'sword')}(${text(0)},${one(1, 2, 6, -1)}${one('', ",'0'", ",'-'")})`,
              `translate(${text(0)},'XY','t0t-')`,
              'why(b/3||1)',
              'exact(b/3)',
            ),
        );
  const pattern = () =>
    one(
      '(bolt|nut).[1-4]',
      'A[0-9]+',
      '^[1-9]0',
      'th$',
      'sh?er|E',
      '\\bn[ou]',
      '.*',
      '[^a-z]+',
      't.{0,3}[0-9]$',
      '(?:ol)+t',
    );
  const condition = (depth = 2) =>
    one(
      () => `${number(Math.min(depth, 1))}${one('>', '<=', '=', '!=')}${one('50', number(0))}`,
      () =>
        `${text(Math.min(depth, 1))}${one('=', '!=', '<', '==', '!==', '>>')}${one("'north'", "'nut'", "'A7'", textName())}`,
      () =>
        one(
          `${one('rsearch', 'rmatch')}(${one(textName(), '')},'${pattern()}')`,
          `includes${one('', 'all')}(,'th','nut')`,
        ),
      () => one('break(d)', 'break(r)', 'first()', 'eof()', 'present(x)', isTable ? 'break(day)' : '!a'),
      () =>
        depth === 0 ? 'a>20' : `(${condition(depth - 1)})${one('&', '|')}${one('', '!')}(${condition(depth - 1)})`,
    );
  const range = () =>
    one(
      `${unit}${one(1, 2, 3, 5, -1, 7)}`,
      `${unit}3`,
      one('w2-4', 'w-2;-1', 'w4;2', 'f2-9', '1-*', '3-12', '-5;-2', '9;2'),
    );
  const source = () =>
    one(
      range,
      range,
      () => `print "${number()}"`,
      () => `print "${text()}"`,
      () =>
        one(
          '/é:/',
          'number',
          'id r',
          `substring fs - f2 of ${unit}6`,
          `substring 2-3 of ${unit}3`,
          'print "#0+=a"',
          'print b/a',
          'print sqrt(b)',
          'print b*1.23456789*7.654321',
          () =>
            `print "${one('sum(a)', 'max(b)', 'min(a*b)', 'count()', 'average(b)', 'variance(a)', 'sum(b/a)', 'last(i)')}"`,
        ),
    );
  const placement = () =>
    one(
      'nw',
      'nw',
      'nw',
      'n',
      'nf',
      '1',
      `${1 + below(40)}`,
      `${one('nw', 12, 30)}.${one(3, 9, 20)} ${one('', 'right', 'center')}`,
    );
  const field = () => `${source()} ${one('', '', '', '', 'strip', 'ucase')} ${placement()}`;
  const setting = () =>
    one(
      () =>
        `set "#0${one('+=', '-=', ':=#0+')}${one('a*b', 'b', number(1), 'b/3', 'b/7*a', 'a/3+b/6', 'a*b*1.23456789*7.654321')}"`,
      'if "b>#1" then set #1:=b endif',
      () => `set "#2+=${one('1', 'a')}"`,
      () => (usesCounters ? `set "#${below(2)}:=${one('0', 'b', number(1))}"` : `x: ${unit}4 .`),
    );
  const units = (depth) =>
    some(3, () =>
      one(field, field, setting, () => {
        if (depth === 0) return one(field, setting, one('continue', 'write', 'nowrite', 'break d', `x: ${unit}5 .`));
        const rare = one('abend stop', 'print "sum(a)" nw', 'assert "a>1"', 'outstream stderr w1 1', 'write');
        const otherwise = one('', `else ${units(depth - 1)}`, `elseif "a=7" then ${rare}`);
        return `if "${condition()}" then ${units(depth - 1)} ${otherwise} endif`;
      }),
    ).join(' ');
  const start = one(
    '',
    '',
    '',
    'pad /_/',
    'skip-until "recno()>20"',
    one('printonly eof', 'printonly d'),
    'ws /, -/ if 1 then endif ws default',
  );
  const names = `r: ${unit}2 . i: ${unit}3 . a: ${unit}4 . b: ${unit}5 . d: ${unit}6 . if 0 then x: /1/ . endif`;
  const totals = [
    'sum(a)',
    'sum(a*b)',
    'stddev(b)',
    'max(b)',
    'count()',
    'average(x)',
    'sum(x*a)',
    'average(b/7)',
    'sum(a*b*1.23456789*7.654321)',
    'max(d)',
    'count(i)',
    'fmap_dump(i)',
    'recno()',
  ];
  const summary = [
    '#0',
    '#1',
    '#2',
    'exactness(#0)',
    'why(#0)',
    ...some(3, () => one(...totals, ...(isTable ? ['sum(price)', 'fmap_dump(item)'] : []))),
  ];
  const end = one(
    `eof ${summary.map((each) => `print "${each}" nw`).join(' ')}`,
    `eof print "#0||' '||${summary.at(-1)}" 1`,
    `if "${condition()}"`,
  );
  return `${start} ${names} ${units(one(1, 1, 2))} ${end}`;
}

export function caseFrom(seed) {
  const draw = drawerFrom(seed);
  const { one } = draw;
  const kind = one('w', 'w', 'f', 'csv', 'csv');
  const specification = specificationFrom(draw, kind);
  const switches = [
    ...(kind === 'csv'
      ? ['--csv', ...one([], ['--no-strict'], ['--no-strict'], ['--no-strict', '--missing', 'n/a'])]
      : []),
    ...one(
      [],
      [],
      [],
      ['--csv-out'],
      one(['--json'], ['--require-exact'], ['--digits', '5'], ['--numbers', 'de'], ['--operators', 'familiar']),
    ),
  ];
  const ways = { bytes: one(1, 97, 333, 1021, 4099), threads: one(1, 1, 2, 3), isPiped: one(false, false, true) };
  return { specification, switches, input: inputFrom(draw, kind), ...ways };
}

/** All that a user can see of a run. With 0 bytes, the general path does it all. */
export async function outcomeWith(folder, { specification, switches, input, isPiped }, { bytes, threads = 1, env }) {
  const words = [...switches, '--stats', '--threads', `${threads}`, ...(isPiped ? [] : ['-i', 'input']), specification];
  const child = startSpecs(folder, words, { env: { SPECS_BATCH_BYTES: `${bytes}`, ...env } });
  const { status, bytes: written, stderr } = await outcomeOf(child, isPiped ? input : '');
  return { status, stdout: written.toString('latin1'), stderr: stderr.replace(/^(?:Run|CPU) Time.*\n/gm, '') };
}
