// One JSON value. It keeps its own stack, so that no depth overflows the machine's.
import type { FormatInput, Value } from '../../../core/index.js';
import { isNumeral, QUOTE, type Scanner } from './scanner.js';

export const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT] = [0x5b, 0x5d, 0x7b];
const [COMMA, COLON, CLOSE_OBJECT] = [0x2c, 0x3a, 0x7d];

type Json = string | boolean | null | Value | Container;
type Container = Json[] | Map<string, Json>;

const REMEMBERED_NAMES = 256;
/** About the bytes that a number or an object takes once it is read, though it may be written in two. */
const VALUE_SIZE = 200;

export class Parser {
  /** The names of the last row, in order. The next most likely has the same, which are then not made again. */
  private readonly names: string[] = [];
  private nameCount = 0;
  private warnedOfRepeat = false;
  /** Of each value that is open around the current one: its container, and the name that it will have there. */
  private readonly outer: (Container | undefined)[] = [];
  private readonly outerNames: string[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly input: FormatInput,
  ) {}

  /** Reads the value that comes next, and nothing after it. */
  row(): Json {
    const { scanner } = this;
    scanner.peek();
    this.input.line = scanner.line;
    this.nameCount = 0;
    scanner.startRow();
    const row = this.value();
    scanner.endRow();
    return row;
  }

  private value(): Json {
    const { scanner, outer, outerNames } = this;
    const { budget } = this.input;
    const { limits } = budget;
    let room = limits.memory;
    let container: Container | undefined;
    let name = '';
    for (;;) {
      if ((room -= VALUE_SIZE) < 0) throw budget.exceeded('memory');
      let value: Json;
      const first = scanner.peek();
      if (first === QUOTE) value = scanner.string();
      else if (first !== OPEN_OBJECT && first !== OPEN_LIST) value = this.literal();
      else {
        if (outer.length >= limits.depth) throw budget.exceeded('depth');
        scanner.skip();
        const isList = first === OPEN_LIST;
        value = isList ? [] : new Map();
        if (scanner.peek() !== (isList ? CLOSE_LIST : CLOSE_OBJECT)) {
          outer.push(container);
          outerNames.push(name);
          container = value;
          if (!isList) name = this.name();
          continue;
        }
        scanner.skip();
      }
      for (;;) {
        if (container === undefined) return value;
        if (Array.isArray(container)) {
          container.push(value);
          if (this.continues(CLOSE_LIST)) break;
        } else {
          const { size } = container;
          if (container.set(name, value).size === size) this.warnOfRepeat(name);
          if (this.continues(CLOSE_OBJECT)) {
            name = this.name();
            break;
          }
        }
        value = container;
        container = outer.pop();
        name = outerNames.pop() ?? '';
      }
    }
  }

  /** Takes the comma or the bracket that follows an item, and tells whether it was a comma. */
  continues(close: number): boolean {
    const { scanner } = this;
    const next = scanner.peek();
    if (next !== COMMA && next !== close) scanner.expected(`',' or '${String.fromCharCode(close)}'`);
    scanner.skip();
    return next === COMMA;
  }

  private name(): string {
    const { scanner, names } = this;
    if (scanner.peek() !== QUOTE) scanner.expected('a name in double quotes');
    const index = this.nameCount++;
    const name = index < names.length && scanner.skipString(names[index]) ? names[index] : scanner.string();
    if (index < REMEMBERED_NAMES) names[index] = name;
    if (scanner.peek() !== COLON) scanner.expected("':'");
    scanner.skip();
    return name;
  }

  private literal(): Json {
    const word = this.scanner.word();
    if (isNumeral(word)) return this.input.numeral(word);
    if (word === 'null') return null;
    if (word === 'true' || word === 'false') return word === 'true';
    if (word === '') return this.scanner.expected('a value');
    const remedy = /^[-+]?(nan|inf)/i.test(word) ? 'write null' : 'text needs double quotes';
    return this.scanner.fail(`this is not JSON: '${word.slice(0, 40)}' is no number, true, false or null; ${remedy}`);
  }

  private warnOfRepeat(name: string): void {
    if (this.warnedOfRepeat) return;
    this.warnedOfRepeat = true;
    const quoted = JSON.stringify(name.slice(0, 40));
    this.input.warn(`an object has the name ${quoted} twice; the last value of a name is kept`, this.scanner.line);
  }
}
