import test from 'ava';
import { createInterpreter } from 'exact-specs';
import fc from 'fast-check';
import { specs as command } from '../support.js';

const inZone = (timezone, { locale = 'C', ...options } = {}) =>
  createInterpreter({ configured: { timezone, locale }, ...options });
const utc = inZone('UTC');
const write = (specs, seconds, format) => specs.evaluate('s2tf(seconds, format)', { seconds, format });
const read = (specs, text, format) => specs.evaluate('tf2s(text, format)', { text, format });
const stateOf = ({ text, exactness }) => [text, exactness];

test('each directive is written', (t) => {
  for (const [format, expected] of [
    ['%Y %C %y %m %d %e %j', '2019 20 19 01 03  3 003'],
    ['%H %k %I %l %M %S %p %P', '21 21 09  9 23 07 PM pm'],
    ['%a %A %b %h %B %u %w', 'Thu Thursday Jan Jan January 4 4'],
    ['%U %W %V %G %g', '00 00 01 2019 19'],
    ['%c|%x|%X', 'Thu Jan  3 21:23:07 2019|01/03/19|21:23:07'],
    ['%D|%F|%R|%T|%r', '01/03/19|2019-01-03|21:23|21:23:07|09:23:07 PM'],
    ['%s %z %:z %Z', '1546550587 +0000 +00:00 UTC'],
    ['%0f|%1f|%3f|%6f|%f', '|0|098|098765|098765'],
    ['%-d|%_m|%0e|%^a|%Ey|%Od', '3| 1|03|THU|19|03'],
    ['%n%t%%3f %q %7f %', '\n\t%3f %q %7f %'],
  ]) {
    t.deepEqual(stateOf(write(utc, '1546550587.098765', format)), [expected, 'exact'], format);
  }
});

test('microseconds are exact, at any distance from 1970', (t) => {
  for (const [seconds, text] of [
    ['0', '1970-01-01 00:00:00.000000'],
    ['-0.000001', '1969-12-31 23:59:59.999999'],
    ['-1.5', '1969-12-31 23:59:58.500000'],
    ['951782400.000001', '2000-02-29 00:00:00.000001'],
    ['9007199254.740993', '2255-06-05 23:47:34.740993'],
    ['253402300799.999999', '9999-12-31 23:59:59.999999'],
    ['-14831769599.999999', '1500-01-01 00:00:00.000001'],
  ]) {
    t.deepEqual(stateOf(write(utc, seconds, '%F %T.%6f')), [text, 'exact']);
    t.deepEqual(stateOf(read(utc, text, '%F %T.%6f')), [seconds, 'exact']);
    const both = "mcs2tf(tf2mcs(text, '%F %T.%6f'), '%F %T.%6f')";
    t.deepEqual(stateOf(utc.evaluate(both, { text })), [text, 'exact']);
  }
  t.deepEqual(stateOf(utc.evaluate("s2tf(2/3, '%6f')")), ['666666', 'exact']);
});

test('texts are read', (t) => {
  for (const [text, format] of [
    ['20190103212307', '%Y%m%d%H%M%S'],
    ['190103212307', '%y%m%d%H%M%S'],
    [' 2019-1-3   21:23:7 and more', '%F %T'],
    ['1/3/2019 9:23:07 pm', '%D %r'],
    ['Thu Jan  3 21:23:07 2019', '%c'],
    ['THURSDAY 3 january 20 19 21:23:07', '%a %e %b %C %y %T'],
    ['2019 003 21:23:07', '%Y %j %T'],
    ['2019 00 4 21:23:07', '%Y %U %w %T'],
    ['2019 00 Thu 21:23:07', '%Y %W %a %T'],
    ['2019-W01-4 21:23:07', '%G-W%V-%u %T'],
    ['2019-01-03t21:23:07', '%FT%T.%3fZ'],
    ['2019-01-03T21:23:07.000000000Z', '%FT%T.%f%z'],
    ['04/Jan/2019:02:53:07 +0530', '%d/%b/%Y:%T %z'],
    ['2019-01-03 16:23:07-05:00', '%F %T%z'],
    ['2019-01-03 23:23:07 GMT+2', '%F %T %Z'],
    ['1546550587', '%s'],
    ...['.000Z', ' PM', '+00:00', ' GMT', ' POST /', ' -5 degrees', ',42,x', ' amount'].map((rest) => [
      `2019-01-03 21:23:07${rest}`,
      '%F %T',
    ]),
  ]) {
    t.deepEqual(stateOf(read(utc, text, format)), ['1546550587', 'exact'], text);
  }
  t.is(write(utc, read(utc, '69 68', '%y').text, '%Y').text, '1969');
  t.is(write(utc, read(utc, '68 69', '%y').text, '%Y').text, '2068');
  t.is(read(utc, '1970-01-01 12:00:00.5 AM', '%F %I:%M:%S.%3f %p').text, '0.5');
  t.deepEqual(stateOf(read(utc, '1.2345', '%s.%3f')), ['1.234', 'approximate']);
});

