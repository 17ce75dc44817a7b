// A compiled pattern, which chooses for each text between a fast path and the matcher.
import type { Budget, Call } from '../../core/index.js';
import { type Allowance, Automaton } from './automaton.js';
import { type Goal, Matcher } from './matcher.js';
import { NativePattern } from './native.js';
import { NO_SIEVE, type Sieve, sieveOf } from './needles.js';
import type { Flags, Syntax } from './options.js';
import { parse, type Parsed } from './parser.js';
import { compile, type Program } from './program.js';
import { expandedSize, someNode } from './tree.js';

/** Receives the position of a match, and the texts of the match and of its groups. Returns whether to go on. */
export type Visitor = (start: number, texts: readonly string[]) => boolean;

const LEAST_WEIGHT = 500;
/** Up to this length RegExp's worst case is of no concern, and it is quicker than the automaton. */
const SHORT_TEXT = 255;
/** Looking for needles takes time that is quadratic in the pattern, at worst. */
const LONGEST_SEARCHED = 500;

export class Pattern {
  /** Roughly, the most memory that it can hold, in nodes. Its automata count apart. */
  readonly weight: number;
  private readonly parsed: Parsed;
  private readonly suitsAutomaton: boolean;
  private readonly native: NativePattern | undefined;
  /** For a part of the text, and for the whole. */
  private readonly automata: (Automaton | undefined)[] = [undefined, undefined];
  private compiled: Program | undefined;
  private sifting: Sieve | undefined;

  constructor(
    readonly source: string,
    private readonly syntax: Syntax,
    private readonly allowance: Allowance,
    call: Call,
  ) {
    this.parsed = parse(source, syntax, call);
    const { root } = this.parsed;
    this.weight = LEAST_WEIGHT + source.length + expandedSize(root);
    this.suitsAutomaton = !someNode(root, ({ kind }) => kind === 'lookahead' || kind === 'reference');
    this.native = syntax.grammar === 'ecmascript' ? NativePattern.of(root, source.length) : undefined;
  }

  /** Whether the pattern matches the whole of a text, or else any part of it. */
  test(text: string, whole: boolean, flags: Flags, budget: Budget): boolean {
    const native =
      whole || text.length > SHORT_TEXT || !flags.plain ? undefined : this.native?.paidFor(text, true, budget);
    if (native !== undefined) return native.test(text);
    const automaton = this.automaton(whole, flags, budget);
    const goal = whole ? 'whole' : searchGoal(flags);
    return automaton?.test(text, budget) ?? this.matcher(text, flags, budget).find(0, goal) !== undefined;
  }

  /** A RegExp that finds the same matches in this text, if one may run. Its work has been charged. */
  nativeFor(text: string, flags: Flags, budget: Budget): RegExp | undefined {
    return flags.plain ? this.native?.paidFor(text, flags.firstOnly, budget) : undefined;
  }

  /** The same for each line of a text, none of which is longer than this. */
  nativeForLines(longest: number, budget: Budget): RegExp | undefined {
    return this.native?.paidFor(' '.repeat(longest), false, budget) && this.native.forLines;
  }

  /** Visits the matches that do not overlap, from left to right. */
  forEachMatch(text: string, flags: Flags, budget: Budget, visit: Visitor): void {
    if (this.automaton(false, flags, budget)?.test(text, budget) === false) return;
    visitMatches(this.matcher(text, flags, budget), text, searchGoal(flags), visit);
  }

  get groups(): number {
    return this.parsed.groups;
  }

  get sieve(): Sieve {
    return (this.sifting ??= this.source.length <= LONGEST_SEARCHED ? sieveOf(this.parsed.root) : NO_SIEVE);
  }

  automaton(whole: boolean, flags: Flags, budget: Budget): Automaton | undefined {
    if (!this.suitsAutomaton || !flags.plain) return undefined;
    return (this.automata[whole ? 1 : 0] ??= new Automaton(this.program(budget), whole, this.allowance));
  }

  private matcher(text: string, flags: Flags, budget: Budget): Matcher {
    return new Matcher(this.program(budget), text, flags, budget);
  }

  private program(budget: Budget): Program {
    return (this.compiled ??= compile(this.parsed, this.syntax, budget));
  }
}

const searchGoal = (flags: Flags): Goal => (flags.continuous ? 'here' : 'anywhere');

function visitMatches(matcher: Matcher, text: string, goal: Goal, visit: Visitor): void {
  for (let captures = matcher.find(0, goal); captures;) {
    const texts: string[] = [];
    for (let index = 0; index < captures.length; index += 2) {
      texts.push(text.slice(captures[index], captures[index + 1]));
    }
    const [start, end] = captures;
    if (!visit(start, texts)) return;
    // After an empty match comes a longer one at the same place, or else a search from the next character.
    const width = (text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1;
    if (end > start) captures = matcher.find(end, goal);
    else captures = matcher.find(end, 'here-not-empty') ?? matcher.find(end + width, goal);
  }
}

const CACHE_WEIGHT = 500_000;
/** Some 32 MiB. */
const CACHE_ENTRIES = 8_000_000;

/** The patterns that one interpreter has used. When it is full, it starts afresh. */
export class PatternCache {
  private readonly patterns = new Map<string, Pattern>();
  private weight = 0;
  private readonly allowance: Allowance = { entries: CACHE_ENTRIES };
  private latest: Pattern | undefined;

  constructor(private readonly syntax: Syntax) {}

  get(source: string, call: Call): Pattern {
    if (this.latest?.source !== source) this.latest = this.patterns.get(source) ?? this.add(source, call);
    return this.latest;
  }

  known(source: string): Pattern | undefined {
    return this.patterns.get(source);
  }

  private add(source: string, call: Call): Pattern {
    const pattern = new Pattern(source, this.syntax, this.allowance, call);
    this.weight += pattern.weight;
    if (this.weight > CACHE_WEIGHT || this.allowance.entries < 0) {
      this.patterns.clear();
      this.weight = pattern.weight;
      this.allowance.entries = CACHE_ENTRIES;
    }
    this.patterns.set(source, pattern);
    return pattern;
  }
}
