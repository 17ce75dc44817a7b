// How the rows of a file are cut into columns.
import type { DelimitedFacts } from '../../registry/cells.js';
import type { Column } from '../columns/column.js';
import type { Positions } from '../columns/objects.js';
import type { Spans } from '../texts.js';

/** Plain data, so that a thread can be told it. Two files with the same are cut alike. */
export interface Layout {
  readonly format: string;
  /** Undefined for JSON Lines. */
  readonly facts: DelimitedFacts | undefined;
  /** The names of a row's members, and for each the index of its cell, or -1. */
  readonly names: readonly string[];
  readonly indexes: readonly number[];
  readonly isHeaded: boolean;
}

/** A chunk whose rows are all ordinary. */
export interface Scanned {
  readonly items: Column;
  /** How many lines it has. */
  readonly lines: number;
  /** The line of a row, from 0. */
  lineOf(row: number): number;
  /** Each row with its line end, in a form that can be scanned again. */
  texts(): Spans;
}

export interface Scanner {
  /** After the last row that is surely whole; `start` if there is none. Both are addresses in the workspace. */
  endOfRows(start: number, end: number): number;
  countLines(start: number, end: number): number;
  /** It declines a chunk that needs the format's own reader, unless it `isKnown` from an earlier scan not to. */
  scan(start: number, end: number, positionOf: Positions, isKnown?: boolean): Scanned;
}
