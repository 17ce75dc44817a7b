// Compiles a tree into instructions for the matcher.
import type { Budget } from '../../core/index.js';
import type { CharacterSet } from './character-set.js';
import type { Syntax } from './options.js';
import type { Parsed } from './parser.js';
import {
  type Assertion,
  expandedSize,
  firstCharacters,
  isAnchored,
  mayBeEmpty,
  type Node,
  type Repeat,
  someNode,
} from './tree.js';

export type Operation =
  /** Takes one character of `set`. */
  | 'take'
  /** Takes as many characters of `set` as it can, and gives them back one at a time. */
  | 'take-all'
  /** Goes on, and tries `operand` if that fails. */
  | 'prefer-next'
  /** Goes to `operand`, and tries the next instruction if that fails. */
  | 'prefer-jump'
  | 'jump'
  /** Notes the position in capture `operand`. */
  | 'save'
  /** Takes the text of group `operand` again. */
  | 'reference'
  /** The instructions up to `operand` must match here, or must not. */
  | 'lookahead'
  | 'negative-lookahead'
  /** These two enclose the body of a loop that may match nothing. After an empty turn, it leaves for `operand`. */
  | 'begin-turn'
  | 'end-turn'
  | 'end-lookahead'
  | 'accept'
  | Assertion;

/** All instructions have the same fields, which keeps the matcher's loop quick. */
export interface Instruction {
  readonly operation: Operation;
  readonly set: CharacterSet;
  /** For a point of choice, its first bit in the matcher's memo; otherwise `NO_SLOT`. */
  readonly slot: number;
  operand: number;
}

export interface Program {
  readonly instructions: readonly Instruction[];
  readonly groups: number;
  /** Bits of memo for each position of the text. */
  readonly slots: number;
  /** The characters with which a match can begin. Undefined if a match may be empty. */
  readonly first: CharacterSet | undefined;
  readonly anchored: boolean;
  /** Whether the longest match wins, as in POSIX, rather than the first one found. */
  readonly longest: boolean;
  readonly ignoresCase: boolean;
}

export const NO_SLOT = -1;
const NO_CHARACTERS: CharacterSet = [];
const UNITS_PER_NODE = 200;

class Compiler {
  readonly instructions: Instruction[] = [];
  slots = 0;
  /** How many `begin-turn` instructions enclose this point. */
  private turns = 0;

  /** `memoises`: whether failure at a point of choice depends on nothing but the position. */
  constructor(private memoises: boolean) {}

  emit(operation: Operation, operand = 0, set = NO_CHARACTERS, slot = NO_SLOT): Instruction {
    const instruction = { operation, set, slot, operand };
    this.instructions.push(instruction);
    return instruction;
  }

  /** Any number of the enclosing turns may be empty so far, and each such state has its own slot. */
  private emitChoice(operation: Operation, set = NO_CHARACTERS): Instruction {
    if (!this.memoises) return this.emit(operation, 0, set);
    const slot = this.slots;
    this.slots += this.turns + 1;
    return this.emit(operation, 0, set, slot);
  }

  private aimHere(jumps: readonly Instruction[]): void {
    for (const jump of jumps) jump.operand = this.instructions.length;
  }

  compile(node: Node): void {
    switch (node.kind) {
      case 'character':
        this.emit('take', 0, node.set);
        break;
      case 'assertion':
        this.emit(node.assertion);
        break;
      case 'reference':
        this.emit('reference', node.group);
        break;
      case 'group':
        this.emit('save', 2 * node.group);
        this.compile(node.body);
        this.emit('save', 2 * node.group + 1);
        break;
      case 'lookahead':
        this.lookahead(node.body, node.negative);
        break;
      case 'sequence':
        for (const part of node.parts) this.compile(part);
        break;
      case 'choice':
        this.choice(node.parts);
        break;
      case 'repeat':
        this.repeat(node);
    }
  }

  /** A lookahead can succeed many times, so a visit to a point inside it proves no failure. */
  private lookahead(body: Node, negative: boolean): void {
    const { memoises } = this;
    const opening = this.emit(negative ? 'negative-lookahead' : 'lookahead');
    this.memoises = false;
    this.compile(body);
    this.memoises = memoises;
    this.emit('end-lookahead');
    this.aimHere([opening]);
  }

  private choice(parts: readonly Node[]): void {
    const exits = parts.slice(0, -1).map((part) => {
      const fork = this.emitChoice('prefer-next');
      this.compile(part);
      const exit = this.emit('jump');
      this.aimHere([fork]);
      return exit;
    });
    this.compile(parts[parts.length - 1]);
    this.aimHere(exits);
  }

  private repeat({ body, least, most, greedy, bodyMayBeEmpty }: Repeat): void {
    for (let count = 0; count < least; count++) this.compile(body);
    if (most === Infinity && greedy && body.kind === 'character') {
      this.emitChoice('take-all', body.set);
      return;
    }
    const head = this.instructions.length;
    const exits: Instruction[] = [];
    for (let left = most === Infinity ? 1 : most - least; left > 0; left--) {
      exits.push(this.emitChoice(greedy ? 'prefer-next' : 'prefer-jump'));
      if (most === Infinity && bodyMayBeEmpty) exits.push(this.turn(body));
      else this.compile(body);
    }
    if (most === Infinity) this.emit('jump', head);
    this.aimHere(exits);
  }

  private turn(body: Node): Instruction {
    this.emit('begin-turn');
    this.turns++;
    this.compile(body);
    this.turns--;
    return this.emit('end-turn');
  }
}

export function compile({ root, groups }: Parsed, syntax: Syntax, budget: Budget): Program {
  budget.charge(expandedSize(root) * UNITS_PER_NODE);
  const compiler = new Compiler(!someNode(root, (node) => node.kind === 'reference'));
  compiler.compile(root);
  compiler.emit('accept');
  return {
    instructions: compiler.instructions,
    groups,
    slots: compiler.slots,
    first: mayBeEmpty(root) ? undefined : firstCharacters(root),
    anchored: isAnchored(root),
    longest: syntax.grammar !== 'ecmascript',
    ignoresCase: syntax.ignoresCase,
  };
}
