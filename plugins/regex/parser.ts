// Parses the ECMAScript and POSIX grammars into one kind of tree.
import type { Call } from '../../core/index.js';
import { readBrackets } from './brackets.js';
import { type CharacterSet, codeOf, complement, only, union } from './character-set.js';
import { readCharacterEscape, readClassEscape } from './escapes.js';
import type { Syntax } from './options.js';
import { Scanner } from './scanner.js';
import { type Assertion, mayBeEmpty, type Node } from './tree.js';

export interface Parsed {
  readonly root: Node;
  /** The number of capturing groups. */
  readonly groups: number;
}

type Counts = readonly [least: number, most: number];

const UNITS_PER_CHARACTER = 200;

const character = (set: CharacterSet): Node => ({ kind: 'character', set });
const assertion = (which: Assertion): Node => ({ kind: 'assertion', assertion: which });

class Parser {
  private groups = 0;
  private readonly closedGroups = new Set<number>();
  private readonly isEcmaScript: boolean;
  private readonly isBasic: boolean;
  /** What comes before a parenthesis or brace that is an operator. */
  private readonly mark: string;
  /** The greatest depth, counting groups and repeats, in the term being read. */
  private deepest = 0;

  constructor(private readonly scanner: Scanner) {
    this.isEcmaScript = scanner.syntax.grammar === 'ecmascript';
    this.isBasic = scanner.syntax.grammar === 'basic';
    this.mark = this.isBasic ? '\\' : '';
  }

  parse(): Parsed {
    const root = this.choice(0);
    if (!this.scanner.done) this.scanner.fail(`a ${this.mark}) has no ${this.mark}( before it`);
    return { root, groups: this.groups };
  }

  private choice(depth: number): Node {
    const parts = [this.sequence(depth)];
    while (this.seesBar()) {
      this.scanner.next('');
      parts.push(this.sequence(depth));
    }
    return parts.length === 1 ? parts[0] : { kind: 'choice', parts };
  }

  private seesBar(): boolean {
    const { scanner } = this;
    return (!this.isBasic && scanner.sees('|')) || (scanner.syntax.linesAreChoices && scanner.sees('\n'));
  }

  private seesSequenceEnd(): boolean {
    return this.scanner.done || this.seesBar() || this.scanner.sees(`${this.mark})`);
  }

  private sequence(depth: number): Node {
    // In the basic grammar ^ is an anchor only here, $ only at the end, and a * with nothing to repeat is plain.
    const parts = this.isBasic && this.scanner.takes('^') ? [assertion('start')] : [];
    while (!this.seesSequenceEnd()) parts.push(this.anchor(depth) ?? this.repeated(depth));
    return parts.length === 1 ? parts[0] : { kind: 'sequence', parts };
  }

  private anchor(depth: number): Node | undefined {
    const { scanner } = this;
    if (this.isBasic) return undefined;
    if (scanner.takes('^')) return assertion('start');
    if (scanner.takes('$')) return assertion('end');
    if (!this.isEcmaScript) return undefined;
    if (scanner.takes('\\b')) return assertion('boundary');
    if (scanner.takes('\\B')) return assertion('no-boundary');
    const opening = scanner.takeMatch(/\(\?[=!]/y);
    if (opening === undefined) return undefined;
    return { kind: 'lookahead', negative: opening === '(?!', body: this.enclosed(depth) };
  }

  private repeated(depth: number): Node {
    const outside = this.deepest;
    this.deepest = depth;
    let node = this.atom(depth);
    for (let counts = this.counts(); counts; counts = this.counts()) {
      this.reach(this.deepest + 1);
      const [least, most] = counts;
      const greedy = !(this.isEcmaScript && this.scanner.takes('?'));
      node = { kind: 'repeat', body: node, least, most, greedy, bodyMayBeEmpty: mayBeEmpty(node) };
    }
    this.reach(outside);
    return node;
  }

  /** Every walk of the tree is recursive, so its depth is limited. */
  private reach(depth: number): void {
    this.scanner.call.budget.require('nesting', depth);
    this.deepest = Math.max(this.deepest, depth);
  }

  private counts(): Counts | undefined {
    const { scanner, mark } = this;
    if (scanner.takes('*')) return [0, Infinity];
    if (!this.isBasic && scanner.takes('+')) return [1, Infinity];
    if (!this.isBasic && scanner.takes('?')) return [0, 1];
    if (!scanner.takes(`${mark}{`)) return undefined;
    const text = scanner.takeMatch(/\d{1,9}(,\d{0,9})?/y);
    if (text === undefined || !scanner.takes(`${mark}}`)) {
      return scanner.fail(`a count must look like ${mark}{2${mark}}, ${mark}{2,${mark}} or ${mark}{2,5${mark}}`);
    }
    const [least, most = least] = text.split(',').map((digits) => (digits === '' ? Infinity : Number(digits)));
    if (most < least) scanner.fail('a count runs backwards');
    return [least, most];
  }

  private atom(depth: number): Node {
    const { scanner } = this;
    if (scanner.takes(`${this.mark}(`)) return this.group(depth);
    if (scanner.takes('[')) return character(readBrackets(scanner));
    if (scanner.takes('.')) return character(complement(this.isEcmaScript ? union([only(10), only(13)]) : only(0)));
    const operator = scanner.takeMatch(this.isBasic ? /\\\{/y : /[*+?{]/y);
    if (operator !== undefined) scanner.fail(`a ${operator} has nothing to repeat`);
    if (scanner.takes('\\')) return this.escape();
    const plain = scanner.next('');
    if (plain === '$' && this.seesSequenceEnd()) return assertion('end');
    return character(scanner.cased(only(codeOf(plain))));
  }

  private group(depth: number): Node {
    const { scanner } = this;
    if (this.isEcmaScript && scanner.takes('?')) {
      if (!scanner.takes(':')) scanner.fail('(? must be followed by :, = or !');
      return this.enclosed(depth);
    }
    if (!scanner.syntax.captures) return this.enclosed(depth);
    const group = ++this.groups;
    const body = this.enclosed(depth);
    this.closedGroups.add(group);
    return { kind: 'group', group, body };
  }

  private enclosed(depth: number): Node {
    this.reach(depth + 1);
    const body = this.choice(depth + 1);
    if (!this.scanner.takes(`${this.mark})`)) this.scanner.fail(`a ${this.mark}( is not closed`);
    return body;
  }

  private escape(): Node {
    const { scanner } = this;
    const hasReferences = this.isEcmaScript || this.isBasic;
    const digits = hasReferences ? scanner.takeMatch(this.isBasic ? /[1-9]/y : /[1-9]\d{0,8}/y) : undefined;
    if (digits === undefined) {
      return character(readClassEscape(scanner) ?? scanner.cased(only(readCharacterEscape(scanner))));
    }
    if (!this.closedGroups.has(Number(digits))) scanner.fail(`\\${digits} names no group that ends before it`);
    return { kind: 'reference', group: Number(digits) };
  }
}

export function parse(source: string, syntax: Syntax, call: Call): Parsed {
  call.budget.charge(source.length * UNITS_PER_CHARACTER);
  return new Parser(new Scanner(source, syntax, call)).parse();
}
