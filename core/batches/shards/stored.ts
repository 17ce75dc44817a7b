// What the text of a shard's state holds. It is a stored format: docs/shards.md describes it, and it must open for ever.
import type { RealJson } from '../../numbers/json.js';
import type { ErrorCode } from '../../values/errors.js';
import type { Evidence } from '../../values/number-spelling.js';
import type { OriginKind } from '../../values/origin.js';

export const VERSION = 1;

/** Origins, losses and layouts are each numbered from 0, in the order in which a state defines them. */
type Origin = number;
type Loss = number | null;
type Extent = readonly [start: number, end: number];

export interface StoredOrigin {
  readonly title: string;
  readonly kind: OriginKind;
  readonly isCell: boolean;
  readonly place: Extent | null;
  /** How text from there spells numbers: in no special way, as in any file, or as in one with semicolons. */
  readonly spelling: 'plain' | 'file' | 'semicolons';
  /** That of a number which was computed from an amount. */
  readonly currency?: string | undefined;
}

export interface StoredPosition {
  readonly record?: number | undefined;
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

export interface StoredNotice extends StoredPosition {
  readonly message: string;
  readonly place?: Extent | undefined;
  readonly option?: string | undefined;
}

export interface StoredLayout {
  readonly origin: Origin;
  readonly file?: string | undefined;
  readonly names: readonly string[];
  readonly origins: readonly Origin[];
}

export type StoredValue =
  | readonly ['text', Origin, Loss, string]
  /** An estimate is approximate, but surely a number or NaN. */
  | readonly ['number' | 'estimate', Origin, Loss, RealJson | null]
  | readonly ['numeral', Origin, Loss, RealJson, spelling: string]
  | readonly ['truth', Origin, Loss, boolean]
  | readonly ['null', Origin, Loss]
  | readonly ['list', Origin, Loss, readonly StoredValue[]]
  /** A member that is a string is exact text. */
  | readonly ['object', layout: number, Loss, readonly (StoredValue | string)[], record?: number, line?: number];

/** The state of an aggregate. */
export type StoredData =
  | string
  | number
  | boolean
  | null
  | readonly ['undefined']
  | readonly ['float' | 'bigint', string]
  | readonly ['real' | 'fraction', RealJson]
  | readonly ['value', StoredValue]
  | readonly ['array' | 'set', readonly StoredData[]]
  | readonly ['map' | 'plain', readonly (readonly [StoredData, StoredData])[]];

export interface StoredTotal {
  /** Absent after NaN. */
  readonly state?: StoredData | undefined;
  readonly loss?: number | undefined;
  /** What it did that may not be exact. */
  readonly marks?: number | undefined;
  /** Of the first term that had a currency. */
  readonly amount?: { readonly currency: string } | undefined;
}

/** What must be the same in all the states of a merge. */
export interface Heading {
  readonly query: string;
  readonly settings: Readonly<Record<string, string>>;
  /** How many stages of the query the items have been through. */
  readonly steps: number;
  /** The names of the aggregates, if the stage after those has been begun too. */
  readonly totals: readonly string[] | null;
}

export interface StoredInput {
  readonly format: string;
  /** It had not even a header, so its format is only a guess. */
  readonly isEmpty: boolean;
  /** The names in its header, if it has one. */
  readonly header?: readonly string[] | undefined;
  /** Those of the items or groups. */
  readonly columns: readonly string[] | null;
  /** The lines down to the end of its header. */
  readonly headLines: number;
}

export interface Ending {
  /** Those of the standard input. */
  readonly lines: number;
  readonly rows: number;
  /** The starts of the bare words that some item had, and the errors for those that none had. */
  readonly found: readonly number[];
  readonly missed: readonly StoredNotice[];
  readonly spellings: readonly (readonly [column: string, Evidence, text: string])[];
}

export type Definition =
  | readonly ['origin', StoredOrigin | null]
  | readonly ['loss', StoredNotice | (StoredPosition & { readonly origin: Origin; readonly reason: string })]
  | readonly ['layout', StoredLayout];

/** One line. */
export type Entry =
  | Definition
  | readonly ['heading', Heading]
  | readonly ['input', StoredInput]
  | readonly ['item', StoredValue]
  | readonly ['group', key: StoredValue, readonly StoredTotal[]]
  /** From here on, it is not sure which items there are. */
  | readonly ['lost', number]
  | readonly ['warning', StoredNotice]
  | readonly ['failure', ErrorCode, StoredNotice]
  | readonly ['end', Ending];
