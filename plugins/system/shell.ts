// Runs a shell command to its end.
import { isUtf8 } from 'node:buffer';
import type * as ChildProcess from 'node:child_process';
import { createRequire } from 'node:module';
import type * as Os from 'node:os';
import type { Call } from '../../core/index.js';

export interface Outcome {
  readonly stdout: Buffer;
  readonly stderr: Buffer;
  /** As a shell reports it: 128 plus the number of a signal that ended the command. */
  readonly status: number;
}

/**
 * What Node calls a pipe is a socket, which Linux will not open as /dev/stdout or /dev/stderr. This script gives the
 * command a true pipe for each, and ends with its status. It keeps its own report of a signal out of the command's stderr.
 */
const THROUGH_PIPES = `exec 3>&1 4>&2 2>/dev/null
  relay() { PATH=$PATH:/bin cat; }
  run() { (exec /bin/sh -c "$1" 2>&6 3>&- 4>&- 5>&- 6>&-); echo $? >&5; }
  exit $({ { run "$1" | relay >&3; } 6>&1 | relay >&4; } 5>&1)`;

/** Node passes arguments as UTF-8, so a command with other bytes is spelled in octal for the shell to decode. */
function scriptOf(command: Uint8Array): string {
  const bytes = Buffer.from(command);
  if (isUtf8(bytes)) return bytes.toString();
  const octal = (character: string): string => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `eval "$(printf '${bytes.toString('latin1').replace(/[^\w ]/g, octal)}')"`;
}

/** The command's stdin is empty: it must not take records from the run. */
export function runShell(call: Call, command: Uint8Array): Outcome {
  if (command.includes(0)) call.fail('a command cannot hold a NUL character');
  const require = createRequire(import.meta.url);
  const { spawnSync }: typeof ChildProcess = require('node:child_process');
  // The space keeps a command from being empty, which Node refuses, or from starting like one of the shell's switches.
  const script = ` ${scriptOf(command)}`;
  const isRelayed = process.platform === 'linux';
  const [program, ...words] = isRelayed ? ['/bin/sh', '-c', THROUGH_PIPES, 'sh', script] : [script];
  const { stdout, stderr, status, signal, error } = spawnSync(program, words, {
    shell: !isRelayed,
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: call.budget.limits.textLength,
    killSignal: 'SIGKILL',
    windowsHide: true,
  });
  const code = error && 'code' in error ? error.code : undefined;
  if (code === 'ENOBUFS') throw call.budget.exceeded('textLength');
  if (code === 'E2BIG') call.fail(`the command is too long for the system (${command.length} bytes)`);
  if (error) call.fail(`cannot start a shell: ${error.message}`);
  if (signal === null) return { stdout, stderr, status: status ?? 0 };
  const { constants }: typeof Os = require('node:os');
  return { stdout, stderr, status: 128 + constants.signals[signal] };
}
