// Runs the latest job as the user types: one at a time, and never showing the answer to an older one.
import type { Job, Opened, Outcome, Source } from '../messages.js';
import type { WorkerClient } from './worker-client.js';

/** Milliseconds for which outdated work may go on. A new worker costs about as much, and must read the file again. */
const PATIENCE = 400;

export interface Listener {
  started(): void;
  opened(opened: Opened, job: Job): void;
  /** There is no outcome if there was nothing to run. */
  finished(outcome: Outcome | undefined, job: Job): void;
  failed(error: unknown): void;
}

const isSameSource = (one: Source, other: Source | undefined): boolean =>
  one.file === other?.file && one.settings === other?.settings && one.deniedSets === other.deniedSets;

function isRunnable({ mode, text, file }: Job, { preview }: Opened): boolean {
  if (mode === 'query') return preview !== undefined;
  return text.trim() !== '' && (mode === 'formula' || !file || preview !== undefined);
}

export class Scheduler {
  private next: Job | undefined;
  private isBusy = false;
  private opening: Source | undefined;
  private latest: { readonly source: Source; readonly opened: Opened } | undefined;
  private timer = 0;

  constructor(
    private readonly worker: WorkerClient,
    private readonly listener: Listener,
  ) {}

  submit(job: Job): void {
    this.next = job;
    this.listener.started();
    // Reading the same file again would gain nothing.
    if (!isSameSource(job, this.opening)) this.timer ||= window.setTimeout(() => this.worker.stop(), PATIENCE);
    if (!this.isBusy) void this.work();
  }

  stop(): void {
    this.next = undefined;
    this.worker.stop();
  }

  private async work(): Promise<void> {
    this.isBusy = true;
    for (let job = this.next; job; job = this.next) {
      this.next = undefined;
      clearTimeout(this.timer);
      this.timer = 0;
      try {
        await this.carryOut(job);
      } catch (error) {
        if (!this.next) this.listener.failed(error);
      }
    }
    this.isBusy = false;
  }

  private async carryOut(job: Job): Promise<void> {
    if (!this.latest || !isSameSource(job, this.latest.source)) {
      this.opening = job;
      const opened = await this.worker.ask('open', job).finally(() => (this.opening = undefined));
      this.latest = { source: job, opened };
      this.listener.opened(opened, job);
    }
    if (this.next) return;
    const outcome = isRunnable(job, this.latest.opened) ? await this.worker.ask('run', job) : undefined;
    if (!this.next) this.listener.finished(outcome, job);
  }
}
