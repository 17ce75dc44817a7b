// The REPL at a terminal: line editing, history, completion, help, colour and Ctrl-C.
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface, type Interface } from 'node:readline';
import { runInNewContext } from 'node:vm';
import { describe } from '../../registry/description.js';
import { asSpecsError } from '../../values/errors.js';
import type { Value } from '../../values/value.js';
import { home } from '../configuration.js';
import { columns } from '../help/layout.js';
import { helpOn } from '../help/topics.js';
import { visible } from '../reporter.js';
import type { Setup } from '../setup.js';
import type { Calculator } from './calculator.js';
import { explanationText } from './explanation-text.js';
import { History, HISTORY_SIZE } from './history.js';
import { columnsOf, isTable, sizeOf, tableText } from './tables.js';

const COLOURS = { exact: 32, rounded: 33, approximate: 35, faint: 2 } as const;
const LONGEST_FORMULA = 60;
const WORD = /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u;
const COMMANDS = ['help', 'explain', 'vars', 'exit', 'quit'];

const GUIDE = [
  ['20/3', 'Evaluates. An exact result follows =, and any other follows ≈.'],
  ['x := sqrt(2)', 'Sets a variable. ans holds the latest result.'],
  ['explain EXPR', 'Shows each step, and where exactness was first lost.'],
  ['help NAME', 'Describes a function. help builtin lists them all.'],
  ['vars', 'Lists the variables, and the tables that --table binds.'],
  ['Tab, Up, Down', 'Complete a name or a column, and recall earlier lines.'],
  ['Ctrl-C', 'Stops an evaluation, or drops the line.'],
  ['exit, Ctrl-D', 'Leaves.'],
] as const;

/** It comes from another context, so it is no instance of our `Error`. */
const isInterruption = (error: unknown): boolean =>
  typeof error === 'object' && error !== null && 'code' in error && error.code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED';

export class Terminal {
  private readonly history = new History(join(home(), '.specs_history'));
  private readonly hasColour = !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  private readonly editor: Interface;
  private hasLeft = false;

  constructor(
    private readonly setup: Setup,
    private readonly calculator: Calculator,
  ) {
    this.editor = createInterface({
      input: process.stdin,
      output: process.stdout,
      prompt: '> ',
      history: this.history.load(),
      historySize: HISTORY_SIZE,
      completer: (line: string) => this.completions(line),
    });
  }

  async run(): Promise<void> {
    const { editor } = this;
    // A second Ctrl-C may come just after the first has stopped an evaluation.
    process.on('SIGINT', () => undefined);
    editor.on('SIGINT', () => this.dropLine());
    this.print(`exact-specs ${this.setup.product.version}. Type an expression, help, or exit.\n`);
    for (const name of this.calculator.variableNames) {
      const value = this.calculator.valueOf(name);
      if (isTable(value)) this.print(`${name}: ${this.summaryOf(value)}\n`);
    }
    // Each line is answered within its event, so that pasted lines are not all echoed before the first answer.
    editor.on('line', (line) => this.take(line));
    editor.prompt();
    await once(editor, 'close');
    if (!this.hasLeft) this.print('\n');
  }

  private take(line: string): void {
    if (this.hasLeft) return;
    if (line.trim() !== '') this.history.add(line);
    this.hasLeft = /^(?:exit|quit)$/.test(this.commandIn(line).name);
    if (this.hasLeft) return this.editor.close();
    if (line.trim() !== '') this.answer(line);
    this.editor.prompt();
  }

  /** A variable hides the command of its name. */
  private commandIn(line: string): { name: string; rest: string } {
    const [, word, rest] = /^\s*(\?|[a-z]+(?=\s|$))\s*(.*?)\s*$/s.exec(line) ?? [];
    const name = word === '?' ? 'help' : word;
    const isCommand =
      COMMANDS.includes(name) && !rest.startsWith(':=') && !this.calculator.variableNames.includes(word);
    return isCommand ? { name, rest } : { name: '', rest: line };
  }

