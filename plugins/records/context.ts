// Looking around with CONTEXT.
import { defineFunction } from '../../core/index.js';

export const context = [
  defineFunction({
    name: 'cfrecord',
    summary: 'Gives the current record, whatever `CONTEXT` is in force.',
    parameters: [],
    exactness: 'input-dependent',
    needs: 'input',
    examples: [{ specification: 'context 1 print "cfrecord()" 1 w1 nw', input: ['a', 'b'], text: 'a b\nb' }],
    call() {
      return this.run.currentRecord;
    },
  }),
  defineFunction({
    name: 'ctxoffset',
    summary: 'Gives the offset that `CONTEXT` put in force, or 0.',
    parameters: [],
    exactness: 'always',
    examples: [{ specification: 'w1 1 context -2 print "ctxoffset()" nw', input: ['a'], text: 'a -2' }],
    call() {
      return this.run.contextOffset;
    },
  }),
  defineFunction({
    name: 'ctxrecno',
    summary: 'Gives the number of the working record: `recno()` plus the offset of `CONTEXT`.',
    parameters: [],
    exactness: 'always',
    needs: 'input',
    examples: [{ specification: 'context 1 print "ctxrecno()" 1', input: ['a', 'b'], text: '2\n3' }],
    call() {
      return this.run.recordNumber + this.run.contextOffset;
    },
  }),
  defineFunction({
    name: 'ctxoob',
    summary: 'Tells whether the working record, or the record that `value` came from, lies beyond an end of the input.',
    parameters: [{ name: 'value', type: 'value', optional: true }],
    exactness: 'input-dependent',
    needs: 'input',
    examples: [{ specification: 'print "ctxoob(@+1)" 1', input: ['a', 'b'], text: '0\n1' }],
    call(value) {
      return value === undefined ? this.record.outOfBounds : this.run.isOutOfBounds(value);
    },
  }),
];
