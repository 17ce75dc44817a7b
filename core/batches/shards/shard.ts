// One shard: runs a query as far as its cut, and writes down what it then holds.
import { type Stage, stagesOf, summaryOf } from '../stages.js';
import type { Compiler, CompilerOptions } from '../../expressions/compiler.js';
import type { Frame } from '../../expressions/environment.js';
import type { Total } from '../../expressions/items/aggregation.js';
import type { Plan } from '../../expressions/plan/plan.js';
import { type AnyValue, HeldObject } from '../../values/compounds.js';
import { placeOf, type SpecsError } from '../../values/errors.js';
import { running } from '../../values/evaluation.js';
import type { Loss } from '../../values/first-law.js';
import { NULL } from '../../values/scalar.js';
import { Traversal } from '../../values/traversal.js';
import { sightingsOf } from '../../values/witness.js';
import type { Cut } from './cut.js';
import { Packer, packNotice } from './packer.js';
import type { Ending, Entry, StoredNotice } from './stored.js';

type Substitute = NonNullable<CompilerOptions['substitute']>;

export const packError = (error: SpecsError): StoredNotice =>
  packNotice({ ...error, message: error.message, place: placeOf(error) });

export class Shard {
  private compiler: Compiler | undefined;
  /** The stage that gathers, if the state holds totals. */
  private gathering: Stage | undefined;
  /** Those of the summaries that have been asked for their result. */
  private readonly frames: Frame[] = [];

  /** `inner` is offered the part of the query that is run. */
  constructor(
    private readonly cut: Cut,
    private readonly inner: Substitute,
  ) {}

  /** For the compiler of the query. With a cut at no stage, that of the query `rows`. */
  readonly substitute: Substitute = (plan, compiler, flows) => {
    if (!this.compiler) {
      this.compiler = compiler;
      return compiler.compile(this.shortened(plan), flows);
    }
    const { gathering } = this;
    if (!gathering || plan !== summaryOf(gathering)?.body) return this.inner(plan, compiler, flows);
    return () => {
      this.frames.push(compiler.environment.frameAt(0));
      return HeldObject.of([], gathering.origin);
    };
  };

  /** Writes the result of the shortened query. It is to be called within its evaluation. */
  write(result: AnyValue, add: (entry: Entry) => void): void {
    const packer = new Packer(add);
    let isLost = false;
    const lose = (loss: Loss | undefined): void => {
      if (loss && !isLost) add(['lost', packer.loss(loss)]);
      isLost ||= loss !== undefined;
    };
    const addGroup = (key: AnyValue): void => {
      const frame = this.frames.shift();
      const aggregates = (this.gathering && summaryOf(this.gathering)?.totals) ?? [];
      lose(frame?.loss);
      const totals = aggregates.map(({ origin }, at) => packer.total(frame?.totals?.[at] as Total, origin));
      add(['group', packer.value(key), totals]);
    };
    if (result.type !== 'list') return addGroup(NULL);
    for (const item of new Traversal(result, true)) {
      lose(result.loss);
      if (this.gathering) addGroup(item);
      else add(['item', packer.value(item)]);
    }
    lose(result.loss);
  }

  /** What only all the shards together can judge. So this one is kept from complaining of a word that it never found. */
  findings(): Pick<Ending, 'found' | 'missed' | 'spellings'> {
    const [evaluation, words] = [running(), [...(this.compiler?.words.values() ?? [])]];
    const found = words.flatMap(({ wasFound, plan }) => (wasFound ? [plan.node.start] : []));
    const missed = words.flatMap(({ complaint }) => (complaint ? [packError(complaint)] : []));
    this.compiler?.forgetWords();
    return { found, missed, spellings: evaluation ? sightingsOf(evaluation) : [] };
  }

  private shortened(plan: Plan): Plan {
    const last = stagesOf(plan)?.[this.cut.stages - 1];
    if (!last) return plan;
    if (this.cut.totals) this.gathering = last;
    return plan.kind === 'sequence' ? { ...plan, statements: plan.statements.with(-1, last) } : last;
  }
}
