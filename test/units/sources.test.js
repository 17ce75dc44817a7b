import test from 'ava';
import { specs, testOn, testSources } from './tables.js';

testSources('ranges of characters', 'abcdefgh', [
  ['3', 'c'],
  ['2-4', 'bcd'],
  ['2:4', 'bcd'],
  ['2;4', 'bcd'],
  ['2.4', 'bcde'],
  ['6-*', 'fgh'],
  ['6-20', 'fgh'],
  ['9', ''],
  ['9-*', ''],
  ['-1', 'h'],
  ['-3:-2', 'fg'],
  ['-3--2', 'fg'],
  ['2:-2', 'bcdefg'],
  ['-3.2', 'fg'],
  ['-20:2', 'ab'],
  ['7:2', 'ghab'],
  ['-2.4', 'ghab'],
]);

testSources('a position counts characters, not bytes', 'añe\u0301👩‍👩‍👧z', [
  ['2-3', 'ñe\u0301'],
  ['-2', '👩‍👩‍👧'],
  ['5:2', 'zañ'],
]);

testSources('ranges of words', ' one  two\tthree four ', [
  ['w1', 'one'],
  ['W2', 'two'],
  ['w 2', 'two'],
  ['wor 2', 'two'],
  ['WORD 2', 'two'],
  ['words 1-2', 'one  two'],
  ['w2.2', 'two\tthree'],
  ['w-1', 'four'],
  ['w2:-2', 'two\tthree'],
  ['w3-*', 'three four'],
  ['w5', ''],
  ['w-5', ''],
  ['w5-9', ''],
  ['w3-9', 'three four '],
  ['w-9:1', ' one'],
  ['w4:1', 'four  one'],
]);

testSources('ranges of fields', 'a b\t\tc\td', [
  ['f1', 'a b'],
  ['f2', ''],
  ['fi 3', 'c'],
  ['fields 3-4', 'c\td'],
  ['f1-2', 'a b\t'],
  ['f-2', 'c'],
  ['f3-*', 'c\td'],
  ['f5', ''],
]);

testSources('a final separator starts no field', 'a\tb\t', [
  ['f-1', 'b'],
  ['f3', ''],
  ['f2-*', 'b'],
  ['f2-3', 'b\t'],
  ['print fieldcount()', '2'],
]);

testOn(
  'separators',
  ['a,,b;c d→e'],
  [
    ['ws , w2 1', 'b;c d→e'],
    ['fs , f3 1', 'b;c d→e'],
    ['wordsep ,; w3 1', 'c d→e'],
    ['fieldseparator /,; / f5 1', 'd→e'],
    ['fs → f2 1', 'e'],
    ['fs x3b f2 1', 'c d→e'],
    ['ws , w1 1 ws default w2 nw', 'a d→e'],
  ],
);

testOn('a separator holds from its unit on, into later records', ['a,b', 'c,d'], [['f1 1 fs ,', 'a,b', 'c']]);

testOn(
  'a slash as a separator',
  ['usr/bin'],
  ['fs / f2 1', 'fs /// f2 1', 'fs "/" f2 1', 'fs / f2 1 // n', ['fs', '/', 'f2', '1']].map((each) => [each, 'bin']),
);

testSources('literals', 'record', [
  ['hello', 'hello'],
  ['/two words/', 'two words'],
  ['"w1"', 'w1'],
  ["'write'", 'write'],
  ['//', ''],
  ['/a\\/b/', 'a/b'],
  ['a\\ b', 'a b'],
  ['x4869', 'Hi'],
  ['xc3b1', 'ñ'],
  ['/x4869/', 'x4869'],
  ['x486', 'x486'],
  ['0', '0'],
  ['007', '007'],
  ['5-3', '5-3'],
  ['w0', 'w0'],
  ['words', 'words'],
  ['@unit', 'kg'],
  ['/@unit/', '@unit'],
  ['@unknown', '@unknown'],
]);

testSources('substrings', 'GET /srv/www/index.html 200', [
  ['substring 2-4 of w2', 'srv'],
  ['substr w2 of /a b c/', 'b'],
  ['substr fs / f-1 of w2', 'index.html'],
  ['substr ws . w1 of substr fieldsep / field -1 of w2', 'index'],
  ['substr fs / ws . f2 of w2 n w3', 'srv200'],
  ['substr fs . f2 of fs / f4 n w3', 'html 200200'],
  ['substr 1-3 of ws / w3', 'www'],
  ['substr 1-3 of ws . fs / substr w1 of f-1', 'ind'],
  ['substr 1 of ws . /literal/', 'l'],
  ['substr 1.3 of print 1/8', '0.1'],
  ['substr w9 of 1-*', ''],
]);

testSources('expressions', '6 7', [
  ['print word(1)*word(2)', '42'],
  ['print "1 + 2"', '3'],
  ['print /1 + 2/', '3'],
  ['print (1 + 2)', '3'],
  ['? 1+2', '3'],
  ['?1+2', '3'],
  ['?/1+2/', '3'],
  [`print "'a b'"`, 'a b'],
  ['print number', 'number'],
  ['print @@', '6 7'],
  ['print @unit', 'kg'],
  ['print @twice', '42'],
  ['print "@twice"', '2*21'],
]);

testSources('STRIP and conversions', '\t Ab ', [
  ['1-* strip', 'Ab'],
  ['1-* strip c2x', '4162'],
  ['w1 ucase', 'AB'],
  ['w1 LCASE', 'ab'],
  ['w1 rot13', 'No'],
  ['w1 bswap', 'bA'],
  ['w1 c2b', '0100000101100010'],
  ['/4162/ x2ch', 'Ab'],
  ['/255/ d2x', 'ff'],
  ['/ff/ x2d', '255'],
  ['/1000000000/ s2tf %Y', '2001'],
]);

testOn(
  'field identifiers',
  [' ab cd'],
  [
    ['a: w1 . id a 1 id a nw', 'ab ab'],
    ['w2 a: print a||a 1', 'cdcd'],
    ['a: 1-3 strip ucase b: id a 1 id b n', ' abAB'],
    ['a: w1 . A: w2 . id A 1 id a n', 'cdab'],
    ['a: w1 . print present(a) 1 print present(b) n', '10'],
    ['n: w1 . w: w2 . print n 1 print w n', 'abcd'],
    [`print "fmap_sample(z,'k')" . print "fmap_count(z,'k')" 1`, '1'],
  ],
);

testOn(
  'NUMBER counts the times that its unit has run',
  ['a', 'b', 'a'],
  [
    ['number 1', '         1', '         2', '         3'],
    ['recno strip 1', '1', '2', '3'],
    [`if "word(1)=='a'" then number strip 1 print recno() nw`, '1 1', '2 3'],
  ],
);

test('the clocks give microseconds, and TODCLOCK stands still', (t) => {
  const rows = [...specs.run('w1 . tod 1 dtod nw timediff nw', ['a', 'b'])];
  for (const row of rows) t.regex(row, /^\d{16} \d{16} [ \d]{11}\d$/);
  t.is(rows[0].slice(0, 16), rows[1].slice(0, 16));
});
