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

testValues('cash flows', [
  ['npv(0.1, [110, 121])', '200'],
  ["npv(0.1, 110, [121, ''], '146.41')", '300'],
  ['npv(0, [1, 2])', '3'],
  ['npv(0.1, [])', '0'],
  ['npv(0.1, [110, 0/0])', 'NaN', 'approximate'],
  ['npv(0.1, [110, floor(rand())])', '100', 'approximate'],
  ['irr([-100, 0, 121])', '0.1'],
  ['irr([0, -100, 50, 0])', '-0.5'],
  ['irr([-100, 200, -100])', '0'],
  ['irr([-100, 60, 60])', '0.130662386291807', 'rounded'],
  ['irr([-100, 230, -132], 0)', '0.1'],
  ['irr([-1, sqrt(2)])', '0.414213562373095', 'approximate'],
  ['irr([-100, 110 + floor(rand())])', '0.1', 'approximate'],
  ['flows := map(sequence(0, 360), it = 0 ? -50000 : 300 + mod(it * it, 97) / 100); npv(irr(flows), flows)', '0'],
]);

testValues('shares', [
  ['allocate(100, 3)', '[33.34,33.33,33.33]'],
  ['allocate(-100, 3)', '[-33.34,-33.33,-33.33]'],
  ['allocate(0.05, [3, 7])', '[0.02,0.03]'],
  ['allocate(0.01, [0, 1, 1])', '[0,0.01,0]'],
  ['allocate(1, [1/3, 1/2, 1/6])', '[0.33,0.5,0.17]'],
  ['allocate(1, [1, sqrt(2)])', '[0.41,0.59]'],
  ["allocate('10', '4', 0)", '[3,3,2,2]'],
  ['allocate(1000, 3, -2)', '[400,300,300]'],
  ['allocate(0, 2)', '[0,0]'],
  ['allocate(10^20 + 0.01, 2)', '[50000000000000000000.01,50000000000000000000]'],
  ['allocate(1, [1, 1 + floor(rand())])[0]', '0.5', 'approximate'],
]);

test('shares add up, and each is within a cent of its part', (t) => {
  const weights = fc.array(fc.nat(1000), { minLength: 1 }).filter((each) => each.some(Boolean));
  const property = fc.property(fc.integer(), weights, (cents, parts) => {
    const shares = specs.evaluate('allocate(cents / 100, parts)', { cents, parts });
    const inCents = shares.value.map((share) => share.mul(100).toNumber());
    const sum = (list) => list.reduce((a, b) => a + b);
    t.true(shares.exact && sum(inCents) === cents);
    t.true(inCents.every((share, at) => Math.abs(share * sum(parts) - cents * parts[at]) < sum(parts)));
  });
  fc.assert(property, { seed: 1 });
});

testErrors('a count is bounded', 'limit', [['allocate(1, 10^12)', /limit/]]);

testErrors('errors say what is wrong', 'function', [
  ['allocate(1.005, 2)', /more than 2 places.*round/],
  ['allocate(1, 2.5)', /whole number/],
  ['allocate(1, 0)', /at least 1/],
  ['allocate(1, [1, -1, 1])', /negative/],
  ['allocate(1, [0, 0])', /above 0/],
  ['allocate(1, [])', /above 0/],
  ['irr([-100, 230, -132])', /several rates fit: 0\.1 and 0\.2/],
  ['irr([100, 60])', /no rate/],
  ['irr([0, 0])', /every rate/],
  ['irr([])', /no cash flows/],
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
