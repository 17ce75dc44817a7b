import { testOn } from './tables.js';

const NUMBERS = ['1', '2', '3'];

testOn('conditions', NUMBERS, [
  ['a: w1 . if a=1 then /one/ 1 elseif a=2 then /two/ 1 else /many/ 1 endif', 'one', 'two', 'many'],
  ['a: w1 . if a>1 then if a>2 then /x/ 1 endif id a n', '2', 'x3'],
  ['a: w1 . if a > 1 & a < 3 then id a', '2'],
  ['a: w1 . if a / 2 = 1 then id a', '2'],
  ['if word(1)%2', '1', '3'],
  ['if word(1)=2 then w1 1 eof /end/ 1', '2', 'end'],
]);

testOn('loops', NUMBERS, [
  ['set #0:=word(1) while #0>0 do /*/ n set #0-=1 done', '*', '**', '***'],
  ['set #0:=word(1)+1 while #0-=1 do print #0 n', '1', '21', '321'],
  ['w1 . set #0:=0 while #0<4000 do set #0+=1 done eof print #0 1', '4000'],
]);

testOn('counters', NUMBERS, [
  ['print #0+=word(1) 1', '1', '3', '6'],
  ['set "#0+=1; #1||=word(1)" eof print #0 1 print #1 nw print #2 nw', '3 123 0'],
]);

testOn('writing', NUMBERS, [
  ['w1 1 write', '1', '2', '3'],
  ['w1 1 write write', '1', '', '2', '', '3', ''],
  ['w1 1 if recno()=2 then nowrite endif', '1', '3'],
  ['w1 1 write /x/ 1 noprint', '1', '2', '3'],
  ['w1 1 if recno()=2 then continue endif /x/ n', '1x', '2', '3x'],
]);

testOn(
  'a skip is over once it has let a record through',
  ['1', '5', '1'],
  [
    ['skip-while word(1)<3 w1 1', '5', '1'],
    ['skip-until word(1)>3 w1 1', '5', '1'],
    ['skip-until word(1)>9 w1 1'],
    ['skip-while 0 /x/ 1', 'x', 'x', 'x'],
  ],
);

testOn('reading', NUMBERS, [
  ['w1 1 read w1 nw /./ n', '1 2.', '3.'],
  ['w1 1 readstop w1 nw /./ n', '1 2.', '3'],
  ['w1 1 readstop w1 nw unread', '1 2', '2 3', '3'],
  ['w1 . read eof print recno() 1 print number() nw', '3 2'],
]);

testOn('a specification that uses no record runs once', NUMBERS, [
  ['/x/ 1', 'x'],
  ['set #0:=1', ''],
  ['nowrite'],
  ['/a b/ 1 redo w2 1', 'b'],
  ['print first() 1', '1'],
  ['print recno() 1', '1', '2', '3'],
]);

testOn('run-in and run-out', NUMBERS, [
  ['if first() then /head/ 1 write endif w1 1', 'head', '1', '2', '3'],
  ['w1 1 eof /a/ 1 write /b/ 1', '1', '2', '3', 'a', 'b'],
  ['w1 1 print eof() nw', '1 0', '2 0', '3 0', '1'],
  ['w1 . if eof() then /a/ 1 endif eof /b/ nw', 'a b'],
  ['w1 1 nowrite if eof() then /total/ 1 endif', 'total'],
  ['w1 . eof /[/ 1 1-* n /]/ n', '[]'],
]);

testOn('no input', [], [['w1 1'], ['w1 1 eof print recno() 1', '0'], ['/x/ 1', 'x']]);

testOn('the second reading station', NUMBERS, [
  ['w1 1 select second w1 nw', '1', '2 1', '3 2', '3'],
  ['select second print cfrecord() 1', '', '1', '2', '3'],
  ['select second print @@ 1 select first /-/ n w1 n', '-1', '1-2', '2-3', '3-'],
]);

testOn('looking around', NUMBERS, [
  ['context 1 w1 1 context -1 w1 nw context 0 w1 nw', '2 1', '3 1 2', '2 3'],
  ['context 1 print @-1||@@||@!||@+2 1', '123', '123', '23'],
  ['context -1 print ctxoob() 1 print ctxoffset() nw print ctxrecno() nw', '1 -1 0', '0 -1 1', '0 -1 2'],
  ['context 2 read w1 1', '2', ''],
]);

testOn(
  'control breaks',
  ['x p 1', 'x p 2', 'x q 3', 'y q 4', 'y q 5'],
  [
    ['b: w1 . a: w2 . w3 1 break a id a nw break b id b nw', '1 p x', '2', '3 q', '4 q y', '5'],
    ['A: w2 . z: w1 . if break(z) then w3 1', '1', '3', '4'],
    ['printonly a a: w1 . w3 1', '1', '4'],
    ['printonly a keep a: w1 . w3 nw', '1', '2 3 4'],
    ['printonly a keep a: w1 . w3 nw eof /./ n', '1', '2 3 4', '5.'],
    ['printonly eof w3 1 eof /end/ 1', 'end'],
    ['printonly eof keep w3 n', '12345'],
    ['printonly a keep w3 n write a: w1 .', '1', '234'],
  ],
);

testOn(
  'the words of a command line',
  ['a b'],
  [
    [['two words', '1', 'w1', 'nw'], 'two words a'],
    [['/a/b/', '1', '"w1"', 'n', 'a\\b', 'n'], 'a/bw1a\\b'],
    [['print', "'a'||'b'", '1'], 'ab'],
    [['a:', 'w2', '.', 'print', "'a'", '1', "?'a'", 'n'], 'bb'],
    [['if', 'word(1)', '==', "'a'", 'then', 'w2'], 'b'],
    [['w2 1 /x y/ nw print "1 + 1" nw'], 'b x y 2'],
    [['# 1 w1 n'], '#a'],
  ],
);

testOn(
  'comments',
  ['a b'],
  [
    ['w1 1 # nw # the first is a literal', 'a #'],
    ['w1 1 #\nnw', 'a #'],
    ['w1 1 # one # two', 'a'],
    ["# it's a comment\nw1 1 # so is this\n#\nw2 nw", 'a b'],
    ['/a # b/ 1 print #0 nw', 'a # b 0'],
    ['set "#0:=1; # one\n #1:=2" print #0+#1 1', '3'],
    ['w1 1\r\nw2 nw\r\n', 'a b'],
  ],
);
