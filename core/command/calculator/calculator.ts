// What `-e` and the REPL share: expressions in turn, with variables that last from one to the next.
import { Binding } from '../../expressions/binding.js';
import { Explanation, type Step } from '../../expressions/explanation.js';
import type { CompiledFormula } from '../../expressions/formula.js';
import type { Session } from '../../expressions/variables.js';
import type { Engine } from '../../interpreter/engine.js';
import type { Plugin } from '../../registry/plugin.js';
import type { AnyValue } from '../../values/compounds.js';
import { SpecsError } from '../../values/errors.js';
import { abandonEvaluations } from '../../values/evaluation.js';
import { Scalar } from '../../values/scalar.js';
import type { Value } from '../../values/value.js';
import { TABLE_SWITCHES } from '../format-options.js';
import { QueryInputs } from '../query/inputs.js';
import { limitsForFiles, Meter } from '../query/meter.js';
import type { Setup } from '../setup.js';
import { switchGroups } from '../switch-table.js';
import { badSwitch, type Switches } from '../switches.js';
import { explanationJson, explanationText } from './explanation-text.js';
import { isTable } from './tables.js';

export interface Answer {
  readonly value: Value;
  /** Only if an explanation was asked for. */
  readonly steps: Step | undefined;
}

function refuseRecordSwitches(switches: Switches): void {
  const ofTables = switches.has('--table') ? [...TABLE_SWITCHES, '--from', '--sheet', '--separator', '--encoding'] : [];
  const useful = ['--numbers', '--bytes', '--json', '--outFile', ...ofTables];
  const idle = [...switchGroups.Input, ...switchGroups.Output].find(
    ({ name }) => switches.has(name) && !useful.includes(name),
  );
  if (idle) throw badSwitch(`${idle.name} needs a specification, such as: print "1+1" 1`);
}

export class Calculator {
  engine: Engine;
  /** The regular files that were read. */
  readonly inputs: ReadonlySet<string>;
  private readonly given: ReadonlyMap<string, string | AnyValue>;
  /** Whether an expression so far has called an async function, which a function that it left may do again. */
  private hasAwaited = false;
  /** `ans`, the counters, and the names that were assigned. They hide those that were given. */
  private readonly session: Session = new Map();
  /** Puts the session back as it was before the latest expression. */
  private restore: (() => void) | undefined;

  private constructor(
    private readonly setup: Setup,
    private readonly plugins: readonly Plugin[],
    private readonly eagerPlugins: readonly Plugin[] | undefined,
  ) {
    const { switches, reporter } = setup;
    this.engine = this.newEngine();
    const { environment } = this.engine;
    const meter = new Meter(environment.budget, reporter, false);
    const inputs = new QueryInputs(this.engine, switches, meter);
    if (switches.has('--table')) environment.pulse = () => meter.check();
    const tables = switches.has('--check')
      ? QueryInputs.tablesIn(switches).map(([name]) => [name, ''] as const)
      : inputs.bound();
    reporter.showStatus('');
    if (switches.has('--table')) environment.pulse = () => meter.checkMemory();
    this.inputs = inputs.identities;
    this.given = new Map<string, string | AnyValue>([...switches.variables(), ...tables]);
  }

  /** Help and completion need the names of the Python functions, so for them Python starts at once. */
  static async open(setup: Setup, { listsFunctions = false } = {}): Promise<Calculator> {
    refuseRecordSwitches(setup.switches);
    return new Calculator(
      setup,
      await (setup.switches.has('--eval') ? setup.pluginsFor() : setup.plugins()),
      listsFunctions ? await setup.plugins('on') : undefined,
    );
  }

  get variableNames(): string[] {
    const assigned = [...this.session].filter(([, { isEmpty }]) => !isEmpty).map(([name]) => name);
    return [...new Set([...this.given.keys(), ...assigned])];
  }

  /** The lines that a script reads for an expression; none under `--check`. */
  respond(expression: string): string {
    const { switches } = this.setup;
    return switches.has('--check')
      ? this.check(expression)
      : this.linesOf(this.evaluate(expression, switches.has('--explain')));
  }

