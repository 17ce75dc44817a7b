// The command: chooses the job that the switches ask for, and turns its errors into a message and a status.
import { asSpecsError } from '../values/site.js';
import { isClosedPipe, isTerminal, STDIN, STDOUT } from './files.js';
import { Reporter } from './reporter.js';
import { runSpecification } from './run-specification.js';
import { type Product, Setup } from './setup.js';
import { badSwitch, Switches } from './switches.js';

/** Every job but the running of a specification is loaded only when it is asked for. */
async function jobOf(switches: Switches): Promise<(setup: Setup) => Promise<number>> {
  if ((['--help', '--version', '--functions', '--info', '--completion'] as const).some((name) => switches.has(name)))
    return (await import('./help/about.js')).about;
  if (switches.has('--check-plugin')) return (await import('./check-plugin.js')).checkPlugins;
  switches.exclusive('--eval', '--repl', '--specFile');
  switches.exclusive('--explain', '--specFile');
  const isGivenNothing = switches.words.length === 0 && !switches.has('--specFile') && !switches.has('--eval');
  if (switches.has('--repl') || (isGivenNothing && isTerminal(STDIN) && isTerminal(STDOUT)))
    return (await import('./calculator/repl.js')).repl;
  if (switches.has('--eval') || switches.has('--explain'))
    return (await import('./calculator/evaluate-expressions.js')).evaluateExpressions;
  if (isGivenNothing) throw badSwitch('give a specification, -e and an expression, or --repl; see specs --help');
  return runSpecification;
}

function statusOf(thrown: unknown, reporter: Reporter, setup: Setup | undefined, isJson: boolean): number {
  if (isClosedPipe(thrown)) return 0;
  const error = asSpecsError(thrown);
  if (error && error.code !== 'output' && isJson) reporter.errorAsJson(error);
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
      return await (
        await jobOf(switches)
      )(setup);
    } finally {
      setup?.dispose();
    }
  } catch (error) {
    return statusOf(error, reporter, setup, setup?.switches.has('--json') ?? commandLine.includes('--json'));
  }
}
