// Which values of a file are its rows.
import type { FormatInput, Rows } from '../../../core/index.js';
import { CLOSE_LIST, OPEN_LIST, OPEN_OBJECT, Parser } from './parser.js';
import { END, LINE_FEED, Scanner } from './scanner.js';

/** The items of an array, or one other value. Objects may also follow each other on new lines, as jq writes them. */
export function* readJson(input: FormatInput): Rows {
  const scanner = new Scanner(input);
  const parser = new Parser(scanner, input);
  const first = scanner.peek();
  if (first === END) return;
  if (first === OPEN_LIST) {
    scanner.skip();
    if (scanner.peek() === CLOSE_LIST) scanner.skip();
    else {
      do yield parser.row();
      while (parser.continues(CLOSE_LIST));
    }
  } else {
    for (let follows = true; follows;) {
      yield parser.row();
      const { line } = scanner;
      follows = first === OPEN_OBJECT && scanner.peek() === OPEN_OBJECT && scanner.line > line;
    }
  }
  const next = scanner.peek();
  if (next === OPEN_LIST || next === OPEN_OBJECT) {
    scanner.fail('a second JSON value follows the first; put both in one array, or each on a line for --from jsonl');
  }
  if (next !== END) scanner.expected('the end of the input');
}

/** `source` may be a part of the input, which starts with the line `firstLine`. */
export function* readJsonLines(input: FormatInput, source = input.stream(), firstLine = 1): Rows {
  const scanner = new Scanner(input, source, firstLine);
  const parser = new Parser(scanner, input);
  while (scanner.peek() !== END) {
    scanner.endsAtLine = true;
    yield parser.row();
    const next = scanner.peek();
    if (next !== LINE_FEED && next !== END) scanner.expected('the end of the line');
    scanner.endsAtLine = false;
  }
}
