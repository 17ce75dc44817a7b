// One Python process, with which we talk by blocking reads and writes.
import type * as ChildProcess from 'node:child_process';
import { readSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Socket } from 'node:net';
import { delimiter } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Launch {
  readonly command: string;
  readonly files: readonly string[];
  /** Seconds for one call, or for loading. */
  readonly timeout: number | undefined;
}

const LINE_FEED = 0x0a;
const SIGNAL_PAUSE_MILLISECONDS = 250;
const BUFFER_SIZE = 64 * 1024;

function bridgePath(): string {
  const isBundled = !import.meta.url.endsWith('/plugins/python/child.js');
  return fileURLToPath(new URL(isBundled ? 'plugins/python/bridge.py' : 'bridge.py', import.meta.url));
}

/** An empty entry of PYTHONPATH, as `PYTHONPATH=$PYTHONPATH:dir` leaves, would stand for the working folder. */
function environment(): NodeJS.ProcessEnv {
  return { ...process.env, PYTHONPATH: process.env.PYTHONPATH?.split(delimiter).filter(Boolean).join(delimiter) };
}

const codeOf = (error: unknown): unknown => (error instanceof Error && 'code' in error ? error.code : undefined);
const isHangUp = (error: unknown): boolean => codeOf(error) === 'EPIPE' || codeOf(error) === 'ECONNRESET';

/** Node's pipes to a child are asynchronous, and only their handle can make them block. */
type Stream = Socket & { readonly _handle: { readonly fd: number; setBlocking(blocks: boolean): number } };

class BlockingPipe {
  private readonly descriptor: number;
  private readonly buffer = Buffer.allocUnsafe(BUFFER_SIZE);

  constructor(private readonly stream: Stream) {
    this.descriptor = stream._handle.fd;
    stream._handle.setBlocking(true);
    stream.on('error', () => stream.destroy()).unref();
  }

  /** False if the other end is gone. */
  write(text: string): boolean {
    // The event loop closes the descriptor of a child that died while idle, and its number may then be reused.
    if (this.stream.destroyed) return false;
    try {
      let written = writeSync(this.descriptor, text);
      const length = Buffer.byteLength(text);
      if (written === length) return true;
      const bytes = Buffer.from(text);
      while (written < length) written += writeSync(this.descriptor, bytes, written);
      return true;
    } catch (error) {
      if (isHangUp(error)) return false;
      throw error;
    }
  }

  /**
   * Undefined if the other end is gone. It sends one line and then waits, so a line's end is also a read's end.
   * A line of more than `longest` bytes is read and dropped, and comes back empty.
   */
  readLine(longest = Infinity): string | undefined {
    const { buffer } = this;
    let size = this.read();
    if (buffer[size - 1] === LINE_FEED) return buffer.toString('utf8', 0, size - 1);
    const pieces: Buffer[] = [];
    for (let total = 0; size > 0; size = this.read()) {
      total += size;
      if (total <= longest) pieces.push(Buffer.from(buffer.subarray(0, size)));
      if (buffer[size - 1] !== LINE_FEED) continue;
      return total > longest ? '' : Buffer.concat(pieces).toString('utf8', 0, total - 1);
    }
    return undefined;
  }

  close(): void {
    this.stream.destroy();
  }

  private read(): number {
    while (!this.stream.destroyed) {
      try {
        return readSync(this.descriptor, this.buffer, 0, BUFFER_SIZE, null);
      } catch (error) {
        if (isHangUp(error)) break;
        if (codeOf(error) !== 'EINTR') throw error;
        // On Ctrl-C in a REPL another thread is about to stop this evaluation. It can end a wait, but not a read.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, SIGNAL_PAUSE_MILLISECONDS);
      }
    }
    return 0;
  }
}

/** specs_bridge/supervisor.py says what the two pipes are for, and sees to it that the process never outlives us. */
export class Child {
  readonly channel: BlockingPipe;
  private readonly lifeline: BlockingPipe;

  constructor(private readonly launch: Launch) {
    if (process.platform === 'win32') throw new Error('they need a POSIX system, such as WSL');
    const { spawn }: typeof ChildProcess = createRequire(import.meta.url)('node:child_process');
    const { command, files, timeout = 0 } = launch;
    // -B writes no __pycache__, and -u shows prints at once. Detached, the supervisor survives a kill of our whole
    // process group, and can clean up after it.
    const child = spawn(command, ['-B', '-u', bridgePath(), String(timeout), ...files], {
      stdio: ['ignore', 2, 2, 'pipe', 'pipe'],
      env: environment(),
      detached: true,
    });
    // The event comes too late to be of use, but with no listener it would crash the host.
    child.on('error', () => undefined).unref();
    if (child.pid === undefined) {
      throw new Error(`'${command}' was not found or cannot be run; install Python 3, or name it in SPECS_PYTHON`);
    }
    [this.channel, this.lifeline] = child.stdio.slice(3).map((stream) => new BlockingPipe(stream as Stream));
  }

  /** Waits until the process is gone, and says how it ended, completing "Python …". */
  end(): string {
    this.channel.close();
    this.lifeline.write('\n');
    const ending = this.lifeline.readLine();
    while (this.lifeline.readLine() !== undefined); // The pipe closes when the supervisor exits.
    this.lifeline.close();
    if (ending === 'timeout') return `ran past its timeout of ${this.launch.timeout} s and was stopped`;
    return ending ?? `('${this.launch.command}') ended unexpectedly`;
  }
}
