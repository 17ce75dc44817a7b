// Compiles the units that are a keyword and at most one word.
import type { Command } from '../../../grammar/specification-tree.js';
import type { Expression } from '../../../grammar/tree.js';
import { RecordView } from '../records/record-view.js';
import { END_OF_CYCLE, END_OF_INPUT, type Instruction } from '../records/program.js';
import { characters } from '../../values/characters.js';
import { truthOf } from '../../values/conversions.js';
import { encode, isAscii, Span } from '../../values/utf8.js';
import type { SpecificationScope } from './scope.js';
import { separatorsOf } from './sources.js';

/** A unit that does something and goes on to the next. */
const then =
  (action: () => unknown): Instruction =>
  (index) => (action(), index + 1);

function compileCondition(scope: SpecificationScope, condition: Expression): () => boolean {
  const evaluate = scope.unbudgeted(condition, { isCondition: true });
  const origin = scope.origin(condition, 'the condition', 'computed');
  const { budget } = scope.run.environment;
  return () => (budget.reset(), truthOf(evaluate(), origin));
}

function assigns(expression: Expression): boolean {
  return expression.kind === 'sequence' ? expression.statements.every(assigns) : expression.kind === 'assignment';
}

function redo(scope: SpecificationScope): Instruction {
  const { line, inputs, environment } = scope.run;
  const span = new Span();
  // Where a point may be a group mark, ranges must know that the record is output, in which it never is.
  const unmarked = !scope.run.origin.plainIsSafe ? [] : undefined;
  scope.isAfterRedo = true;
  return then(() => {
    const { bytes, marks } = line.snapshot();
    span.set(bytes, 0, bytes.length, isAscii(bytes, 0, bytes.length));
    inputs.current = inputs.working = new RecordView(environment.conventions.bytes).hold(span, marks ?? unmarked);
    inputs.contextOffset = 0;
    scope.run.samplings.hasActed = true;
    line.clear();
  });
}

function reading(scope: SpecificationScope, command: Command): Instruction {
  const { run } = scope;
  const { inputs } = run;
  const origin = scope.origin(command, command.kind.toUpperCase(), 'computed');
  run.readsInput = true;
  return (index) => {
    if (inputs.selected === 'second')
      throw origin.error('specification', `${origin.title} cannot be used under SELECT SECOND`);
    if (command.kind !== 'unread') return run.read() || command.kind === 'read' ? index + 1 : END_OF_INPUT;
    if (inputs.rereads >= run.whileGuard) {
      throw origin.error(
        'limit',
        `UNREAD passed the while-guard limit of ${run.whileGuard} for one record; lift it with --no-while-guard`,
      );
    }
    run.samplings.dropRecord();
    inputs.unread();
    return index + 1;
  };
}

function selecting(scope: SpecificationScope, command: Extract<Command, { kind: 'select' | 'stop' }>): void {
  const { stream } = command;
  if (typeof stream === 'number' && !scope.run.inputs.has(stream)) {
    throw scope.mistake(`there is no input stream ${stream}; name its file with --is${stream}`, command);
  }
}

/** Gives undefined for a unit that only sets the run up. `BREAK` is a jump, and is compiled with the blocks. */
export function compileCommand(scope: SpecificationScope, command: Command): Instruction | undefined {
  const { run } = scope;
  const { inputs, outputs, line, splitting, samplings } = run;
  /** CONTINUE also serves as "else", so a record that has placed or set something is not left out of the aggregates. */
  const leave = (): number => {
    if (!samplings.hasActed && !line.isTouched) samplings.dropRecord();
    return END_OF_CYCLE;
  };
  switch (command.kind) {
    case 'set': {
      if (!assigns(command.expression)) throw scope.mistake('SET needs an assignment, such as #0:=1 or #0+=a', command);
      const compiled = scope.unbudgeted(command.expression);
      const evaluate = compiled.unboxed ?? compiled;
      const { budget } = run.environment;
      return (index) => (budget.reset(), evaluate(), (samplings.hasActed = true), index + 1);
    }
    case 'assert': {
      const holds = compileCondition(scope, command.expression);
      const origin = scope.origin(command.expression, 'ASSERT', 'computed');
      return (index) => {
        if (!holds()) throw origin.error('assertion', `the assertion failed: ${scope.textOf(command.expression)}`);
        return index + 1;
      };
    }
    case 'abend':
      return () => {
        throw scope.origin(command, 'ABEND', 'computed').error('abend', `ABEND: ${command.text}`);
      };
    case 'skip-while':
    case 'skip-until': {
      const holds = compileCondition(scope, command.expression);
      let hasPassed = false;
      scope.need('input');
      run.program.skipsAhead++;
      return (index) => {
        if (hasPassed) return index + 1;
        if (holds() !== (command.kind === 'skip-until')) return leave();
        hasPassed = true;
        run.program.skipsAhead--;
        return index + 1;
      };
    }
    case 'read':
    case 'readstop':
    case 'unread':
      return reading(scope, command);
    case 'redo':
      return redo(scope);
    case 'write':
      return then(() => (run.write(), (samplings.hasActed = true)));
    case 'nowrite':
      return then(() => (run.isMuted = true));
    case 'continue':
      return leave;
    case 'scratch':
      return then(() => {
        line.clear();
        run.mustWrite = false;
      });
    case 'separator': {
      const separators = separatorsOf(scope, command.characters);
      return command.unit === 'word'
        ? then(() => (splitting.word = separators))
        : then(() => (splitting.field = separators));
    }
    case 'pad': {
      if (characters(command.text).length !== 1) throw scope.mistake('PAD needs exactly one character', command);
      const pad = encode(command.text);
      return then(() => (line.pad = pad));
    }
    case 'context':
      scope.reach(command.offset, command);
      run.readsInput = true;
      return then(() => inputs.setContext(command.offset));
    case 'select': {
      selecting(scope, command);
      const stream = command.stream === 'first' ? 1 : command.stream;
      if (stream === 'second') inputs.keep(-1);
      run.program.hasFullRunOut ||= stream === 'second';
      return then(() => inputs.select(stream));
    }
    case 'outstream': {
      const sink = outputs.sink(command.stream);
      if (sink) return then(() => (outputs.selected = sink));
      const remedy = command.stream === 'stderr' ? '' : `; name its file with --os${command.stream}`;
      throw scope.mistake(`there is no output stream ${command.stream}${remedy}`, command);
    }
    case 'stop':
      selecting(scope, command);
      inputs.stop = command.stream;
      return undefined;
    case 'printonly': {
      const isAtBreak = command.level === 'eof' ? undefined : run.identifiers.breakTest(command.level);
      // A break level that is kept back waits for a run-out cycle, and is never written if there is none.
      const hasRunOut = (): boolean => !isAtBreak || run.program.hasFullRunOut || run.program.runOutStart !== undefined;
      run.program.mayWrite = () => (run.isRunOut && run.readsInput ? hasRunOut() : (isAtBreak?.() ?? false));
      return undefined;
    }
    case 'break':
      return undefined;
    case 'keep':
      if (!run.program.mayWrite) throw scope.mistake('KEEP belongs after PRINTONLY and its break level', command);
      run.program.keeps = true;
      return undefined;
    case 'requires':
      if (run.environment.configured(command.text) !== undefined) return undefined;
      throw scope.mistake(
        `the configured string '${command.text}' is required; give it with --set ${command.text}=VALUE`,
        command,
      );
  }
}
