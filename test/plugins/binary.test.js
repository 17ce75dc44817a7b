import test from 'ava';
import fc from 'fast-check';
import { specs, testErrors, testRuns, testValues } from './tables.js';

testValues('bytes', [
  ["c2x('é')", 'c3a9'],
  ["x2ch('C3a9')", 'é'],
  ["c2x(x2ch('00ff80'))", '00ff80'],
  ["c2x(bswap('é'))", 'a9c3'],
  ["bitand('abc', '__')", 'AB'],
  ["bitor('AB', '   ')", 'ab'],
  ["c2x(bitxor('é', 'é'))", '0000'],
  ['bytelength(xrange())', '256'],
  ["xrange('f', 'a')", ''],
  ['c2x(2/3)', '302e363636363636363636363636363637', 'approximate'],
]);

testValues('binary integers', [
  ["c2u(x2ch('ffffffffffffffff'))", '18446744073709551615'],
  ["c2d(x2ch('ffffff'))", '-1'],
  ["c2d(x2ch('0000000000000080'))", '-9223372036854775808'],
  ["c2u(x2ch('0000000000000080'))", '9223372036854775808'],
  ["c2d(x2ch('feffffffff'))", '-2'],
  ["frombin(x2ch('ff'))", '255'],
  ["frombin(x2ch('ffffffffffffffff'))", '-1'],
  ['c2x(tobin(255))', 'ff'],
  ['c2x(tobin(65536))', '00000100'],
  ['c2x(tobin(-2))', 'feffffffffffffff'],
  ['c2x(tobine(-2, 16))', 'feff'],
  ['c2x(tobine(257, 8))', '01', 'approximate'],
  ['tobin(65.5)', 'A', 'approximate'],
]);

testValues('binary floats', [
  ["c2f(x2ch('cdcccc3d'))", '0.100000001490116119384765625'],
  ["c2f(x2ch('9a9999999999b93f'))", '0.1', 'rounded'],
  ["c2f(x2ch('9a9999999999b93f')) * 2^55", '3602879701896397'],
  ["c2f(x2ch('0100000000000000')) * 2^1074", '1'],
  ["c2f(x2ch('00000080'))", '0'],
  ["c2f(x2ch('00000000000000c0ffbf000000000000'))", '-1.5'],
  ["c2f(x2ch('0000807f'))", 'NaN', 'approximate'],
]);

testValues('hexadecimal numbers', [
  ["x2d('ffffffffffffffffff')", '4722366482869645213695'],
  ["x2d(' 0x1F ')", '31'],
  ["x2d('-ff')", '-255'],
  ["x2d('1ff', 2)", '31'],
  ["x2d('80', 4)", '-128'],
  ["x2d('ff', -1)", '255'],
  ["x2d('f081', 3)", '-248'],
  ["d2x('1e3')", '3e8'],
  ['d2x(0)', '0'],
  ['d2x(-1)', 'ffffffffffffffff'],
  ['d2x(-2^63)', '8000000000000000'],
  ['d2x(-2^63 - 1)', 'ffffffffffffffff7fffffffffffffff'],
  ['d2x(31/2)', 'f', 'approximate'],
]);

testRuns('conversions', [
  ['w1 c2x 1 w1 c2b nw w1 bswap nw', ['AB'], ['4142 0100000101000010 BA']],
  ['w1 x2ch 1 w2 b2c nw w2 b2x nw', ['4142 1000001'], ['AB A 41']],
  ['w1 d2x 1 w2 x2d nw', ['314159265 12b9b0a1'], ['12b9b0a1 314159265']],
  ['1-* d2x 1', ['  12', '+5', '007', '-5'], ['c', '5', '7', 'fffffffffffffffb']],
  ['1-* x2d 1', ['  12', '0X1F', '007', '10000000000000000'], ['18', '31', '7', '18446744073709551616']],
  ['a: print "2/3" c2x . print "exact(a)" 1', ['x'], ['0']],
]);

testErrors('bad arguments', 'function', [
  ["x2ch('414')", /even/],
  ["x2ch('4g')", /byte 2/],
  ["x2d('g')", /hexadecimal/],
  ["d2x('abc')", /decimal/],
  ["c2u('')", /1 to 8/],
  ["c2d('123456789')", /1 to 8/],
  ["c2f('abc')", /4, 8 or 16/],
  ['tobin(2^64)', /64 bits/],
  ['tobine(1, 24)', /8, 16, 32 or 64/],
]);

testErrors('text after a number is doubtful', 'doubtful', [
  ["x2d('fg')", /hexadecimal/],
  ["d2x('12abc')", /12abc/],
]);

testErrors('limits', 'limit', [["x2d(copies('f', 1e6))", /digits/]]);

test('any bytes survive being text', (t) => {
  const property = fc.property(fc.uint8Array({ maxLength: 40 }), (bytes) => {
    const hex = Buffer.from(bytes).toString('hex');
    t.is(specs.evaluate('c2x(bswap(string(bswap(x2ch(hex)))))', { hex }).text, hex);
  });
  fc.assert(property, { seed: 5 });
});

test('c2f reads the double that Node wrote', (t) => {
  const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (float) => {
    const bytes = Buffer.alloc(8);
    bytes.writeDoubleLE(float);
    t.is(specs.evaluate('c2f(x2ch(hex))', { hex: bytes.toString('hex') }).number.toNumber(), float + 0);
  });
  fc.assert(property, { seed: 5 });
});
