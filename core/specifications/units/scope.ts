// What the expressions of a specification can refer to: field identifiers, columns, counters and records.
import type { CallNode, Expression, Extent, NameNode, RecordNode } from '../../../grammar/tree.js';
import { Binding, constant, type Evaluate, readerOf } from '../../expressions/binding.js';
import { onlyAsync } from '../../expressions/calls/async-call.js';
import type { FunctionCall } from '../../expressions/calls/function-call.js';
import { invocation } from '../../expressions/calls/invocation.js';
import { Compiler } from '../../expressions/compiler.js';
import type { Aggregation, Total } from '../../expressions/items/aggregation.js';
import { callOf } from '../../expressions/plan/calls.js';
import type { Context } from '../../expressions/plan/layers.js';
import type { NamePlan, Plan, TotalPlan } from '../../expressions/plan/plan.js';
import { Planner } from '../../expressions/plan/planner.js';
import type { Usage } from '../../expressions/plan/planning.js';
import type { AroundSamples, IdentifierArgument, Scope } from '../../expressions/scope.js';
import { rewritten } from '../../expressions/syntax.js';
import type { Catalog } from '../../registry/catalog.js';
import type { Collection } from '../../registry/parameters.js';
import type { Entry } from '../../registry/table.js';
import { type AnyValue, printed } from '../../values/compounds.js';
import { located, type Place, SpecsError } from '../../values/errors.js';
import type { Origin, OriginKind } from '../../values/origin.js';
import { Scalar } from '../../values/scalar.js';
import type { Identifier } from '../records/identifiers.js';
import { Progress } from '../records/progress.js';
import { FixedRange } from '../records/range.js';
import type { Run } from '../records/run.js';
import { Sampling } from '../records/samplings.js';

const FURTHEST_CONTEXT = 256;
const OVER_RECORDS: Context = { layer: undefined, gathering: { over: 'records' } };

const isLetter = (name: string): boolean => /^[a-z]$/i.test(name);

/** An aggregate over the records. With `isOfIdentifier`, each value that its one identifier is given is a sample. */
export interface RunningAggregate {
  readonly aggregation: Aggregation;
  readonly total: Total;
  readonly identifiers: readonly Identifier[];
  readonly isOfIdentifier: boolean;
}

export class SpecificationScope implements Scope {
  readonly reading: Scope['reading'];
  readonly progress: Progress;
  /** After `REDO`, ranges read the output, and so need no input. */
  isAfterRedo = false;
  /** That of each expression and conversion that has been compiled. */
  readonly plans = new Map<Extent, Plan>();
  readonly aggregates: RunningAggregate[] = [];
  /** How many numbers each `NUMBER` has given. */
  readonly numberings = new Map<Extent, { count: number }>();
  /** The columns that functions take as field identifiers, by their indexes. */
  readonly watchedColumns = new Map<number, Identifier>();
  private readonly planner: Planner;
  private readonly compiler: Compiler;
  private readonly counters = new Map<string, Binding>();
  /** While the samples of an aggregate are compiled: the field identifiers that they read. */
  private sampled: Set<Identifier> | undefined;

  /** `letters` are the field identifiers that the specification sets. */
  constructor(
    readonly run: Run,
    readonly catalog: Catalog,
    readonly source: string,
    readonly letters: ReadonlySet<string>,
  ) {
    const { environment, origin } = run;
    this.progress = new Progress(run);
    this.reading = { record: run.record, progress: this.progress };
    this.planner = new Planner({
      catalog,
      source,
      origin,
      isStrict: environment.isStrict,
      configured: environment.configured,
    });
    this.compiler = new Compiler(environment, this, {
      origin: this.origin({ start: 0, end: 0 }, 'the specification', 'computed'),
    });
  }

  /** A whole expression as it is placed, each evaluation of which has a budget of its own. */
  compile(tree: Expression): Evaluate<Scalar> {
    return this.budgeted(this.unbudgeted(tree));
  }

  /** The caller resets the budget before each evaluation, and so spares a call. */
  unbudgeted(tree: Expression, usage?: Usage): Evaluate {
    const { planner } = this;
    const plan = planner.plan(rewritten(this.run.environment.hooks, tree), OVER_RECORDS, usage);
    if (planner.asyncCall) throw onlyAsync({ origin: planner.asyncCall });
    this.plans.set(tree, plan);
    return this.compiler.compile(plan);
  }

  /** A conversion of a data field. `argument` is the word after it, if it takes one. */
  conversion(entry: Entry, extent: Extent, argument: string | undefined, data: Evaluate): Evaluate<Scalar> {
    const { start, end } = extent;
    const { name } = entry.definition;
    const operands = ['', ...(argument === undefined ? [] : [argument])].map((text): Expression => ({
      kind: 'text',
      text,
      start,
      end,
    }));
    const node: CallNode = { kind: 'call', name, head: { start, end }, operands, start, end };
    const plan = callOf(this.planner, entry, node, OVER_RECORDS, `the conversion ${name}`);
    this.plans.set(extent, plan);
    return this.budgeted(invocation(this.compiler, plan, false, [data]));
  }

