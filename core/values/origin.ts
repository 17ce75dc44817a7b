// Where a value comes from: a place in an expression or specification, or a piece of input. It is all that a value
// knows of the world, and it never changes.
import { Budget, defaultLimits, type Limits } from '../numbers/index.js';
import {
  asSpecsError,
  type ErrorCode,
  located,
  type Place,
  type Position,
  positionOf,
  quoted,
  SpecsError,
} from './errors.js';
import { running } from './evaluation.js';
import { type Loss, note, noted } from './first-law.js';
import type { NumberSpelling } from './number-spelling.js';

/** How one interpreter reads and prints. */
export interface Conventions {
  readonly digits: number | undefined;
  readonly bytes: boolean;
  /** The locale that the user named for numbers. */
  readonly numbers: string | undefined;
  readonly limits: Limits;
  /** Whether JavaScript's booleans are spelt true and false, and a condition reads those words. */
  readonly hasTruths: boolean;
}

/** Text from the input may be spelt in a locale's way, a literal never is, and computed text could be either. */
export type OriginKind = 'input' | 'literal' | 'computed';

const MOST_MEMBERS = 1000;
const NOWHERE: Position = { record: undefined };

const here = (): Position => running()?.position ?? NOWHERE;

export class Origin {
  /** That of the values which are the same in every interpreter. */
  static readonly ANYWHERE = new Origin(
    { digits: undefined, bytes: false, numbers: undefined, limits: defaultLimits, hasTruths: false },
    undefined,
  );

  /** Whether digits with a point, in text from here, mean what they plainly say. */
  readonly plainIsSafe: boolean;
  private byCurrency: Map<string, Origin> | undefined = undefined;
  private twin: Origin | undefined = undefined;
  private members: Map<string, Origin> | undefined = undefined;

  /**
   * `spelling` is how input spells its numbers, where that is more than the plain way. `title` names the step or the
   * piece of input: `sqrt()`, `the operator /`, `the column 'price'`. A cell has no type, and may be written as a number.
   */
  constructor(
    readonly conventions: Conventions,
    readonly spelling: NumberSpelling | undefined,
    readonly place: Place | undefined = undefined,
    readonly title = 'the value',
    readonly kind: OriginKind = 'literal',
    readonly isCell = false,
    readonly currency: string | undefined = undefined,
  ) {
    this.plainIsSafe = kind === 'literal' || (spelling?.plainIsSafe ?? true);
  }

  /** Another, under the same conventions. */
  at(place: Place | undefined, title: string, kind: OriginKind, isCell = false): Origin {
    return new Origin(this.conventions, this.spelling, place, title, kind, isCell);
  }

  /** The same place, for text that may hold our own digits as well as the input's. */
  get computed(): Origin {
    return this.kind === 'computed' ? this : (this.twin ??= this.at(this.place, this.title, 'computed'));
  }

  /** The same, for a number that was computed from an amount. */
  inCurrency(currency: string): Origin {
    if (currency === this.currency) return this;
    const { conventions, spelling, place, title, kind, isCell } = this;
    const known = (this.byCurrency ??= new Map()).get(currency);
    const origin = known ?? new Origin(conventions, spelling, place, title, kind, isCell, currency);
    this.byCurrency.set(currency, origin);
    return origin;
  }

  /** That of a member of an object from here. What has no place is a file, whose members are its columns. */
  member(name: string): Origin {
    let origin = (this.members ??= new Map()).get(name);
    if (origin !== undefined) return origin;
    origin = this.at(this.place, `the ${this.place ? 'member' : 'column'} ${quoted(name)}`, this.kind, this.isCell);
    if (this.members.size < MOST_MEMBERS) this.members.set(name, origin);
    return origin;
  }

  /** The title, and where it stands. */
  get description(): string {
    const { place, title } = this;
    return place ? `${title} in ${quoted(place.source.slice(place.start, place.end))} (${positionOf(place)})` : title;
  }

  /** That of the running evaluation. A caller who asks afterwards gets a fresh one. */
  get budget(): Budget {
    return running()?.budget ?? new Budget(this.conventions.limits);
  }

  /** A new cause of a loss, which is not noted. `reason` completes "…, because". */
  cause(reason: string): Loss {
    const loss = new Cause(this, reason, here());
    running()?.surroundings.onLoss(loss);
    return loss;
  }

  /** The same, for one that most likely reaches no result. */
  unannounced(reason: string): Loss {
    return new Cause(this, reason, here());
  }

  /** Notes a loss in the running call, unless it has an earlier cause. */
  lose(reason: string): Loss {
    const loss = noted() ?? this.cause(reason);
    note(loss);
    return loss;
  }

  /** Reports a doubtful step: an error in strict mode, otherwise one warning for this place. */
  doubt(problem: string, remedy: string): Loss {
    if (running()?.surroundings.isStrict !== false) throw this.error('doubtful', `${problem}; ${remedy}`);
    this.warnOnce(`${problem}; ${remedy}`);
    return this.lose(problem);
  }

  warn(message: string): void {
    running()?.surroundings.onWarning({ message, place: this.place, ...here() });
  }

  warnOnce(message: string): void {
    if (running()?.isFirst(this)) this.warn(message);
  }

  error(code: ErrorCode, message: string, cause?: unknown): SpecsError {
    return new SpecsError(code, message, { place: this.place, ...here(), cause });
  }

  /** Gives our own errors, and those of the limits, this place. Anything else is returned as it is. */
  locate(thrown: unknown): unknown {
    const known = asSpecsError(thrown);
    return known ? located(known, this.place, here()) : thrown;
  }
}

/** A stream may lose something in every record, so the sentence is written only if it is asked for. */
export class Cause implements Loss {
  readonly place: Place | undefined;
  readonly record: number | undefined;

  constructor(
    readonly origin: Origin,
    readonly reason: string,
    readonly position: Position,
  ) {
    this.place = origin.place;
    this.record = position.record;
  }

  get message(): string {
    const { record, file, line } = this.position;
    const row = line !== undefined ? ` on line ${line}` : record !== undefined ? ` in record ${record}` : '';
    const when = file === undefined ? row : `${row} of ${quoted(file)}`;
    return `The result of ${this.origin.description} is approximate${when}, because ${this.reason}.`;
  }
}
