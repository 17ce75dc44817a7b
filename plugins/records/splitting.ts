// Counting and listing words or fields, with the separators in force or with others.
import { type Call, characters, defineFunction, type FunctionDefinition } from '../../core/index.js';
import { example } from './parts.js';

type Unit = 'word' | 'field';

const SEPARATORS = { name: 'separators', type: 'text', optional: true } as const;

/** Units of work for looking up a character, and for keeping a piece. */
const LOOKUP = 3;
const PIECE = 48;

/**
 * Cuts text as a record is cut, and counts the pieces: no word is empty, and a separator at the very end starts no
 * field. They are also added to `pieces`, if that is given.
 */
function cut(call: Call, unit: Unit, text: string, separators: string, pieces?: string[]): number {
  call.budget.charge(separators.length * PIECE + text.length * LOOKUP);
  const members = separators.length === 1 ? undefined : new Set(characters(separators, call.budget).toArray());
  const all = characters(text, call.budget);
  let count = 0;
  for (let start = 0, end = 0; start < all.length; end++) {
    const character = all.slice(end, end + 1);
    if (end < all.length && !(members ? members.has(character) : character === separators)) continue;
    if (unit === 'field' || end > start) {
      count++;
      if (pieces) call.budget.charge(PIECE);
      pieces?.push(all.slice(start, end));
    }
    start = end + 1;
  }
  return count;
}

/** Without `separators`, those in force cut the record. */
function piecesOfRecord(call: Call, unit: Unit, separators: string | undefined): string[] {
  const pieces: string[] = [];
  if (separators !== undefined) cut(call, unit, call.record.text, separators, pieces);
  else {
    const length = call.record.count(unit);
    call.budget.charge(length * PIECE);
    for (let number = 1; number <= length; number++) pieces.push(call.record.range(unit, number, number).text);
  }
  return pieces;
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
      return cut(this, unit, text ?? this.record.text, separators || usual);
    },
    kernel: {
      tells: (text, separators) => (text === undefined && separators === undefined ? `${unit}-count` : undefined),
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
      const pieces = piecesOfRecord(this, unit, separators === '' && unit === 'word' ? undefined : separators);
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
