// `--repl`. On a pipe it answers each line before it reads the next, so that a program can keep it as a coprocess.
import { decodedSource } from '../../streams/encoding.js';
import { LineReader } from '../../streams/line-reader.js';
import { RecordBytes } from '../../streams/source.js';
import { asSpecsError } from '../../values/errors.js';
import { decode } from '../../values/utf8.js';
import { FileSink, FileSource, isTerminal, STDIN, STDOUT } from '../files.js';
import { errorAsJson } from '../reporter.js';
import type { Setup } from '../setup.js';
import { badSwitch } from '../switches.js';
import { Calculator } from './calculator.js';

/** Under `--json` every line gets exactly one line in reply, or a program that waits for it would wait for ever. */
function answerLines({ switches, reporter }: Setup, calculator: Calculator): number {
  const isJson = switches.has('--json');
  const source = decodedSource(new FileSource(STDIN, 'the input'), undefined);
  const reader = new LineReader(source, calculator.engine.environment.budget);
  const output = new FileSink(STDOUT);
  let status = 0;
  for (const record = new RecordBytes(); reader.read(record);) {
    const line = decode(record.bytes, record.start, record.end, record.ascii);
    if (!isJson && /^\s*(?:#\s|#?$)/.test(line)) continue;
    let response = '';
    try {
      response = calculator.respond(line) || (isJson ? '{}\n' : '');
    } catch (thrown) {
      const error = asSpecsError(thrown);
      if (!error) throw thrown;
      if (isJson) response = `${errorAsJson(error)}\n`;
      else reporter.error(error);
      status = 1;
    }
    output.print(response);
  }
  return status;
}

export async function repl(setup: Setup): Promise<number> {
  const { switches } = setup;
  if (switches.words.length > 0)
    throw badSwitch(`--repl takes no specification, and '${switches.words[0]}' follows it`);
  switches.exclusive('--repl', '--outFile');
  if (!isTerminal(STDIN) || !isTerminal(STDOUT)) return answerLines(setup, await Calculator.open(setup));
  const { Terminal } = await import('./terminal.js');
  await new Terminal(setup, await Calculator.open(setup, { listsFunctions: true })).run();
  return 0;
}