  checkWords(): void {
    this.compiler.checkWords();
  }

  origin(extent: Extent, title: string, kind: OriginKind): Origin {
    return this.planner.origin(extent, title, kind);
  }

  placeOf({ start, end }: Extent): Place {
    return { source: this.source, start, end };
  }

  textOf({ start, end }: Extent): string {
    return this.source.slice(start, end);
  }

  mistake(message: string, extent: Extent): SpecsError {
    return this.planner.error('specification', message, extent);
  }

  name({ node }: NamePlan): Evaluate {
    const { run } = this;
    const bound = run.options.variables?.get(node.name);
    if (bound !== undefined && !this.letters.has(node.name))
      return constant(Scalar.text(bound, this.origin(node, `the variable '${node.name}'`, 'computed')));
    if (this.letters.has(node.name) || (!run.columns && isLetter(node.name)))
      return this.fieldIdentifier(node.name, node);
    if (!run.columns) return constant(Scalar.text(node.name, this.origin(node, 'the text', 'literal')));
    const others = this.sampled ? [] : [...(run.options.otherColumns?.values() ?? [])];
    const first =
      others.some((columns) => columns.has(node.name)) && !run.columns.has(node.name) ? undefined : this.cell(node);
    if (first && others.length === 0) return first;
    // Each input has a header of its own, so the selected stream decides where the column is.
    const origin = this.origin(node, node.name, 'input');
    run.readsInput = true;
    return () => {
      try {
        return first && run.inputs.selected === 1 ? first() : run.record.column(node.name);
      } catch (error) {
        throw origin.locate(error);
      }
    };
  }

  optionalName(plan: NamePlan): () => AnyValue | undefined {
    const { columns, options, origin } = this.run;
    const { name } = plan.node;
    if (this.letters.has(name)) {
      const { binding } = this.fieldIdentifier(name, plan.node);
      return () => binding?.read(origin);
    }
    // Where nothing else gives a bare word a meaning, it is text, as in the C++ specs.
    const isText = !columns && plan.isConstant && plan.role !== 'word' && !origin.conventions.hasTruths;
    const isKnown =
      options.variables?.has(name) ||
      [columns, ...(options.otherColumns?.values() ?? [])].some((each) => each?.has(name));
    return isText || isKnown ? this.name(plan) : () => undefined;
  }

  column(node: NameNode): Evaluate | undefined {
    const { columns, options } = this.run;
    return columns && (this.sampled || (!options.otherColumns?.size && !this.isAfterRedo))
      ? this.cell(node)
      : undefined;
  }

  fieldIdentifier(name: string, extent: Extent): Evaluate<Scalar> {
    const identifier = this.letter(name, extent);
    const origin = this.origin(extent, name, 'input');
    const unset = (): never => {
      const when =
        this.run.isRunOut && this.run.readsInput
          ? 'after the last record; keep its value in a counter'
          : 'in this cycle';
      throw origin.error('specification', `the field identifier ${name} is not set ${when}`);
    };
    this.sampled?.add(identifier);
    return readerOf(identifier.binding, origin, unset) as Evaluate<Scalar>;
  }

  variable(node: NameNode): never {
    throw this.planner.error('syntax', 'only a counter, such as #0, can be assigned in a specification', node);
  }

  counter(name: string): Binding {
    let binding = this.counters.get(name);
    if (!binding) this.counters.set(name, (binding = new Binding()));
    return binding;
  }

  record(node: RecordNode): Evaluate {
    const { run } = this;
    const { inputs, record } = run;
    const { which } = node;
    if (which === 'output') return () => this.progress.output;
    const origin = this.origin(node, 'the record', 'input');
    this.need('input');
    const range = new FixedRange('character', 1, -1, run.splitting);
    if (which === 'working') return () => range.read(inputs.working, record, origin);
    if (which === 0) return () => range.read(inputs.selectedRecord, record, origin);
    this.reach(which, node);
    return () => range.read(inputs.at(which), record, origin);
  }

  /** Makes the record at an offset from the current one available. */
  reach(offset: number, extent: Extent): void {
    const { inputs } = this.run;
    if (Math.abs(offset) > FURTHEST_CONTEXT)
      throw this.mistake(`an offset must be from -${FURTHEST_CONTEXT} to ${FURTHEST_CONTEXT}`, extent);
    if (offset !== 0 && inputs.streamCount > 1)
      throw this.mistake('looking at other records needs a single input stream', extent);
    inputs.keep(offset);
  }

