// The fast paths of the two commonest data fields, `w3 nw` and `a: w4 .`. Neighbours share one instruction.
import type { Alignment } from '../../../grammar/specification-tree.js';
import type { Identifier } from '../records/identifiers.js';
import type { FixedRange } from '../records/range.js';
import type { RecordView } from '../records/record-view.js';
import type { Instruction } from '../records/program.js';
import type { Run } from '../records/run.js';
import type { Origin } from '../../values/origin.js';
import type { Placer } from './placer.js';

export interface RangeAction {
  take(record: RecordView): void;
}

/** A range goes from the input's bytes to the output's without becoming a value. */
export class RangeCopy implements RangeAction {
  constructor(
    private readonly run: Run,
    private readonly range: FixedRange,
    private readonly origin: Origin,
    private readonly placer: Placer,
    private readonly at: number,
    private readonly width: number,
    private readonly alignment: Alignment,
  ) {}

  take(record: RecordView): void {
    const { range, placer, at, width, alignment } = this;
    if (!range.locate(record))
      return placer.place(range.read(record, this.run.record, this.origin), at, width, alignment, 0);
    if (width === 0 && record.ascii === true && this.run.line.placeAscii(record.chunk, range.start, range.end, at))
      return;
    placer.span.set(record.bytes, range.start, range.end, record.ascii);
    placer.placeSpan(at, width, alignment, 0);
  }
}

/** A range goes to a field identifier, as a bare number if that is all that is needed. */
export class RangeNaming implements RangeAction {
  constructor(
    private readonly run: Run,
    private readonly range: FixedRange,
    private readonly origin: Origin,
    private readonly identifier: Identifier,
  ) {}

  take(record: RecordView): void {
    const { range, origin, identifier } = this;
    const number = identifier.needsOnlyNumber ? range.readNumber(record, origin) : undefined;
    if (number !== undefined) identifier.binding.holdUnboxed(number);
    else identifier.set(range.read(record, this.run.record, origin));
  }
}

/** More steps may be added to the array until the run starts. */
export function instructionOf({ inputs }: Run, steps: readonly RangeAction[]): Instruction {
  return (index) => {
    const record = inputs.working;
    for (let step = 0; step < steps.length; step++) steps[step].take(record);
    return index + 1;
  };
}
