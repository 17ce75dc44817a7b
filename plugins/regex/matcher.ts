// A backtracking matcher that charges every step to the budget and keeps its own stack.
//
// It remembers each point of choice that it has tried at each position, and never tries one twice. So its time is
// linear in the text, except where the program has no slots: inside a lookahead, and with back-references.
import type { Budget } from '../../core/index.js';
import { type CharacterSet, contains, isWordCharacter } from './character-set.js';
import type { Flags } from './options.js';
import { type Instruction, NO_SLOT, type Program } from './program.js';

/** The start and end of the whole match, and then of each group; `UNSET` for a group that took no part. */
export type Captures = readonly number[];

/** Where a match has to lie: anywhere from the starting point on, at it, at it and not empty, or from it to the end. */
export type Goal = 'anywhere' | 'here' | 'here-not-empty' | 'whole';

const UNSET = -1;
const FAILED = -1;

// An entry of the stack is four numbers: one of these kinds, and what its comment lists.
/** An instruction, a position, and the number of empty turns. */
const RETRY = 0;
/** An instruction, a position, and the lowest position to which it may fall back. */
const GIVE_BACK = 1;
/** A capture and its earlier value. */
const RESTORE = 2;
const ENTRY = 4;

const UNITS_PER_STEP = 3;
/** Growth of the stack is charged too, so that the limit on work bounds memory: some 100 MiB by default. */
const UNITS_PER_NEW_ENTRY = 16;
const LARGEST_MEMO = 64 * 1024 * 1024;

const widthOf = (code: number): number => (code > 0xffff ? 2 : 1);

/** Finds matches in one text. Successive searches must not go back. */
export class Matcher {
  private readonly captures: number[];
  private stack = new Int32Array(32 * ENTRY);
  private height = 0;
  /** A row of `stride` bytes for each position. The stride is 0 where that would take too much memory. */
  private readonly memo: Uint8Array;
  private readonly stride: number;
  private goal: Goal = 'anywhere';
  /** Where the present attempt began, and its best match so far. */
  private start = 0;
  private best: number[] | undefined;
  /** The flag `not_bow` holds only up to the first match. */
  private hasMatched = false;

  constructor(
    private readonly program: Program,
    private readonly text: string,
    private readonly flags: Flags,
    private readonly budget: Budget,
  ) {
    const stride = Math.ceil(program.slots / 8);
    this.stride = stride * (text.length + 1) <= LARGEST_MEMO ? stride : 0;
    budget.charge((this.stride * text.length) / 16 + program.groups);
    this.memo = new Uint8Array(this.stride * (text.length + 1));
    this.captures = new Array<number>(2 * program.groups + 2).fill(UNSET);
  }

  find(from: number, goal: Goal): Captures | undefined {
    const { text } = this;
    const { first, anchored } = this.program;
    this.goal = goal;
    for (let start = from; start <= text.length;) {
      this.budget.charge(1);
      const code = text.codePointAt(start) ?? FAILED;
      const match = first === undefined || contains(first, code) ? this.attempt(start) : undefined;
      if (match || goal !== 'anywhere' || anchored) return match;
      start += widthOf(code);
    }
    return undefined;
  }

  private attempt(start: number): Captures | undefined {
    // What failed further on will fail again. The marks here may be those of the last match, or of other rules.
    for (let index = start * this.stride; index < (start + 1) * this.stride; index++) this.memo[index] = 0;
    this.budget.charge(this.stride / 8);
    this.start = start;
    this.best = undefined;
    if (this.run(0, start)) this.captures.fill(UNSET);
    this.hasMatched ||= this.best !== undefined;
    return this.best;
  }

  /** Runs until an `accept` or `end-lookahead` ends the search, or every choice has failed. */
  private run(entry: number, from: number): boolean {
    const { captures, budget } = this;
    const { instructions } = this.program;
    const base = this.height;
    let next = entry;
    let at = from;
    /** How many of the innermost open turns have taken nothing yet. */
    let emptyTurns = 0;
    for (;;) {
      budget.charge(UNITS_PER_STEP);
      const instruction = instructions[next++];
      const before = at;
      if (instruction.slot !== NO_SLOT && !this.firstVisit(instruction.slot + emptyTurns, at)) at = FAILED;
      else {
        switch (instruction.operation) {
          case 'take':
            at = this.take(instruction.set, at);
            break;
          case 'take-all':
            at = this.takeAll(instruction, next, at, emptyTurns);
            break;
          case 'prefer-next':
            this.push(RETRY, instruction.operand, at, emptyTurns);
            break;
          case 'prefer-jump':
            this.push(RETRY, next, at, emptyTurns);
            next = instruction.operand;
            break;
          case 'jump':
            next = instruction.operand;
            break;
          case 'save':
            this.push(RESTORE, instruction.operand, captures[instruction.operand], 0);
            captures[instruction.operand] = at;
            break;
          case 'reference':
            at = this.takeAgain(instruction.operand, at);
            break;
          case 'begin-turn':
            emptyTurns++;
            break;
          case 'end-turn':
            if (emptyTurns === 0) break;
            emptyTurns--;
            next = instruction.operand;
            break;
          case 'lookahead':
          case 'negative-lookahead':
            if (this.looksAhead(next, at) !== (instruction.operation === 'lookahead')) at = FAILED;
            next = instruction.operand;
            break;
          case 'end-lookahead':
          case 'accept':
            if (instruction.operation === 'end-lookahead' || this.accepts(at)) {
              this.height = base;
              return true;
            }
            at = FAILED;
            break;
          default:
            if (!this.holds(instruction, at)) at = FAILED;
        }
      }
      if (at !== before) emptyTurns = 0;
      while (at === FAILED) {
        if (this.height === base) return false;
        const { stack } = this;
        const top = (this.height -= ENTRY);
        if (stack[top] === RESTORE) {
          captures[stack[top + 1]] = stack[top + 2];
          continue;
        }
        next = stack[top + 1];
        at = stack[top + 2];
        if (stack[top] === RETRY) emptyTurns = stack[top + 3];
        else at = this.giveBack(next, at, stack[top + 3]);
      }
    }
  }

