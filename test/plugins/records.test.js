import test from 'ava';
import { specs, testRuns } from './tables.js';

/** Rows are `[expression, text]`, and each result must be exact. */
function testOnRecord(title, record, rows) {
  const runs = rows.map(([expression, text]) => [
    `print "exact(${expression})" 1 print "${expression}" next`,
    [record],
    [`1${text}`],
  ]);
  testRuns(title, runs);
}

testOnRecord('characters and words', ' one  twö three', [
  ['record()', ' one  twö three'],
  ['range(7,9)', 'twö'],
  ['range(-5)', 'three'],
  ['range(20)', ''],
  ['word(-1)', 'three'],
  ['word(4)', ''],
  ['wordrange(,2)', 'one  twö'],
  ['wordrange(4)', ''],
  ['wordcount()', '3'],
  ["wordcount(,'et')", '4'],
  ['wordstart(3)', '11'],
  ['wordend(2)', '9'],
  ['wordlen(2)', '3'],
  ['wordlen(4)', '0'],
  ["wordwith('t')", 'twö'],
  ["wordwithidx('x')", '0'],
  ["wplus('twö',-1,2)", 'one  twö'],
  ["wplus('tw',1)", ''],
  ["wplus('three',1)", ''],
  ["wplus('one',1,0)", ''],
  ["splus('one',1,-1)", ''],
  ["splitw('')", 'one\ntwö\nthree'],
  ["splus('ö',2,3)", 'thr'],
  ["splus('one',-2)", ''],
  ['splitw()', 'one\ntwö\nthree'],
  ["splitw('t',1,1)", 'wö '],
]);

testOnRecord('fields', 'a b\t\tcd\te', [
  ['field(1)', 'a b'],
  ['field(2)', ''],
  ['fieldrange(,2)', 'a b\t'],
  ['fieldrange(-2)', 'cd\te'],
  ['fieldcount()', '4'],
  ["fieldcount('a,,b,',',')", '3'],
  ["fieldcount('',',')", '0'],
  ['fieldindex(3)', '6'],
  ['fieldstart(5)', '0'],
  ['fieldend(2)', '4'],
  ['fieldlength(2)', '0'],
  ["fieldwith(' ')", 'a b'],
  ["fieldwithidx('d')", '3'],
  ["fplus('',1,9)", 'cd\te'],
  ['split(,1,1)', '\ncd'],
  ['split(,3,3)', ''],
  ["split(' c')", 'a\nb\t\t\nd\te'],
]);

testOnRecord('a separator at the very end starts no field', 'a\t\tb\t', [
  ['fieldcount()', '3'],
  ['field(-1)', 'b'],
  ['fieldindex(4)', '0'],
  ['fieldrange(1,2)', 'a\t'],
  ['fieldrange(3)', 'b'],
  ['fieldrange(3,9)', 'b\t'],
  ["fplus('a',0,9)", 'a\t\tb'],
  ['split()', 'a\n\nb'],
]);

testRuns('the separators in force', [
  ['ws /,/ print "word(2)" 1 print "wordcount()" nw', ['a b,,c'], ['c 2']],
  ['fs /,/ print "field(3)" 1 print "fieldcount()" nw', ['a b,,c'], ['c 3']],
]);

testRuns('where the run stands', [
  ['readstop print "number()" 1 print "recno()" nw', ['a', 'b', 'c', 'd'], ['1 2', '2 4']],
  ['a: w1 . print "first()" 1 print "eof()" nw', ['a', 'b'], ['1 0', '0 0', '0 1']],
  ['a: w1 . print "break(a)" 1 print "present(a)" nw', ['x', 'x', 'y'], ['1 1', '0 1', '1 1']],
  ['w1 3 print "next()" next print "outrec()" next', ['ab'], ['  ab5  ab5']],
  ['w1 1 print "rest()" nw', ['ab'], ['ab 78']],
]);

testRuns('context', [
  ['context 1 print "cfrecord()||record()" 1 print "ctxoob()" nw', ['a', 'b'], ['ab 0', 'b 1']],
  ['context -1 print "ctxoffset()" 1 print "ctxrecno()" nw', ['a', 'b'], ['-1 0', '-1 1']],
  ['context 1 a: w1 . context 0 print "ctxoob(a)" 1', ['a', 'b'], ['0', '1']],
]);

const READERS = [
  'record()',
  'cfrecord()',
  'range(1,3)',
  'word(1)',
  'field(1)',
  'wordlen(1)',
  'fieldend(1)',
  "wordcount(,'6')",
  "wordwithidx('7')",
  "fieldwith('7')",
  "splus('7',0)",
  'split()',
  "splitw('.')",
  "pos('7')",
  'left(,3)',
];

testRuns('inexact output stays inexact when it is read back', [
  ...READERS.flatMap((reader) => [
    [`print "2/3" 1 redo print "exact(${reader})" 1`, ['x'], ['0']],
    [`print "3/4" 1 redo print "exact(${reader})" 1`, ['x'], ['1']],
  ]),
  ...['outrec()', 'next()', 'rest()'].map((reader) => [
    `print "2/3" 1 print "exact(${reader})" nw`,
    ['x'],
    ['0.666666666666667 0'],
  ]),
  ['w1 . a: print "rand()" . print "exact(break(a))" 1', ['x', 'y'], ['1', '0']],
]);

test('bad arguments', (t) => {
  for (const [expression, message] of [
    ['word(0)', /no word 0/],
    ['fieldrange(0,1)', /no field 0/],
    ['split(,-1)', /negative/],
  ]) {
    t.throws(() => [...specs.run(`print "${expression}" 1`, ['a'])], { code: 'function', message }, expression);
  }
});
