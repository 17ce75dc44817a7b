// Replacing matches by a format.
import type { Budget } from '../../core/index.js';
import type { Flags } from './options.js';
import type { Pattern } from './pattern.js';

/** Plain text, the number of a group, or the text on one side of the match. */
type Piece = string | number | { readonly side: 'before' | 'after' };

const UNITS_PER_PIECE = 12;

function dollarPiece(mark: string): Piece {
  if (mark === '$$') return '$';
  if (mark === '$&') return 0;
  if (mark === '$`') return { side: 'before' };
  return mark === "$'" ? { side: 'after' } : Number(mark.slice(1));
}

function sedPiece(mark: string): Piece {
  if (mark === '&') return 0;
  return /\d/.test(mark) ? Number(mark[1]) : mark[1];
}

export function readFormat(format: string, sed: boolean, budget: Budget): readonly Piece[] {
  budget.charge(format.length * UNITS_PER_PIECE);
  return format
    .split(sed ? /(&|\\[^])/ : /(\$(?:[$&`']|\d\d?))/)
    .map((part, index) => (index % 2 === 0 ? part : (sed ? sedPiece : dollarPiece)(part)))
    .filter((piece) => piece !== '');
}

export function replace(
  text: string,
  pattern: Pattern,
  pieces: readonly Piece[],
  flags: Flags,
  budget: Budget,
): string {
  let result = '';
  let copied = 0;
  const append = (addition: string): void => {
    budget.charge(UNITS_PER_PIECE);
    budget.require('textLength', result.length + addition.length);
    result += addition;
  };
  pattern.forEachMatch(text, flags, budget, (start, texts) => {
    const before = text.slice(copied, start);
    copied = start + (texts[0]?.length ?? 0);
    append(flags.copies ? before : '');
    for (const piece of pieces) {
      if (typeof piece === 'string') append(piece);
      else if (typeof piece === 'number') append(texts[piece] ?? '');
      else append(piece.side === 'before' ? before : text.slice(copied));
    }
    return !flags.firstOnly;
  });
  if (flags.copies) append(text.slice(copied));
  return result;
}
