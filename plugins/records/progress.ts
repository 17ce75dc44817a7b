// Where the run stands: in the input, among its field identifiers, and in the output record.
import { type Call, defineFunction } from '../../core/index.js';

const IDENTIFIER = { name: 'identifier', type: 'identifier' } as const;
const DEFAULT_COLUMNS = 80;

/** The column depends on the length of what was placed, so it is no more exact than that. */
function nextColumn(call: Call): number {
  if (!call.run.output.exact) call.approximate('the output so far is not exact');
  return call.run.nextColumn;
}

export const progress = [
  defineFunction({
    name: 'number',
    summary: 'Counts the cycles so far, this one included.',
    description: 'Unlike `recno`, it does not grow with `READ` and `READSTOP`.',
    parameters: [],
    exactness: 'always',
    needs: 'input',
    examples: [{ specification: 'readstop print "number()" 1', input: ['a', 'b', 'c', 'd'], text: '1\n2' }],
    call() {
      return this.run.cycle;
    },
    kernel: { tells: () => 'record-number' },
  }),
  defineFunction({
    name: 'recno',
    summary: 'Counts the records read so far.',
    parameters: [],
    exactness: 'always',
    needs: 'input',
    examples: [{ specification: 'readstop print "recno()" 1', input: ['a', 'b', 'c', 'd'], text: '2\n4' }],
    call() {
      return this.run.recordNumber;
    },
    kernel: { tells: () => 'record-number' },
  }),
  defineFunction({
    name: 'first',
    summary: 'Tells whether this is the run-in cycle, that of the first record.',
    parameters: [],
    exactness: 'always',
    examples: [{ specification: 'w1 1 print "first()" nw', input: ['a', 'b'], text: 'a 1\nb 0' }],
    call() {
      return this.run.isRunIn;
    },
    kernel: { tells: () => 'run-in' },
  }),
  defineFunction({
    name: 'eof',
    summary: 'Tells whether this is the run-out cycle, which using it adds after the last record.',
    parameters: [],
    exactness: 'always',
    needs: 'run-out',
    examples: [{ specification: 'if "eof()" then /end/ 1 else w1 1 endif', input: ['a'], text: 'a\nend' }],
    call() {
      return this.run.isRunOut;
    },
    kernel: { tells: () => 'run-out' },
  }),
  defineFunction({
    name: 'present',
    summary: 'Tells whether a field identifier has been given a value in this cycle.',
    parameters: [IDENTIFIER],
    exactness: 'always',
    examples: [{ specification: 'print "present(a)" 1 a: w1 . print "present(a)" nw', input: ['x'], text: '0 1' }],
    call: (identifier) => identifier.present,
    kernel: { tells: () => 'present' },
  }),
  defineFunction({
    name: 'break',
    summary: 'Tells whether the break level of a field identifier is established, as when its value has changed.',
    parameters: [IDENTIFIER],
    exactness: 'input-dependent',
    examples: [{ specification: 'a: w1 1 print "break(a)" nw', input: ['x', 'x', 'y'], text: 'x 1\nx 0\ny 1' }],
    call: (identifier) => identifier.atBreak,
    kernel: { tells: () => 'at-break' },
  }),
  defineFunction({
    name: 'next',
    summary: 'Gives the column at which `NEXT` would place text.',
    parameters: [],
    exactness: 'input-dependent',
    examples: [{ specification: 'w1 1 print "next()" nw', input: ['abc'], text: 'abc 4' }],
    call() {
      return nextColumn(this);
    },
  }),
  defineFunction({
    name: 'rest',
    summary: 'Counts the columns from `next()` to the right edge of the terminal, which is `@cols` wide.',
    parameters: [],
    exactness: 'input-dependent',
    examples: [{ specification: `w1 1 print "copies('.',rest())" next`, input: ['abc'] }],
    call() {
      const columns = Number.parseInt(this.configured('cols') ?? '', 10);
      return (Number.isNaN(columns) ? DEFAULT_COLUMNS : columns) - nextColumn(this) + 1;
    },
  }),
  defineFunction({
    name: 'outrec',
    summary: 'Gives the output record as built so far.',
    parameters: [],
    exactness: 'input-dependent',
    examples: [{ specification: 'w2 1 print "length(outrec())" nw', input: ['a bcd'], text: 'bcd 3' }],
    call() {
      return this.run.output;
    },
  }),
];
