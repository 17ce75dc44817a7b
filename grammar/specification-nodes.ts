// The postprocessors of specification.ne. Each takes what its rule matched, in order.
import { type Chain, chain, type Token, unchain } from './parsing.js';
import type {
  Alignment,
  Branch,
  Conversion,
  DataField,
  LocalSeparators,
  Placement,
  Range,
  Source,
  Specification,
  Split,
  Unit,
} from './specification-tree.js';
import type { Expression } from './tree.js';

type Holding<Value> = Token & { readonly value: Value };
type Units = Chain<Unit>;
type Branches = Chain<Branch & { readonly start: number }>;
type Treatment = Pick<DataField, 'strip' | 'conversion'>;

const WHOLE_RECORD: Range = { unit: 'character', first: 1, last: -1 };

export function specification(matched: unknown[]): Specification {
  const [units, eof, runOut] = matched as [Units, Token?, Units?];
  return { units: unchain(units), runOut: eof && unchain(runOut) };
}

export const noUnits = (): Units => undefined;

export function unit(matched: unknown[]): Units {
  const [before, next, placement] = matched as [Units, Unit, Placement?];
  return chain(before, placement && next.kind === 'field' ? { ...next, placement, end: placement.end } : next);
}

/** A source or command that the lexer has already built. */
export const node = ([{ value, start, end }]: Holding<object>[]): object => ({ ...value, start, end });

export function treatment(matched: unknown[]): Treatment {
  const [strip, conversion] = matched as [Token | null, Holding<Conversion> | null];
  return { strip: strip !== null, conversion: conversion ? (node([conversion]) as Conversion) : undefined };
}

export function field(matched: unknown[]): DataField {
  const [source, treated] = matched as [Source | Split, Treatment];
  const { start, end } = source;
  return { kind: 'field', identifier: undefined, source, ...treated, placement: undefined, start, end };
}

export function identified(matched: unknown[]): DataField {
  const [identifier, rest] = matched as [Holding<string>, DataField];
  return { ...rest, identifier: identifier.value, start: identifier.start };
}

export const identifiedField = ([identifier, ...rest]: unknown[]): DataField => identified([identifier, field(rest)]);

export const range = ([{ value, start, end }]: Holding<Range>[]): Source => ({
  kind: 'range',
  range: value,
  start,
  end,
});

export function substring(matched: unknown[]): Source {
  const [keyword, local, part, , of] = matched as [Token, LocalSeparators, Holding<Range>, Token, Source];
  return { kind: 'substring', local, range: part.value, of, start: keyword.start, end: of.end };
}

/** Separators after `OF` hold for the words and fields of the source that follows, unless it names its own. */
function separated(local: LocalSeparators, source: Source): Source {
  if (source.kind === 'substring')
    return { ...source, local: { ...local, ...source.local }, of: separated(local, source.of) };
  if (source.kind !== 'range' || source.range.unit === 'character' || !(source.range.unit in local)) return source;
  return { ...source, kind: 'substring', local, of: { ...source, range: WHOLE_RECORD } };
}

export const whole = (matched: unknown[]): Source => separated(...(matched as [LocalSeparators, Source]));

export function split(matched: unknown[]): Split {
  const [keyword, local, , of] = matched as [Holding<Split['unit']>, LocalSeparators, Token?, Source?];
  return { kind: 'split', unit: keyword.value, local, of, start: keyword.start, end: (of ?? keyword).end };
}

export const noLocals = (): LocalSeparators => ({});

export function locals(matched: unknown[]): LocalSeparators {
  const [before, local] = matched as [LocalSeparators, Holding<LocalSeparators>];
  return { ...before, ...local.value };
}

/** A range that is no stretch of columns gets the column 0, which the compiler reports. */
export function column(matched: unknown[]): Placement {
  const [{ value, text, start, end }, aligned] = matched as [Holding<Range>, Holding<Alignment> | null];
  const { first, last } = value;
  const isWhole = first === 1 && last === -1;
  const at = isWhole || (first > 0 && last >= first) ? first : 0;
  const width = isWhole || /^\d+$/.test(text) ? 0 : last - first + 1;
  return { kind: 'column', at, width, alignment: aligned?.value ?? 'left', start, end };
}

export function relative(matched: unknown[]): Placement {
  const [{ value, start, end }, aligned] = matched as [
    Holding<{ at: 'next'; width: number }>,
    Holding<Alignment> | null,
  ];
  return { kind: 'column', ...value, alignment: aligned?.value ?? 'left', start, end };
}

export function toIdentifier([{ value, start, end }]: Holding<string>[]): Placement {
  return { kind: 'identifier', name: value, start, end };
}

export const nowhere = ([{ start, end }]: Token[]): Placement => ({ kind: 'nowhere', start, end });

export function composed([{ value, start, end }]: Holding<(Expression | undefined)[]>[]): Placement {
  return { kind: 'composed', operands: value, start, end };
}

/** A final IF without THEN passes the whole record. */
export function filter([{ value, start, end }]: Holding<Expression>[]): Unit {
  const source: Source = { kind: 'range', range: WHOLE_RECORD, start, end };
  const units: Unit[] = [{ ...field([source, { strip: false, conversion: undefined }]), isFiltered: true }];
  return { kind: 'if', branches: [{ condition: value, units }], otherwise: [], start, end };
}

export function loop(matched: unknown[]): Unit {
  const [{ value, start, end }, units] = matched as [Holding<Expression>, Units];
  return { kind: 'while', condition: value, units: unchain(units), start, end };
}

export const firstBranch = (matched: unknown[]): Branches => nextBranch([undefined, ...matched]);

export function nextBranch(matched: unknown[]): Branches {
  const [before, { value, start }, units] = matched as [Branches, Holding<Expression>, Units];
  return chain(before, { condition: value, units: unchain(units), start });
}

export function choice(matched: unknown[]): Unit {
  const [chained, { end }, otherwise] = matched as [Branches, Token, Units?];
  const branches = unchain(chained);
  return { kind: 'if', branches, otherwise: unchain(otherwise), start: branches[0].start, end };
}