  private answer(line: string): void {
    try {
      this.print(this.interruptibly(() => this.response(line)));
    } catch (error) {
      if (!isInterruption(error)) return this.setup.reporter.error(asSpecsError(error) ?? error);
      this.print('\nInterrupted.\n');
      this.calculator.recover();
    }
  }

  /** Evaluation never yields to the event loop, so only V8 can stop it. Ctrl-C is a signal only outside raw mode. */
  private interruptibly(respond: () => string): string {
    const wasRaw = process.stdin.isRaw;
    const job = (): string => {
      process.stdin.setRawMode(false);
      return respond();
    };
    try {
      return runInNewContext('job()', { job }, { breakOnSigint: true, displayErrors: false });
    } finally {
      process.stdin.setRawMode(wasRaw);
    }
  }

  private response(line: string): string {
    const { calculator, setup } = this;
    const { name, rest } = this.commandIn(line);
    if (name === 'help')
      return rest === ''
        ? columns(GUIDE)
        : helpOn(rest.replace(/\(\)?$/, ''), calculator.engine.catalog, setup.configuration.path);
    if (name === 'vars')
      return calculator.variableNames.map((each) => `${each}: ${this.summaryOf(calculator.valueOf(each))}\n`).join('');
    if (setup.switches.has('--json') || setup.switches.has('--check')) return calculator.respond(rest);
    const { value, steps } = calculator.evaluate(rest, name === 'explain' || setup.switches.has('--explain'));
    if (steps) return explanationText(steps);
    const shown = isTable(value) ? tableText(calculator.engine, value, process.stdout) : this.shown(value);
    return `${shown}\n${value.exactness === 'approximate' ? `${this.painted('faint', value.why)}\n` : ''}`;
  }

  private summaryOf(value: Value): string {
    return isTable(value) ? visible(`${sizeOf(value)} of ${columnsOf(value).join(', ')}`) : this.shown(value);
  }

  private shown(value: Value): string {
    const formula = value.kind === 'number' && value.exactness === 'rounded' ? this.formulaOf(value) : '';
    return this.painted(value.exactness, `${formula}${value.exact ? '=' : '≈'} ${value.text}`);
  }

  /** The digits are still worth showing where the formula is too long to read, or to write. */
  private formulaOf(value: Value): string {
    try {
      const { symbolic } = value;
      return symbolic.length <= LONGEST_FORMULA ? `${symbolic} ` : '';
    } catch (error) {
      if (asSpecsError(error)?.code === 'limit') return '';
      throw error;
    }
  }

  private painted(colour: keyof typeof COLOURS, text: string): string {
    return this.hasColour ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
  }

  private completions(line: string): [matches: string[], start: string] {
    const { calculator } = this;
    const columns = calculator.variableNames.flatMap((name) => columnsOf(calculator.valueOf(name)));
    const isQuoted = line.split('`').length % 2 === 0;
    const start = (isQuoted ? /`[^`]*$/ : /[\p{L}\p{M}\p{N}_]*$/u).exec(line)?.[0] ?? '';
    const spelt = columns
      .filter((name) => !/[`\p{Cc}]/u.test(name))
      .map((name) => (WORD.test(name) && !isQuoted ? name : `\`${name}\``));
    const opening = this.commandIn(line).name === 'help' ? '' : '(';
    const functions = describe(calculator.engine.catalog)
      .flatMap(({ name, aliases }) => [name, ...aliases])
      .filter((name) => /^\w/.test(name));
    const names = [...calculator.variableNames, ...spelt, 'pi', ...functions.map((name) => name + opening)];
    const matches = [...new Set([...names, ...(line === start ? COMMANDS : [])])];
    return [matches.filter((name) => name.startsWith(start)).sort(), start];
  }

  private dropLine(): void {
    const { editor } = this;
    if (editor.line === '') {
      this.print('\nTo leave, type exit or press Ctrl-D.\n');
      editor.prompt();
    }
    editor.write(null, { ctrl: true, name: 'e' });
    editor.write(null, { ctrl: true, name: 'u' });
  }

  private print(text: string): void {
    process.stdout.write(text);
  }
}
