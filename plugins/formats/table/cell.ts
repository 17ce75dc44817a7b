// A value as it is shown, and the room that it takes.
import { characters } from '../../../core/index.js';
import { widthOf } from '../../text/width.js';

export interface Cell {
  readonly text: string;
  readonly width: number;
  /** For a number, the columns from its point on. */
  readonly tail: number | undefined;
}

export const BLANK: Cell = { text: '', width: 0, tail: undefined };

/** Each of these takes one column: ASCII, Latin-1 but the soft hyphen, `≈`, and the blocks of a bar. */
const NARROW = /^[ -~\xa0-\xac\xae-\xff\u2248\u2588-\u258f]*$/;

/** What would move the cursor, reorder the line or not be UTF-8. */
// eslint-disable-next-line no-control-regex
const CONTROL = /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]/gu;
const NAMED_CONTROLS = new Map(Object.entries({ '\n': '\\n', '\r': '\\r', '\t': '\\t' }));

/** A number as people write them, with either point. The one group starts where its whole part ends. */
const NUMBERS = [',', '.'].map((separator) => {
  const point = separator === ',' ? '\\.' : ',';
  const whole = `(?:\\d{1,3}(?:[${separator}' \\xa0\\u202f]\\d{3}){1,20}|\\d+|(?=${point}\\d))`;
  return new RegExp(`^[-+(]?[$€£¥]?-?${whole}((?:${point}\\d+)?(?:[eE][-+]?\\d+)?(?: ?[%€])?\\)?)$`);
});

function escapeOf(control: string): string {
  const code = control.charCodeAt(0);
  const isByte = code < 0x100 || (code & 0xff80) === 0xdc80;
  const digits = isByte ? (code & 0xff).toString(16).padStart(2, '0') : code.toString(16).padStart(4, '0');
  return NAMED_CONTROLS.get(control) ?? `\\${isByte ? 'x' : 'u'}${digits}`;
}

function displayWidth(text: string): number {
  if (NARROW.test(text)) return text.length;
  return characters(text)
    .toArray()
    .reduce((width, character) => width + widthOf(character), 0);
}

/** `escape` keeps the text from being taken for markup. */
export function cellOf(content: string, isExact: boolean, escape?: (text: string) => string): Cell {
  const visible = content.replace(CONTROL, escapeOf);
  const text = (isExact ? '' : '≈') + (escape?.(visible) ?? visible);
  const number = NUMBERS[0].exec(content) ?? NUMBERS[1].exec(content);
  return { text, width: displayWidth(text), tail: number?.[1].length };
}

/** The text in pieces of at most `room` columns, or of one character where that is wider. */
export function* piecesOf(text: string, room: number): Generator<Cell, undefined> {
  const all = characters(text);
  let [start, width] = [0, 0];
  for (let index = 0; index < all.length; index++) {
    const next = widthOf(all.slice(index, index + 1));
    if (width + next > room && width > 0) {
      yield { text: all.slice(start, index), width, tail: undefined };
      [start, width] = [index, 0];
    }
    width += next;
  }
  yield { text: all.slice(start), width, tail: undefined };
}

/** The cell, cut with an ellipsis if it is wider than `room`. */
export function shortened(cell: Cell, room: number): Cell {
  if (cell.width <= room) return cell;
  const { text, width } = piecesOf(cell.text, room - 1).next().value ?? BLANK;
  return { text: `${text}…`, width: width + 1, tail: undefined };
}
