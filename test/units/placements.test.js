import { testOn } from './tables.js';

const RECORD = ['ab cdefghijkl'];

testOn('columns', RECORD, [
  ['w1 4', '   ab'],
  ['w2 1 w1 3', 'cdabghijkl'],
  ['w1 6 w1 1 /-/ n', 'ab-  ab'],
  ['w1 2-5 /|/ n', ' ab  |'],
  ['w2 1.3 /|/ n', 'cde|'],
  ['w1 1-* /|/ n', 'ab|'],
  ['w9 4', '   '],
  ['/ñandú/ 1 /-/ 3', 'ña-dú'],
]);

testOn('relative placements', RECORD, [
  ['w1 n w1 next', 'abab'],
  ['w1 nw w1 nextword w1 nword w1 nextw', 'ab ab ab ab'],
  ['w1 1 w9 nw w1 nw', 'ab ab'],
  ['w1 nf w1 nextfield w9 nfield', '\tab\tab\t'],
  ['w1 1 w1 nw.4 right w2 n.2', 'ab   abcd'],
  ['w1 1 w1', 'ab ab'],
  ['w1 write w1', 'ab', 'ab'],
  ['w1 .'],
]);

testOn('alignment pads and cuts', RECORD, [
  ['w1 1.5 left /|/ n', 'ab   |'],
  ['w1 1.5 right', '   ab'],
  ['w1 1.5 center /|/ n', ' ab  |'],
  ['w1 1.5 CENTRE /|/ n', ' ab  |'],
  ['w1 1.5 r', '   ab'],
  ['w1 1.5 r w1 nw', '   ab ab'],
  ['w1 1.5 r n', 'ab   r'],
  ['w2 1.3 right', 'jkl'],
  ['w2 1.3 center', 'fgh'],
  ['w1 3 right', '  ab'],
]);

testOn('PAD', RECORD, [
  ['pad . w1 3', '..ab'],
  ['pad /0/ w1 1.4 right pad * w1 7.3', '00ab**ab*'],
  ['pad - w1 1 w1 nw', 'ab ab'],
  ['pad · w1 3 w1 2', '·abb'],
]);

testOn('composed placements, on a screen of 12 columns', RECORD, [
  ['w1 (1+2)', '  ab'],
  ['w1 (length(word(1)), 4) /|/ n', ' ab  |'],
  ['w1 (1,0) /|/ n', 'ab|'],
  ["w1 (1,6,'Right')", '    ab'],
  ["w1 (1,6,'c') /|/ n", '  ab  |'],
  ["w1 (1,4,'other') /|/ n", 'ab  |'],
  ["w1 1 w1 (,,'r')", 'ab        ab'],
  ["w1 (5,,'r')", '          ab'],
  ["w2 (1,9,'l1')", '...ghijkl'],
  ["w2 (1,9,'l2')", 'cd...ijkl'],
  ["w2 (1,9,'r3')", 'cde...jkl'],
  ["w2 (1,9,'c4')", 'cdef...kl'],
  ["w2 (1,9,'l5')", 'cdefgh...'],
  ["w2 (1,9,'r12')", 'defghijkl'],
  ["w1 (1,4,'r3')", '  ab'],
]);

testOn('a composed placement is worked out for each record', ['a', 'b'], [['w1 (recno())', 'a', ' b']]);

testOn('the output so far', RECORD, [
  ['w1 1 outrec nw', 'ab ab'],
  ['w1 1 print length(@>) nw print outrec() nw', 'ab 2 ab 2'],
  ['w2 1 scratch w1 n', 'ab'],
  ['w1 1 scratch'],
  ['w2 1 w1 nw redo w2 1 1.2 n', 'abcd'],
  ['w2 redo -1 1', 'l'],
  ['a: w1 . w2 1 redo id a 1', 'ab'],
]);

testOn(
  'splits',
  ['k a,,b c'],
  [
    ['splitw 1', 'k', 'a,,b', 'c'],
    ['/</ 1 splitw n />/ n w1 n', '<k>k', '<a,,b>k', '<c>k'],
    ['w1 1 splitf fs , of w2', 'k a', 'k', 'k b'],
    ['splitw ws , of w2 1 w3 nw', 'a c', 'b c'],
    ['splitw of w2-3 1.4 right', 'a,,b', '   c'],
    ['splitf fs , of /x,/ 1', 'x', ''],
    ['splitw of w9 1 /none/ nw', 'none'],
  ],
);
