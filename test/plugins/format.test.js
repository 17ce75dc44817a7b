import test from 'ava';
import fc from 'fast-check';
import { createInterpreter } from 'exact-specs';

const specs = createInterpreter();

const exactCases = [
  ["fmt(1.005, 'f', 2)", '1.01'],
  ["fmt(-1.005, 'f', 2)", '-1.01'],
  ["fmt(2.5, 'fixed', 0)", '3'],
  ["fmt(999.9996, 'F', 3, , ',')", '1,000.000'],
  ["fmt(-0.001, 'f', 2)", '0.00'],
  ["fmt(-0.4, 'f', 0)", '0'],
  ['pretty(-1e-9)', '0.000000'],
  ["fmt(0, 'f')", '0.000000'],
  ["fmt(1/3, 'f', 30)", `0.${'3'.repeat(30)}`],
  ["fmt(2^70, 'f', 1, ',', '.')", '1.180.591.620.717.411.303.424,0'],
  ["fmt(1234.5, 'f', 1, '·', '’')", '1’234·5'],
  ["fmt(0, 's', 2)", '0.00e+00'],
  ["fmt(9.995, 's', 2)", '1.00e+01'],
  ["fmt(-0.00012345, 's', 3)", '-1.235e-04'],
  ["fmt(15, 's', 0)", '2e+01'],
  ["fmt(10^400, 's', 1)", '1.0e+400'],
  ["fmt(1/(3*10^50), 's', 1)", '3.3e-51'],
  ['fmt(0)', '0'],
  ['fmt(100000)', '100000'],
  ['fmt(999999.5)', '1e+06'],
  ['fmt(0.0001)', '0.0001'],
  ['fmt(0.00001234)', '1.234e-05'],
  ['fmt(123.456, , 4)', '123.5'],
  ['fmt(123.456, , 0)', '1e+02'],
  ["fmt(2^0.5, 'f', 20)", '1.41421356237309504880'],
  ["fmt(2^0.5 * 2^0.5 / 4, 'f', 0)", '1'],
  ['pretty(0)', '0'],
  ['pretty(2.0)', '2.000000'],
  ['pretty(1.5 * 2)', '3'],
  ['pretty(-1234567)', '-1,234,567'],
  ['pretty(1234.5)', '1,234.500000'],
  ['pretty(0.0000005)', '0.000001'],
  ['pretty(12345678901.5)', '1.234568e+10'],
  ['pretty(12345678901.5, 12)', '12,345,678,901.500000'],
  ['pretty(1234567, , 4)', '1.234567e+06'],
  ["pretty(1234567.5, , , 'de_DE.UTF-8')", '1.234.567,500000'],
  ["pretty(123456789, , , 'en-IN')", '12,34,56,789'],
  ["pretty(1234567, , , 'C')", '1234567'],
];

for (const [expression, text] of exactCases) {
  test(expression, (t) => t.like(specs.evaluate(expression), { text, exactness: 'exact' }));
}

for (const [expression, text] of [
  ["fmt(1 + rand() / 1000, 'f', 1)", '1.0'],
  ['pretty(1000 + floor(rand()))', '1,000'],
]) {
  test(`${expression} stays approximate`, (t) =>
    t.like(specs.evaluate(expression), { text, exactness: 'approximate' }));
}

for (const [expression, message] of [
  ["fmt(1, 'x')", /must begin with f/],
  ["fmt(1, 'f', 10^12)", /limit/],
  ["fmt(1/3, 's', 10^12)", /limit/],
  ["pretty(1, , , 'nowhere')", /no locale 'nowhere'/],
]) {
  test(`${expression} is an error`, (t) => {
    t.throws(() => specs.evaluate(expression), { name: 'SpecsError', message });
  });
}

test("fixed and scientific notation agree with JavaScript's on binary fractions, which both round truly", (t) => {
  const formula = specs.compile("fmt(units / 2^shift, 'f', places) || ' ' || fmt(units / 2^shift, 's', places)");
  const agrees = (units, shift, places) => {
    const float = units / 2 ** shift;
    const scientific = float.toExponential(places).replace(/(?<=e.)\d$/, '0$&');
    const fixed = float.toFixed(places).replace(/^-(?=[0.]+$)/, '');
    t.is(formula.evaluate({ units, shift, places }).text, `${fixed} ${scientific}`);
  };
  fc.assert(fc.property(fc.integer(), fc.nat(40), fc.nat(20), agrees), { seed: 1, numRuns: 500 });
});
