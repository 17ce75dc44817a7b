// Where a run stands, as functions see it.
import type { RunProgress } from '../../registry/call.js';
import { note } from '../../values/first-law.js';
import { OUT_OF_BOUNDS } from '../../values/flags.js';
import { Scalar } from '../../values/scalar.js';
import type { Value } from '../../values/value.js';
import { lossOf } from './marks.js';
import type { Run } from './run.js';

export class Progress implements RunProgress {
  constructor(private readonly run: Run) {}

  get cycle(): number {
    return this.run.cycle;
  }

  get isRunOut(): boolean {
    return this.run.isRunOut;
  }

  get recordNumber(): number {
    return this.run.inputs.recordNumber;
  }

  get isRunIn(): boolean {
    const { run } = this;
    return run.cycle === 1 && !(run.isRunOut && run.readsInput);
  }

  get contextOffset(): number {
    return this.run.inputs.contextOffset;
  }

  get nextColumn(): number {
    return this.run.line.next + 1;
  }

  get currentRecord(): Scalar {
    const { run } = this;
    run.startReading();
    return run.record.read(run.inputs.selectedRecord, 'character', 1, -1, run.origin);
  }

  get output(): Scalar {
    const { run } = this;
    const { environment, line } = run;
    const loss = line.marks && lossOf(line.marks[0]);
    note(loss);
    environment.budget.charge((line.end - line.start) / 8);
    return Scalar.ofBytes(line.bytes.slice(line.start, line.end), run.origin, loss);
  }

  isOutOfBounds(value: Value): boolean {
    return value instanceof Scalar && (value.flags & OUT_OF_BOUNDS) !== 0;
  }
}
