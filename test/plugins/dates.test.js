import test from 'ava';
import { createInterpreter } from 'exact-specs';
import fc from 'fast-check';
import { specs as command } from '../support.js';
import { specs, testErrors, testValues } from './tables.js';

const lines = (text) => text.trim().split(/\s*[|\n]\s*/);
const inOrder = (dates) => createInterpreter({ configured: { dates } });

test('date reads what people type, and no time or offset moves the day', (t) => {
  for (const x of lines(`
    2024-01-31 | 2024/01/31 | 2024.1.31 | 2024-1-31 | 2024 01 31 | 20240131 | 31012024 | 01312024 | 2024. 01. 31.
    31.01.2024 | 31.1.24 | 31. 1. 2024 | 31/01/2024 | 1/31/2024 | 1/31/24 | 31-01-2024 | 01-31-24 | 31 / 1 / 2024
    31 Jan 2024 | 31 JANUARY 2024 | Jan 31, 2024 | Jan. 31 2024 | January 31st, 2024 | the 31st of January, 2024
    31-Jan-24 | 31JAN2024 | 31jan24 | 2024-Jan-31 | Jan/31/2024 | Jan-31-2024 | Jan 31 '24 | 31 Jan ’24 | Jan 31,2024
    31. Januar 2024 | 31 janv. 2024 | 31 de enero de 2024 | mercredi 31 janvier 2024 | 2024年1月31日 | 2024–01–31
    Wed 31/1/2024 | Wednesday, January 31, 2024 | Wed. 31 Jan 2024 | 2024-01-31 (Wed) | 31\u00a0Jan\u00a02024
    2024-01-31T23:59:59Z | 2024-01-31T23:30:00.123456-08:00 | 2024-01-31 00:00 | 2024-01-31T00:30+1400 | 2024-01-31T10
    2024-01-31 23:59:60 | 2024-01-31T24:00:00 | 2024-01-31 10:30:00+01 | 2024-01-31 10:30:00,5 | 2024-01-31Z
    2024-01-31-05:00 | 2024-01-31+05:30 | 2024-01-31 10:30:00 +0000 UTC | 2024-01-31T10:30:00+01:00[Europe/Paris]
    20240131T103000Z | 20240131103000 | 202401311030 | 20240131_103000 | 20240131 10:30 | 2024-01-31 10:30 Asia/Tokyo
    1/31/2024 9:05 PM | 1/31/24 12:00:00\u202fAM | Jan 31, 2024 at 5pm | Jan 31 2024 5 p.m. EST | 31 Jan 2024 at noon
    31.01.2024, 10:30 Uhr | 31.01.2024 10.30 | 31/01/2024 14h30 | 31/01/2024 - 14:30 | 10:30 AM Jan 31, 2024
    10:30 31-01-2024 | Wed, 31 Jan 2024 23:30:00 -0800 | Wed Jan 31 10:30:00 CET 2024 | 31/Jan/2024:10:30:00 +0000
    Wed Jan 31 2024 10:30:00 GMT+0100 (Central European Standard Time) | Wed Jan 31 10:30:00 +0000 2024
  `)) {
    t.like(specs.evaluate('date(x)', { x }), { text: '2024-01-31', exactness: 'exact' }, x);
  }
});

test('date refuses what is no date, or no day of the calendar', (t) => {
  for (const x of lines(`
    2026-02-30 | 2023-02-29 | 1900-02-29 | 2024-04-31 | 2024-13-01 | 2024-00-10 | 0000-01-01 | 20240230 | 31 Apr 2024
    13/13/2024 | 01.13.2024 | 2024-31-01 | 1/2/3 | 1/13/202 | 2024-01-311 | 2024-01/31 | 2024-0a-31 | 12024-01-31
    2024 | 2024-01 | Jan 2024 | 5 Jan | 240131 | 1701011200 | 10:30 | n/a | tomorrow | 1.5 | 5 Jan Feb 2024 | 5 jui 2024 | 5 Janx 2024
    2024-01-31 25:00 | 2024-01-31T10:61 | 2024-01-31 10:30:61 | 2024-01-31 13 am | 2024-01-31 paid | 2024-01-31 7
    2024-01-31 to 2024-02-05 | 1-5 Jan 2024 | 2024-01-31T | 10:30 5 Sept Oct 2024 | 5 Jan 10:30 | Jan 5 10:30:00 -0800
  `)) {
    t.throws(() => specs.evaluate('date(x)', { x }), { code: 'function', message: /is not a da/ }, x);
  }
});

