// Where the result of a query goes. A file is written under another name, and takes its own only when it is whole.
import { accessSync, chmodSync, constants, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { SpecsError } from '../../values/errors.js';
import { encodeInto } from '../../values/utf8.js';
import { FileSink, identityOf, reasonOf, STDOUT } from '../files.js';
import { badSwitch } from '../switches.js';

const BUFFER = 1 << 16;

export class QueryOutput {
  /** Called before anything is written. */
  beforeWriting: (() => void) | undefined;
  private readonly sink: FileSink;
  private readonly buffer = new Uint8Array(BUFFER);
  private length = 0;
  private readonly move: { readonly from: string; readonly to: string; readonly mode: number | undefined } | undefined;

  /** `inputs` are the identities of the files that are read. */
  constructor(
    private readonly file: string | undefined,
    inputs: ReadonlySet<string>,
  ) {
    if (inputs.has(identityOf(file ?? STDOUT) ?? ''))
      throw badSwitch(
        `${file === undefined ? 'the output' : `the output file '${file}'`} is also an input; write to another file`,
      );
    const stats = file === undefined ? undefined : this.attempt(() => statSync(file, { throwIfNoEntry: false }));
    if (file !== undefined && !file.startsWith('/dev/') && (stats?.isFile() ?? true)) {
      const to = stats ? realpathSync(file) : file;
      // To rename a file over another needs no right to write that.
      if (stats) this.attempt(() => accessSync(to, constants.W_OK));
      this.move = {
        // It is not hidden, since a run that is killed leaves it behind.
        from: join(dirname(to), `${basename(to).slice(0, 50)}.${process.pid}.part`),
        to,
        mode: stats?.mode,
      };
    }
    this.sink = new FileSink(this.move?.from ?? file ?? STDOUT, file);
    this.sink.open();
    const { from, mode } = this.move ?? {};
    if (from !== undefined && mode !== undefined) this.attempt(() => chmodSync(from, mode));
  }

  write(piece: string | Uint8Array): void {
    const most = typeof piece === 'string' ? 3 * piece.length : piece.length;
    if (this.length + most > BUFFER) this.flush();
    if (most > BUFFER) {
      this.beforeWriting?.();
      return typeof piece === 'string' ? this.sink.print(piece) : this.sink.write(piece, 0, piece.length);
    }
    if (typeof piece === 'string') this.length = encodeInto(piece, this.buffer, this.length);
    else {
      this.buffer.set(piece, this.length);
      this.length += most;
    }
  }

  flush(): void {
    const { length } = this;
    if (length === 0) return;
    this.length = 0;
    this.beforeWriting?.();
    this.sink.write(this.buffer, 0, length);
  }

  /** Drops what has not been written yet. */
  discard(): void {
    this.length = 0;
  }

  finish(): void {
    const { move } = this;
    this.flush();
    this.sink.close();
    if (move) this.attempt(() => renameSync(move.from, move.to));
  }

  /** After an error: the rows that were finished are written, unless they would make half a file. */
  abandon(): void {
    if (this.move) rmSync(this.move.from, { force: true });
    else this.flush();
  }

  private attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (cause) {
      throw new SpecsError('output', `cannot write '${this.file}': ${reasonOf(cause)}`, { cause });
    }
  }
}
