// Counting and listing words or fields, with the separators in force or with others.
import { type Call, characters, defineFunction, type FunctionDefinition } from '../../core/index.js';
import { example } from './parts.js';

type Unit = 'word' | 'field';

const SEPARATORS = { name: 'separators', type: 'text', optional: true } as const;

/** Units of work for looking up a character, and for keeping a piece. */
const LOOKUP = 3;
const PIECE = 16;

/** Cuts text as a record is cut: no word is empty, and a separator at the very end starts no field. */
function cut(call: Call, unit: Unit, text: string, separators: string): string[] {
  call.budget.charge(separators.length * PIECE + text.length * LOOKUP);
  const members = new Set(characters(separators, call.budget).toArray());
  const all = characters(text, call.budget);
  const pieces = [];
  let start = 0;
  for (let index = 0; index < all.length; index++) {
    if (!members.has(all.slice(index, index + 1))) continue;
    if (unit === 'field' || index > start) {
      call.budget.charge(PIECE);
      pieces.push(all.slice(start, index));
    }
    start = index + 1;
  }
  if (start < all.length) pieces.push(all.slice(start));
  return pieces;
}

function piecesOfRecord(call: Call, unit: Unit): string[] {
  const length = call.record.count(unit);
  call.budget.charge(length * PIECE);
  return Array.from({ length }, (_, index) => call.record.range(unit, index + 1, index + 1).text);
}

function count(unit: Unit, usual: string, usualName: string): FunctionDefinition {
  return defineFunction({
    name: `${unit}count`,
    summary: `Counts the ${unit}s of a text, by default the record.`,
    description:
      `Each character of \`separators\` separates ${unit}s. The default is the ${unit} separator in force for the ` +
      `record, and ${usualName} for any other text.`,
    parameters: [{ name: 'text', type: 'text', optional: true }, SEPARATORS],
    exactness: 'input-dependent',
    examples: [{ expression: `${unit}count('a,,b', ',')`, text: unit === 'word' ? '2' : '3' }],
    call(text, separators) {
      if (text === undefined && separators === undefined) return this.record.count(unit);
      return cut(this, unit, text ?? this.record.text, separators || usual).length;
    },
  });
}

function split(unit: Unit, name: string): FunctionDefinition {
  return defineFunction({
    name,
    summary: `Lists the ${unit}s of the record, one on each line, less the first \`head\` and the last \`tail\`.`,
    description: `Each character of \`separators\` separates ${unit}s. The default is the ${unit} separator in force.`,
    parameters: [
      SEPARATORS,
      { name: 'head', type: 'safe-integer', optional: true },
      { name: 'tail', type: 'safe-integer', optional: true },
    ],
    exactness: 'input-dependent',
    needs: 'input',
    examples: example(`${name}(,1)`, 'green\nblue'),
    call(separators, head = 0, tail = 0) {
      if (head < 0 || tail < 0) this.fail(`the number of ${unit}s to leave out must not be negative`);
      const inForce = separators === undefined || (separators === '' && unit === 'word');
      const pieces = inForce ? piecesOfRecord(this, unit) : cut(this, unit, this.record.text, separators);
      return pieces.slice(head, Math.max(0, pieces.length - tail)).join('\n');
    },
  });
}

export const splitting = [
  count('word', ' ', 'a space'),
  count('field', '\t', 'a tab'),
  split('field', 'split'),
  split('word', 'splitw'),
];
