// Opens a table, in any format that gives cells, as the input of a specification.
import type { Budget } from '../../numbers/index.js';
import type { Catalog } from '../../registry/catalog.js';
import type { DelimitedFacts } from '../../registry/cells.js';
import type { FormatDefinition, FormatInput, FormatOptions } from '../../registry/format.js';
import { CellRecords } from '../../streams/cell-records.js';
import { openInput } from '../../streams/format-input.js';
import type { Rereadable } from '../../streams/replay.js';
import { type Notice, SpecsError } from '../../values/errors.js';
import { type NumberSpelling, numberSpelling } from '../../values/number-spelling.js';
import { Columns, UnreadColumns } from './columns.js';

const SEMICOLON = 59;

export interface TableSettings {
  readonly format: FormatDefinition;
  readonly options: FormatOptions;
  readonly catalog: Catalog;
  readonly budget: Budget;
  /** Its text. */
  readonly specification: string;
  /** For messages. */
  readonly file?: string | undefined;
  warn(notice: Notice): void;
}

export interface OpenTable {
  readonly records: CellRecords;
  readonly columns: Columns;
}

/** Whether the specification compares something with a text that is in the row, which the message quotes first. */
function testsFor(specification: string, message: string): boolean {
  const row = /'(.*)'/.exec(message)?.[1].toLowerCase() ?? '';
  const tests = specification.matchAll(/[=,]\s*(['"])([^'"]{3,})\1|(['"])([^'"]{3,})\3\s*!?=/g);
  return [...tests].some((test) => row.includes((test[2] ?? test[4]).toLowerCase()));
}

export function openTable(source: Rereadable | string | Uint8Array, settings: TableSettings): OpenTable {
  const { format, options, budget, specification, file } = settings;
  if (!format.cells) throw new SpecsError('option', `a specification cannot read the format '${format.name}'`);
  const warn: FormatInput['warn'] = (message, line, option) =>
    settings.warn({ message, place: undefined, record: undefined, file, line, option });
  const fail: FormatInput['fail'] = (message, line, option) => {
    throw new SpecsError('input', message, { file, line, option });
  };
  const input = openInput(source, {
    options,
    budget,
    numeral: () => fail('a cell is text'),
    describe: () => undefined,
    warn,
    doubtful: (message, line, option) => {
      if (option !== 'totals' || !testsFor(specification, message)) warn(message, line, option);
    },
    fail,
  });
  const table = format.cells(input);
  const reacher = settings.catalog.functions.all().find(({ definition }) => definition.gives === 'column')?.definition;
  // An input with no rows at all has no header to hold a name against, and no record in which to look it up.
  const columns = table.header?.length === 0 ? new UnreadColumns() : new Columns(table.header ?? [], reacher?.name);
  return { records: new CellRecords(table, input), columns };
}

export function spellingOf(
  tables: readonly (DelimitedFacts | undefined)[],
  locale: string | undefined,
): NumberSpelling {
  const hasSemicolons = tables.some((facts) => facts?.separator === SEMICOLON);
  return numberSpelling({ locale, separator: hasSemicolons ? ';' : undefined });
}
