// Compiles the units that are a keyword and at most one word.
import type { Command } from '../../../grammar/specification-tree.js';
import type { Expression } from '../../../grammar/tree.js';
import { RecordView } from '../records/record-view.js';
import { END_OF_CYCLE, END_OF_INPUT, type Instruction } from '../records/run.js';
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
  const evaluate = scope.unbudgeted(condition);
  const site = scope.site(condition, 'the condition', 'computed');
  return () => (site.budget.reset(), truthOf(evaluate(), site));
}

function assigns(expression: Expression): boolean {
  return expression.kind === 'sequence' ? expression.statements.every(assigns) : expression.kind === 'assignment';
}

function redo(scope: SpecificationScope): Instruction {
  const { line, inputs, environment } = scope.stage;
  const span = new Span();
  // Where a point may be a group mark, ranges must know that the record is output, in which it never is.
  const unmarked = scope.stage.spelling?.plainIsSafe === false ? [] : undefined;
  scope.isAfterRedo = true;
  return then(() => {
    const { bytes, marks } = line.snapshot();
    span.set(bytes, 0, bytes.length, isAscii(bytes, 0, bytes.length));
    inputs.current = inputs.working = new RecordView(environment.settings.bytes).hold(span, marks ?? unmarked);
    inputs.contextOffset = 0;
    line.clear();
  });
}

function reading(scope: SpecificationScope, command: Command): Instruction {
  const { stage } = scope;
  const { inputs } = stage;
  const site = scope.site(command, command.kind.toUpperCase(), 'computed');
  stage.readsInput = true;
  return (index) => {
    if (inputs.selected === 'second')
      throw site.error('specification', `${site.title} cannot be used under SELECT SECOND`);
    if (command.kind !== 'unread') return stage.read() || command.kind === 'read' ? index + 1 : END_OF_INPUT;
    if (inputs.rereads >= stage.whileGuard) {
      throw site.error(
        'limit',
        `UNREAD passed the while-guard limit of ${stage.whileGuard} for one record; lift it with --no-while-guard`,
      );
    }
    inputs.unread();
    return index + 1;
  };
}

function selecting(scope: SpecificationScope, command: Extract<Command, { kind: 'select' | 'stop' }>): void {
  const { stream } = command;
  if (typeof stream === 'number' && !scope.stage.inputs.has(stream)) {
    throw scope.mistake(`there is no input stream ${stream}; name its file with --is${stream}`, command);
  }
}

/** Gives undefined for a unit that only sets the run up. `BREAK` is a jump, and is compiled with the blocks. */
export function compileCommand(scope: SpecificationScope, command: Command): Instruction | undefined {
  const { stage } = scope;
  const { inputs, outputs, line, splitting } = stage;
  switch (command.kind) {
    case 'set': {
      if (!assigns(command.expression)) throw scope.mistake('SET needs an assignment, such as #0:=1 or #0+=a', command);
      const compiled = scope.unbudgeted(command.expression);
      const evaluate = compiled.bare ?? compiled;
      const { budget } = stage.environment;
      return (index) => (budget.reset(), evaluate(), index + 1);
    }
    case 'assert': {
      const holds = compileCondition(scope, command.expression);
      const site = scope.site(command.expression, 'ASSERT', 'computed');
      return (index) => {
        if (!holds()) throw site.error('assertion', `the assertion failed: ${scope.textOf(command.expression)}`);
        return index + 1;
      };
    }
    case 'abend':
      return () => {
        throw scope.site(command, 'ABEND', 'computed').error('abend', `ABEND: ${command.text}`);
      };
    case 'skip-while':
    case 'skip-until': {
      const holds = compileCondition(scope, command.expression);
      let hasPassed = false;
      scope.need('input');
      return (index) => {
        hasPassed ||= holds() === (command.kind === 'skip-until');
        return hasPassed ? index + 1 : END_OF_CYCLE;
      };
    }
    case 'read':
    case 'readstop':
    case 'unread':
      return reading(scope, command);
    case 'redo':
      return redo(scope);
    case 'write':
      return then(() => stage.write());
    case 'nowrite':
      return then(() => (stage.isMuted = true));
    case 'continue':
      return () => END_OF_CYCLE;
    case 'scratch':
      return then(() => {
        line.clear();
        stage.mustWrite = false;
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
      stage.readsInput = true;
      return then(() => inputs.setContext(command.offset));
    case 'select': {
      selecting(scope, command);
      const stream = command.stream === 'first' ? 1 : command.stream;
      if (stream === 'second') inputs.keep(-1);
      stage.hasFullRunOut ||= stream === 'second';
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
      const isAtBreak = command.level === 'eof' ? undefined : stage.identifiers.breakTest(command.level);
      // A break level that is kept back waits for a run-out cycle, and is never written if there is none.
      const hasRunOut = (): boolean => !isAtBreak || stage.hasFullRunOut || stage.runOutStart !== undefined;
      stage.mayWrite = () => (stage.isRunOut && stage.readsInput ? hasRunOut() : (isAtBreak?.() ?? false));
      return undefined;
    }
    case 'break':
      return undefined;
    case 'keep':
      if (!stage.mayWrite) throw scope.mistake('KEEP belongs after PRINTONLY and its break level', command);
      stage.keeps = true;
      return undefined;
    case 'requires':
      if (stage.environment.settings.configured(command.text) !== undefined) return undefined;
      throw scope.mistake(
        `the configured string '${command.text}' is required; give it with --set ${command.text}=VALUE`,
        command,
      );
  }
}