  private push(kind: number, first: number, second: number, third: number): void {
    if (this.height === this.stack.length) this.growStack();
    const { stack, height } = this;
    stack[height] = kind;
    stack[height + 1] = first;
    stack[height + 2] = second;
    stack[height + 3] = third;
    this.height = height + ENTRY;
  }

  private growStack(): void {
    this.budget.charge((this.height / ENTRY) * UNITS_PER_NEW_ENTRY);
    const larger = new Int32Array(2 * this.height);
    larger.set(this.stack);
    this.stack = larger;
  }

  private firstVisit(slot: number, at: number): boolean {
    if (this.stride === 0) return true;
    const index = at * this.stride + (slot >> 3);
    const earlier = this.memo[index];
    this.memo[index] = earlier | (1 << (slot & 7));
    return this.memo[index] !== earlier;
  }

  private take(set: CharacterSet, at: number): number {
    const code = this.text.codePointAt(at);
    return code !== undefined && contains(set, code) ? at + widthOf(code) : FAILED;
  }

  private takeAll({ set, slot }: Instruction, next: number, from: number, emptyTurns: number): number {
    let at = from;
    for (let end = this.take(set, at); end !== FAILED; end = this.take(set, at)) {
      if (slot !== NO_SLOT && !this.firstVisit(slot, end)) break;
      this.budget.charge(2);
      at = end;
    }
    if (at > from) {
      this.push(RETRY, next, from, emptyTurns);
      this.push(GIVE_BACK, next, at, from);
    }
    return at;
  }

  /** The position one character before `at`, unless that is `floor`, which has an entry of its own. */
  private giveBack(next: number, at: number, floor: number): number {
    const earlier = at - widthOf(this.text.codePointAt(at - 2) ?? 0);
    if (earlier <= floor) return FAILED;
    this.push(GIVE_BACK, next, earlier, floor);
    return earlier;
  }

  private takeAgain(group: number, at: number): number {
    const start = this.captures[2 * group];
    const end = this.captures[2 * group + 1];
    if (end === UNSET || at + end - start > this.text.length) return FAILED;
    const { ignoresCase } = this.program;
    this.budget.charge((UNITS_PER_STEP + (end - start) / 4) * (ignoresCase ? 8 : 1));
    const wanted = this.text.slice(start, end);
    const found = this.text.slice(at, at + wanted.length);
    const same = found === wanted || (ignoresCase && found.toLowerCase() === wanted.toLowerCase());
    return same ? at + wanted.length : FAILED;
  }

  /** The groups that a lookahead sets stay set, until the matcher backtracks past it. */
  private looksAhead(entry: number, at: number): boolean {
    this.budget.charge(UNITS_PER_STEP * this.captures.length);
    const earlier = this.captures.slice();
    if (!this.run(entry, at)) return false;
    earlier.forEach((position, index) => {
      if (position !== this.captures[index]) this.push(RESTORE, index, position, 0);
    });
    return true;
  }

  /** Notes a match that ends at `at`, if it counts. True when no better one can follow. */
  private accepts(at: number): boolean {
    const { goal, start, best } = this;
    if (goal === 'whole' && at < this.text.length) return false;
    if (at === start && (goal === 'here-not-empty' || !this.flags.emptyMatches)) return false;
    if (best && best[1] >= at) return false;
    this.budget.charge(UNITS_PER_STEP * this.captures.length);
    this.best = this.captures.slice();
    this.best[0] = start;
    this.best[1] = at;
    return !this.program.longest || at === this.text.length;
  }

  private holds({ operation }: Instruction, at: number): boolean {
    const { text, flags } = this;
    if (operation === 'start') return at === 0 && flags.startMatches;
    if (operation === 'end') return at === text.length && flags.endMatches;
    const barredAtStart = at === this.start && !flags.boundaryAtStart && !this.hasMatched;
    const barred = barredAtStart || (at === text.length && !flags.boundaryAtEnd);
    const isBoundary = !barred && isWordCharacter(text.charCodeAt(at - 1)) !== isWordCharacter(text.charCodeAt(at));
    return isBoundary === (operation === 'boundary');
  }
}