test('fields that the format lacks come from the clock, and are approximate', (t) => {
  const days = utc.evaluate("(tf2s('2020-03-01', '%F') - tf2s('2020-02-01', '%F')) / 86400");
  t.deepEqual(stateOf(days), ['29', 'approximate']);
  const before = new Date().getUTCFullYear();
  const result = utc.evaluate("s2tf(tf2s('Oct 30 09:46:00', '%b %d %T'), '%Y')");
  t.true([before, new Date().getUTCFullYear()].includes(Number(result.text)));
  t.regex(result.why, /gives no year/);
  t.is(utc.evaluate("s2tf(tf2s('2019-02', '%Y-%m'), '%Y-%m')").text, '2019-02');
});

test('a text that cannot be trusted is doubtful', (t) => {
  const [strict, lenient] = [true, false].map((strict) => inZone('America/New_York', { strict }));
  for (const [text, format, message, guess] of [
    ['n/a', '%F', /does not fit/, '0'],
    ['', '%F', /does not fit/, '0'],
    ['2019-13-01 00:00:00', '%F %T', /does not fit/, '0'],
    ['2019-01-01 00:00:00', '%F %T %z', /ends before/, '1546318800'],
    ['2019-01-01 00:00:001', '%F %T', /more digits/, '1546318800'],
    ['2019-02-29 00:00:00', '%F %T', /calendar does not have/, '1551416400'],
    ['2018 366 00:00:00', '%Y %j %T', /calendar does not have/, '1546318800'],
    ['2019-01-01 01:00:00 PM', '%F %T %p', /%H ignores/, '1546322400'],
    ['2019-03-10 02:30:00', '%F %T', /skips/, '1552203000'],
    ['2019-01-01 00:00:00 PST', '%F %T %Z', /another time zone/, '1546318800'],
    ['2019-01-01 01:00:00 PM', '%F %T', /AM or PM.*%p/, '1546322400'],
    ['2019-01-01 12:00:00a.m.', '%F %T', /AM or PM/, '1546362000'],
    ['2019-01-01 01:00:00.000 pm', '%F %I:%M:%S', /AM or PM/, '1546322400'],
    ['2019-01-01T00:00:00Z', '%FT%T', /offset.*%z/, '1546318800'],
    ['2019-01-01 00:00:00 +0530', '%F %T', /offset/, '1546318800'],
    ['2019-01-01 00:00:00.0-04', '%F %T.%f', /offset/, '1546318800'],
    ['2019-01-01 00:00:00 AM GMT+2', '%F %T', /offset/, '1546318800'],
    ['2019-01-01 00:00:00 PST', '%F %T', /another time zone/, '1546318800'],
    ['2019-01-01 00:00:00.25', '%F %T', /fraction.*%f/, '1546318800'],
    ['2019-01-01 00:00:00,250 INFO', '%F %T', /fraction/, '1546318800'],
    ['12.5', '%s', /fraction/, '12'],
    ['Mon 2019-01-01 00:00:00', '%a %F %T', /weekday/, '1546318800'],
    ['7 2019 001 00:00:00', '%u %Y %j %T', /weekday/, '1546318800'],
    ['2019-01-01 002 00:00:00', '%F %j %T', /two different days/, '1546318800'],
    ['-1.25', '%s.%f', /negative/, '-0.75'],
  ]) {
    t.throws(() => read(strict, text, format), { code: 'doubtful', message }, text);
    t.deepEqual(stateOf(read(lenient, text, format)), [guess, 'approximate'], text);
  }
});

