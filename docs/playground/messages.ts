// All that passes between the page and its worker. Each request says everything, so a new worker can answer any.
import type { Exactness, FormatOptions, FunctionDescription } from '../../index.js';

export type Mode = 'formula' | 'query' | 'specification';

export interface DataFile {
  /** Tells one file from another, since a worker gets a new copy with each request. */
  readonly id: number;
  readonly name: string;
  readonly content: Blob;
}

/** What the user has said of the file. */
export interface Settings extends Omit<FormatOptions, 'formulaGuard'> {
  readonly format?: string | undefined;
  readonly numbers?: string | undefined;
  readonly dates?: 'dmy' | 'mdy' | undefined;
}

export interface Source {
  readonly file: DataFile | undefined;
  readonly settings: Settings;
  readonly deniedSets: readonly string[];
}

export interface Job extends Source {
  readonly mode: Mode;
  readonly text: string;
}

export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** Offsets in the job's text. */
  readonly place?: { readonly from: number; readonly to: number } | undefined;
  /** Where it stands in the file, such as `line 7 of the data`. */
  readonly position?: string | undefined;
  /** Those that may settle it. */
  readonly settings: readonly (keyof Settings)[];
  /** A function was called whose set is switched off. */
  readonly isDenied?: boolean;
}

export interface Format {
  readonly name: string;
  readonly extension: string;
}

export interface Catalog {
  readonly functions: Readonly<Record<'familiar' | 'classic', readonly FunctionDescription[]>>;
  /** The sets that cannot be switched off. */
  readonly essentialSets: readonly string[];
  readonly readFormats: readonly Format[];
  readonly writeFormats: readonly Format[];
}

export interface Cell {
  /** Cut short if it is very long. */
  readonly text: string;
  readonly exactness: Exactness;
  readonly kind: 'number' | 'null' | 'other';
}

export interface TablePage {
  readonly kind: 'table';
  readonly columns: readonly string[];
  /** It may be more than are shown. */
  readonly columnCount: number;
  readonly rowCount: number;
  readonly start: number;
  readonly rows: readonly (readonly Cell[])[];
}

/** Each record of a specification's output is cut where its exactness changes. */
export interface RecordPage {
  readonly kind: 'records';
  readonly rowCount: number;
  readonly start: number;
  readonly rows: readonly (readonly Cell[])[];
}

export type Page = TablePage | RecordPage;
export const PAGE_ROWS = 50;

export interface Chart {
  readonly by: string;
  readonly labels: readonly string[];
  readonly series: readonly { readonly name: string; readonly bars: readonly (Cell & { readonly size: number })[] }[];
}

export interface ShownStep extends Cell {
  readonly expression: string;
  readonly isCause: boolean;
}

export interface Inspection extends Cell {
  readonly why: string;
  /** Of a rounded number: the true value as an expression, and to more digits. */
  readonly truth: { readonly symbolic: string; readonly digits: string } | undefined;
  /** In the order in which they were taken. */
  readonly steps: readonly ShownStep[];
  readonly hasEarlierSteps: boolean;
}

export interface FloatResult {
  readonly text: string;
  readonly verdict: string;
  readonly isWrong: boolean;
}

export interface Single {
  readonly kind: 'single';
  readonly value: Inspection;
  readonly float: FloatResult | undefined;
}

export interface Result {
  readonly view: Single | Page;
  /** That of its worst value. */
  readonly exactness: Exactness;
  readonly chart: Chart | undefined;
}

export interface Outcome {
  readonly result: Result | undefined;
  readonly problems: readonly Problem[];
}

export interface Opened {
  readonly preview: TablePage | undefined;
  /** Of a workbook with several: the one that was read, and then the others. */
  readonly sheets: readonly string[];
  readonly problems: readonly Problem[];
}

export interface Requests {
  catalog(): Catalog;
  open(source: Source): Opened;
  run(job: Job): Outcome;
  page(job: Job, start: number): Page | undefined;
  inspect(job: Job, row: number, column: number): Inspection | undefined;
  write(job: Job, format: string): { readonly content: Blob | undefined; readonly problems: readonly Problem[] };
}

export type Request = {
  [Name in keyof Requests]: { readonly name: Name; readonly arguments: Parameters<Requests[Name]> };
}[keyof Requests];

/** Requests are answered in order. */
export type Reply = { readonly answer: unknown } | { readonly failure: string };
