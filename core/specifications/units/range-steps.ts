// The fast paths of the two commonest data fields, `w3 nw` and `a: w4 .`. Neighbours share one instruction.
import type { Alignment } from '../../../grammar/specification-tree.js';
import type { Identifier } from '../records/identifiers.js';
import type { FixedRange } from '../records/range.js';
import type { RecordView } from '../records/record-view.js';
import type { Instruction, Run } from '../records/run.js';
import type { Site } from '../../values/site.js';
import type { Placer } from './placer.js';

export interface RangeStep {
  take(record: RecordView): void;
}

/** A range goes from the input's bytes to the output's without becoming a value. */
export class RangeCopy implements RangeStep {
  constructor(
    private readonly run: Run,
    private readonly range: FixedRange,
    private readonly site: Site,
    private readonly placer: Placer,
    private readonly at: number,
    private readonly width: number,
    private readonly alignment: Alignment,
  ) {}

  take(record: RecordView): void {
    const { range, placer, at, width, alignment } = this;
    if (!range.locate(record))
      return placer.place(range.read(record, this.run.input, this.site), at, width, alignment, 0);
    if (width === 0 && record.ascii === true && this.run.line.placeAscii(record.chunk, range.start, range.end, at))
      return;
    placer.span.set(record.bytes, range.start, range.end, record.ascii);
    placer.placeSpan(at, width, alignment, 0);
  }
}

/** A range goes to a field identifier, as a bare number if that is all that is needed. */
export class RangeNaming implements RangeStep {
  constructor(
    private readonly run: Run,
    private readonly range: FixedRange,
    private readonly site: Site,
    private readonly identifier: Identifier,
  ) {}

  take(record: RecordView): void {
    const { range, site, identifier } = this;
    const number = identifier.needsOnlyNumber ? range.readNumber(record, site) : undefined;
    if (number !== undefined) identifier.slot.holdBare(number);
    else identifier.set(range.read(record, this.run.input, site));
  }
}

/** More steps may be added to the array until the run starts. */
export function instructionOf({ inputs }: Run, steps: readonly RangeStep[]): Instruction {
  return (index) => {
    const record = inputs.working;
    for (let step = 0; step < steps.length; step++) steps[step].take(record);
    return index + 1;
  };
}
