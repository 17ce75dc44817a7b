// The shell commands that the command itself runs: for `--inCmd`, `--shell` and the directives.
import type * as ChildProcess from 'node:child_process';
import type { Sink } from '../specifications/output/outputs.js';
import { quoted, SpecsError } from '../values/errors.js';
import { decode, isAscii } from '../values/utf8.js';
import { FileSource, reasonOf } from './files.js';
import { builtIn } from './node-modules.js';

const childProcess = (): typeof ChildProcess => builtIn('node:child_process');

/**
 * What Node calls a pipe is a socket, which Linux will not open as /dev/stdout. This script gives the command a true
 * pipe, and ends with its status. The script's own stderr is silenced, or it would report the signal that ends a command.
 */
const THROUGH_PIPE = `exec 3>&1 4>&2 2>/dev/null
  exit $({ { (exec /bin/sh -c "$1" 2>&4 3>&- 4>&- 5>&-); echo $? >&5; } | PATH=$PATH:/bin cat >&3; } 5>&1)`;

/** The arguments of `spawn` for a command whose output is read. The space keeps it from looking like a switch. */
function reading(command: string, stdin: 'inherit' | 'ignore'): [string, string[], ChildProcess.SpawnOptions] {
  const stdio: ChildProcess.StdioOptions = [stdin, 'pipe', 'inherit'];
  if (process.platform !== 'linux') return [` ${command}`, [], { shell: true, stdio }];
  return ['/bin/sh', ['-c', THROUGH_PIPE, 'sh', ` ${command}`], { stdio }];
}

/** Node's pipe from a child is asynchronous, and only its handle can make it block. */
interface PipeHandle {
  readonly _handle: { readonly fd: number; setBlocking(blocks: boolean): void };
}

/** The output of a command, read as it comes. The event loop must not run before that is done. */
export class CommandInput {
  readonly source: FileSource;
  private readonly child: ChildProcess.ChildProcess;

  constructor(private readonly command: string) {
    this.child = childProcess().spawn(...reading(command, 'inherit'));
    this.child.on('error', () => undefined);
    if (this.child.pid === undefined) throw new SpecsError('input', `cannot start a shell for ${quoted(command)}`);
    const handle = (this.child.stdout as unknown as PipeHandle)._handle;
    handle.setBlocking(true);
    this.source = new FileSource(handle.fd, `the output of ${quoted(command)}`);
  }

  /** Stops reading, and leaves the command to end on its closed pipe. */
  abandon(): void {
    this.child.stdout?.destroy();
    this.child.unref();
  }

  /** What went wrong with a command whose output has ended, if anything did. */
  failure(): Promise<string | undefined> {
    this.child.stdout?.destroy();
    return new Promise((resolve) => {
      this.child.on('exit', (status, signal) =>
        resolve(
          status === 0 ? undefined : `the command ${quoted(this.command)} ended with ${signal ?? `status ${status}`}`,
        ),
      );
    });
  }
}

export function firstLineOf(command: string): string {
  const [program, words, options] = reading(command, 'ignore');
  const { stdout, error } = childProcess().spawnSync(program, words, { ...options, maxBuffer: 1 << 28 });
  if (error) throw new SpecsError('input', `cannot run ${quoted(command)}: ${reasonOf(error)}`, { cause: error });
  return decode(stdout, 0, stdout.length, false).split(/\r?\n/, 1)[0];
}

/** Runs each record. As in a shell script, one that fails does not stop the rest. */
export const shellSink: Sink = {
  takesBatches: false,
  write(bytes, start, end) {
    const command = decode(bytes, start, end, isAscii(bytes, start, end));
    if (/[\0\p{Cs}]/u.test(command))
      throw new SpecsError('output', `cannot run ${quoted(command)}: it holds NUL, or is not UTF-8`);
    const { error } = childProcess().spawnSync(` ${command}`, { shell: true, stdio: ['ignore', 'inherit', 'inherit'] });
    if (error) throw new SpecsError('output', `cannot run ${quoted(command)}: ${reasonOf(error)}`, { cause: error });
  },
};
