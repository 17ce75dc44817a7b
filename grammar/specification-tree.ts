// The syntax tree of a specification.
import type { Expression, Extent } from './tree.js';

/** Indexes count from 1, and negative ones from the end. */
export interface Range {
  readonly unit: 'character' | 'word' | 'field';
  readonly first: number;
  readonly last: number;
}

/** Separators that hold for one `SUBSTRING` or split only. `null` is `default`: white space. */
export interface LocalSeparators {
  readonly word?: string | null;
  readonly field?: string | null;
}

export type Source = Extent &
  (
    | { readonly kind: 'range'; readonly range: Range }
    | { readonly kind: 'literal'; readonly content: string | Uint8Array }
    | { readonly kind: 'expression'; readonly expression: Expression }
    | { readonly kind: 'identifier'; readonly name: string }
    | { readonly kind: 'number' | 'output' }
    | { readonly kind: 'substring'; readonly local: LocalSeparators; readonly range: Range; readonly of: Source }
  );

export type Alignment = 'left' | 'center' | 'right';

export type Placement = Extent &
  (
    | {
        readonly kind: 'column';
        readonly at: number | 'next' | 'word' | 'field';
        /** 0 takes the width of the text. */
        readonly width: number;
        readonly alignment: Alignment;
      }
    | { readonly kind: 'composed'; readonly operands: readonly (Expression | undefined)[] }
    | { readonly kind: 'identifier'; readonly name: string }
    | { readonly kind: 'nowhere' }
  );

export interface Conversion extends Extent {
  readonly name: string;
  readonly argument: string | undefined;
}

/** `SPLITW` or `SPLITF`, which stands where the source of a data field would. */
export interface Split extends Extent {
  readonly kind: 'split';
  readonly unit: 'word' | 'field';
  readonly local: LocalSeparators;
  readonly of: Source | undefined;
}

export interface DataField extends Extent {
  readonly kind: 'field';
  readonly identifier: string | undefined;
  readonly source: Source | Split;
  readonly strip: boolean;
  readonly conversion: Conversion | undefined;
  /** Left out, it is `NEXTWORD`. */
  readonly placement: Placement | undefined;
  /** Set on the whole record that a final bare `IF` writes. */
  readonly isFiltered?: true;
}

export interface Branch {
  readonly condition: Expression;
  readonly units: readonly Unit[];
}

export type PlainKeyword =
  'read' | 'readstop' | 'unread' | 'redo' | 'write' | 'nowrite' | 'continue' | 'scratch' | 'keep';

/** A unit that is a keyword and at most one word. */
export type Command = Extent &
  (
    | { readonly kind: PlainKeyword }
    | { readonly kind: 'set' | 'assert' | 'skip-while' | 'skip-until'; readonly expression: Expression }
    | { readonly kind: 'separator'; readonly unit: 'word' | 'field'; readonly characters: string | null }
    | { readonly kind: 'pad' | 'abend' | 'requires'; readonly text: string }
    | { readonly kind: 'break' | 'printonly'; readonly level: string }
    | { readonly kind: 'context'; readonly offset: number }
    | { readonly kind: 'select'; readonly stream: number | 'first' | 'second' }
    | { readonly kind: 'outstream'; readonly stream: number | 'stderr' }
    | { readonly kind: 'stop'; readonly stream: number | 'alleof' | 'anyeof' }
  );

export type Unit =
  | DataField
  | Command
  | (Extent & { readonly kind: 'if'; readonly branches: readonly Branch[]; readonly otherwise: readonly Unit[] })
  | (Extent & Branch & { readonly kind: 'while' });

export interface Specification {
  readonly units: readonly Unit[];
  /** The units after `EOF`, if there is one. */
  readonly runOut: readonly Unit[] | undefined;
}
