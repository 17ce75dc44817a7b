// Compiles a data field: its value, and where that goes.
import type { Alignment, DataField, Placement, Source, Split } from '../../../grammar/specification-tree.js';
import type { Expression } from '../../../grammar/tree.js';
import { isNumber } from '../../expressions/binding.js';
import { NEXT, NEXT_FIELD, NEXT_WORD } from '../output/line.js';
import type { Instruction } from '../records/program.js';
import { printed } from '../../values/compounds.js';
import { conversions } from '../../values/conversions.js';
import type { Scalar } from '../../values/scalar.js';
import { begin, noted } from '../../values/first-law.js';
import type { Origin } from '../../values/origin.js';
import { Placer } from './placer.js';
import { RangeCopy, RangeNaming, type RangeAction } from './range-steps.js';
import type { SpecificationScope } from './scope.js';
import { compileRange, compileSource, compileTreatment, Cutter, kindOf } from './sources.js';

type Place = (value: Scalar) => void;
type RangeSource = Extract<Source, { kind: 'range' }>;
type Column = Extract<Placement, { kind: 'column' }>;

const RELATIVE = { next: NEXT, word: NEXT_WORD, field: NEXT_FIELD } as const;
const DEFAULT_COLUMNS = 80;

export function columnOf(scope: SpecificationScope, placement: Column): number {
  if (placement.at === 0) {
    throw scope.mistake(
      `'${scope.textOf(placement)}' is no place in the output; write a column such as 5, 5-9 or 5.3`,
      placement,
    );
  }
  return typeof placement.at === 'number' ? placement.at : RELATIVE[placement.at];
}

function wholeNumber(value: Scalar, origin: Origin, what: string, least: number): number {
  const number = conversions['safe-integer'](value, origin);
  if (number !== undefined && number >= least) return number;
  throw origin.error('specification', `the ${what} of a placement must be at least ${least}, not ${value.print()}`);
}

/** `(column, width, alignment)`. The alignment is `l`, `c` or `r`, and a digit after that asks for an ellipsis. */
function composed(
  scope: SpecificationScope,
  placement: Extract<Placement, { kind: 'composed' }>,
  placer: Placer,
): Place {
  if (placement.operands.length > 3)
    throw scope.mistake('a placement takes at most a column, a width and an alignment', placement);
  const operands = placement.operands.map((operand) => operand && scope.compile(operand));
  const origin = scope.origin(placement, 'the placement', 'computed');
  const { line, environment } = scope.run;
  const columns = Number.parseInt(environment.configured('cols') ?? '', 10) || DEFAULT_COLUMNS;
  return (value) => {
    const [column, width, style] = operands.map((evaluate) => evaluate?.());
    begin(column?.loss ?? width?.loss ?? style?.lossAsText());
    const at = column ? wholeNumber(column, origin, 'column', 1) : NEXT;
    const size = width
      ? wholeNumber(width, origin, 'width', 0)
      : style
        ? Math.max(0, columns - (column ? at - 1 : line.next))
        : 0;
    const [letter, digit, excess] = style?.print().toLowerCase() ?? '';
    const alignment: Alignment = letter === 'r' ? 'right' : letter === 'c' ? 'center' : 'left';
    const loss = noted();
    // A field that reaches to the right edge is as wide as what stands before it allows.
    const before = style && !width && !column ? line.marks?.[0].value : undefined;
    placer.place(value.withLoss(loss), at, size, alignment, !excess && /^[1-5]$/.test(digit) ? Number(digit) : 0);
    if (loss) line.markAll(value.withLoss(loss));
    else if (before) line.markAll(before);
  };
}

export const placementOf = ({ placement, start, end }: DataField): Placement =>
  placement ?? { kind: 'column', at: 'word', width: 0, alignment: 'left', start, end };

function compilePlacement(scope: SpecificationScope, field: DataField, asCell: boolean): Place | undefined {
  const placement = placementOf(field);
  if (placement.kind === 'nowhere') return undefined;
  if (placement.kind === 'identifier') {
    const identifier = scope.run.identifiers.named(placement.name);
    return (value) => identifier.set(value);
  }
  const placer = new Placer(scope.run, scope.origin(field, 'the data field', 'computed'));
  const { cellsOut } = scope.run.options;
  if (cellsOut && asCell) return (value) => placer.placeCell(value, cellsOut.writer);
  if (placement.kind === 'composed') return composed(scope, placement, placer);
  const at = columnOf(scope, placement);
  const { width, alignment } = placement;
  return (value) => placer.place(value, at, width, alignment, 0);
}

function copyOfRange(scope: SpecificationScope, field: DataField, source: RangeSource, placement: Column): RangeAction {
  const { range, origin } = compileRange(scope, source);
  const placer = new Placer(scope.run, scope.origin(field, 'the data field', 'computed'));
  const { width, alignment } = placement;
  return new RangeCopy(scope.run, range, origin, placer, columnOf(scope, placement), width, alignment);
}

