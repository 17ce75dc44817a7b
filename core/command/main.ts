// The command: chooses the job that the switches ask for, and turns its errors into a message and a status.
import { asSpecsError } from '../values/errors.js';
import { evaluateExpressions } from './calculator/evaluate-expressions.js';
import { isClosedPipe, isTerminal, STDIN, STDOUT } from './files.js';
import { runQuery } from './query/run-query.js';
import { Reporter } from './reporter.js';
import { runSpecification } from './run-specification.js';
import { type Product, Setup } from './setup.js';
import { badSwitch, Switches } from './switches.js';

type Job = (setup: Setup) => Promise<number>;

/** The rarer jobs are loaded only when they are asked for. */
function jobOf(switches: Switches): Job | { load(): Promise<Job> } {
  if ((['--help', '--version', '--functions', '--info', '--completion'] as const).some((name) => switches.has(name)))
    return { load: async () => (await import('./help/about.js')).about };
  if (switches.has('--check-plugin')) return { load: async () => (await import('./check-plugin.js')).checkPlugins };
  if (switches.has('--new-plugin')) return { load: async () => (await import('./new-plugin/new-plugin.js')).newPlugin };
  switches.exclusive('--query', '--eval', '--repl', '--specFile', '--describe');
  if (switches.has('--describe'))
    return { load: async () => (await import('./describe/describe-file.js')).describeFile };
  for (const name of ['--partial', '--merge'] as const) switches.depends(name, '--query');
  for (const name of ['--check', '--explain'] as const) switches.exclusive('--partial', '--merge', name);
  if (switches.has('--partial')) return { load: async () => (await import('./shards/run-shard.js')).runShard };
  if (switches.has('--merge')) return { load: async () => (await import('./shards/merge-shards.js')).mergeShards };
  if (switches.has('--query')) return runQuery;
  switches.exclusive('--explain', '--specFile');
  const isGivenNothing = switches.words.length === 0 && !switches.has('--specFile') && !switches.has('--eval');
  if (switches.has('--repl') || (isGivenNothing && isTerminal(STDIN) && isTerminal(STDOUT)))
    return { load: async () => (await import('./calculator/repl.js')).repl };
  if (switches.has('--eval') || switches.has('--explain')) return evaluateExpressions;
  if (isGivenNothing)
    throw badSwitch('give -q and a query, -e and an expression, a specification, or --repl; see specs --help');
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
      const job = jobOf(switches);
      if (typeof job !== 'function' && product.handOver) return await product.handOver();
      setup = new Setup(switches, product, reporter);
      return await (typeof job === 'function' ? job : await job.load())(setup);
    } finally {
      setup?.dispose();
    }
  } catch (error) {
    return statusOf(error, reporter, setup, setup?.switches.has('--json') ?? commandLine.includes('--json'));
  }
}
