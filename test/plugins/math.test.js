import assert from 'node:assert/strict';
import test from 'ava';
import { createInterpreter } from 'exact-specs';
import fc from 'fast-check';

const specs = createInterpreter();

const results = {
  exact: [
    ['abs(1-sqrt(2))+1-sqrt(2)', '0'],
    ['sign(sqrt(10^60+1)-10^30)', '1'],
    ['floor(log(10^18-1,10))', '17'],
    ['floor(sqrt(2)/(541131238821888000-382637568482834149*sqrt(2)))', '1401'],
    ['ceil(-pi())', '-3'],
    ['quot(-10,pi())', '-3'],
    ['mod(8.5,0.017)', '0'],
    ["round(sqrt(2)*sqrt(3.125),0,'half-even')", '2'],
    ["round(-2.5,,'CEILING')", '-2'],
    ["round(1250,-2,'half-down')", '1200'],
    ['digits(sqrt(2),50)', '1.4142135623730950488016887242096980785696718753769'],
    ['digits(1/4,5)', '0.25'],
    ['digits(exp(-100),3)', '3.72e-44'],
    ['digits(cos(exp(-9000)),5)', '1'],
    ['sqrt(5+2*sqrt(6))-sqrt(2)-sqrt(3)', '0'],
    ['cbrt(cbrt(2)-1)-cbrt(1/9)+cbrt(2/9)-cbrt(4/9)', '0'],
    ['pow(pow(2,sqrt(2)),sqrt(2))', '4'],
    ['pow(10,log(2,10))', '2'],
    ['pow(0,0)', '1'],
    ['log(2,10)+log(5,10)', '1'],
    ['log(8,4)', '1.5'],
    ['dcos(20)*dcos(40)*dcos(80)', '0.125'],
    ['dsin(10^30*360+30)', '0.5'],
    ['arcdsin(dsin(17))', '17'],
    ['arccos(cos(2))', '2'],
    ['tan(arctan(3))', '3'],
    ['fact(0)', '1'],
    ['fact(-0.5)^2/pi()', '1'],
    ['fact(2.3)/fact(1.3)', '2.3'],
    ['combinations(0,0)', '1'],
    ['combinations(10^20,10^20-1)', '100000000000000000000'],
    ['length(combinations(400000,200000))', '120410'],
    ['combinations(3000,1234)=fact(3000)/fact(1234)/fact(1766)', '1'],
    ['combinations(10^30,81)*fact(81)=permutations(10^30,81)', '1'],
    ['round(pi(),50)', '3.14159265358979323846264338327950288419716939937511'],
    ['round(pi()/10^20,65)', '3.141592653589793238462643383279502884197169399e-20'],
    ['permutations(5,0)', '1'],
    ['gcd(-12,18,8)', '2'],
    ['gcd(0,0)', '0'],
    ['gcd(2^200,6^100)=2^100', '1'],
    ['lcm(1/2,1/3)', '1'],
    ['lcm(0,5)', '0'],
    ['denominator(sqrt(8)/sqrt(18))', '3'],
    ["rational(' -1 / 8 ')", '-0.125'],
    ['isrational(log(3,2))', '0'],
    ['iswhole(log(1000,10))', '1'],
    ["isnumeric('')", '0'],
    ['near(pi(),22/7,0.002)', '1'],
    ['polyroot(1,4,2,-3,-1)=(1-sqrt(5))/4', '1'],
    ['rootcount(1,0,1)', '0'],
  ],
  rounded: [
    ['sqrt(10^60+1)-10^30', '5e-31'],
    ['pow(2,0.333333333)', '1.25992104960377'],
    ['pow(2,pi())', '8.82497782707629'],
    ['cos(exp(-9000))', '1'],
    ['mod(10,pi())', '0.57522203923062'],
  ],
  approximate: [
    ...['sqrt(-81)', 'log(5,1)', 'log(-1)', 'pow(0,-1)', 'pow(-2,pi())', 'nroot(2,0)'].map((each) => [each, 'NaN']),
    ...['mod(1,0)', 'dtan(270)', 'arccos(1.1)', 'fact(-1)', "rational('1/0')", "rational('a/b')"].map((each) => [
      each,
      'NaN',
    ]),
    ['cos(exp(-9000))-1', '0'],
    ['floor(cos(exp(-9000)))', '1'],
    ['sign(cos(exp(-9000))-1)', '0'],
    ['iswhole(cos(exp(-9000)))', '1'],
    ["digits(cos(exp(-9000)),5,'down')", '1'],
    ['isrational(pi()+exp(1))', '0'],
    ['combinations(5.5,2)', '10'],
    ['pow(2,floor(rand()))', '1'],
    ['rand(1)', '0'],
  ],
};

