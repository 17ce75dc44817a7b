import test from 'ava';
import { createInterpreter } from 'exact-specs';
import fc from 'fast-check';
import { specs, testErrors, testValues } from './tables.js';

testValues('arithmetic', [
  ['0.1 + 0.2', '0.3'],
  ['1.50 - 0.50', '1'],
  ['9223372036854775807 + 1', '9223372036854775808'],
  ['1e-3 * 1e5', '100'],
  ["' 5 ' * '+4'", '20'],
  ["'' + 1", '1'],
  ['0 * -1', '0'],
  ['1 / 1048576', '0.00000095367431640625'],
  ['20 / 3', '6.66666666666667', 'rounded'],
  ['20 / 3 * 3', '20'],
  ['-7 // 2', '-3'],
  ['-7 % 2', '-1'],
  ['7 % -2', '1'],
  ['7.5 // 2', '3'],
  ['2 ^ -2', '0.25'],
  ['8 ** (1/3)', '2'],
  ['2 ^ 0.5', '1.4142135623731', 'rounded'],
]);

testValues('a literal keeps its spelling until arithmetic touches it', [
  ['1.50', '1.50'],
  ['-1.50', '-1.50'],
  ['#0 := 007', '007'],
  ['007 + 0', '7'],
  ['1.50 || 0', '1.500'],
]);

testValues('precedence and grouping', [
  ['2 + 3 * 4', '14'],
  ['10 - 2 - 3', '5'],
  ['2 * 7 // 4 % 2', '1'],
  ['2 ^ 3 ^ 2', '512'],
  ['-2 ^ 2', '-4'],
  ['2*-3', '-6'],
  ['2--3', '5'],
  ['!0 + 1', '2'],
  ['1 || 2 + 3', '15'],
  ['1 || 0 > 9', '1'],
  ['3 > 2 > 1', '0'],
  ['0 = 1 < 0', '1'],
  ['2 & 2 = 2', '1'],
  ['1 | 0 & 0', '1'],
]);

test('each comparison, for less, equal and greater', (t) => {
  const answers = (operator, pairs) => pairs.map(([x, y]) => specs.evaluate(`${x} ${operator} ${y}`).text).join('');
  const asNumbers = [
    ['9', '10'],
    ['1.0', '1'],
    ['10', '9'],
  ];
  const asText = [
    ['10', '9'],
    ['1', '1'],
    ['1.0', '1'],
  ];
  for (const [loose, strict, expected] of [
    ['=', '==', '010'],
    ['!=', '!==', '101'],
    ['<', '<<', '100'],
    ['<=', '<<=', '110'],
    ['>', '>>', '001'],
    ['>=', '>>=', '011'],
  ]) {
    t.deepEqual([answers(loose, asNumbers), answers(strict, asText)], [expected, expected], loose);
  }
});

testValues('comparisons of text, and of numbers that no float tells apart', [
  ["'0  ' = 'TOTAL'", '0', 'exact'],
  ["'' = '0  '", '0', 'exact'],
  ["'5 ' < '10 '", '1', 'exact'],
  ["'B' < 'a'", '1'],
  ["' a' = 'a'", '0'],
  ["'10 ' > ' 9'", '1'],
  ["'' = 0", '1'],
  ["'total' = 5", '0'],
  ["'é' = 'e\u0301'", '1'],
  ["'é' == 'e\u0301'", '0'],
  ["'\uff5e' << '😀'", '1'],
  ['0.1 + 0.2 = 0.3', '1'],
  ['10^30 + 1 > 10^30', '1'],
  ['sqrt(2) * sqrt(3) = sqrt(6)', '1'],
]);

testValues('truth', [
  ["!''", '1'],
  ["!'0.00'", '1'],
  ["!' '", '0'],
  ["!'no'", '0'],
  ["2 & 'a'", '1'],
  ['0 | 0', '0'],
  ['not(3)', '0'],
  ['0 & (#0 := 5); #0', '5'],
  ['if(1, 2, #0 := 5) + #0', '2'],
]);

testValues(
  'NaN passes through every operator',
  ['1/0', '1//0', '1%0', '-(0/0)', '!(0/0)', '0 * (0/0)', '0/0 = 0/0', '0/0 !== 1', '1 | 0/0', "0/0 || 'a'"].map(
    (expression) => [expression, 'NaN', 'approximate'],
  ),
);

testValues('assignments', [
  ['#0 := 7; #0 += 3; #0 -= 1; #0 *= 2', '18'],
  ['#0 := 7; #0 /= 2', '3.5'],
  ['#0 := 7; #0 //= 2', '3'],
  ['#0 := 7; #0 %= 2', '1'],
  ["#0 ||= 'a'; #0 ||= 'b'", 'ab'],
  ['#0 := #1 := 2; #0 + #1 + #2', '4'],
  ['#0 := 20/3; #0', '6.66666666666667', 'rounded'],
]);

testValues('an approximate operand makes the result approximate, bar two cases', [
  ['rand() < 2', '1', 'approximate'],
  ['rand() // 1', '0', 'approximate'],
  ['if(rand() < 2, 1, 0)', '1', 'approximate'],
  ["(1/3) || ''", '0.333333333333333', 'approximate'],
  ['1/3 == 1/3', '1', 'approximate'],
  ['floor(rand()) * 5', '0', 'approximate'],
  ['rand() * 0', '0'],
  ['rand() ^ 0', '1'],
]);

const DOUBTFUL = [
  ["'5 ' < 'abc'", '1', /compared as text/],
  ["'12abc' + 1", '13', /not a number/],
  ["'n/a' < 1", '1', /not a number/],
  ["'1,000' * 2", '2', /'1,000'/],
  ['7.5 % 2', '1', /mod\(x, y\)/],
  ['5 // 1.9', '5', /quot\(x, y\)/],
];

testErrors(
  'a doubtful step is an error in strict mode',
  'doubtful',
  DOUBTFUL.map(([expression, , message]) => [expression, message]),
);

test('otherwise it warns, and is approximate', (t) => {
  for (const [expression, text, message] of DOUBTFUL) {
    const warnings = [];
    const lenient = createInterpreter({ strict: false, onWarning: (warning) => warnings.push(warning.message) });
    t.like(lenient.evaluate(expression), { text, exactness: 'approximate' }, expression);
    t.regex(warnings.join(), message);
  }
});

test('texts are ordered as their composed forms are, wherever they first differ', (t) => {
  const formula = createInterpreter().compile('(x > y) - (x < y)');
  const text = fc.string({ unit: fc.constantFrom('e', 'f', 'é', '\u0301', '\u0323', '='), maxLength: 3 });
  for (const [shared, ...ends] of fc.sample(fc.tuple(text, text, text), { seed: 3, numRuns: 2000 })) {
    const [x, y] = ends.map((end) => shared + end);
    t.is(formula.evaluate({ x, y }).text, `${Buffer.compare(Buffer.from(x.normalize()), Buffer.from(y.normalize()))}`);
  }
});
