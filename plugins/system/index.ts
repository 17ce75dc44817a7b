// The set `system`: the environment and shell commands.
import { type Call, defineFunction, type FunctionDefinition, type Plugin } from '../../core/index.js';
import { environmentVariable } from './environment.js';
import { type Outcome, runShell } from './shell.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

function withoutLineEnd(bytes: Buffer): Buffer {
  if (bytes.at(-1) !== LINE_FEED) return bytes;
  return bytes.subarray(0, bytes.at(-2) === CARRIAGE_RETURN ? -2 : -1);
}

/** Empty where there is no such line. */
function nthLine(bytes: Buffer, number: number): Buffer {
  const endOfLine = (start: number): number => bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
  let start = 0;
  for (let line = 1; line < number && start < bytes.length; line++) start = endOfLine(start);
  return withoutLineEnd(bytes.subarray(start, endOfLine(start)));
}

function systemFunctions(): FunctionDefinition[] {
  let latest: Omit<Outcome, 'stdout'> | undefined;

  function execute(call: Call, script: Uint8Array): Buffer {
    latest = undefined;
    const { stdout, ...rest } = runShell(call, script);
    latest = rest;
    return stdout;
  }

  const command = { name: 'command', type: 'bytes' } as const;
  return [
    defineFunction({
      name: 'getenv',
      summary: 'Gives the value of an environment variable, or NaN if it is not set.',
      parameters: [{ name: 'name', type: 'text' }],
      exactness: 'never',
      examples: [{ expression: "getenv('HOME')" }, { expression: "getenv('NO SUCH VARIABLE')", text: 'NaN' }],
      call: environmentVariable,
    }),
    defineFunction({
      name: 'exec',
      summary: 'Runs a shell command and gives its output, less the last line end.',
      description:
        'The command reads an empty stdin, and its stdout and stderr together must fit the limit textLength. ' +
        'A command that fails is no error: ask excrc() and excerr(). Pass any text from the input through shquote().',
      parameters: [command],
      exactness: 'never',
      examples: [{ expression: "exec('echo hello')", text: 'hello', exactness: 'approximate' }],
      call(script) {
        return withoutLineEnd(execute(this, script));
      },
    }),
    defineFunction({
      name: 'exc1',
      summary: 'Runs a shell command and gives one line of its output, the first unless another is named.',
      description: 'Lines count from 1, and a line past the last is empty. The command runs as for exec().',
      parameters: [command, { name: 'line', type: 'safe-integer', optional: true }],
      exactness: 'never',
      examples: [{ expression: "exc1('echo one; echo two', 2)", text: 'two' }],
      call(script, line = 1) {
        if (line < 1) this.fail(`lines count from 1, so there is no line ${line}`);
        return nthLine(execute(this, script), line);
      },
    }),
    defineFunction({
      name: 'excrc',
      summary: 'Gives the exit status of the latest command that exec or exc1 ran, or NaN before the first.',
      description: 'For a command that a signal ended, it is 128 plus the number of the signal.',
      parameters: [],
      exactness: 'never',
      examples: [{ expression: "exec('exit 3'); excrc()", text: '3' }],
      call: () => latest?.status ?? null,
    }),
    defineFunction({
      name: 'excerr',
      summary: 'Gives what the latest command wrote to stderr, less the last line end, or NaN before the first.',
      parameters: [],
      exactness: 'never',
      examples: [{ expression: "exec('echo oops >&2'); excerr()", text: 'oops' }],
      call: () => (latest ? withoutLineEnd(latest.stderr) : null),
    }),
  ];
}

/** `getenv`, `exec`, `exc1`, `excrc` and `excerr`. Whoever writes the expressions can run any command. */
export function systemPlugin(): Plugin {
  return {
    name: 'system',
    apply(host) {
      host.hooks.functions.tap('system', (registry) => {
        for (const definition of systemFunctions()) registry.register(definition);
      });
    },
  };
}
