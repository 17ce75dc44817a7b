// Where values come from: a place in an expression or specification, on the stage of one formula or run.
import type { NumberSpelling } from './number-spelling.js';
import type { Budget } from '../numbers/index.js';
import type { InputRecord, RunProgress } from '../registry/call.js';
import type { Environment, Loss, Memory } from './environment.js';
import { located, type Place, positionOf, quoted, SpecsError } from './errors.js';

/** One compiled formula, or one run of a specification. */
export interface Stage {
  readonly environment: Environment;
  /** How input spells its numbers, where that is more than the plain way. */
  readonly spelling: NumberSpelling | undefined;
  readonly states: Map<() => unknown, Memory>;
  /** For messages; undefined before the first record. */
  readonly currentNumber: number | undefined;
  readonly input: InputRecord;
  readonly run: RunProgress;
}

/** Text from the input may be spelt in a locale's way, a literal never is, and computed text could be either. */
export type Origin = 'input' | 'literal' | 'computed';

export class Site {
  readonly environment: Environment;
  readonly budget: Budget;
  /** Whether digits with a point, in text from here, mean what they plainly say. */
  readonly plainIsSafe: boolean;
  private hasWarned = false;
  private twin: Site | undefined = undefined;

  /** `title` names the step or the piece of input: `sqrt()`, `the operator /`, `the column 'price'`. */
  constructor(
    readonly stage: Stage,
    readonly place: Place | undefined,
    readonly title: string,
    readonly origin: Origin,
  ) {
    this.environment = stage.environment;
    this.budget = stage.environment.budget;
    this.plainIsSafe = origin === 'literal' || (stage.spelling?.plainIsSafe ?? true);
  }

  /** The title, and where it stands. */
  get description(): string {
    const { place, title } = this;
    return place ? `${title} in ${quoted(place.source.slice(place.start, place.end))} (${positionOf(place)})` : title;
  }

  /** The same place, for text that may hold our own digits as well as the input's. */
  get computed(): Site {
    return this.origin === 'computed' ? this : (this.twin ??= new Site(this.stage, this.place, this.title, 'computed'));
  }

  /** Notes a loss in the running call, unless it has an earlier cause. `reason` completes "…, because". */
  lose(reason: string): Loss {
    const { environment } = this;
    if (environment.noted) return environment.noted;
    environment.noted = new Cause(this, reason, this.stage.currentNumber);
    if (environment.hooks.loss.isUsed()) environment.hooks.loss.call(environment.noted);
    return environment.noted;
  }

  /** Reports a doubtful step: an error in strict mode, otherwise one warning for this place. */
  doubt(problem: string, remedy: string): Loss {
    if (this.environment.settings.strict) throw this.error('doubtful', `${problem}; ${remedy}`);
    if (!this.hasWarned) this.warn(`${problem}; ${remedy}`);
    this.hasWarned = true;
    return this.lose(problem);
  }

  warn(message: string): void {
    this.environment.hooks.warning.call({ message, place: this.place, record: this.stage.currentNumber });
  }

  error(code: SpecsError['code'], message: string, cause?: unknown): SpecsError {
    return new SpecsError(code, message, { place: this.place, record: this.stage.currentNumber, cause });
  }

  /** Gives our own errors, and those of the limits, this place. Anything else is returned as it is. */
  locate(thrown: unknown): unknown {
    const known = asSpecsError(thrown);
    return known ? located(known, this.place, this.stage.currentNumber) : thrown;
  }
}

/** A stream may lose something in every record, so the sentence is written only if it is asked for. */
class Cause implements Loss {
  readonly place: Place | undefined;

  constructor(
    private readonly site: Site,
    private readonly reason: string,
    readonly record: number | undefined,
  ) {
    this.place = site.place;
  }

  get message(): string {
    const when = this.record === undefined ? '' : ` in record ${this.record}`;
    return `The result of ${this.site.description} is approximate${when}, because ${this.reason}.`;
  }
}

/** The code of a `NumberError` from any copy of the package. */
export function numberErrorCode(thrown: unknown): unknown {
  return thrown instanceof Error && thrown.name === 'NumberError' && 'code' in thrown ? thrown.code : undefined;
}

export function asSpecsError(thrown: unknown): SpecsError | undefined {
  if (thrown instanceof SpecsError) return thrown;
  if (!(thrown instanceof Error)) return undefined;
  if (numberErrorCode(thrown) === 'limit') return new SpecsError('limit', thrown.message, { cause: thrown });
  const exhaustsEngine =
    thrown instanceof RangeError && /call stack|string length|allocation|BigInt too big|Maximum BigInt/i;
  if (!exhaustsEngine || !exhaustsEngine.test(thrown.message)) return undefined;
  return new SpecsError('limit', `a limit of the JavaScript engine was met: ${thrown.message}`, { cause: thrown });
}
