// The Python functions of one interpreter, across the lives of the processes that run them.
import { type Call, type Limits, SpecsError } from '../../core/index.js';
import { Child, type Launch } from './child.js';
import { SEPARATOR } from './wire.js';

export type PythonType = 'Fraction' | 'Decimal' | 'int' | 'float' | 'str';

/** A function as specs_bridge/catalog.py describes it. Its index in the catalog is its number in requests. */
export interface Description {
  readonly name: string;
  readonly file: string;
  readonly documentation: string;
  readonly exactness: string | null;
  readonly argumentType: string | null;
  readonly isPure: boolean;
  readonly parameters: readonly {
    readonly name: string;
    readonly optional: boolean;
    readonly rest: boolean;
    /** What its annotation admits. */
    readonly types: readonly PythonType[];
  }[];
}

/** V8 holds no string of 512 MiB. */
const LONGEST_STRING = 500 * 1024 * 1024;

function start(launch: Launch): { child: Child; catalog: string } {
  const child = new Child(launch);
  const reply = child.channel.readLine();
  if (reply?.startsWith('C')) return { child, catalog: reply.slice(1) };
  const ending = child.end();
  if (reply?.startsWith('E')) throw new Error(JSON.parse(reply.slice(1)));
  throw new Error(`Python ${ending} while loading ${launch.files.join(', ')}`);
}

export class Session {
  readonly descriptions: readonly Description[];
  private readonly catalog: string;
  private readonly longestReply: number;
  private child: Child | undefined;
  private isClosed = false;
  /** Waits for the one message that may be unanswered. With two, each side could wait for the other to read. */
  private pending: (() => unknown) | undefined;
  /** How Python ended, if no call has told of that yet. */
  private untoldEnding: string | undefined;

  /** Starts Python and loads the files. `wanted` names what they are needed for, in an error. */
  constructor(
    private readonly launch: Launch,
    limits: Limits,
    wanted: string,
  ) {
    try {
      ({ child: this.child, catalog: this.catalog } = start(launch));
    } catch (cause) {
      if (!(cause instanceof Error)) throw cause;
      throw new SpecsError('plugin', `cannot load the Python functions${wanted}: ${cause.message}`, { cause });
    }
    this.descriptions = JSON.parse(this.catalog);
    // JSON spells a byte in at most six, and a fraction has two numbers.
    this.longestReply = Math.min(6 * limits.textLength + 2 * limits.digits + 100_000, LONGEST_STRING);
  }

  /** Sends one request and waits for its reply. A death is always an error, as it loses the functions' state. */
  exchange(call: Call, request: string): string {
    this.pending?.();
    const child = this.untoldEnding === undefined ? (this.child ??= this.restart(call)) : undefined;
    const reply = child && this.receive(child, child.channel.write(`${request}\n`));
    if (reply === '') throw call.budget.exceeded('textLength');
    if (reply !== undefined) return reply;
    const ending = this.untoldEnding;
    this.untoldEnding = undefined;
    return call.fail(`Python ${ending}`);
  }

  /**
   * Sends many requests at once, and gives what waits for their replies, so that we can work while Python does. On any
   * trouble there are none, and the calls meet it themselves.
   */
  askAll(requests: readonly string[]): () => readonly string[] {
    this.pending?.();
    const { child } = this;
    if (child === undefined || requests.length === 0) return () => [];
    const isSent = child.channel.write(`${requests.join(SEPARATOR)}\n`);
    let replies: readonly string[] | undefined;
    const wait = (): readonly string[] => {
      if (this.pending !== wait) return replies ?? [];
      this.pending = undefined;
      const text = this.receive(child, isSent);
      // Pure functions have no state to lose, so a new Python can get as far as the call that is to blame.
      if (this.descriptions.every(({ isPure }) => isPure)) this.untoldEnding = undefined;
      return (replies = text ? text.split(SEPARATOR) : []);
    };
    return (this.pending = wait);
  }

  close(): void {
    this.isClosed = true;
    this.pending = undefined;
    this.child?.end();
    this.child = undefined;
  }

  private receive(child: Child, isSent: boolean): string | undefined {
    const reply = isSent ? child.channel.readLine(this.longestReply) : undefined;
    if (reply !== undefined) return reply;
    this.child = undefined;
    this.untoldEnding = child.end();
    return undefined;
  }

  /** Compiled calls hold the functions' numbers and policies, so those must not have changed. */
  private restart(call: Call): Child {
    if (this.isClosed) call.fail('Python has ended, because the interpreter was disposed');
    const { child, catalog } = start(this.launch);
    if (catalog === this.catalog) return child;
    child.end();
    return call.fail('Python cannot start again, because its functions have changed since they were loaded');
  }
}