test('time zones and their changes of clock', (t) => {
  for (const [zone, seconds, text] of [
    ['America/New_York', '1552201199', '2019-03-10 01:59:59 EST -0500'],
    ['America/New_York', '1552201200', '2019-03-10 03:00:00 EDT -0400'],
    ['America/New_York', '1572759000', '2019-11-03 01:30:00 EDT -0400'],
    ['America/New_York', '1572762600', '2019-11-03 01:30:00 EST -0500'],
    ['Europe/Berlin', '1561975200', '2019-07-01 12:00:00 CEST +0200'],
    ['Europe/London', '1546344000', '2019-01-01 12:00:00 GMT +0000'],
    ['Asia/Jerusalem', '1546550603', '2019-01-03 23:23:23 IST +0200'],
    ['Asia/Kathmandu', '1546300800', '2019-01-01 05:45:00 +0545 +0545'],
    ['Australia/Sydney', '1546304400', '2019-01-01 12:00:00 AEDT +1100'],
    ['Pacific/Apia', '1325239199', '2011-12-29 23:59:59 -10 -1000'],
    ['Pacific/Apia', '1325239200', '2011-12-31 00:00:00 +14 +1400'],
    ['IST-5:30', '0', '1970-01-01 05:30:00 IST +0530'],
    ['EST5EDT', '1142856000', '2006-03-20 07:00:00 EST -0500'],
    ['AAA3BBB', '1561975200', '2019-07-01 08:00:00 BBB -0200'],
    ['<+07>-7', '0', '1970-01-01 07:00:00 +07 +0700'],
    ['+05:30', '0', '1970-01-01 05:30:00 +0530 +0530'],
    ['-0800', '0', '1969-12-31 16:00:00 -08 -0800'],
    ['AAA0BBB,J60/0,J99', '1582977600', '2020-02-29 12:00:00 AAA +0000'],
    ['AAA0BBB,59/0,99', '1582977600', '2020-02-29 13:00:00 BBB +0100'],
    ['EST5EDT,0/0,J365/25', '1577854800', '2020-01-01 01:00:00 EDT -0400'],
    ['EST5', '0', '1969-12-31 19:00:00 EST -0500'],
  ]) {
    const specs = inZone(zone);
    t.deepEqual(stateOf(write(specs, seconds, '%F %T %Z %z')), [text, 'exact']);
    t.deepEqual(stateOf(read(specs, text, '%F %T %Z')), [seconds, 'exact'], text);
  }
  t.deepEqual(stateOf(read(inZone('Europe/Berlin'), '2019-10-27 02:30:00', '%F %T')), ['1572136200', 'approximate']);
});

test('POSIX rules agree with the tz database, at every change of clock', (t) => {
  for (const [name, rules] of [
    ['Europe/Berlin', 'CET-1CEST,M3.5.0,M10.5.0/3'],
    ['Asia/Jerusalem', 'IST-2IDT,M3.4.4/26,M10.5.0'],
    ['Australia/Lord_Howe', '<+1030>-10:30<+11>-11,M10.1.0,M4.1.0'],
    ['America/St_Johns', 'NST3:30NDT,M3.2.0,M11.1.0'],
  ]) {
    const halfHours = Array.from({ length: 366 * 48 }, (_, index) => `${1577836800 + 1800 * index}`);
    const offsets = (zone) => [...inZone(zone).run('w1 s2tf "%z" 1', halfHours)].join();
    t.true(offsets(rules) === offsets(name), rules);
  }
  t.throws(() => write(inZone('CET-1CEST,M13.5.0,M10.5.0'), 0, '%F'), { code: 'option' });
});

test('TZ may be a POSIX zone or a path', async (t) => {
  for (const TZ of ['IST-5:30', ':/usr/share/zoneinfo/Asia/Kolkata']) {
    t.like(await command(t, ['-e', "s2tf(0, '%R %Z')"], { env: { TZ } }), { stdout: '05:30 IST\n' });
  }
});

test('the locale gives names and layouts', (t) => {
  const german = inZone('UTC', { locale: 'de_DE.UTF-8' });
  t.is(write(german, 1551650587, '%A %B %x %X').text, 'Sonntag März 03.03.2019 22:03:07');
  for (const month of ['MÄRZ', 'March']) {
    t.is(read(german, `3 ${month} 2019 22:03:07`, '%d %B %Y %X').text, '1551650587');
  }
  t.is(write(inZone('UTC', { locale: 'en_US' }), 1551650587, '%c').text, 'Sun 03 Mar 2019 10:03:07 PM UTC');
});

