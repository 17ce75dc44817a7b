// Runs a query with batches. The general path is always running too, and defines the result: a batch only takes from
// it rows for which it would have been silent, and brings their items to where they would have ended up.
import type { Evaluate } from '../expressions/binding.js';
import type { Compiler } from '../expressions/compiler.js';
import type { Environment } from '../expressions/environment.js';
import type { CallPlan, Plan } from '../expressions/plan/plan.js';
import { defaultLimits, type Limits } from '../numbers/index.js';
import type { Catalog } from '../registry/catalog.js';
import type { Table } from '../streams/table.js';
import type { AnyValue, ListValue } from '../values/compounds.js';
import { type Evaluation, running } from '../values/evaluation.js';
import { Flow } from '../values/flow.js';
import type { Origin } from '../values/origin.js';
import { Course } from './course.js';
import { Evaluator } from './evaluator.js';
import { ChunkWork, scannerFor } from './files/chunk-work.js';
import { serve, type Threads } from './files/crew.js';
import { FileRows } from './files/file-rows.js';
import type { Layout } from './files/layout.js';
import type { Ring } from './files/ring.js';
import { RowArchive } from './files/row-archive.js';
import type { HeldRows } from './files/row-pages.js';
import type { Onward } from './onward.js';
import { SIEVE } from './sinks/sieves.js';
import type { Archive, Sink } from './sinks/sink.js';
import { WholeSummary } from './sinks/whole-summary.js';
import { isWritable, type Output, Writer } from './sinks/writer.js';
import { firstsOf, Speculation } from './speculation.js';
import { isRepeatable, type Leg, legsOf, sievingSteps, type Stage, stagesOf, summaryOf, verbOf } from './stages.js';
import { standingIn } from './stand-ins.js';
import { stepOf } from './steps.js';
import { Verbs } from './verbs.js';

/** A batch does not count against these as each of its rows would. */
const UNCOUNTED: readonly (keyof Limits)[] = [
  'digits',
  'work',
  'nesting',
  'textLength',
  'recordLength',
  'depth',
  'recursion',
];
/** Under a lower limit, the engine's own memory would count for too much. */
const LEAST_MEMORY = 256 << 20;
const LEAST_ROWS = 64;

export function allowsBatches({ hooks, conventions }: Environment): boolean {
  if (conventions.limits.memory < LEAST_MEMORY) return false;
  const isWatched = hooks.loss.isUsed() || hooks.step.isUsed() || hooks.output.isUsed();
  return (
    !isWatched && !conventions.bytes && UNCOUNTED.every((limit) => conventions.limits[limit] >= defaultLimits[limit])
  );
}

export class BatchedQuery {
  /** Where the result is written, if that is as rows of a format. */
  output: Output | undefined = undefined;
  /** Whether its rows come from `rowsOf` or `rowsOfWorker`. */
  private isRunning = false;
  private isOnWorker = false;
  private legs: readonly Leg[] = [];
  /** Whether its last leg gives the result of the query, and not of a part. */
  private givesResult = false;
  private query: { readonly plan: Plan; readonly compiler: Compiler } | undefined = undefined;
  private evaluation: Evaluation | undefined = undefined;
  private speculating: Evaluator | undefined = undefined;
  private readonly courses = new Map<Leg, Course>();
  private readonly verbs = new Verbs({
    evaluator: () => (this.isRunning ? this.evaluator : undefined),
    aggregationsOf: (stage) => this.aggregationsOf(stage),
    courseOf: (leg) => this.courses.get(leg),
    after: (leg) => this.after(leg),
  });

  /** `chunkBytes` is for tests: every chunk has that size, and no batch is too small. */
  constructor(
    private readonly environment: Environment,
    private readonly catalog: Catalog,
    private readonly chunkBytes: number | undefined,
  ) {}

  /** For the compiler of the query. */
  readonly substitute = (plan: Plan, compiler: Compiler, flows: boolean): Evaluate | undefined => {
    this.query ??= { plan, compiler };
    const isAllowed = this.legs.length === 0 && this.chunkBytes !== 0 && allowsBatches(this.environment);
    // The outermost part comes first, and the rows are named just once.
    const stages = isAllowed && compiler === this.query.compiler ? stagesOf(plan) : undefined;
    if (stages) [this.legs, this.givesResult] = [legsOf(stages), plan === this.query.plan];
    const leg = this.legs.find(({ steps, end }) => plan === end || steps.includes(plan as CallPlan));
    if (!leg || plan.kind !== 'call' || compiler !== this.query.compiler) return undefined;
    const call = this.verbs.standIn(plan, leg);
    return call && standingIn(compiler, plan, call, flows);
  };