  identifier(node: NameNode, collection: Collection | undefined, call: FunctionCall): IdentifierArgument {
    const { run } = this;
    if (run.columns && (node.isQuoted || !this.letters.has(node.name)))
      return this.watchedColumn(node, collection, call);
    if (!isLetter(node.name)) throw this.notAnIdentifier(node);
    // A letter that nothing sets can still be asked about, and can name a frequency map that a function fills.
    const identifier = collection?.type === 'real' ? this.letter(node.name, node) : run.identifiers.named(node.name);
    identifier.binding.valueReaders++;
    return identifier.argument(collection, call, (add) => {
      identifier.afterSet.push((value) => (call.budget.reset(), add(value)));
      return () => undefined;
    });
  }

  total(plan: TotalPlan, compile: (around: AroundSamples) => Aggregation): Evaluate {
    const { run } = this;
    const { inputs, environment } = run;
    const [only, ...more] = plan.samples;
    const name = only?.kind === 'name' && more.length === 0 ? only.node : undefined;
    if (name && !run.columns && !isLetter(name.name) && !run.options.variables?.has(name.name))
      throw this.notAnIdentifier(name);
    const identifiers = new Set<Identifier>();
    const aggregation = compile((samples) => this.sampling(identifiers, samples));
    const total = aggregation.start();
    const [identifier] = identifiers;
    this.aggregates.push({
      aggregation,
      total,
      identifiers: [...identifiers],
      isOfIdentifier: Boolean(name && identifier),
    });
    if (name && identifier) {
      identifier.afterSet.push((value) => (environment.budget.reset(), aggregation.takeOne(total, value)));
      return () => aggregation.result(total);
    }
    const { isAfterRedo } = this;
    const add = (): void => {
      const { working, row } = inputs;
      if (working === row || isAfterRedo) return aggregation.add(total);
      inputs.working = row;
      aggregation.add(total);
      inputs.working = working;
    };
    if (!identifier) this.need('input');
    const sampling = run.samplings.add(new Sampling(add, environment.budget, [...identifiers]));
    return () => (sampling.take(), aggregation.result(total));
  }

  need(what: 'input' | 'run-out'): void {
    if (what === 'run-out') this.run.program.hasFullRunOut = true;
    else if (!this.isAfterRedo) this.run.readsInput = true;
  }

  private sampling<Result>(identifiers: Set<Identifier>, compile: () => Result): Result {
    const outer = this.sampled;
    this.sampled = identifiers;
    const result = compile();
    this.sampled = outer;
    return result;
  }

  private budgeted(evaluate: Evaluate): Evaluate<Scalar> {
    const { budget } = this.run.environment;
    return () => {
      budget.reset();
      return printed(evaluate());
    };
  }

  private notAnIdentifier(node: NameNode): SpecsError {
    return this.planner.error('arguments', `'${node.name}' is not a field identifier, which is one letter`, node);
  }

  private letter(name: string, extent: Extent): Identifier {
    if (this.letters.has(name)) return this.run.identifiers.named(name);
    const remedy = `write ${name}: before a source, or put text in quotes`;
    throw this.planner.error('unknown-name', `nothing sets the field identifier ${name}; ${remedy}`, extent);
  }

  private watchedColumn(node: NameNode, collection: Collection | undefined, call: FunctionCall): IdentifierArgument {
    const { run } = this;
    const read = this.cell(node, true);
    const index = run.columns?.indexOf(node.name) ?? 0;
    let identifier = this.watchedColumns.get(index);
    if (!identifier) {
      const watched = (identifier = run.identifiers.named(run.columns?.titleOf(index) ?? node.name));
      this.watchedColumns.set(index, watched);
      run.program.onRecord.push(() => watched.set(read()));
    }
    return identifier.argument(collection, call, (add) => {
      const sampling = run.samplings.add(new Sampling(() => add(read()), call.budget));
      return () => sampling.take();
    });
  }

  /** With `ofRow`, it is read from the first input's row, whatever record has been selected or put in its place. */
  private cell(node: NameNode, ofRow = this.isAfterRedo || this.sampled !== undefined): Evaluate<Scalar> {
    const { columns, inputs, record, splitting } = this.run;
    let number: number;
    try {
      number = (columns?.indexOf(node.name) ?? 0) + 1;
    } catch (error) {
      throw error instanceof SpecsError ? located(error, this.placeOf(node)) : error;
    }
    const origin = this.origin(node, columns?.titleOf(number - 1) ?? node.name, 'input');
    this.run.readsInput = true;
    const range = new FixedRange('field', number, number, splitting);
    if (ofRow) return () => range.read(inputs.row, record, origin);
    return () => range.read(inputs.working, record, origin);
  }
}
