// The command: chooses the job that the switches ask for, and turns its errors into a message and a status.
import { asSpecsError } from '../values/site.js';
import { evaluateExpressions } from './evaluate-expressions.js';
import { FileSink, isClosedPipe, STDOUT } from './files.js';
import { errorAsJson, Reporter } from './reporter.js';
import { runSpecification } from './run-specification.js';
import { type Product, Setup } from './setup.js';
import { Switches } from './switches.js';

function jobOf(switches: Switches): (setup: Setup) => Promise<number> {
  if (switches.has('--check-plugin')) return async (setup) => (await import('./check-plugin.js')).checkPlugins(setup);
  return switches.has('--eval') ? evaluateExpressions : runSpecification;
}

function statusOf(thrown: unknown, reporter: Reporter, setup: Setup | undefined): number {
  if (isClosedPipe(thrown)) return 0;
  const error = asSpecsError(thrown);
  if (error && error.code !== 'output' && setup?.switches.has('--json'))
    new FileSink(STDOUT).print(`${errorAsJson(error)}\n`);
  else reporter.error(error ?? thrown);
  // A time zone or locale is looked up only when it is first used.
  if (error?.code === 'option') return 2;
  return !error || setup?.isRunning || error.code === 'input' || error.code === 'output' ? 1 : 2;
}

/** Returns the exit status: 0 on success, 1 for an error while running, 2 for a bad switch or specification. */
export async function main(commandLine: readonly string[], product: Product): Promise<number> {
  const reporter = new Reporter();
  let setup: Setup | undefined;
  try {
    try {
      const switches = new Switches(commandLine);
      reporter.isVerbose = switches.has('--verbose');
      setup = new Setup(switches, product, reporter);
      return await jobOf(switches)(setup);
    } finally {
      setup?.dispose();
    }
  } catch (error) {
    return statusOf(error, reporter, setup);
  }
}
