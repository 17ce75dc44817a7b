// Compiles a specification into the flat list of instructions that a run executes. Blocks become jumps.
import { parseSpecification } from '../../../grammar/parse-specification.js';
import type { DataField, Specification, Unit } from '../../../grammar/specification-tree.js';
import type { Expression } from '../../../grammar/tree.js';
import { wordsOf } from '../../../grammar/words.js';
import { parsed } from '../../expressions/syntax.js';
import { END_OF_CYCLE, type Program } from '../records/program.js';
import type { Run } from '../records/run.js';
import type { Catalog } from '../../registry/catalog.js';
import { truthOf } from '../../values/conversions.js';
import type { Environment } from '../../expressions/environment.js';
import { compileCommand } from './commands.js';
import { likelyCause, warnOfBareColumn } from './bare-words.js';
import { compileField } from './placements.js';
import { instructionOf, type RangeAction } from './range-steps.js';
import { SpecificationScope } from './scope.js';

export interface ParsedSpecification extends Specification {
  readonly source: string;
}

/** One text, or the words of a command line. */
export function parse(
  specification: string | readonly string[],
  environment: Environment,
  catalog: Catalog,
): ParsedSpecification {
  const words = wordsOf(specification);
  const conversion = (name: string): { takesArgument: boolean } | undefined => {
    const entry = catalog.conversions.get(name);
    return entry && { takesArgument: entry.definition.parameters.length > 1 };
  };
  const { configured } = environment;
  const tree = parsed(words.source, environment.budget, (check) =>
    parseSpecification(words, { conversion, configured, check, operators: catalog.operators.precedences }),
  );
  return { ...tree, source: words.source };
}

/** Every unit, in the order in which they are written. */
export function flatten(units: readonly Unit[]): Unit[] {
  return units.flatMap((unit) => {
    if (unit.kind === 'while') return [unit, ...flatten(unit.units)];
    return unit.kind === 'if'
      ? [unit, ...flatten([...unit.branches.flatMap((branch) => branch.units), ...unit.otherwise])]
      : unit;
  });
}

const lettersSetBy = ({ identifier, placement }: DataField): string[] => [
  ...(identifier === undefined ? [] : [identifier]),
  ...(placement?.kind === 'identifier' ? [placement.name] : []),
];

/** The target of a jump, which is known only once the instructions in between are compiled. */
interface Label {
  index: number;
}

class ProgramCompiler {
  private readonly program: Program['instructions'];
  private hasSplit = false;
  private loops = 0;
  private branches = 0;
  private redosAhead = 0;
  /** The steps of the latest instruction of ranges, and the index after it. Nothing can jump between two steps. */
  private neighbours: { readonly steps: RangeAction[]; readonly end: number } | undefined;

  constructor(private readonly scope: SpecificationScope) {
    this.program = scope.run.program.instructions;
  }

  section(units: readonly Unit[]): void {
    this.redosAhead = flatten(units).filter((unit) => unit.kind === 'redo').length;
    this.resolve(this.block(units));
    this.program.push(undefined);
  }

  private resolve(labels: Label[]): void {
    this.neighbours = undefined;
    for (const label of labels.splice(0)) label.index = this.program.length;
  }

  private jumpUnless(holds: () => boolean): Label {
    const label = { index: END_OF_CYCLE };
    this.program.push((index) => (holds() === true ? index + 1 : label.index));
    return label;
  }

  /** The same for an expression, in one closure. */
  private jumpUnlessTrue(condition: Expression): Label {
    const label = { index: END_OF_CYCLE };
    const evaluate = this.scope.unbudgeted(condition, { isCondition: true });
    const { budget } = this.scope.run.environment;
    const origin = this.scope.origin(condition, 'the condition', 'computed');
    this.program.push((index) => (budget.reset(), truthOf(evaluate(), origin) ? index + 1 : label.index));
    return label;
  }

  /** A `BREAK` that is not met goes on to the next in its block or an outer one. Those still looking are returned. */
  private block(units: readonly Unit[]): Label[] {
    const unmet: Label[] = [];
    units.forEach((unit, index) => {
      if (unit.kind === 'break') {
        this.resolve(unmet);
        unmet.push(this.jumpUnless(this.scope.run.identifiers.breakTest(unit.level)));
      } else if (unit.kind === 'if') unmet.push(...this.choice(unit));
      else if (unit.kind === 'while') unmet.push(...this.loop(unit));
      else if (unit.kind === 'field') this.field(unit, units[index + 1]);
      else {
        if (unit.kind === 'redo') this.redosAhead--;
        const instruction = compileCommand(this.scope, unit);
        if (instruction) this.program.push(instruction);
      }
    });
    return unmet;
  }

