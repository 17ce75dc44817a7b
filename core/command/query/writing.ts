// How a result is written: in the format that the switches ask for, or else like the input.
import type { Engine } from '../../interpreter/engine.js';
import type { FormatDefinition } from '../../registry/format.js';
import { formatNamed, formatOfFile } from '../../streams/format-choice.js';
import { itemsToWrite, type TableWriting, written } from '../../streams/table-output.js';
import type { AnyValue } from '../../values/compounds.js';
import { isTerminal, STDOUT } from '../files.js';
import { formatOptionsOf } from '../format-options.js';
import { badSwitch, type Switches } from '../switches.js';
import type { QueryOutput } from './output.js';

export interface ResultWriter {
  /** Each writes a piece. They are to be taken within an evaluation. */
  steps(value: AnyValue): Generator<void, void>;
  /** Whether a step takes one row at most. */
  readonly isEager: boolean;
  /** Lets out what has been written so far. */
  show?(): void;
}

export const isShown = (switches: Switches): boolean => !switches.has('--outFile') && isTerminal(STDOUT);

/** The format that the switches ask for, if they do. */
export function formatAskedFor({ catalog }: Engine, switches: Switches): FormatDefinition | undefined {
  const name = switches.value('--to') ?? (switches.has('--csv-out') ? 'csv' : undefined);
  const file = switches.value('--outFile');
  if (file !== undefined && /\.gz$/i.test(file)) throw badSwitch(`-o does not compress; pipe the output to gzip`);
  if (name === undefined && file !== undefined) return formatOfFile(catalog, file, 'write');
  if (name === undefined) return isShown(switches) ? formatNamed(catalog, 'table', 'write') : undefined;
  const format = formatNamed(catalog, name, 'write');
  if (format.binary && isShown(switches))
    throw badSwitch(`the format '${format.name}' is not text; name a file with -o`);
  return format;
}

function formatLike({ catalog }: Engine, format: FormatDefinition | undefined): FormatDefinition {
  return format?.write && !format.writtenAs ? format : formatNamed(catalog, format?.writtenAs ?? 'csv', 'write');
}

/** `--separator` is for the output too, unless that is another kind of file than the input. */
function separatorFor(
  switches: Switches,
  asked: FormatDefinition | undefined,
  input: FormatDefinition | undefined,
): string | undefined {
  const isOther = asked !== undefined && asked !== input && input?.cells !== undefined;
  return isOther ? undefined : switches.value('--separator');
}

/** `input` is the format that was read. */
export function writingAskedFor(
  engine: Engine,
  switches: Switches,
  input?: FormatDefinition,
): Omit<TableWriting, 'origin'> {
  const asked = formatAskedFor(engine, switches);
  return {
    format: asked ?? formatLike(engine, input),
    options: { ...formatOptionsOf(switches), separator: separatorFor(switches, asked, input) },
    requiresExact: switches.has('--require-exact'),
    width: isShown(switches) ? process.stdout.columns || undefined : undefined,
  };
}

/** The steps of a `ResultWriter`. */
export function* write(
  value: AnyValue,
  writing: TableWriting,
  output: QueryOutput,
  isJson: boolean,
): Generator<void, void> {
  if (isJson) for (const item of itemsToWrite(value, writing)) yield output.write(`${JSON.stringify(item.toJSON())}\n`);
  else for (const piece of written(value, writing)) yield output.write(piece);
}
