// `-e`: evaluates expressions and prints them.
import { quoted } from '../../values/errors.js';
import { FileSink, identityOf, STDOUT } from '../files.js';
import type { Setup } from '../setup.js';
import { badSwitch, type Switches } from '../switches.js';
import { Calculator } from './calculator.js';

/** `--explain` is only for expressions, so the words after it need no `-e`. */
function expressionsOf(switches: Switches): readonly string[] {
  const { words } = switches;
  if (switches.has('--eval') && words.length > 0)
    throw badSwitch(`-e takes one word, and ${quoted(words[0])} follows it; put the expression in quotes`);
  if (switches.has('--eval')) return switches.all('--eval');
  if (words.length === 0) throw badSwitch('--explain needs -e and an expression, or --repl');
  return [words.join(' ')];
}

export async function evaluateExpressions(setup: Setup): Promise<number> {
  const expressions = expressionsOf(setup.switches);
  const calculator = await Calculator.open(setup);
  const file = setup.switches.value('--outFile');
  if (calculator.inputs.has(identityOf(file ?? STDOUT) ?? ''))
    throw badSwitch('the output is also an input; write to another file');
  const output = new FileSink(file ?? STDOUT);
  for (const expression of expressions) {
    const response = await calculator.respondInTime(expression);
    if (response !== '') output.print(response);
  }
  output.close();
  return 0;
}