test('a spelling with two readings needs an order', (t) => {
  for (const [x, dmy, mdy] of [
    ['03/04/2026', '2026-04-03', '2026-03-04'],
    ['3-4-26 10:30', '2026-04-03', '2026-03-04'],
    ['03 04 2026', '2026-04-03', '2026-03-04'],
    ['03042026', '2026-04-03', '2026-03-04'],
    ['04-04-26', '2026-04-04', '2026-04-04'],
  ]) {
    t.throws(() => specs.evaluate('year(x)', { x }), { message: /could be .* or .*--dates dmy\|mdy/ }, x);
    t.deepEqual(
      ['dmy', 'mdy'].map((order) => inOrder(order).evaluate('date(x)', { x }).text),
      [dmy, mdy],
    );
  }
  t.is(inOrder('mdy').evaluate("date('03.04.2026')").text, '2026-04-03');
  t.is(inOrder('dmy').evaluate("date('2026/03/04')").text, '2026-03-04');
  t.throws(() => inOrder('mdy').evaluate("date('13/04/2026')"), { message: /order mdy; check --dates/ });
});

testValues('parts and arithmetic', [
  ["date('4/4/2026')", '2026-04-04'],
  ["date('1 Sept 68')", '2068-09-01'],
  ["date('1er août 69')", '1969-08-01'],
  ["date('3. März 2024')", '2024-03-03'],
  ['date(20000229)', '2000-02-29'],
  ["weekday('2024-01-07')", '7'],
  ["weekday('0001-01-01')", '1'],
  ["quarter('31 Mar 2024')", '1'],
  ["quarter('1 Apr 2024')", '2'],
  ["yearmonth('05.01.2026')", '2026-01'],
  ["adddays('0099-12-31', 1)", '0100-01-01'],
  ["adddays('1 Mar 2024', -1)", '2024-02-29'],
  ["adddays('2024-01-01', 1.5)", '2024-01-02', 'approximate'],
  ["addmonths('2024-03-31', -13)", '2023-02-28'],
  ["addmonths('2024-02-29', 12)", '2025-02-28'],
  ["addmonths('2024-11-30', 2)", '2025-01-30'],
  ["daysbetween('2024-03-01 00:01', '2024-02-29 23:59')", '-1'],
  ["date(' ')", 'null'],
  ["adddays(null, 1) ?? 'open'", 'open'],
  ["daysbetween('', '2024-01-01')", 'null'],
  ['length(today())', '10', 'approximate'],
]);

testErrors('errors name the remedy', 'function', [
  ["adddays('9999-12-31', 1)", /years 1 to 9999/],
  ["adddays('2024-01-01', 10^15)", /years 1 to 9999/],
  ["addmonths('0001-01-01', -13)", /years 1 to 9999/],
  ['date(45322)', /adddays\('1899-12-30'/],
  ["date('12.31.2024')", /with dots, the day comes first/],
]);

testErrors('a wrong weekday is doubtful', 'doubtful', [["date('Mon 31 Jan 2024')", /another weekday/]]);

test("the calendar agrees with JavaScript's, by the fast path and the general one", (t) => {
  const anyDay = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const formula = specs.compile("date(a) || ' ' || weekday(a) || ' ' || daysbetween(a, b) || ' ' || adddays(a, n)");
  const property = fc.property(anyDay, anyDay, fc.constantFrom('', ' '), (from, to, padding) => {
    const [a, b] = [from, to].map((each) => each.toISOString());
    const n = Math.floor(to / 86_400_000) - Math.floor(from / 86_400_000);
    const expected = [a.slice(0, 10), from.getUTCDay() || 7, n, b.slice(0, 10)].join(' ');
    t.is(formula.evaluate({ a: padding + a, b, n }).text, expected);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('today is that of the time zone', (t) => {
  const todayIn = (timezone) => createInterpreter({ configured: { timezone } }).evaluate('today()').text;
  // These zones are 25 hours or more apart, so their dates always differ.
  for (const east of ['Pacific/Kiritimati', '+14:00', 'LINT-14']) {
    for (const west of ['Pacific/Pago_Pago', '-11:30', 'SST11']) t.true(todayIn(west) < todayIn(east), east + west);
  }
  t.throws(() => todayIn('Mars/Olympus'), { message: /time zone/ });
});

test('--dates sets the order', async (t) => {
  t.like(await command(t, ['--dates', 'dmy', '-e', "date('03/04/2026')"]), { stdout: '2026-04-03\n', status: 0 });
  t.like(await command(t, ['--dates', 'ymd', '-e', '1']), { status: 2 });
});
