// Replacing matches by a format.
import type { Budget } from '../../core/index.js';
import type { Flags } from './options.js';
import type { Pattern } from './pattern.js';

/** Plain text, the number of a group, or the text on one side of the match. */
type Piece = string | number | { readonly side: 'before' | 'after' };

const UNITS_PER_PIECE = 12;
const UNITS_PER_FORMAT_CHARACTER = 40;
const LONGEST_NATIVE_RESULT = 1_000_000;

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

export interface Format {
  readonly pieces: readonly Piece[];
  /** The same for `String.prototype.replace`, where that can say it. */
  readonly native: string | undefined;
  readonly lastGroup: number;
}

function nativePiece(piece: Piece): string | undefined {
  if (typeof piece === 'string') return piece.split('$').join('$$');
  if (typeof piece === 'number') return piece === 0 ? '$&' : `$${`${piece}`.padStart(2, '0')}`;
  return undefined;
}

export function readFormat(format: string, sed: boolean, budget: Budget): Format {
  budget.charge(format.length * UNITS_PER_FORMAT_CHARACTER);
  const pieces = format
    .split(sed ? /(&|\\[^])/ : /(\$(?:[$&`']|\d\d?))/)
    .map((part, index) => (index % 2 === 0 ? part : (sed ? sedPiece : dollarPiece)(part)))
    .filter((piece) => piece !== '');
  const native = pieces.map(nativePiece);
  const lastGroup = pieces.reduce<number>((last, piece) => Math.max(last, typeof piece === 'number' ? piece : 0), 0);
  return { pieces, native: native.includes(undefined) ? undefined : native.join(''), lastGroup };
}

export function replace(text: string, pattern: Pattern, format: Format, flags: Flags, budget: Budget): string {
  const { native } = format;
  if (native !== undefined && flags.copies && format.lastGroup <= pattern.groups) {
    // RegExp serves only patterns whose matches are not empty, so each character of the text gives at most this many.
    const longest = text.length * (native.length + 1);
    const fits = longest <= Math.min(LONGEST_NATIVE_RESULT, budget.limits.textLength);
    const expression = fits ? pattern.nativeFor(text, flags, budget) : undefined;
    if (expression) {
      budget.charge(longest / 2);
      return text.replace(expression, native);
    }
  }
  return replaceEach(text, pattern, format, flags, budget);
}

function replaceEach(text: string, pattern: Pattern, { pieces }: Format, flags: Flags, budget: Budget): string {
  let result = '';
  let copied = 0;
  const append = (addition: string): void => {
    budget.charge(UNITS_PER_PIECE);
    budget.require('textLength', result.length + addition.length);
    result += addition;
  };
  pattern.forEachMatch(text, flags, budget, (start, texts) => {
    const before = text.slice(copied, start);
    copied = start + texts[0].length;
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
