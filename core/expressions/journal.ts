// Async functions, under verbs and operators that are all synchronous. An evaluation that needs an answer stops, and
// starts again when the answer has come. The journal holds every step that was finished, so none is taken twice; only
// the calls that stood around the one that waited are made again.

/** Thrown to stop an evaluation until some calls have been answered. */
export const WAITING: unique symbol = Symbol('waiting');

/** The units of work in keeping a step. */
export const PAGE_COST = 40;
const STOPPING_COST = 400;
/** How many distinct calls of one pure function are remembered, at the least. */
const MOST_SHARED = 1 << 15;

export type Outcome = { readonly value: unknown } | { readonly error: unknown };

/** One step, and while it is unfinished, the steps within it in the order in which they are taken. */
export class Page {
  outcome: Outcome | undefined = undefined;
  steps: Page[] = [];
  position = 0;
}

export interface Request {
  outcome: Outcome | undefined;
  start(): unknown;
}

export class Journal {
  /** Whether a step of this round has had to wait. A function cannot hide that by catching what is thrown. */
  isWaiting = false;
  /** Whether an item is being evaluated ahead of its turn, only so that its calls start early. */
  isAhead = false;
  /** The units of work that this round has spent on steps that it had to stop. */
  waste = 0;
  /** It grows when a verb is called again with the arguments that it had, which then start from the first item. */
  attempt = 0;
  private page = new Page();
  private readonly queue: Request[] = [];
  /** The requests of each pure function, by their arguments: the latest ones, and those before. */
  private readonly shared = new Map<object, Map<string, Request>[]>();

  constructor(
    readonly concurrency: number,
    readonly signal: AbortSignal | undefined,
  ) {}

  /** Whether no call is queued, so that a wait can only be for the input. */
  get isIdle(): boolean {
    return this.queue.length === 0;
  }

  /** Starts the evaluation again from the top. */
  rewind(): void {
    this.page.position = this.waste = 0;
    this.isWaiting = this.isAhead = false;
  }

  /** The result of the work, which is done only until it has been finished once. */
  step<Result>(work: () => Result): Result {
    const page = (this.page.steps[this.page.position++] ??= new Page());
    if (!page.outcome) {
      try {
        page.outcome = { value: this.on(page, work) };
      } catch (error) {
        if (this.isWaiting) {
          this.waste += STOPPING_COST;
          throw WAITING;
        }
        page.outcome = { error };
      }
      page.steps = [];
    }
    if ('error' in page.outcome) throw page.outcome.error;
    return page.outcome.value as Result;
  }

  /** Does work whose steps are on a page of the caller's. */
  on<Result>(page: Page, work: () => Result): Result {
    const outer = this.page;
    this.page = page;
    page.position = 0;
    try {
      const result = work();
      return this.isWaiting ? this.wait() : result;
    } finally {
      this.page = outer;
    }
  }

  wait(): never {
    this.isWaiting = true;
    throw WAITING;
  }

  /** Queues a call. With a `key`, an equal call that was queued before stands for it. */
  request<Made extends Request>(make: () => Made, callee: object, key: string | undefined): Made {
    const [latest = new Map<string, Request>(), older] = this.shared.get(callee) ?? [];
    let request = (key === undefined ? undefined : (latest.get(key) ?? older?.get(key))) as Made | undefined;
    if (!request) this.queue.push((request = make()));
    if (key !== undefined) latest.set(key, request);
    this.shared.set(callee, latest.size < MOST_SHARED ? [latest, older] : [new Map(), latest]);
    return request;
  }

  /** Makes the queued calls, some at a time. After a failure no more are started, for the evaluation may end there. */
  async answer(): Promise<void> {
    let [started, hasFailed] = [0, false];
    const work = async (): Promise<void> => {
      while (started < this.queue.length && !hasFailed && !this.signal?.aborted) {
        const request = this.queue[started++];
        try {
          request.outcome = { value: await request.start() };
        } catch (error) {
          [request.outcome, hasFailed] = [{ error }, true];
        }
      }
    };
    await Promise.all(Array.from({ length: Math.min(this.concurrency, this.queue.length) }, work));
    this.queue.splice(0, started);
  }
}
