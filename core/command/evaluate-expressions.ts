// `-e`: evaluates expressions and prints them.
import { SpecsError } from '../values/errors.js';
import type { Value } from '../values/value.js';
import { FileSink, STDOUT } from './files.js';
import type { Setup } from './setup.js';

export async function evaluateExpressions(setup: Setup): Promise<number> {
  const { switches } = setup;
  const engine = setup.engine(await setup.plugins(), true);
  const variables = new Map(switches.pairs('--var'));
  const session = new Map<string, Value>();
  const output = new FileSink(switches.value('--outFile') ?? STDOUT);
  for (const expression of switches.all('--eval')) {
    setup.isRunning = false;
    const formula = engine.formula(expression, { session });
    formula.check(variables);
    if (switches.has('--check')) continue;
    setup.isRunning = true;
    const value = formula.evaluate(variables);
    if (switches.has('--require-exact') && !value.exact)
      throw new SpecsError('inexact', `a value is not exact. ${value.why}`);
    output.print(`${switches.has('--json') ? JSON.stringify(value) : value.text}\n`);
  }
  output.close();
  return 0;
}