test('mistakes are named', (t) => {
  t.throws(() => write(inZone('Mars/Olympus'), 0, '%F'), { code: 'option', message: /no time zone 'Mars\/Olympus'/ });
  t.throws(() => write(inZone('UTC', { locale: '?' }), 0, '%F'), { code: 'option', message: /no locale/ });
  t.throws(() => read(utc, '1', '%q'), { message: /no directive %q/ });
  t.throws(() => write(utc, '1e400', '%F'), { message: /250,000 years/ });
});

test('conversions', (t) => {
  const lenient = inZone('UTC', { strict: false });
  for (const [specification, record, expected] of [
    ['1-* tf2s "%F %T" 1', '2019-01-03 21:23:07', '1546550587.000000'],
    ['1-* tf2s "%F %T.%6f" 1', '1969-12-31 23:59:59.75', '-0.250000'],
    ['1-* tf2mcs "%F %T.%3f" 1', '2019-01-03 21:23:07.5', '1546550587500000'],
    ['1-* s2tf "%T.%6f" 1', '1.0000017', '00:00:01.000002'],
    ['1-* mcs2tf "%T.%6f" 1', '1.5', '00:00:00.000002'],
    ['1-* tf2i "%s" 1 redo 1-* c2x 1', '1', '40420f0000000000'],
    ['1-* tf2i "%F %T.%f" 1 redo 1-* ti2f "%c %f" 1', '1969-12-31 23:59:59.75', 'Wed Dec 31 23:59:59 1969 750000'],
    ['/[/ 1 1-* ti2f "%F" n /]/ n', 'short', '[]'],
  ]) {
    t.deepEqual([...lenient.run(specification, [record])], [expected], specification);
  }
});

test('the clocks', (t) => {
  const before = Date.now() * 1000;
  const lines = [...utc.run('w1 1 todclock nw dtodclock nw timediff nw', ['a', 'b'])];
  for (const line of lines) t.regex(line, /^. \d{16} \d{16} [ \d]{11}\d$/);
  const [[, start, first], [, sameStart, second]] = lines.map((line) => line.split(/ +/).map(Number));
  t.is(sameStart, start);
  t.true(before <= start && start <= first && first <= second);
  for (const name of ['todclock', 'dtodclock', 'timediff']) t.regex(utc.evaluate(`${name}()`).why, RegExp(name));
});

test('the calendar agrees with Date, and every way to name a day reads back', (t) => {
  const formats = ['%F %T', '%Y %j %T', '%Y %U %a %T', '%Y %W %u %T', '%G %V %w %r', '%c'];
  const nearNewYear = fc
    .tuple(fc.integer({ min: 1001, max: 9998 }), fc.integer({ min: -7, max: 7 }))
    .map(([year, day]) => Date.UTC(year, 0, day) / 1000);
  const moments = fc.oneof(fc.integer({ min: -3e10, max: 25e10 }), nearNewYear);
  const property = fc.property(moments, fc.constantFrom(...formats), (seconds, format) => {
    const agrees = write(utc, seconds, '%a, %d %b %Y %T GMT').text === new Date(seconds * 1000).toUTCString();
    return agrees && read(utc, write(utc, seconds, format).text, format).text === `${seconds}`;
  });
  t.notThrows(() => fc.assert(property, { seed: 7, numRuns: 1000 }));
});

test('the offsets kept by the day agree with asking Intl each time', (t) => {
  for (const timeZone of ['America/St_Johns', 'Australia/Lord_Howe', 'Africa/Casablanca']) {
    const specs = inZone(timeZone);
    const clock = new Intl.DateTimeFormat('en-GB', { timeZone, timeStyle: 'medium' });
    const property = fc.property(fc.noBias(fc.integer({ min: -3e9, max: 3e9 })), (seconds) => {
      return write(specs, seconds, '%T').text === clock.format(seconds * 1000);
    });
    t.notThrows(() => fc.assert(property, { seed: 8, numRuns: 300 }));
  }
});

test('the command takes --timezone, and an unknown one is a bad switch', async (t) => {
  const run = (zone) => command(t, ['--timezone', zone, 'print', "s2tf(0, '%R %Z')", '1']);
  t.like(await run('Asia/Tokyo'), { status: 0, stdout: '09:00 JST\n' });
  t.like(await run('Mars/Olympus'), { status: 2, stdout: '' });
});
