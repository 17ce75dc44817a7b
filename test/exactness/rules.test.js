import test from 'ava';
import { createInterpreter, standardPlugins, definePlugin } from 'exact-specs';
import { blur } from './blur.js';

const plugins = [...standardPlugins, definePlugin({ name: 'blur', functions: [blur] })];
const UNDECIDED = '(cos(exp(-9000)))';

const STATES = {
  exact: {
    '2+2': '4',
    '20//3': '6',
    '0.1+0.2': '0.3',
    '(20/3)*3': '20',
    'sqrt(2)*sqrt(2)': '2',
    '(20/3)*0': '0',
    '0*blur(7)': '0',
    'blur(7)^0': '1',
    'round(20/3, 2)': '6.67',
    'floor(sqrt(2))': '1',
    'symbolic(40/6)': '20/3',
    "''+1": '1',
    '#7': '0',
    '1.50': '1.50',
    '1.50+0': '1.5',
    '2^64': '18446744073709551616',
    '1/2^40': '0.0000000000009094947017729282379150390625',
    '1.5/10^20': '1.5e-20',
    '-1*0': '0',
    '1/3 < 0.34': '1',
    'if(1, 2, blur(3))': '2',
    'exact(blur(1))': '0',
  },
  rounded: {
    '20/3': '6.66666666666667',
    '20/3+4': '10.66666666666667',
    '1/3000': '0.000333333333333333',
    '1/2^70': '8.470329472543e-22',
    'exp(100)': '2.68811714181614e+43',
    'sin(1)': '0.841470984807897',
  },
  approximate: {
    'blur(2)+1': '3',
    'blur(0)*5': '0',
    '5^blur(0)': '1',
    'blur(2) > 1': '1',
    'floor(blur(2.5))': '2',
    'if(blur(1), 2, 3)': '2',
    "(20/3)||''": '6.66666666666667',
    'length(20/3)': '16',
    '1/0': 'NaN',
    '0*(1/0)': 'NaN',
    [`${UNDECIDED} = 1`]: '1',
    [`floor${UNDECIDED}`]: '1',
  },
};

for (const [state, rows] of Object.entries(STATES)) {
  test(`results that are ${state}`, (t) => {
    const specs = createInterpreter({ plugins });
    for (const [expression, text] of Object.entries(rows)) {
      const value = specs.evaluate(expression);
      t.deepEqual([value.text, value.exactness, value.exact], [text, state, state === 'exact'], expression);
      t.is(value.why === '', state === 'exact', expression);
      t.is(specs.evaluate(`exact(${expression})`).text, state === 'exact' ? '1' : '0', expression);
    }
  });
}

test('why names the first cause, and where it stands', (t) => {
  const specs = createInterpreter({ plugins, strict: false });
  t.regex(specs.evaluate('1 + 20/3 + sqrt(2)').why, /operator \/ in '20\/3' \(column 5\)/);
  t.regex(specs.evaluate('20/3 + blur(1) + rand()').why, /blur\(\)/);
  t.regex(
    [...specs.run('a: w1 . set #0+=a eof print why(#0) 1', ['1', 'n/a', 'x'])][0],
    /record 2.*'n\/a' from word 1/,
  );
});

test('a doubtful step is an error in strict mode, and otherwise warns once for its place', (t) => {
  for (const expression of ["'12abc'+1", '7.5%2', '7.9//1.9'])
    t.throws(() => createInterpreter().evaluate(expression), { code: 'doubtful' }, expression);
  const warnings = [];
  const specs = createInterpreter({ strict: false, onWarning: ({ record }) => warnings.push(record) });
  const output = [...specs.run('a: w1 . print a+1 1 print exact(a*2) nw', ['1', '12abc', 'n/a'])];
  t.deepEqual(output, ['2 1', '13 0', '1 0']);
  t.deepEqual(warnings, [2, 2]);
});

test('digits sets the digits of rounded numbers only, and never cuts the whole part', (t) => {
  const specs = createInterpreter({ digits: 3 });
  const texts = ['20/3', '200000/3', '1.23456+0'].map((each) => specs.evaluate(each).text);
  t.deepEqual(texts, ['6.67', '66667', '1.23456']);
});

test('exactness follows data, not control flow', (t) => {
  const specs = createInterpreter({ plugins });
  t.deepEqual([...specs.run('if blur(1) then set #0:=5 endif print exact(#0) 1')], ['1']);
});

test('pack and unpack keep the value and the state', (t) => {
  const specs = createInterpreter({ plugins, strict: false });
  const expressions = [
    '0',
    '-1.50',
    '20/3',
    '10^60+0.5',
    'sqrt(2)+pi()',
    'polyroot(0,1,0,0,0,-1,-1)',
    'blur(2)',
    '1/0',
  ];
  for (const expression of [...expressions, `floor${UNDECIDED}`, "'12abc'+0"]) {
    const before = specs.evaluate(`0+(${expression})`);
    const word = specs.evaluate('pack(x)', { x: before }).text;
    const after = specs.evaluate('unpack(word)', { word });
    t.regex(word, /^\S+$/);
    t.deepEqual([after.text, after.exactness, after.symbolic], [before.text, before.exactness, before.symbolic], word);
  }
  t.regex(specs.evaluate("pack('12abc')").text, /^~12~/);
  t.regex(specs.evaluate('unpack(word)', { word: specs.evaluate('pack(blur(2))').text }).why, /packed.*blur\(\)/);
  for (const word of ['', 'x', '1~cause', '{"steps":[["eval",0]]}', '{'])
    t.throws(() => specs.evaluate('unpack(word)', { word }), { code: 'function' }, word);
});
