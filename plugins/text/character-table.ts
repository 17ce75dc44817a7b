// A text used as a list of characters to look others up in.
import { type Call, characters } from '../../core/index.js';
import { PIECE } from './cost.js';

/** Searching a table of up to this many UTF-16 units is quicker than indexing it. */
const SHORT = 96;

/** Gives the function that finds a character's first index in `table`, or -1. */
export function indexesIn(call: Call, table: string): (character: string) => number {
  const all = characters(table, call.budget);
  if (all.length === table.length && table.length <= SHORT) {
    return (character) => (character.length === 1 ? table.indexOf(character) : -1);
  }
  call.budget.charge(all.length * PIECE);
  const indexes = new Map<string, number>();
  for (let index = all.length - 1; index >= 0; index--) indexes.set(all.slice(index, index + 1), index);
  return (character) => indexes.get(character) ?? -1;
}