  private field(field: DataField, following: Unit | undefined): void {
    const { scope } = this;
    if (field.source.kind === 'split') {
      if (this.hasSplit) throw scope.mistake('a specification can have only one SPLITW or SPLITF', field.source);
      if (this.loops > 0) throw scope.mistake('a split cannot stand inside WHILE', field.source);
      this.hasSplit = true;
    } else if (!field.placement && following?.kind === 'field') {
      const problem = `'${scope.textOf(field.source)}' needs a placement, such as 1 or nw, before '${scope.textOf(following.source)}'`;
      throw scope.mistake(problem + likelyCause(scope, field.source, following.source), following.source);
    }
    warnOfBareColumn(scope, field.source);
    const { samplings } = scope.run;
    if (this.branches > 0 && lettersSetBy(field).length > 0)
      this.program.push((index) => ((samplings.hasActed = true), index + 1));
    const compiled = compileField(scope, field, this.redosAhead === 0);
    if (typeof compiled === 'function') this.program.push(compiled);
    else if (this.neighbours?.end === this.program.length) this.neighbours.steps.push(compiled);
    else {
      const steps = [compiled];
      this.neighbours = { steps, end: this.program.push(instructionOf(scope.run, steps)) };
    }
  }

  private choice({ branches, otherwise }: Extract<Unit, { kind: 'if' }>): Label[] {
    const unmet: Label[] = [];
    const end = { index: END_OF_CYCLE };
    this.branches++;
    branches.forEach(({ condition, units }, index) => {
      const next = this.jumpUnlessTrue(condition);
      unmet.push(...this.block(units));
      if (index < branches.length - 1 || otherwise.length > 0) this.program.push(() => end.index);
      this.resolve([next]);
    });
    unmet.push(...this.block(otherwise));
    this.branches--;
    this.resolve([end]);
    return unmet;
  }

  /** The guard counts the turns of a loop since it was entered, or since it last read a record. */
  private loop(unit: Extract<Unit, { kind: 'while' }>): Label[] {
    const { inputs, whileGuard } = this.scope.run;
    const origin = this.scope.origin(unit, 'WHILE', 'computed');
    let turns = 0;
    let recordNumber = 0;
    this.program.push((index) => ((turns = 0), index + 1));
    const top = this.program.length;
    const exit = this.jumpUnlessTrue(unit.condition);
    this.loops++;
    const unmet = this.block(unit.units);
    this.loops--;
    this.program.push(() => {
      if (inputs.recordNumber !== recordNumber) [turns, recordNumber] = [0, inputs.recordNumber];
      if (++turns <= whileGuard) return top;
      const remedy = 'raise it with --set while-guard-limit=VALUE, or lift it with --no-while-guard';
      throw origin.error(
        'limit',
        `this loop passed the limit 'while-guard-limit' (${whileGuard}), so it may be endless; ${remedy}`,
      );
    });
    this.resolve([exit]);
    return unmet;
  }
}

function warnOfRedefinitions(scope: SpecificationScope, fields: readonly DataField[]): void {
  if (scope.run.environment.configured('NO_WARN_REDEFINED_FID') !== undefined) return;
  const seen = new Set<string>();
  for (const field of fields) {
    for (const letter of lettersSetBy(field)) {
      const message = `the field identifier ${letter} is set a second time; configure NO_WARN_REDEFINED_FID if that is meant`;
      if (seen.has(letter)) scope.origin(field, letter, 'computed').warn(message);
      seen.add(letter);
    }
  }
}

export function compileSpecification(
  { units, runOut, source }: ParsedSpecification,
  run: Run,
  catalog: Catalog,
): SpecificationScope {
  const isField = (unit: Unit): unit is DataField => unit.kind === 'field';
  const letters = new Set(
    flatten([...units, ...(runOut ?? [])])
      .filter(isField)
      .flatMap(lettersSetBy),
  );
  const scope = new SpecificationScope(run, catalog, source, letters);
  const compiler = new ProgramCompiler(scope);
  compiler.section(units);
  if (runOut) {
    run.readsInput = true;
    run.program.runOutStart = run.program.instructions.length;
    compiler.section(runOut);
  }
  // Branches may each set the same letter, so only fields that always run are held against each other.
  warnOfRedefinitions(scope, units.filter(isField));
  run.program.onEnd = () => scope.checkWords();
  const { record } = run.environment.hooks;
  if (record.isUsed()) run.program.onRecord.push(() => record.call(run.record, run.inputs.recordNumber));
  return scope;
}
