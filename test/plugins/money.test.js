import test from 'ava';
import { createInterpreter } from 'exact-specs';
import fc from 'fast-check';
import { specs, testErrors, testValues } from './tables.js';

testValues('level payments', [
  ['pmt(0.05/12, 360, 200000)', '-1073.64324602427797', 'rounded'],
  ['pv(0.05/12, 360, pmt(0.05/12, 360, 200000))', '200000'],
  ['nper(0.05/12, pmt(0.05/12, 360, 200000), 200000)', '360'],
  ['pmt(0, 10, 1000, 500, 1)', '-150'],
  ['pv(0, 10, -100, -5)', '1005'],
  ['fv(0, 2.5, -100)', '250'],
  ['nper(0, -100, 1000, 50)', '10.5'],
  ['pmt(0.1, 2, 210, , 1)', '-110'],
  ['fv(0.21, 0.5, 0, -100)', '110'],
  ['fv(-0.5, 2, -100)', '150'],
  ['nper(0.1, 0, -121, 100)', '-2'],
  ['pv(rand() * 0 + 0.1, 1, -11)', '10'],
  ['pv(0.1, 1, floor(rand()) - 11)', '10', 'approximate'],
  ['floormod(-5, 24)', '19'],
  ['floormod(5, -24)', '-19'],
  ['floormod(-48, 24)', '0'],
  ['floormod(-0.1, 0.25)', '0.15'],
  ['floormod(1, 0)', 'NaN', 'approximate'],
]);

testValues('a rate is a true algebraic number', [
  ['rate(360, -1073.64, 200000)', '0.00416664453634554', 'rounded'],
  ['fv(rate(360, -1073.64, 200000), 360, -1073.64, 200000)', '0'],
  ['pv(rate(360, -1073.64, 200000), 360, -1073.64) > 200000 - 10^-60', '1'],
  ['12 * rate(360, pmt(0.05/12, 360, 200000), 200000)', '0.05'],
  ['rate(10, -100, 1000)', '0'],
  ['rate(1, -90, 100)', '-0.1'],
  ['rate(0.5, 0, -100, 110)', '0.21'],
  ['(1 + rate(10, 0, -100, 200)) ^ 10', '2'],
  ['pmt(rate(12.5, -100, 1000, 0, 1), 12.5, 1000, 0, 1)', '-100'],
  ['rate(2, 230, -100, -362, 0, 0.14)', '0.1'],
  ['rate(2, 230, -100, -362, 0, 0.16)', '0.2'],
]);

testValues('any other rate is found by search', [
  ['rate(nper(0.01, -100, 1000), -100, 1000)', '0.01', 'approximate'],
  ['rate(1560, -250, 200000)', '0.000977923335426824', 'approximate'],
  ['rate(2000, -100, 200000)', '0', 'approximate'],
]);

testErrors('errors say what is wrong', 'function', [
  ['rate(2, 230, -100, -362)', /several rates fit: 0\.1 and 0\.2; give a guess/],
  ['rate(2.0001, 230, -100, -362)', /several rates fit: 0\.0975\d+ and 0\.2026\d+;/],
  ['rate(10, 100, 100)', /no rate/],
  ['rate(2, 230, -100, -400)', /no rate/],
  ['rate(2000, 100, 100)', /no rate/],
  ['rate(10, 0, 0)', /every rate/],
  ['rate(0, -1, 10)', /above 0/],
  ['pmt(0.1, 0, 100)', /must not be 0/],
  ['nper(0.1, -10, 100)', /never settle/],
  ['nper(0, 0, 100)', /never settle/],
  ['nper(-1, -10, 100)', /above -1/],
]);

const loans = fc.record({
  r: fc.integer({ min: -300, max: 300 }).map((each) => `${each / 1000}`),
  n: fc.integer({ min: 2, max: 24 }),
  p: fc.integer({ min: 1000, max: 100_000 }),
  f: fc.integer({ min: -5000, max: 5000 }),
  type: fc.constantFrom(0, 1),
});

test('each function undoes pmt, and the balance is that of a loan paid period by period', (t) => {
  const payment = 'pmt(r, n, p, f, type)';
  const property = fc.property(loans, (loan) => {
    const valueOf = (expression) => specs.evaluate(expression, loan);
    const paid = valueOf(payment).number;
    const growth = valueOf('1 + r').number;
    let balance = valueOf('p').number;
    for (let period = 0; period < loan.n; period++) {
      balance = loan.type ? balance.add(paid).mul(growth) : balance.mul(growth).add(paid);
    }
    t.true(balance.add(loan.f).definitelyZero());
    t.like(valueOf(`pv(r, n, ${payment}, f, type)`), { text: `${loan.p}`, exact: true });
    t.like(valueOf(`fv(r, n, ${payment}, p, type)`), { text: `${loan.f}`, exact: true });
    t.like(valueOf(`rate(n, ${payment}, p, f, type, r)`), { text: loan.r, exact: true });
    t.is(valueOf(`nper(r, ${payment}, p, f, type)`).text, `${loan.n}`);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('the search agrees with the polynomial to 30 digits', (t) => {
  const searching = createInterpreter({ limits: { degree: 1 } });
  const property = fc.property(loans, (loan) => {
    const found = searching.evaluate('rate(n, pmt(r, n, p, f, type), p, f, type, r)', loan);
    t.regex(found.why, /degree/);
    t.not(found.number.sub(loan.r).abs().guessCompare('1e-30'), 1);
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});
