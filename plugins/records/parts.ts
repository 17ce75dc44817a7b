// The record, and its characters, words and fields by number.
import { type Call, defineFunction, type Example, type FunctionDefinition, type RangeUnit } from '../../core/index.js';

type Unit = 'word' | 'field';

const NUMBER = { name: 'number', type: 'safe-integer' } as const;
const FROM_END = 'A negative number counts from the end.';

/** An example on a record whose words and fields are the same three. */
export function example(expression: string, text: string): Example[] {
  return [{ specification: `print "${expression}" 1`, input: ['red\tgreen\tblue'], text }];
}

function checkNumber(call: Call, unit: RangeUnit, number: number): void {
  if (number === 0) call.fail(`there is no ${unit} 0; the first is 1, and the last is -1`);
}

function one(unit: Unit): FunctionDefinition {
  return defineFunction({
    name: unit,
    summary: `Takes one ${unit} of the record, or empty text if there is no such ${unit}.`,
    description: FROM_END,
    parameters: [NUMBER],
    exactness: 'input-dependent',
    needs: 'input',
    examples: example(`${unit}(2)`, 'green'),
    call(number) {
      checkNumber(this, unit, number);
      return this.record.range(unit, number, number);
    },
    kernel: { tells: (number) => (number ? { unit, first: number, last: number } : undefined) },
  });
}

function range(name: string, unit: RangeUnit, examples: Example[]): FunctionDefinition {
  return defineFunction({
    name,
    summary: `Takes the record from ${unit} \`first\` to ${unit} \`last\`: by default, from the first to the last.`,
    description: `${FROM_END} If \`last\` comes before \`first\`, the range wraps round the end of the record.`,
    parameters: [
      { name: 'first', type: 'safe-integer', optional: true },
      { name: 'last', type: 'safe-integer', optional: true },
    ],
    exactness: 'input-dependent',
    needs: 'input',
    examples,
    call(first = 1, last = -1) {
      if (unit !== 'character') checkNumber(this, unit, first);
      return first === 0 && last === 0 ? '' : this.record.range(unit, first || 1, last || -1);
    },
    kernel: { tells: (first = 1, last = -1) => (first && last ? { unit, first, last } : undefined) },
  });
}

function start(unit: Unit, name: string, aliases: string[] = []): FunctionDefinition {
  return defineFunction({
    name,
    aliases,
    summary: `Gives the position at which a ${unit} of the record starts, or 0 if there is no such ${unit}.`,
    description: FROM_END,
    parameters: [NUMBER],
    exactness: 'input-dependent',
    needs: 'input',
    examples: example(`${name}(2)`, '5'),
    call(number) {
      checkNumber(this, unit, number);
      return this.record.position(unit, number)?.start ?? 0;
    },
  });
}

function end(unit: Unit): FunctionDefinition {
  return defineFunction({
    name: `${unit}end`,
    summary: `Gives the position at which a ${unit} of the record ends, or 0 if there is no such ${unit}.`,
    description: FROM_END,
    parameters: [NUMBER],
    exactness: 'input-dependent',
    needs: 'input',
    examples: example(`${unit}end(2)`, '9'),
    call(number) {
      return this.record.position(unit, number || -1)?.end ?? 0;
    },
  });
}

function length(unit: Unit, name: string): FunctionDefinition {
  return defineFunction({
    name,
    summary: `Gives the length of a ${unit} of the record, or 0 if there is no such ${unit}.`,
    description: FROM_END,
    parameters: [NUMBER],
    exactness: 'input-dependent',
    needs: 'input',
    examples: example(`${name}(-1)`, '4'),
    call(number) {
      checkNumber(this, unit, number);
      const position = this.record.position(unit, number);
      return position ? position.end - position.start + 1 : 0;
    },
  });
}

export const parts = [
  defineFunction({
    name: 'record',
    summary: 'Gives the working record: the current one, unless `CONTEXT` chose another.',
    parameters: [],
    exactness: 'input-dependent',
    needs: 'input',
    examples: [{ specification: 'print "record()" 1', input: ['red green'], text: 'red green' }],
    call() {
      return this.record.range('character', 1, -1);
    },
    kernel: { tells: () => ({ unit: 'character', first: 1, last: -1 }) },
  }),
  defineFunction({
    name: 'col',
    gives: 'column',
    summary: 'Takes the cell of a CSV row that is under a column name, in any letter case.',
    description: "Under `--csv`, `col('Unit Price')` reaches a column whose name cannot be written as a variable.",
    parameters: [{ name: 'name', type: 'text' }],
    exactness: 'input-dependent',
    needs: 'input',
    examples: [{ specification: `if "0" then print "col('Unit Price')" 1 endif`, input: [] }],
    call(name) {
      return this.record.column(name);
    },
  }),
  range('range', 'character', example('range(5,7)', 'gre')),
  one('word'),
  range('wordrange', 'word', example('wordrange(2,3)', 'green\tblue')),
  start('word', 'wordstart'),
  end('word'),
  length('word', 'wordlen'),
  one('field'),
  range('fieldrange', 'field', example('fieldrange(,2)', 'red\tgreen')),
  start('field', 'fieldindex', ['fieldstart']),
  end('field'),
  length('field', 'fieldlength'),
];
