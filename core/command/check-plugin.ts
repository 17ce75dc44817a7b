// `--check-plugin`: runs a plugin's examples and tests its policies.
import type { Engine } from '../interpreter/engine.js';
import { asyncAnswers, checkPlugin, type PluginReport } from '../interpreter/plugin-check.js';
import type { OperatorSet } from '../registry/operator.js';
import { FileSink, STDOUT } from './files.js';
import { loadPlugin } from './plugin-loader.js';
import type { Setup } from './setup.js';
import { badSwitch } from './switches.js';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function linesOf(name: string, { examples, problems, withoutExamples }: PluginReport): string[] {
  const lacking = withoutExamples.length > 0 ? [`Without an example: ${withoutExamples.join(', ')}.`] : [];
  return [...problems, ...lacking, `${name}: ${counted(examples, 'example')}, ${counted(problems.length, 'problem')}.`];
}

/** The status is 1 if any plugin has a problem. */
export async function checkPlugins(setup: Setup): Promise<number> {
  const { switches } = setup;
  if (switches.words.length > 0)
    throw badSwitch(`--check-plugin takes one plugin, and '${switches.words[0]}' follows it`);
  const output = new FileSink(STDOUT);
  let status = 0;
  for (const path of switches.all('--check-plugin')) {
    const plugin = await loadPlugin(path, '.');
    const plugins = [...new Set([...(await setup.plugins()), plugin])];
    const createEngine = (operators?: OperatorSet): Engine => setup.engine(plugins, true, { operators });
    // If the plugin does not load, the report says why.
    const answers = await Promise.resolve()
      .then(() => asyncAnswers(plugin.name, createEngine()))
      .catch(() => undefined);
    const report = checkPlugin(plugin.name, createEngine, answers);
    const lines = switches.has('--json')
      ? [JSON.stringify({ plugin: plugin.name, ...report })]
      : linesOf(plugin.name, report);
    output.print(`${lines.join('\n')}\n`);
    if (report.problems.length > 0) status = 1;
  }
  return status;
}