function namingOfRange(scope: SpecificationScope, source: RangeSource, name: string): RangeAction {
  const { range, origin } = compileRange(scope, source);
  return new RangeNaming(scope.run, range, origin, scope.run.identifiers.named(name));
}

/** One closure for `print EXPRESSION nw` and the like, in place of three. */
function printing(scope: SpecificationScope, field: DataField, expression: Expression, placement: Column): Instruction {
  const evaluate = scope.unbudgeted(expression);
  const { budget } = scope.run.environment;
  const { width, alignment } = placement;
  const at = columnOf(scope, placement);
  const placer = new Placer(scope.run, scope.origin(field, 'the data field', 'computed'));
  const unboxed = (width === 0 && evaluate.unboxed) || evaluate;
  return (index) => {
    budget.reset();
    const value = unboxed();
    if (isNumber(value)) placer.placeNumber(value, at);
    else placer.place(printed(value), at, width, alignment, 0);
    return index + 1;
  };
}

function compileSplit(
  scope: SpecificationScope,
  field: DataField,
  split: Split,
  place: Place | undefined,
): Instruction {
  const { run } = scope;
  const { inputs, line, outputs, record: input } = run;
  const { unit, of, local, start, end } = split;
  const whole = compileSource(
    scope,
    of ?? { kind: 'range', range: { unit: 'character', first: 1, last: -1 }, start, end },
  );
  const origin = scope.origin(split, `a ${unit} of the split`, kindOf(of));
  const cutter = new Cutter(scope, local, origin);
  const placer = new Placer(run, origin);
  const isPlaced = place !== undefined && placementOf(field).kind !== 'identifier';
  let piece: Scalar;
  const treated = compileTreatment(scope, field, () => piece);
  return (index) => {
    const { working, current, selected, contextOffset } = inputs;
    const usesCells = !of && unit === 'field' && local.field === undefined && working.cellCount >= 0;
    const text = whole();
    cutter.take(text);
    const count = usesCells ? working.cellCount : cutter.count(unit);
    const pieces = usesCells
      ? Array.from({ length: count }, (_, at) => input.read(working, unit, at + 1, at + 1, origin))
      : undefined;
    const [before, sink, { isMuted }] = [line.snapshot(), outputs.selected, run];
    let number = 0;
    const placeNext = (): number => {
      piece = pieces ? pieces[number++] : cutter.cut(unit, ++number, number);
      run.resume = number < count ? resume : undefined;
      const value = treated();
      place?.(value);
      return index + 1;
    };
    const resume = (): number => {
      line.restore(before);
      inputs.working = working;
      inputs.current = current;
      inputs.selected = selected;
      inputs.contextOffset = contextOffset;
      outputs.selected = sink;
      run.isMuted = isMuted;
      return placeNext();
    };
    if (count > 0) return placeNext();
    // The true text may have pieces, which would have gone into the record.
    if (text.approximate && isPlaced) placer.omit(text);
    return index + 1;
  };
}

/** A row that passes a filter is written as its cells, and not as one cell that holds them all. */
function copyOfCells(scope: SpecificationScope, place: Place): Instruction {
  const { record: input } = scope.run;
  scope.need('input');
  return (index) => {
    for (let cell = 1, count = input.count('field'); cell <= count; cell++) place(input.range('field', cell, cell));
    return index + 1;
  };
}

/** `asCell` is false before a `REDO`, whose record is read back and not written. */
export function compileField(scope: SpecificationScope, field: DataField, asCell: boolean): Instruction | RangeAction {
  const { source } = field;
  if (source.kind === 'split') return compileSplit(scope, field, source, compilePlacement(scope, field, asCell));
  const placement = placementOf(field);
  const isUntreated = !field.strip && !field.conversion;
  if (source.kind === 'range' && isUntreated) {
    if (field.identifier && placement.kind === 'nowhere') return namingOfRange(scope, source, field.identifier);
    if (!field.identifier && placement.kind === 'identifier') return namingOfRange(scope, source, placement.name);
  }
  const isPlain =
    isUntreated && !field.identifier && placement.kind === 'column' && !(asCell && scope.run.options.cellsOut);
  if (isPlain && source.kind === 'expression') return printing(scope, field, source.expression, placement);
  if (isPlain && source.kind === 'range') return copyOfRange(scope, field, source, placement);
  const evaluate = compileTreatment(scope, field, compileSource(scope, source));
  const place = compilePlacement(scope, field, asCell);
  if (!place) return (index) => (evaluate(), index + 1);
  const { columns, options } = scope.run;
  if (field.isFiltered && columns && options.cellsOut && !scope.isAfterRedo) return copyOfCells(scope, place);
  return (index) => (place(evaluate()), index + 1);
}
