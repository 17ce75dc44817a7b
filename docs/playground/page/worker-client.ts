// Asks the worker, and ends it when its work is no longer wanted.
import type { Reply, Requests } from '../messages.js';

/** The text of worker.js, which the build puts here. */
declare const WORKER_SOURCE: string;

export class Stopped extends Error {}

interface Asked {
  readonly request: object;
  resolve(answer: unknown): void;
  reject(error: Error): void;
}

export class WorkerClient {
  /** A worker from a blob is bound by the page's content policy; one from a file, only by what its host sends. */
  private address = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
  private worker: Worker | undefined;
  private hasAnswered = false;
  private readonly asked: Asked[] = [];

  ask<Name extends keyof Requests>(
    name: Name,
    ...values: Parameters<Requests[Name]>
  ): Promise<ReturnType<Requests[Name]>> {
    const request = { name, arguments: values };
    return new Promise((resolve, reject) => {
      this.asked.push({ request, resolve, reject });
      (this.worker ??= this.start()).postMessage(request);
    });
  }

  /** All that is unanswered is rejected. The next request starts a new worker. */
  stop(reason: Error = new Stopped()): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.asked.splice(0)) reject(reason);
  }

  private start(): Worker {
    const worker = new Worker(this.address);
    worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => {
      const asked = worker === this.worker ? this.asked.shift() : undefined;
      this.hasAnswered = true;
      if ('failure' in data) asked?.reject(new Error(data.failure));
      else asked?.resolve(data.answer);
    });
    worker.addEventListener('error', ({ message }) => {
      if (worker !== this.worker) return;
      if (this.hasAnswered || !this.address.startsWith('blob:'))
        return this.stop(new Error(message || 'the browser ended the worker'));
      // The host adds a policy of its own, which forbids blobs.
      this.address = 'worker.js';
      this.worker = this.start();
      for (const { request } of this.asked) this.worker.postMessage(request);
    });
    return worker;
  }
}
