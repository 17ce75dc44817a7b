// The set `python`: the user's own functions, run by a CPython child process.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { type FunctionDefinition, type Host, type Plugin, type Registry, SpecsError } from '../../core/index.js';
import { definitionOf, problemOf, standIns } from './definition.js';
import { type Description, Session } from './session.js';

export interface PythonOptions {
  /** Python files to load. */
  readonly files?: readonly string[];
  /** Folders to search for `localfuncs.py`. The first one found is loaded, after `files`. */
  readonly path?: readonly string[];
  /** `auto`, the default, starts Python at the first unknown function; `on` starts it with the interpreter. */
  readonly load?: 'auto' | 'on' | 'off';
  /** What an exception becomes: an error (the default), or an approximate NaN, 0 or empty text. */
  readonly onError?: 'throw' | 'nan' | 'zero' | 'nullstr';
  /** The seconds that one call, or loading, may take. By default there is no limit. */
  readonly timeout?: number;
  /** The Python executable. By default it is `SPECS_PYTHON`, or else `python3` from PATH. */
  readonly command?: string;
}

function checkOptions({ files = [], path = [], load = 'auto', onError = 'throw', timeout }: PythonOptions): void {
  const demand = (holds: boolean, option: string, expected: string): void => {
    if (!holds) throw new SpecsError('option', `the Python option '${option}' must be ${expected}`);
  };
  const isPaths = (list: unknown): boolean => Array.isArray(list) && list.every((each) => typeof each === 'string');
  demand(isPaths(files), 'files', 'an array of paths');
  demand(isPaths(path), 'path', 'an array of paths');
  demand(['auto', 'on', 'off'].includes(load), 'load', 'auto, on or off');
  demand(Object.hasOwn(standIns, onError), 'onError', 'throw, nan, zero or nullstr');
  demand(timeout === undefined || (typeof timeout === 'number' && timeout > 0), 'timeout', 'seconds above 0');
}

/** Undefined for anything that is not a file within our reach. */
function identityOf(file: string): string | undefined {
  try {
    const stats = statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

function demandFiles(files: readonly string[]): void {
  const missing = files.find((file) => !identityOf(file));
  if (missing !== undefined) throw new SpecsError('plugin', `cannot find the Python file '${missing}'`);
}

/** Each file once, by whatever names it was given. An empty entry of the path is not the working folder. */
function filesToLoad({ files = [], path = [] }: PythonOptions): string[] {
  demandFiles(files);
  const local = path.filter(Boolean).map((folder) => resolve(folder, 'localfuncs.py'));
  const all = [...files.map((file) => resolve(file)), ...local.filter(identityOf).slice(0, 1)];
  const identities = all.map(identityOf);
  return all.filter((_, index) => identities.indexOf(identities[index]) === index);
}

const titleOf = ({ name, file }: Description): string => `${name} in ${file}`;

/** The Python functions of one interpreter. */
class Functions {
  private session: Session | undefined;
  private isDisposed = false;

  constructor(
    private readonly options: PythonOptions,
    private readonly host: Host,
  ) {}

  resolve(name: string): FunctionDefinition | undefined {
    const found = this.find(name);
    if (typeof found === 'string') throw new SpecsError('plugin', found);
    return found;
  }

  /** A function that cannot be registered costs a warning here, and an error only if it is called. */
  registerAll(registry: Registry): void {
    const byName = new Map(this.open('')?.descriptions.map((each) => [each.name.toLowerCase(), each]));
    for (const [name, description] of byName) {
      const found = registry.has(name)
        ? `the Python function ${titleOf(description)} is not used, because that name is taken; rename it`
        : this.find(name);
      if (typeof found === 'string') this.warn(found);
      else if (found) registry.register(found);
    }
  }

  suggest(names: Set<string>): void {
    for (const { name } of this.session?.descriptions ?? []) names.add(name);
  }

  dispose(): void {
    this.isDisposed = true;
    this.session?.close();
  }

  private readonly warn = (message: string): void =>
    this.host.hooks.warning.call({ message, place: undefined, record: undefined });

  /** The definition for a name in lower case, or what is wrong with it. */
  private find(name: string): FunctionDefinition | string | undefined {
    const session = this.open(` to look for ${name}()`);
    const matches = session?.descriptions.filter((each) => each.name.toLowerCase() === name) ?? [];
    if (!session || matches.length === 0) return undefined;
    if (matches.length > 1) return `the Python functions ${matches.map(titleOf).join(' and ')} share a name`;
    const problem = problemOf(matches[0]);
    if (problem) return `the Python function ${titleOf(matches[0])} ${problem}`;
    return definitionOf(session, session.descriptions.indexOf(matches[0]), this.options.onError ?? 'throw');
  }

  /** A failure is not remembered, so that a user can mend the file and try again. */
  private open(wanted: string): Session | undefined {
    if (this.session || this.isDisposed) return this.session;
    const files = filesToLoad(this.options);
    if (files.length === 0) return undefined;
    const command = this.options.command || process.env.SPECS_PYTHON || 'python3';
    this.session = new Session({ command, files, timeout: this.options.timeout }, this.host.limits, wanted);
    return this.session;
  }
}

/** Makes the functions of Python files callable. Each interpreter has a Python of its own, which `dispose` ends. */
export function pythonPlugin(options: PythonOptions = {}): Plugin {
  checkOptions(options);
  return {
    name: 'python',
    apply(host) {
      if (options.load === 'off') return;
      demandFiles(options.files ?? []);
      const functions = new Functions(options, host);
      // Last, so that Python starts only for a name that no other plugin knows.
      host.hooks.resolve.tap({ name: 'python', stage: Infinity }, (name) => functions.resolve(name));
      host.hooks.suggest.tap('python', (names) => functions.suggest(names));
      host.hooks.dispose.tap('python', () => functions.dispose());
      if (options.load !== 'on') return;
      // Last, so that every name that is taken shows, whatever the order of the plugins.
      host.hooks.functions.tap({ name: 'python', stage: Infinity }, (registry) => functions.registerAll(registry));
    },
  };
}
