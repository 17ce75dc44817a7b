// Blocking reads and writes of files, pipes and terminals.
import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync, writeSync } from 'node:fs';
import { decodedBytes } from '../streams/encoding.js';
import type { Rereadable } from '../streams/replay.js';
import type { ByteSource } from '../streams/source.js';
import type { Sink } from '../specifications/output/outputs.js';
import { messageOf, SpecsError } from '../values/errors.js';
import { decode, encode, isAscii, isUtf8 } from '../values/utf8.js';

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

export const codeOf = (error: unknown): unknown => (error instanceof Error && 'code' in error ? error.code : undefined);

/** "no such file or directory", from "ENOENT: no such file or directory, open 'x'". */
export const reasonOf = (error: unknown): string => messageOf(error).replace(/^[A-Z]+: ([^,]*),.*$/s, '$1');

/** A descriptor that another process has made non-blocking has to be polled. */
function patiently(transfer: () => number): number {
  for (let pause = 1; ; pause = Math.min(2 * pause, 20)) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
      else if (codeOf(error) !== 'EINTR') throw error;
    }
  }
}

/** The same for two names of one regular file; undefined for anything else. */
export function identityOf(file: string | number): string | undefined {
  try {
    const stats = typeof file === 'number' ? fstatSync(file) : statSync(file);
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

const terminals: boolean[] = [];

/** Loading `node:tty` takes milliseconds, so any device but the null device counts. */
export const isTerminal = (descriptor: number): boolean => (terminals[descriptor] ??= isDevice(descriptor));

function isDevice(descriptor: number): boolean {
  try {
    const stats = fstatSync(descriptor);
    return stats.isCharacterDevice() && stats.rdev !== statSync('/dev/null', { throwIfNoEntry: false })?.rdev;
  } catch {
    return false;
  }
}

/**
 * A small file as text, whatever its byte-order mark and line ends. One that is not UTF-8 was most likely saved by the
 * program that saved the input, so it is read in that `encoding`.
 */
export function readText(file: string, encoding?: string): string {
  const saved = readFileSync(file);
  const bytes = decodedBytes(saved, isUtf8(saved, 0, saved.length) ? undefined : encoding);
  const text = decode(bytes, 0, bytes.length, isAscii(bytes, 0, bytes.length));
  return text.replaceAll(text.includes('\n') ? '\r\n' : '\r', '\n');
}

export class FileSource implements Rereadable {
  /** Called before a read that may have to wait, so that finished output shows meanwhile. */
  beforeWaiting: (() => void) | undefined;
  private mayWait: boolean | undefined;
  /** The first bytes that were read. */
  private first: Buffer | undefined;

  constructor(
    readonly descriptor: number,
    private readonly title: string,
  ) {}

  static open(file: string): FileSource {
    try {
      return new FileSource(openSync(file, 'r'), `'${file}'`);
    } catch (cause) {
      throw new SpecsError('input', `cannot read '${file}': ${reasonOf(cause)}`, { cause });
    }
  }

  read(into: Uint8Array, offset: number): number {
    if ((this.mayWait ??= identityOf(this.descriptor) === undefined)) this.beforeWaiting?.();
    const count = this.readAt(into, offset, null);
    this.first ??= Buffer.from(into.subarray(offset, offset + Math.min(count, 1024)));
    return count;
  }

  /** Only a regular file has this. */
  get again(): (() => ByteSource | undefined) | undefined {
    if (identityOf(this.descriptor) === undefined) return undefined;
    return () => {
      // Another process may have read the start of stdin, and Node cannot tell how much.
      const start = Buffer.alloc(this.first?.length ?? 0);
      if (this.readAt(start, 0, 0) < start.length || this.first?.equals(start) === false) return undefined;
      let position = 0;
      return {
        read: (into, offset) => {
          const count = this.readAt(into, offset, position);
          position += count;
          return count;
        },
      };
    };
  }

  private readAt(into: Uint8Array, offset: number, position: number | null): number {
    try {
      return patiently(() => readSync(this.descriptor, into, offset, into.length - offset, position));
    } catch (cause) {
      if (codeOf(cause) === 'EOF') return 0;
      throw new SpecsError('input', `cannot read ${this.title}: ${reasonOf(cause)}`, { cause });
    }
  }
}

export class FileSink implements Sink {
  readonly takesBatches = true;
  private descriptor: number | undefined;
  private readonly title: string;

  /** A named file is not touched before `open`. */
  constructor(
    readonly file: string | number,
    shownAs = file,
  ) {
    this.descriptor = typeof file === 'number' ? file : undefined;
    this.title = typeof file === 'number' ? 'the output' : `'${shownAs}'`;
  }

  open(): number {
    return (this.descriptor ??= this.attempt(() => openSync(`${this.file}`, 'w')));
  }

  write(bytes: Uint8Array, start: number, end: number): void {
    const descriptor = this.open();
    for (let at = start; at < end;)
      at += this.attempt(() => patiently(() => writeSync(descriptor, bytes, at, end - at)));
  }

  print(text: string): void {
    const bytes = encode(text);
    this.write(bytes, 0, bytes.length);
  }

  /** Some file systems report a full disk only now. */
  close(): void {
    const { descriptor } = this;
    if (descriptor !== undefined && typeof this.file === 'string') this.attempt(() => closeSync(descriptor));
  }

  private attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (cause) {
      throw new SpecsError('output', `cannot write ${this.title}: ${reasonOf(cause)}`, { cause });
    }
  }
}

/** Whether an error only says that the reader of the output has gone away. */
export function isClosedPipe(error: unknown): boolean {
  return (
    error instanceof SpecsError && error.code === 'output' && /^(?:EPIPE|ECONNRESET)$/.test(`${codeOf(error.cause)}`)
  );
}