for (const [exactness, rows] of Object.entries(results)) {
  test(`results that are ${exactness}`, (t) => {
    for (const [expression, text] of rows) t.like(specs.evaluate(expression), { text, exactness }, expression);
  });
}

test('a guess names the limit that it met', (t) => {
  for (const name of ['floor', 'sign', 'abs', '']) {
    t.regex(specs.evaluate(`${name}(cos(exp(-9000))-1)`).why, /guessPrecision/);
  }
});

test('bad arguments are errors that say what is wrong', (t) => {
  const rows = [
    ["round(1,0,'nearest')", /round.*half-even/],
    ['digits(1,0)', /digits.*at least 1/],
    ['near(1,1,-1)', /near.*negative/],
    ['numerator(sqrt(2))', /numerator.*rational/],
    ['gcd(1,pi())', /gcd.*rational/],
    ['combinations(3,5)', /combinations.*no greater/],
    ['permutations(3,-1)', /permutations.*negative/],
    ['rand(0)', /rand.*at least 1/],
    ['polyroot(2,1,0,-2)', /polyroot.*2 distinct real roots/],
    ['rootcount(0,0)', /rootcount.*zero polynomial/],
    ['fact(10^9)', /limit 'digits'/],
    ['combinations(10^9,10^8)', /limit 'digits'/],
    ['digits(pi(),10^9)', /limit 'precision'/],
  ];
  for (const [expression, message] of rows) t.throws(() => specs.evaluate(expression), { message }, expression);
});

test('rand covers its range and stays inside it', (t) => {
  const draw = (expression) => Array.from({ length: 200 }, () => specs.evaluate(expression).text);
  t.deepEqual([...new Set(draw('rand(3)'))].sort(), ['0', '1', '2']);
  t.deepEqual([...new Set(draw('quot(rand(3*10^40),10^40)'))].sort(), ['0', '1', '2']);
  t.deepEqual([...new Set(draw('floor(3*rand())'))].sort(), ['0', '1', '2']);
});

test('symbolic text evaluates back to the same number', (t) => {
  const names = ['sqrt', 'cbrt', 'log', 'sin', 'cos', 'arctan', 'dsin', '-'];
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('2', '3', '0.5', '12', '(2/7)', 'pi()', 'exp(1/3)', 'fact(1/3)', 'polyroot(0,1,0,-1,-1)'),
      fc.tuple(fc.constantFrom(...names), tie('formula')).map(([name, x]) => `(${name}(${x}))`),
      fc.tuple(tie('formula'), fc.constantFrom(...'+-*/'), tie('formula')).map((parts) => `(${parts.join('')})`),
      fc.tuple(tie('formula'), fc.constantFrom('2', '-2', '(2/3)')).map((parts) => `(${parts.join('^')})`),
    ),
  }));
  const readsBack = (expression) => {
    const { kind, symbolic } = specs.evaluate(expression);
    if (kind === 'nan') return;
    const { text, exact } = specs.evaluate(`(${symbolic})=${expression}`);
    assert.deepEqual([text, exact], ['1', true], symbolic);
  };
  t.notThrows(() => fc.assert(fc.property(formula, readsBack), { seed: 3, numRuns: 300 }));
});