  /** Whether other threads could do its first leg. */
  get isShareable(): boolean {
    return this.query !== undefined && isRepeatable(this.query.plan);
  }

  /** Whether its first leg writes as it reads. */
  get isStreaming(): boolean {
    return !['summarize', 'group', 'pivot', 'sort'].includes(`${verbOf(this.legs.at(0)?.end)}`);
  }

  /** The list that the query is to be given. It must be read just once. */
  rowsOf(table: Table, threads: Threads<Layout> | undefined, mayReadAhead: boolean): ListValue {
    if (this.legs.length === 0) return table.rows();
    this.isRunning = true;
    let rows: Pick<Table, 'next'> | undefined;
    const start = (): Pick<Table, 'next'> => {
      const { speculation } = this.evaluator;
      const archive = new RowArchive(speculation.workspace);
      const course = this.courseOf(0, archive);
      if (!course) return table;
      const lent = threads && {
        ...threads,
        wanted: (bytes: number, time: number) => (speculation.isExpected ? 0 : threads.wanted(bytes, time)),
      };
      const left = new FileRows(speculation, course, archive, {
        catalog: this.catalog,
        chunkBytes: this.chunkBytes,
        threads: lent,
        mayReadAhead,
      }).rowsOf(table);
      return { next: () => left.next().value ?? undefined };
    };
    return this.flow(
      () => (rows ??= start()).next(),
      () => table.close(),
      table.first.origin,
      table.columns,
    );
  }

  /** The same for a worker thread, which begins to serve when the query asks for its first row. */
  rowsOfWorker(
    ring: Ring,
    layout: Layout,
    columns: readonly string[] | undefined,
    archived: () => HeldRows,
  ): ListValue {
    this.isRunning = this.isOnWorker = true;
    const next = (): undefined => {
      const { speculation } = this.evaluator;
      const course = this.courseOf(0, undefined);
      return (
        course &&
        serve(ring, new ChunkWork(speculation, course, scannerFor(speculation, this.catalog, layout), archived).job)
      );
    };
    return this.flow(next, () => undefined, this.environment.origin, columns);
  }

  private flow(
    next: () => AnyValue | undefined,
    close: () => void,
    origin: Origin,
    columns: readonly string[] | undefined,
  ): Flow {
    return new Flow({ loss: undefined, next, close }, origin, columns, true);
  }

  private get evaluator(): Evaluator {
    this.evaluation ??= running();
    return (this.speculating ??= new Evaluator(
      new Speculation(this.environment, (this.query?.compiler as Compiler).twin(), this.isOnWorker),
    ));
  }

  private courseOf(index: number, archive: Archive | undefined): Course | undefined {
    const { evaluator } = this;
    const leg = this.legs[index];
    const sink = this.sinkOf(leg, archive);
    const steps = sink ? leg.steps : sievingSteps(leg);
    if (!sink && steps.length === 0) return undefined;
    const { compiler } = this.query as NonNullable<BatchedQuery['query']>;
    const course = new Course(
      evaluator,
      steps.map((step) => stepOf(evaluator, step, (total) => compiler.aggregation(total))),
      sink ?? SIEVE,
      {
        // A worker is given no chunk before the main thread has taken one.
        isOpen: () => this.isOnWorker || this.verbs.admit(steps),
        firsts: () => (this.evaluation ? firstsOf(compiler, this.evaluation) : []),
        next: () => this.courses.get(this.legs[index + 1]) ?? this.courseOf(index + 1, undefined),
      },
    );
    this.courses.set(leg, course);
    return course;
  }

  private sinkOf({ end }: Leg, archive: Archive | undefined): Sink | undefined {
    const { evaluator, output } = this;
    if (!end)
      return output && this.givesResult && isWritable(output)
        ? new Writer(evaluator.speculation.workspace, output)
        : undefined;
    if (verbOf(end) === 'summarize') return new WholeSummary(evaluator, this.aggregationsOf(end));
    return this.verbs.sinkOf(end, archive);
  }

  private aggregationsOf(stage: Stage): ConstructorParameters<typeof WholeSummary>[1] {
    return summaryOf(stage)?.totals.map((total) => (this.query?.compiler as Compiler).aggregation(total)) ?? [];
  }

  private after(leg: Leg): Onward {
    return {
      speculation: this.evaluator.speculation,
      leastRows: this.chunkBytes === undefined ? LEAST_ROWS : 1,
      course: (archive) => this.courseOf(this.legs.indexOf(leg) + 1, archive),
    };
  }
}
