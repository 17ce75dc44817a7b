// Compiles the source of a data field, with its STRIP and its conversion.
import type { DataField, LocalSeparators, Range, Source } from '../../../grammar/specification-tree.js';
import type { Evaluate } from '../../expressions/scope.js';
import { constant } from '../../expressions/slot.js';
import { Separators, WHITE_SPACE } from '../records/pieces.js';
import { FixedRange } from '../records/range.js';
import { RecordView, type Splitting } from '../records/record-view.js';
import { Datum } from '../../values/datum.js';
import { ASCII, OUT_OF_BOUNDS } from '../../values/flags.js';
import type { Loss } from '../../values/environment.js';
import type { Site } from '../../values/site.js';
import { Span } from '../../values/utf8.js';
import type { SpecificationScope } from './scope.js';

const NUMBER_WIDTH = 10;
const isPadding = (byte: number): boolean => byte === 0x20 || byte === 0x09 || byte === 0x0a || byte === 0x0d;

export function separatorsOf({ stage }: SpecificationScope, characters: string | null): Separators {
  return new Separators(characters ?? (stage.options.spaceOnly ? ' ' : WHITE_SPACE));
}

/** What is lost when a unit takes a value as text. */
export function lossAsText(value: Datum): Loss | undefined {
  value.site.environment.noted = undefined;
  return value.lossAsText();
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
    private readonly site: Site,
  ) {
    this.view = new RecordView(site.environment.settings.bytes);
    this.local = {
      ...(word !== undefined && { word: separatorsOf(scope, word) }),
      ...(field !== undefined && { field: separatorsOf(scope, field) }),
    };
    this.splitting = { ...scope.stage.splitting };
  }

  take(value: Datum): void {
    const { splitting } = this.scope.stage;
    value.spell(this.span);
    this.view.hold(this.span).outOfBounds = (value.flags & OUT_OF_BOUNDS) !== 0;
    this.loss = lossAsText(value);
    this.isComputed = value.site.origin === 'computed';
    this.splitting.word = this.local.word ?? splitting.word;
    this.splitting.field = this.local.field ?? splitting.field;
  }

  /** For a split, the empty field after a final separator counts too. */
  count(unit: Range['unit']): number {
    const { view, splitting, span } = this;
    view.select(unit, -1, -1, splitting, span);
    return view.count(unit, splitting) + (unit === 'field' && span.end < view.end ? 1 : 0);
  }

  cut(unit: Range['unit'], first: number, last: number): Datum {
    this.view.select(unit, first, last, this.splitting, this.span);
    return this.view.datumOf(this.span, this.isComputed ? this.site.computed : this.site, this.loss);
  }
}

/** How a range is named in messages. */
function titleOf(scope: SpecificationScope, source: Source & { readonly range: Range }): string {
  const { unit, first, last } = source.range;
  const { columns } = scope.stage;
  if (columns && unit === 'field' && first > 0 && first === last && source.kind === 'range')
    return columns.titleOf(first - 1);
  return first === last ? `${unit} ${first}` : `${unit}s ${first} to ${last === -1 ? 'the end' : last}`;
}

export function compileRange(
  scope: SpecificationScope,
  source: Extract<Source, { kind: 'range' }>,
): { range: FixedRange; site: Site } {
  const { unit, first, last } = source.range;
  scope.need('input');
  return {
    range: new FixedRange(unit, first, last, scope.stage.splitting),
    site: scope.site(source, titleOf(scope, source), 'input'),
  };
}

export function compileSource(scope: SpecificationScope, source: Source): Evaluate {
  const { stage } = scope;
  switch (source.kind) {
    case 'range': {
      const { inputs, input } = stage;
      const { range, site } = compileRange(scope, source);
      return () => range.read(inputs.working, input, site);
    }
    case 'literal': {
      const { content } = source;
      const site = scope.site(source, 'the text', 'literal');
      return constant(typeof content === 'string' ? Datum.text(content, site) : Datum.ofBytes(content, site));
    }
    case 'expression':
      return scope.compile(source.expression);
    case 'identifier':
      return scope.fieldIdentifier(source.name, source);
    case 'number': {
      const site = scope.site(source, 'NUMBER', 'literal');
      let count = 0;
      scope.need('input');
      return () => Datum.text(`${++count}`.padStart(NUMBER_WIDTH), site);
    }
    case 'output':
      return () => stage.output;
    case 'substring': {
      const whole = compileSource(scope, source.of);
      const { unit, first, last } = source.range;
      const cutter = new Cutter(scope, source.local, scope.site(source, titleOf(scope, source), originOf(source)));
      return () => {
        cutter.take(whole());
        return cutter.cut(unit, first, last);
      };
    }
  }
}

export function originOf(source: Source | undefined): Site['origin'] {
  if (source === undefined || source.kind === 'range') return 'input';
  return source.kind === 'substring' ? originOf(source.of) : source.kind === 'literal' ? 'literal' : 'computed';
}

function stripped(value: Datum, span: Span): Datum {
  if (value.kind !== 'text') return value;
  value.spell(span);
  let { start, end } = span;
  while (start < end && isPadding(span.bytes[start])) start++;
  while (end > start && isPadding(span.bytes[end - 1])) end--;
  return Datum.span(span.bytes, start, end, value.flags & (ASCII | OUT_OF_BOUNDS), value.site, value.loss);
}

/** The value of a data field. A field identifier before the source holds it as it was, before any treatment. */
export function compileTreatment(scope: SpecificationScope, field: DataField, source: Evaluate): Evaluate {
  let evaluate = source;
  if (field.identifier !== undefined) {
    const identifier = scope.stage.identifiers.named(field.identifier);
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
  const format =
    conversion.argument === undefined ? [] : [constant(scope.expressions.literal(conversion.argument, conversion))];
  return scope.budgeted(scope.expressions.conversion(entry, conversion, [evaluate, ...format]));
}
