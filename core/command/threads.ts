// Worker threads. Each runs the same command line, and is given chunks of the input in place of reading it.
import type * as Os from 'node:os';
import type * as WorkerThreads from 'node:worker_threads';
import type { Threads } from '../batches/files/crew.js';
import { Ring } from '../batches/files/ring.js';
import { identityOf } from './files.js';
import { builtIn } from './node-modules.js';
import type { Switches } from './switches.js';

/** Set in the environment of a worker, so that no other run has to load the module of threads to learn what it is. */
const MARK = 'SPECS_WORKER';
/** Each costs about 30 MB, and the main thread, which reads and writes for all, cannot feed many more. */
const MOST_BY_DEFAULT = 4;
/** A worker takes about half as long as this to start and to warm up. */
const MILLISECONDS_THAT_PAY = 250;
const MILLISECONDS_TO_JUDGE = 30;
/** Even the lightest job takes that long over so much input. */
const BYTES_THAT_PAY = 128 << 20;
/** A job that stops within so many bytes, as one with `take` may, starts no thread. */
const BYTES_ALONE = 1 << 20;
/** Over a long input V8 would let the room for new objects grow to four times this, on every thread. */
const YOUNG_MEGABYTES = 12;

const workerThreads = (): typeof WorkerThreads => builtIn('node:worker_threads');

/** What a worker is told. `job` is plain data. */
export interface Assignment<Job> {
  readonly ring: Ring;
  readonly job: Job;
  /** The latest that it has been told since. */
  news(): unknown;
}

/** For tests: the size of every chunk, where 0 leaves all to the general path. */
export function chunkBytesAskedFor(): number | undefined {
  const text = process.env.SPECS_BATCH_BYTES;
  return text !== undefined && /^\d+$/.test(text) ? Number(text) : undefined;
}

export const isWorker = (): boolean =>
  process.env[MARK] !== undefined && workerThreads().workerData?.buffer !== undefined;

/** Undefined on the main thread. From here on, the end of a worker that has begun to serve is an error. */
export function assignment<Job>(): Assignment<Job> | undefined {
  if (!isWorker()) return undefined;
  const { workerData: data, parentPort, receiveMessageOnPort } = workerThreads();
  const ring = new Ring(data.buffer);
  process.on('exit', () => ring.report('ended'));
  let latest: unknown;
  const news = (): unknown =>
    (latest = receiveMessageOnPort(parentPort as WorkerThreads.MessagePort)?.message ?? latest);
  return { ring, job: data.job, news };
}

/**
 * `size` tells that of the whole input, if it is known. `job` makes what a worker is told from what the engine gives.
 * Undefined if there are to be none, or a worker could not read again what the command line names.
 */
export function threadsFor<Given>(
  switches: Switches,
  size: () => number | undefined,
  job: (given: Given) => unknown,
): Threads<Given> | undefined {
  const asked = switches.wholeNumber('--threads', 1);
  const files = [
    ...switches.pairs('--table').map(([, file]) => file),
    ...switches.all('--config'),
    ...switches.all('--python'),
  ];
  const canBeReadAgain = (file: string): boolean =>
    file === '/dev/null' || (file !== '-' && !file.startsWith('/dev/') && identityOf(file) !== undefined);
  if (asked === 1 || !files.every(canBeReadAgain)) return undefined;
  const isPatient = asked !== undefined && chunkBytesAskedFor() !== undefined;
  const workers: WorkerThreads.Worker[] = [];
  return {
    isPatient,
    tell: (news) => workers.forEach((worker) => worker.postMessage(news)),
    wanted(bytes, milliseconds) {
      const left = size() === undefined ? milliseconds : (milliseconds * ((size() ?? 0) - bytes)) / bytes;
      if (asked !== undefined) return isPatient || bytes > BYTES_ALONE ? Math.min(asked, 64) - 1 : 0;
      const isSlow =
        milliseconds >= MILLISECONDS_TO_JUDGE &&
        (left >= MILLISECONDS_THAT_PAY || milliseconds >= 2 * MILLISECONDS_THAT_PAY);
      const pays = isSlow || (bytes > BYTES_ALONE && (size() ?? 0) >= BYTES_THAT_PAY);
      return pays ? Math.min(builtIn<typeof Os>('node:os').availableParallelism(), MOST_BY_DEFAULT) - 1 : 0;
    },
    start(count, buffer, given) {
      const { Worker } = workerThreads();
      const options = {
        argv: [...switches.commandLine],
        env: { ...process.env, [MARK]: '1' },
        resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
        workerData: { buffer, job: job(given) },
      };
      for (let started = 0; started < count; started++) {
        try {
          // What a worker prints, the main thread has printed too.
          const worker = new Worker(new URL('specs.cjs', import.meta.url), { ...options, stdout: true, stderr: true });
          worker.on('error', () => undefined).unref();
          workers.push(worker);
        } catch {
          return; // The work only takes longer.
        }
      }
    },
  };
}
