// The command `specs`. core/command/launcher.ts starts its bundle.
import { main } from './core/command/main.js';
import { persistentPlugin, pythonPlugin, standardPlugins, systemPlugin } from './node.js';

/** Filled in by the build. */
declare const VERSION: string;

void main(process.argv.slice(2), {
  version: VERSION,
  plugins: (python) => [...standardPlugins, persistentPlugin(), systemPlugin(), pythonPlugin(python)],
}).then((status) => (process.exitCode = status));
