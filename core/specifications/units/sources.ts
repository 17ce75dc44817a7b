// Compiles the source of a data field, with its STRIP and its conversion.
import type { DataField, LocalSeparators, Range, Source } from '../../../grammar/specification-tree.js';
import { constant, type Evaluate } from '../../expressions/binding.js';
import { Separators, WHITE_SPACE } from '../records/pieces.js';
import { FixedRange } from '../records/range.js';
import { RecordView, type Splitting } from '../records/record-view.js';
import { Scalar } from '../../values/scalar.js';
import { ASCII, OUT_OF_BOUNDS } from '../../values/flags.js';
import type { Loss } from '../../values/first-law.js';
import type { Origin, OriginKind } from '../../values/origin.js';
import { Span } from '../../values/utf8.js';
import type { SpecificationScope } from './scope.js';

export const NUMBER_WIDTH = 10;
export const isPadding = (byte: number): boolean => byte === 0x20 || byte === 0x09 || byte === 0x0a || byte === 0x0d;

export function separatorsOf({ run }: SpecificationScope, characters: string | null): Separators {
  return new Separators(characters ?? (run.options.spaceOnly ? ' ' : WHITE_SPACE));
}

/** Cuts up a value as if it were a record, for `SUBSTRING` and the splits. */
export class Cutter {
  private readonly view: RecordView;
  private readonly span = new Span();
  private readonly local: Partial<Splitting>;
  private readonly splitting: Splitting;
  private loss: Loss | undefined;
  private isComputed = false;

  constructor(
    private readonly scope: SpecificationScope,
    { word, field }: LocalSeparators,
    private readonly origin: Origin,
  ) {
    this.view = new RecordView(origin.conventions.bytes);
    this.local = {
      ...(word !== undefined && { word: separatorsOf(scope, word) }),
      ...(field !== undefined && { field: separatorsOf(scope, field) }),
    };
    this.splitting = { ...scope.run.splitting };
  }

  take(value: Scalar): void {
    const { splitting } = this.scope.run;
    value.spell(this.span);
    this.view.hold(this.span).outOfBounds = (value.flags & OUT_OF_BOUNDS) !== 0;
    this.loss = value.lossAsText();
    this.isComputed = value.origin.kind === 'computed';
    this.splitting.word = this.local.word ?? splitting.word;
    this.splitting.field = this.local.field ?? splitting.field;
  }

  /** For a split, the empty field after a final separator counts too. */
  count(unit: Range['unit']): number {
    const { view, splitting, span } = this;
    view.select(unit, -1, -1, splitting, span);
    return view.count(unit, splitting) + (unit === 'field' && span.end < view.end ? 1 : 0);
  }

  cut(unit: Range['unit'], first: number, last: number): Scalar {
    this.view.select(unit, first, last, this.splitting, this.span);
    return this.view.scalarOf(this.span, this.isComputed ? this.origin.computed : this.origin, this.loss);
  }
}

/** How a range is named in messages. */
export function titleOf(scope: SpecificationScope, source: Source & { readonly range: Range }): string {
  const { unit, first, last } = source.range;
  const { columns } = scope.run;
  if (columns && unit === 'field' && first > 0 && first === last && source.kind === 'range')
    return columns.titleOf(first - 1);
  return first === last ? `${unit} ${first}` : `${unit}s ${first} to ${last === -1 ? 'the end' : last}`;
}

export function compileRange(
  scope: SpecificationScope,
  source: Extract<Source, { kind: 'range' }>,
): { range: FixedRange; origin: Origin } {
  const { unit, first, last } = source.range;
  scope.need('input');
  return {
    range: new FixedRange(unit, first, last, scope.run.splitting),
    origin: scope.origin(source, titleOf(scope, source), 'input'),
  };
}

export function compileSource(scope: SpecificationScope, source: Source): Evaluate<Scalar> {
  const { run } = scope;
  switch (source.kind) {
    case 'range': {
      const { inputs, record: input } = run;
      const { range, origin } = compileRange(scope, source);
      return () => range.read(inputs.working, input, origin);
    }
    case 'literal': {
      const { content } = source;
      const origin = scope.origin(source, 'the text', 'literal');
      return constant(typeof content === 'string' ? Scalar.text(content, origin) : Scalar.ofBytes(content, origin));
    }
    case 'expression':
      return scope.compile(source.expression);
    case 'identifier':
      return scope.fieldIdentifier(source.name, source);
    case 'number': {
      const origin = scope.origin(source, 'NUMBER', 'literal');
      const numbering = { count: 0 };
      scope.numberings.set(source, numbering);
      scope.need('input');
      return () => Scalar.text(`${++numbering.count}`.padStart(NUMBER_WIDTH), origin);
    }
    case 'output':
      return () => scope.progress.output;
    case 'substring': {
      const whole = compileSource(scope, source.of);
      const { unit, first, last } = source.range;
      const cutter = new Cutter(scope, source.local, scope.origin(source, titleOf(scope, source), kindOf(source)));
      return () => {
        cutter.take(whole());
        return cutter.cut(unit, first, last);
      };
    }
  }
}

export function kindOf(source: Source | undefined): OriginKind {
  if (source === undefined || source.kind === 'range') return 'input';
  return source.kind === 'substring' ? kindOf(source.of) : source.kind === 'literal' ? 'literal' : 'computed';
}

export function stripped(value: Scalar, span: Span): Scalar {
  if (value.type !== 'text') return value;
  value.spell(span);
  let { start, end } = span;
  while (start < end && isPadding(span.bytes[start])) start++;
  while (end > start && isPadding(span.bytes[end - 1])) end--;
  return Scalar.span(span.bytes, start, end, value.flags & (ASCII | OUT_OF_BOUNDS), value.origin, value.loss);
}

/** The value of a data field. A field identifier before the source holds it as it was, before any treatment. */
export function compileTreatment(
  scope: SpecificationScope,
  field: DataField,
  source: Evaluate<Scalar>,
): Evaluate<Scalar> {
  let evaluate = source;
  if (field.identifier !== undefined) {
    const identifier = scope.run.identifiers.named(field.identifier);
    evaluate = () => {
      const value = source();
      identifier.set(value);
      return value;
    };
  }
  if (field.strip) {
    const [unstripped, span] = [evaluate, new Span()];
    evaluate = () => stripped(unstripped(), span);
  }
  const { conversion } = field;
  const entry = conversion && scope.catalog.conversions.get(conversion.name);
  if (!conversion || !entry) return evaluate;
  return scope.conversion(entry, conversion, conversion.argument, evaluate);
}
