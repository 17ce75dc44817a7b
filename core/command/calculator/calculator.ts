// What `-e` and the REPL share: expressions in turn, with variables that last from one to the next.
import { Explanation, type Step } from '../../expressions/explanation.js';
import type { Engine } from '../../interpreter/engine.js';
import type { Plugin } from '../../registry/plugin.js';
import { Datum } from '../../values/datum.js';
import { SpecsError } from '../../values/errors.js';
import type { Value } from '../../values/value.js';
import type { Setup } from '../setup.js';
import { switchGroups } from '../switch-table.js';
import { badSwitch, type Switches } from '../switches.js';
import { explanationText } from './explanation-text.js';

export interface Answer {
  readonly value: Value;
  readonly text: string;
  /** Only if an explanation was asked for. */
  readonly steps: Step | undefined;
}

function refuseRecordSwitches(switches: Switches): void {
  const useful = ['--numbers', '--bytes', '--json', '--outFile'];
  const idle = [...switchGroups.Input, ...switchGroups.Output].find(
    ({ name }) => switches.has(name) && !useful.includes(name),
  );
  if (idle) throw badSwitch(`${idle.name} needs a specification, such as: print "1+1" 1`);
}

export class Calculator {
  engine: Engine;
  private readonly given: ReadonlyMap<string, string>;
  /** `ans`, the counters, and the names that were assigned. They hide those that were given. */
  private readonly session = new Map<string, Value>();

  private constructor(
    private readonly setup: Setup,
    private readonly plugins: readonly Plugin[],
    private readonly eagerPlugins: readonly Plugin[] | undefined,
  ) {
    this.given = setup.switches.variables();
    this.engine = this.newEngine();
  }

  /** Help and completion need the names of the Python functions, so for them Python starts at once. */
  static async open(setup: Setup, { listsFunctions = false } = {}): Promise<Calculator> {
    refuseRecordSwitches(setup.switches);
    return new Calculator(setup, await setup.plugins(), listsFunctions ? await setup.plugins('on') : undefined);
  }

  get variableNames(): string[] {
    return [...new Set([...this.given.keys(), ...this.session.keys()])];
  }

  /** The lines that a script reads for an expression; none under `--check`. */
  respond(expression: string): string {
    const { switches } = this.setup;
    if (switches.has('--check')) return this.check(expression);
    const { value, text, steps } = this.evaluate(expression, switches.has('--explain'));
    if (switches.has('--json')) return `${JSON.stringify({ ...value.toJSON(), steps })}\n`;
    return steps ? explanationText(steps) : `${text}\n`;
  }

  evaluate(expression: string, explains: boolean): Answer {
    const { setup, session, given } = this;
    const explanation = explains ? new Explanation() : undefined;
    setup.isRunning = false;
    const formula = this.engine.formula(expression, { session, watch: explanation?.watch });
    formula.check(given);
    setup.isRunning = true;
    const value = formula.evaluate(given);
    if (setup.switches.has('--require-exact') && !value.exact) {
      const place = { source: expression, start: formula.tree.start, end: formula.tree.end };
      throw new SpecsError('inexact', `a value is not exact. ${value.why}`, { place });
    }
    // Printing can fail too, and then there is no answer.
    const { text } = value;
    session.set('ans', value);
    return { value, text, steps: explanation?.steps(formula.tree, expression, value) };
  }

  /** A variable's value, without making it `ans`. */
  valueOf(name: string): Value {
    return this.session.get(name) ?? this.carried(this.given.get(name));
  }

  /**
   * Goes on with a new engine, after an evaluation was killed. That ran no `finally`, so the old engine still seems
   * busy, and a plugin may be in the middle of something, such as a call of Python.
   */
  recover(): void {
    this.engine.environment.busy = false;
    this.engine.dispose();
    this.engine = this.newEngine();
    for (const [name, value] of this.session) this.session.set(name, this.carried(value));
  }

  /** A Python file that does not load costs a warning, and is tried again at the first unknown function. */
  private newEngine(): Engine {
    const { setup, plugins, eagerPlugins } = this;
    try {
      return setup.engine(eagerPlugins ?? plugins, true);
    } catch (error) {
      if (!eagerPlugins || !(error instanceof SpecsError)) throw error;
      const engine = setup.engine(plugins, true);
      setup.reporter.note(error.message);
      return engine;
    }
  }

  /** The same value in the present engine. To adopt one prints it, which may be the very work that was stopped. */
  private carried(value: Value | string | undefined): Value {
    const isUnprinted = value instanceof Datum && value.kind === 'number' && !value.loss && value.string === undefined;
    return this.engine.formula('value').evaluate({ value: isUnprinted ? value.number : value });
  }

  /** Later expressions may use what this one would have assigned. */
  private check(expression: string): string {
    const formula = this.engine.formula(expression, { session: this.session });
    formula.check(this.given);
    for (const name of [...formula.assigned, 'ans']) this.session.set(name, this.carried(''));
    return '';
  }
}
