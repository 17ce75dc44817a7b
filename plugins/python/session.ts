// The Python functions of one interpreter, across the lives of the processes that run them.
import { type Call, type Limits, SpecsError } from '../../core/index.js';
import { Child, type Launch } from './child.js';

export type PythonType = 'Fraction' | 'Decimal' | 'int' | 'float' | 'str';

/** A function as specs_bridge/catalog.py describes it. Its index in the catalog is its number in requests. */
export interface Description {
  readonly name: string;
  readonly file: string;
  readonly documentation: string;
  readonly exactness: string | null;
  readonly argumentType: string | null;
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
    const child = (this.child ??= this.restart(call));
    const reply = child.channel.write(request) ? child.channel.readLine(this.longestReply) : undefined;
    if (reply === '') throw call.budget.exceeded('textLength');
    if (reply !== undefined) return reply;
    this.child = undefined;
    return call.fail(`Python ${child.end()}`);
  }

  close(): void {
    this.isClosed = true;
    this.child?.end();
    this.child = undefined;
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
