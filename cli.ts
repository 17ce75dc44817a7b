// The command `specs`. core/command/launcher.ts starts its bundle.
import { main } from './core/command/main.js';
import { persistentPlugin, pythonPlugin, standardPlugins, systemPlugin } from './node.js';

/** Filled in by the build. */
declare const VERSION: string;

/** Gives the exit status. `handOver` runs the same command line in a bundle that has the rarer jobs too. */
export function run(commandLine: readonly string[], handOver?: () => Promise<number>): Promise<number> {
  return main(commandLine, {
    version: VERSION,
    plugins: (python) => [...standardPlugins, persistentPlugin(), systemPlugin(), pythonPlugin(python)],
    handOver,
  });
}