  /** The same, where functions may be async. */
  async respondInTime(expression: string): Promise<string> {
    const { switches } = this.setup;
    if (switches.has('--check')) return this.check(expression);
    const { formula, answer } = this.prepare(expression, switches.has('--explain'));
    this.hasAwaited ||= formula.asyncCall !== undefined;
    return this.linesOf(
      answer(this.hasAwaited ? await formula.evaluateAsync(this.given) : formula.evaluate(this.given)),
    );
  }

  evaluate(expression: string, explains: boolean): Answer {
    const { formula, answer } = this.prepare(expression, explains);
    return answer(formula.evaluate(this.given));
  }

  /** A variable's value, without making it `ans`. */
  valueOf(name: string): Value {
    const { origin } = this.engine.environment;
    const value = this.session.get(name)?.read(origin) ?? this.given.get(name) ?? '';
    return typeof value === 'string' ? Scalar.text(value, origin) : value;
  }

  /**
   * Goes on with a new engine, after an evaluation was killed. That ran no `finally`, so the old engine still seems
   * busy, and a plugin may be in the middle of something, such as a call of Python. Functions go with the old engine.
   */
  recover(): void {
    abandonEvaluations();
    this.restore?.();
    this.engine.environment.isBusy = false;
    this.engine.dispose();
    this.engine = this.newEngine();
    for (const [name, { value }] of this.session) if (value?.type === 'function') this.session.delete(name);
  }

  private prepare(
    expression: string,
    explains: boolean,
  ): { formula: CompiledFormula; answer(value: AnyValue): Answer } {
    const { setup, session, given } = this;
    const explanation = explains ? new Explanation() : undefined;
    const tables = [...given].filter(([, value]) => typeof value !== 'string').map(([name]) => name);
    setup.isRunning = false;
    const formula = this.engine.formula(expression, { session, tables, watch: explanation?.watch });
    formula.check(given);
    this.restore = formula.scope.checkpoint();
    setup.isRunning = true;
    const answer = (value: AnyValue): Answer => {
      if (setup.switches.has('--require-exact') && !value.exact) {
        const place = { source: expression, start: formula.tree.start, end: formula.tree.end };
        throw new SpecsError('inexact', `a value is not exact. ${value.why}`, { place });
      }
      // Printing can fail too, and then there is no answer. Of a table, only a part may be wanted.
      if (!isTable(value)) void value.text;
      this.assign('ans', value);
      this.restore = undefined;
      return { value, steps: explanation?.steps(formula.tree, expression, value) };
    };
    return { formula, answer };
  }

  private linesOf({ value, steps }: Answer): string {
    const isJson = this.setup.switches.has('--json');
    if (steps) return isJson ? explanationJson(value, steps) : explanationText(steps);
    return `${isJson ? JSON.stringify(value) : value.text}\n`;
  }

  private assign(name: string, value: AnyValue): void {
    const binding = this.session.get(name) ?? new Binding();
    this.session.set(name, binding);
    binding.hold(value);
  }

  /** A Python file that does not load costs a warning, and is tried again at the first unknown function. */
  private newEngine(): Engine {
    const { setup, plugins, eagerPlugins } = this;
    const options = setup.switches.has('--table') ? { limits: limitsForFiles() } : {};
    try {
      return setup.engine(eagerPlugins ?? plugins, true, options);
    } catch (error) {
      if (!eagerPlugins || !(error instanceof SpecsError)) throw error;
      const engine = setup.engine(plugins, true, options);
      setup.reporter.note(error.message);
      return engine;
    }
  }

  /** Later expressions may use what this one would have assigned. */
  private check(expression: string): string {
    const formula = this.engine.formula(expression, { session: this.session });
    formula.check(this.given);
    for (const name of [...formula.scope.assigned, 'ans'])
      this.assign(name, Scalar.text('', this.engine.environment.origin));
    return '';
  }
}
