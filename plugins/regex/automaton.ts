// The fast path for "does it match?": a deterministic automaton, whose states are made as texts reach them.
import type { Budget } from '../../core/index.js';
import { contains, isWordCharacter } from './character-set.js';
import type { Program } from './program.js';

/** The memory that the automata of one interpreter may still take, in entries of their tables. */
export interface Allowance {
  entries: number;
}

/** What an assertion can ask about one side of a position. */
type Side = 'edge' | 'word' | 'other';

interface State {
  /** The instructions at which the attempts that are still alive go on, in rising order. */
  readonly threads: readonly number[];
  readonly before: Side;
  acceptsAtEnd: boolean | undefined;
}

// A state is known by the start of its row in the table. The outcomes are smaller than any of those.
const UNKNOWN = 0;
const MATCH = 1;
const NO_MATCH = 2;
const FULL = 3;
const ROW = 128;
const FIRST = ROW;

const MOST_STATES = 2000;
const CODE_POINTS = 0x110000;
const ENTRIES_PER_WIDE_MOVE = 16;
const UNITS_PER_INSTRUCTION = 10;

/** For a program with no lookahead and no back-reference, and no flags. */
export class Automaton {
  /** The moves on ASCII characters. */
  private table = new Int32Array(4 * ROW);
  private readonly wideMoves = new Map<number, number>();
  private readonly states: State[] = [{ threads: [0], before: 'edge', acceptsAtEnd: undefined }];
  private readonly rows = new Map<string, number>();
  private readonly seesWords: boolean;

  constructor(
    private readonly program: Program,
    /** Whether a match has to be the whole text. */
    private readonly whole: boolean,
    private readonly allowance: Allowance,
  ) {
    this.seesWords = program.instructions.some(({ operation }) => operation.endsWith('boundary'));
  }

  /** Undefined if the text needs more states than there is room for. */
  test(text: string, budget: Budget): boolean | undefined {
    budget.charge(text.length / 2);
    let { table } = this;
    let row = FIRST;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      let next = unit < ROW ? table[row + unit] : UNKNOWN;
      // Most moves stay in their state. With a branch for that, the next look-up need not wait for this one.
      if (next === row) continue;
      if (next < FIRST) {
        if (next === UNKNOWN) {
          const code = text.codePointAt(at) ?? unit;
          if (code > 0xffff) at++;
          next = this.move(row, code, budget);
          table = this.table;
        }
        if (next < FIRST) return next === FULL ? undefined : next === MATCH;
      }
      row = next;
    }
    return this.acceptsAtEnd(row, budget);
  }

  /** The same for some bytes of ASCII. Only new states are charged for. */
  testAscii(bytes: Uint8Array, start: number, end: number, budget: Budget): boolean | undefined {
    let { table } = this;
    let row = FIRST;
    for (let at = start; at < end; at++) {
      let next = table[row + bytes[at]];
      if (next === row) continue;
      if (next < FIRST) {
        if (next === UNKNOWN) next = this.move(row, bytes[at], budget);
        if (next < FIRST) return next === FULL ? undefined : next === MATCH;
        table = this.table;
      }
      row = next;
    }
    return this.acceptsAtEnd(row, budget);
  }

  private acceptsAtEnd(row: number, budget: Budget): boolean {
    const state = this.states[row / ROW - 1];
    return (state.acceptsAtEnd ??= this.reach(state, 'edge', budget).has(this.program.instructions.length - 1));
  }

  private move(row: number, code: number, budget: Budget): number {
    if (code < ROW) {
      const next = this.successor(row, code, budget);
      return (this.table[row + code] = next);
    }
    budget.charge(2);
    const key = (row / ROW) * CODE_POINTS + code;
    let next = this.wideMoves.get(key);
    if (next === undefined) {
      if (!this.reserves(ENTRIES_PER_WIDE_MOVE)) return FULL;
      this.wideMoves.set(key, (next = this.successor(row, code, budget)));
    }
    return next;
  }

  private successor(row: number, code: number, budget: Budget): number {
    const { instructions, anchored } = this.program;
    const side = this.seesWords && isWordCharacter(code) ? 'word' : 'other';
    const threads = new Set<number>(this.whole || anchored ? [] : [0]);
    for (const index of this.reach(this.states[row / ROW - 1], side, budget)) {
      const { operation, set } = instructions[index];
      if (operation === 'accept' && !this.whole) return MATCH;
      if (contains(set, code)) threads.add(operation === 'take-all' ? index : index + 1);
    }
    return threads.size === 0
      ? NO_MATCH
      : this.rowOf(
          [...threads].sort((left, right) => left - right),
          side,
        );
  }

  /** The instructions that the threads can get to without taking a character. */
  private reach({ threads, before }: State, after: Side, budget: Budget): Set<number> {
    const isBoundary = (before === 'word') !== (after === 'word');
    const reached = new Set(threads);
    // Iterating over a Set also visits what is added on the way.
    for (const index of reached) {
      budget.charge(UNITS_PER_INSTRUCTION);
      const { operation, operand } = this.program.instructions[index];
      if (operation === 'jump' || operation === 'prefer-next' || operation === 'prefer-jump') reached.add(operand);
      if (operation === 'jump' || operation === 'take' || operation === 'accept') continue;
      if ((operation === 'start' && before !== 'edge') || (operation === 'end' && after !== 'edge')) continue;
      if (operation !== (isBoundary ? 'no-boundary' : 'boundary')) reached.add(index + 1);
    }
    return reached;
  }

  private rowOf(threads: readonly number[], before: Side): number {
    const key = `${before} ${threads.join()}`;
    const known = this.rows.get(key);
    if (known !== undefined) return known;
    if (this.states.length === MOST_STATES || !this.reserves(2 * ROW + 4 * threads.length)) return FULL;
    const row = this.states.push({ threads, before, acceptsAtEnd: undefined }) * ROW;
    this.rows.set(key, row);
    if (row === this.table.length) {
      const larger = new Int32Array(2 * row);
      larger.set(this.table);
      this.table = larger;
    }
    return row;
  }

  private reserves(entries: number): boolean {
    return (this.allowance.entries -= entries) >= 0;
  }
}
