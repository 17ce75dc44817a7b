import test from 'ava';
import { interpreterWith, testErrors, testValues } from '../values/tables.js';

const CELLS = { price: '19.90', code: '007', blank: ' ', word: 'n/a', yes: 'TRUE', no: 'False', nine: '9', ten: '10' };
const holding = (formulas, text) => formulas.map((formula) => [formula, text]);

testValues(
  'comparisons that hold',
  holding(
    [
      ...['=', '==', '==='].map((operator) => `price ${operator} 19.9`),
      ...['!=', '!==', '<>'].map((operator) => `price ${operator} 19`),
      ...['code == 7', "code == '007'", "code != '7'", 'nine < ten', "'9' < '10'", "'B' < 'a'", 'word != 0'],
      ...['sqrt(8) == 2 * sqrt(2)', '1/3 > 0.333333333333333', 'true == 1', 'yes == true', 'true + true == 2'],
      ...['null == null', 'null != 0', "null != ''", 'blank != 0'],
      ...[
        "[1, '2'] == [1.0, 2]",
        '{a: 1, b: [2]} == {b: [2], a: 1}',
        '[] != {}',
        '[1] != [1, 1]',
        '{a: null} != {b: null}',
      ],
      ...['0 <= 50 <= 100', '3 > 2 > 1', '2 == 2 == 2', "'2026-01-02' < '2026-10-01'"],
      ...["7 in ['7']", "'7' in [7.0]", '7 not in [code]', '[1] in [[1.0]]', "'a' in {a: null}"],
    ],
    'true',
  ),
  CELLS,
);

testValues(
  'comparisons that do not',
  holding(
    ['0 <= 500 <= 100', '(3 > 2) > 1', 'null < 1', 'null >= null', 'blank < 1', 'blank >= 1', "blank <= 'a'"],
    'false',
  ),
  CELLS,
);

testValues(
  'percentages, remainders, conditions and text',
  [
    ['[17%, 200 * 15% - 4, 17%-5, 4^50%]', '[0.17,26,-4.83,2]'],
    ['[17%5, 17 % 5, 17%(5), 17%nine, 7.5 % 2, -7 % 3]', '[2,2,2,8,1.5,-1]'],
    ['[7.5 // 2.5, -7 // 2]', '[3,-3]'],
    ['10 * (2 || 1) + (0 || 1)', '21'],
    ["map([yes, no, '0.0', blank, word, null, [], [0], {}], !it)", '[false,true,true,true,false,true,true,false,true]'],
    ["concat('No. ', 1.50, null, true)", 'No. 1.50true'],
    ["concat(1/3, '')", '0.333333333333333', 'approximate'],
    ['0/0 == 0/0', 'NaN', 'approximate'],
    ['cos(exp(-9000)) == 1', 'true', 'approximate'],
  ],
  CELLS,
);

const DOUBTFUL = ['word < 1', "'01/02/2026' < '2026-01-01'", "'2 Jan 2026' < '1 Feb 2026'", '0/0 ? 1 : 2', '-null'];

testErrors(
  'what has no clear meaning is an error',
  [
    ...DOUBTFUL.map((formula) => [formula, 'doubtful']),
    ['1 & 2', 'unknown-function', /&&.*concat/],
    ['1 | 2', 'unknown-function', /\|\|.*concat/],
    ['[1] < [2]', 'function', /no order/],
    ["'a' in 'abc'", 'arguments', /needs a list/],
  ],
  CELLS,
);

test('out of strict mode, a doubtful step warns once, and is approximate', (t) => {
  for (const formula of DOUBTFUL) {
    const warnings = [];
    const specs = interpreterWith({}, { strict: false, onWarning: (warning) => warnings.push(warning) });
    const { items } = specs.evaluate(`map([1, 2], ${formula})`, CELLS);
    t.deepEqual(
      [items.map(({ exactness }) => exactness), warnings.length],
      [['approximate', 'approximate'], 1],
      formula,
    );
  }
});
