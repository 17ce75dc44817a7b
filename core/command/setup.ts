// Turns the switches and the configuration into an engine.
import { Engine } from '../interpreter/engine.js';
import type { InterpreterOptions } from '../interpreter/options.js';
import type { OperatorSet } from '../registry/operator.js';
import type { Plugin } from '../registry/plugin.js';
import { quoted } from '../values/errors.js';
import { Configuration, namesIn } from './configuration.js';
import { isTerminal, STDOUT } from './files.js';
import { neededSets } from './needed-sets.js';
import { loadPlugin } from './plugin-loader.js';
import type { Reporter } from './reporter.js';
import { badSwitch, type Switches } from './switches.js';

export interface PythonSettings {
  readonly files: readonly string[];
  readonly path: readonly string[];
  readonly load: 'auto' | 'on' | 'off';
  readonly onError: 'throw' | 'nan' | 'zero' | 'nullstr';
  readonly timeout?: number;
}

/** What the entry point supplies, since the core knows no plugin. */
export interface Product {
  readonly version: string;
  plugins(python: PythonSettings): readonly Plugin[];
  /** Given where the modules that are loaded on demand are missing. */
  readonly handOver: (() => Promise<number>) | undefined;
}

export class Setup {
  readonly configuration: Configuration;
  /** Whether the work has begun. An error before that is a mistake in the command line, and has status 2. */
  isRunning = false;
  /** The list that `pluginsFor` gave, if users have added nothing to it. */
  private builtIn: readonly Plugin[] | undefined;
  private readonly engines: Engine[] = [];

  constructor(
    readonly switches: Switches,
    readonly product: Product,
    readonly reporter: Reporter,
  ) {
    this.configuration = new Configuration(switches, product.version, (message) => reporter.note(message));
  }

  /** The built-in plugins, then those of the configuration file, then those of `--plugin`. */
  async plugins(load?: PythonSettings['load']): Promise<Plugin[]> {
    const { configuration, switches } = this;
    const plugins = [...this.product.plugins(this.python(load))];
    for (const name of configuration.list('plugins') ?? []) plugins.push(await loadPlugin(name, configuration.folder));
    for (const name of switches.all('--plugin')) plugins.push(await loadPlugin(name, '.'));
    return [...new Set(plugins)];
  }

  /** The same for a job whose whole text is the command line and `more`. What users add could need or meet any set. */
  async pluginsFor(more = ''): Promise<Plugin[]> {
    const { configuration, switches } = this;
    const plugins = await this.plugins();
    const isPlain =
      !switches.has('--plugin') && !configuration.list('plugins') && !this.allowed && this.denied.length === 0;
    if (!isPlain || switches.has('--pythonFuncs') || configuration.strings.has('regexType')) return plugins;
    const text = [...switches.commandLine, ...configuration.strings.values(), more].join(' ');
    const files = switches.has('--query')
      ? [...switches.words, ...switches.pairs('--table').map(([, file]) => file)]
      : [];
    const isAllCsv = switches.words.length > 0 && files.every((file) => file.endsWith('.csv')) && !isTerminal(STDOUT);
    const isCsvJob =
      switches.has('--query') &&
      isAllCsv &&
      !(['--to', '--from', '--outFile', '--inFile'] as const).some((name) => switches.has(name));
    return (this.builtIn = neededSets(
      plugins,
      text,
      !isCsvJob && (switches.has('--query') || switches.has('--table')),
    ));
  }

  /** `--allow` takes the place of the configured list, and `--deny` adds to it. */
  engine(
    plugins: readonly Plugin[],
    isStrictByDefault: boolean,
    { limits, operators }: Pick<InterpreterOptions, 'limits' | 'operators'> = {},
  ): Engine {
    const { configuration, switches, reporter } = this;
    switches.exclusive('--strict', '--no-strict');
    const options = {
      allow: this.allowed,
      deny: this.denied,
      limits: { ...limits, ...this.limits },
      strict: switches.has('--strict') || (isStrictByDefault && !switches.has('--no-strict')),
      operators: (operators ??
        switches.value('--operators') ??
        (switches.has('--query') ? 'familiar' : 'classic')) as OperatorSet,
      digits: switches.wholeNumber('--digits', 1),
      numbers: switches.value('--numbers'),
      bytes: switches.has('--bytes'),
      configured: Object.fromEntries(configuration.strings),
      onWarning: reporter.warn.bind(reporter),
    };
    const engine = new Engine(options, { plugins, isBuiltIn: plugins === this.builtIn });
    this.engines.push(engine);
    return engine;
  }

  dispose(): void {
    for (const engine of this.engines.splice(0)) engine.dispose();
  }

  private get allowed(): string[] | undefined {
    const { configuration, switches } = this;
    return switches.has('--allow') ? namesIn(switches.all('--allow')) : configuration.list('allow');
  }

  get limits(): Record<string, number> {
    return Object.fromEntries(this.switches.pairs('--limit').map(([name, value]) => [name, Number(value)]));
  }

  private get denied(): string[] {
    const { configuration, switches } = this;
    const named = [...(configuration.list('deny') ?? []), ...namesIn(switches.all('--deny'))];
    return configuration.disablesPython ? [...named, 'python'] : named;
  }

  private python(load: PythonSettings['load'] = 'auto'): PythonSettings {
    const { configuration, switches } = this;
    const seconds = switches.value('--python-timeout');
    if (seconds !== undefined && !(Number(seconds) > 0))
      throw badSwitch(`--python-timeout needs seconds above 0, not ${quoted(seconds)}`);
    const asked = (switches.value('--pythonFuncs') ?? 'auto') as PythonSettings['load'];
    const wanted = asked === 'auto' ? load : asked;
    // Loading runs the user's files, which a set that is denied must not. Left to 'auto', it is never asked.
    const isPython = (name: string): boolean => name.toLowerCase() === 'python';
    const isDenied = this.denied.some(isPython) || this.allowed?.some(isPython) === false;
    return {
      files: switches.all('--python'),
      path: configuration.path,
      load: isDenied ? 'auto' : wanted,
      onError: (switches.value('--pythonErr') ?? 'throw') as PythonSettings['onError'],
      ...(seconds !== undefined && { timeout: Number(seconds) }),
    };
  }
}
