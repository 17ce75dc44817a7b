// Every unit of a specification, for the help, the completions and the man page. The tests run the examples.

export interface UnitHelp {
  /** The names under which `--help` finds it. */
  readonly names: readonly string[];
  readonly usage: string;
  readonly summary: string;
  /** Lines of input and output are joined by line feeds. */
  readonly example?: readonly [specification: string, input: string, output: string];
}

const unit = (names: string, usage: string, summary: string, ...example: [string, string, string] | []): UnitHelp => ({
  names: names.split(' '),
  usage,
  summary,
  ...(example.length === 3 && { example }),
});

export const dataField = '[x:] SOURCE [STRIP] [CONVERSION] PLACEMENT [LEFT|CENTER|RIGHT]';

// prettier-ignore
export const unitGroups: Readonly<Record<string, readonly UnitHelp[]>> = {
  Sources: [
    unit('range', '5, 3-7, 5.8, 2-*, -1', 'Takes characters: one, from-to, from.length, to the end, or counted from the end.',
      '2-4 1', 'abcdef', 'bcd'),
    unit('word words w', 'WORD RANGE, w2, w2-*', 'Takes words, which runs of white space separate.',
      'w2 1 w1 nextword', 'Ada Byron', 'Byron Ada'),
    unit('field fields f', 'FIELD RANGE, f2, f2-*', 'Takes fields, which single tabs separate; under --csv, cells.',
      'fs : f3 1', 'a::c', 'c'),
    unit('literal', '/TEXT/, xHEX, @NAME', 'Gives fixed text, bytes in hexadecimal, or a configured string.',
      '/Dear/ 1 w1 nextword', 'Ada', 'Dear Ada'),
    unit('print ?', 'PRINT EXPRESSION', 'Gives the value of an expression. ? is short for it.',
      'a: w1 . print a*3 1', '0.1', '0.3'),
    unit('id identifier', 'x: SOURCE, ID x', 'Names a source by one letter, for expressions and for ID.',
      'a: w1 . id a 1 id a next', 'ab', 'abab'),
    unit('number recno', 'NUMBER, RECNO', 'Counts the times that this unit has run, in ten columns.',
      'number strip 1 w1 nextword', 'a\nb', '1 a\n2 b'),
    unit('substring substr of', 'SUBSTRING [WS CHARACTERS] [FS CHARACTERS] RANGE OF SOURCE', 'Takes a part of another source.',
      'substring fs - f2 of w1 1', '2031-07-04 paid', '07'),
    unit('outrec', 'OUTREC', 'Gives the output record as it is so far.',
      'w1 1 outrec nextword', 'ho', 'ho ho'),
    unit('splitw', 'SPLITW [WS CHARACTERS] [OF SOURCE]', 'Writes one record for each word.',
      '/-/ 1 splitw nextword', 'a b', '- a\n- b'),
    unit('splitf', 'SPLITF [FS CHARACTERS] [OF SOURCE]', 'Writes one record for each field.',
      'splitf fs , 1', 'a,b', 'a\nb'),
    unit('todclock', 'TODCLOCK', 'Gives the time at which the run began, in microseconds since 1970.'),
    unit('dtodclock', 'DTODCLOCK', 'Gives the present time, in microseconds since 1970.'),
    unit('timediff', 'TIMEDIFF', 'Gives the microseconds since the run began.'),
  ],
  Placements: [
    unit('placement', '5, 5-12, 5.8, .', 'Places at a column, or in a stretch of columns. A period places nothing.',
      'w1 1.3 w2 6', 'abcdef g', 'abc  g'),
    unit('next n', 'NEXT, n', 'Places right after the latest output.',
      'w1 1 w2 next', 'a b', 'ab'),
    unit('nextword nw', 'NEXTWORD, nw', 'Places after the latest output and a space.',
      'w2 1 w1 nextword', 'a b', 'b a'),
    unit('nextfield nf', 'NEXTFIELD, nf', 'Places after the latest output and a tab.',
      'w2 1 w1 nextfield', 'a b', 'b\ta'),
    unit('composed', '(START, WIDTH, ALIGNMENT)', 'Places where expressions say. The last two may be left out.',
      '/*/ (recno())', 'a\nb', '*\n *'),
    unit('left center centre right', 'LEFT, CENTER, RIGHT', 'Aligns within the width of the placement.',
      'w1 1.5 right', '42', '   42'),
    unit('strip', 'STRIP', 'Drops the spaces and tabs around a source before it is placed.',
      '1-* strip 1 /!/ next', '  hi  ', 'hi!'),
  ],
  Control: [
    unit('set', 'SET ASSIGNMENT', 'Changes a counter, such as #0. Counters last from record to record.',
      "a: w1 . set '#0+=a' print '#0' 1", '0.1\n0.2', '0.1\n0.3'),
    unit('if then elseif else endif', 'IF CONDITION THEN … [ELSEIF CONDITION THEN …] [ELSE …] ENDIF', 'Chooses units by a condition.',
      "a: w1 . if 'a<0' then /debit/ 1 else /credit/ 1 endif", '-5\n5', 'debit\ncredit'),
    unit('while do done', 'WHILE CONDITION DO … DONE', 'Repeats units for as long as a condition holds.',
      "a: w1 . while '#0<a' do /x/ next set '#0+=1' done", '3', 'xxx'),
    unit('eof', 'EOF', 'Starts the units that run once, after the last record.',
      "a: w1 . eof print 'sum(a)' 1", '1.10\n2.20', '3.3'),
    unit('break', 'BREAK x', 'Runs the units after it only when the field identifier has changed.',
      'a: w1 . w2 3 break a id a 1', 'x 1\nx 2\ny 3', 'x 1\n  2\ny 3'),
    unit('continue', 'CONTINUE', 'Ends the work on this record.',
      "w1 1 if 'recno()=1' then continue endif /!/ next", 'a\nb', 'a\nb!'),
    unit('skip-while', 'SKIP-WHILE CONDITION', 'Passes over records until the condition first fails.',
      "skip-while 'recno()<2' w1 1", 'a\nb', 'b'),
    unit('skip-until', 'SKIP-UNTIL CONDITION', 'Passes over records until the condition first holds.',
      "a: w1 . skip-until 'a>5' w1 1", '1\n9\n2', '9\n2'),
    unit('assert', 'ASSERT CONDITION', 'Stops with status 1 unless the condition holds.',
      "a: w1 1 assert 'a>0'", '7', '7'),
    unit('abend', 'ABEND MESSAGE', 'Stops with the message and status 1.'),
    unit('requires', 'REQUIRES NAME', 'Refuses to start unless that configured string is set.'),
  ],
  Reading: [
    unit('wordseparator ws', 'WORDSEPARATOR CHARACTERS, ws', 'Sets what separates words; DEFAULT is white space.',
      'ws , w2 1', 'a,,b', 'b'),
    unit('fieldseparator fs', 'FIELDSEPARATOR CHARACTERS, fs', 'Sets what separates fields.',
      'fs , f3 1', 'a,,b', 'b'),
    unit('read', 'READ', 'Goes on with the next record, which is empty after the last.',
      'w1 1 read w1 nextword', 'a\nb\nc\nd', 'a b\nc d'),
    unit('readstop', 'READSTOP', 'Goes on with the next record, and stops if there is none.',
      'w1 1 readstop /+/ next w1 next', 'a\nb\nc', 'a+b\nc'),
    unit('unread', 'UNREAD', 'Puts the record back, to be read again.'),
    unit('redo', 'REDO', 'Makes the output so far the input of the units after it.',
      'w2 1 redo 1-2 1', 'a xyz', 'xy'),
    unit('context', 'CONTEXT N', 'Reads from the record N places away, and consumes nothing.',
      'w1 1 context 1 w1 nextword', 'a\nb\nc', 'a b\nb c\nc'),
    unit('select', 'SELECT N|FIRST|SECOND', 'Reads from input stream N; SECOND is the record before this one.'),
    unit('stop', 'STOP ALLEOF|ANYEOF|N', 'Says which input streams must end for the run to end.'),
  ],
  Writing: [
    unit('write', 'WRITE', 'Writes the output record, and starts another.',
      'w1 1 write w2 1', 'a b', 'a\nb'),
    unit('nowrite noprint', 'NOWRITE, NOPRINT', 'Writes nothing more for this input record.',
      "a: w1 1 if 'a<0' then nowrite endif", '-1\n2', '2'),
    unit('scratch', 'SCRATCH', 'Empties the output record.',
      'w1 1 scratch w2 1', 'long b', 'b'),
    unit('pad', 'PAD CHARACTER', 'Sets what fills the gaps in the output.',
      'pad /./ w1 1 w2 6', 'a b', 'a....b'),
    unit('outstream', 'OUTSTREAM N|STDERR', 'Sends the records after it to another output stream.'),
    unit('printonly keep', 'PRINTONLY x|EOF [KEEP]', 'Writes only when a field identifier changes, or at the end. KEEP saves the output until then.',
      'printonly eof keep w1 nextword', 'a\nb', 'a b'),
  ],
};

export const allUnits: readonly UnitHelp[] = Object.values(unitGroups).flat();
