// A file, read once under its settings, and the interpreters that work on it.
import {
  createInterpreter,
  type FormatOptions,
  type Interpreter,
  standardPlugins,
  type Value,
} from '../../../index.js';
import type { Problem, Source } from '../messages.js';
import { LINES, linesPlugin } from './lines.js';
import { Observer } from './observer.js';
import { errorOf, warningOf } from './problems.js';

declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

/** Some minutes' worth: here it is the user who stops long work. */
const WORK = 30_000_000_000;

/** The start of JSON, of a workbook or of gzip, none of which a specification reads as cells. */
const NOT_DELIMITED = /^(?:\s*[[{]|PK\p{Cc}|\p{Cc}\ufffd)/u;

export class Workbench {
  readonly observer = new Observer();
  readonly familiar: Interpreter;
  readonly rows: Value | undefined;
  readonly problems: Problem[] = [];
  readonly findings = new Map<string, string>();
  private readonly bytes: Uint8Array;

  constructor(private readonly source: Source) {
    const { file, settings } = source;
    this.familiar = this.interpreter('familiar');
    this.bytes = new Uint8Array(file ? new FileReaderSync().readAsArrayBuffer(file.content) : []);
    if (!file) return;
    const { warnings } = this.observer.begin();
    const onFinding = (aspect: string, finding: string): void => void this.findings.set(aspect, finding);
    try {
      const format = settings.format ?? (file.name.includes('.') ? file.name : undefined);
      this.rows = this.familiar.read(format, this.bytes, { ...this.options, onFinding });
    } catch (error) {
      const problem = errorOf(error);
      // The file may be of another format than it was taken for, or no table at all.
      const mayBeOther = settings.format !== undefined || !/\.(?:[ct]sv|jsonl?|xlsx)$/i.test(file.name);
      this.problems.push(
        mayBeOther ? { ...problem, settings: [...new Set([...problem.settings, 'format' as const])] } : problem,
      );
    }
    this.problems.push(...warnings.map((warning) => warningOf(warning)));
  }

  /** The output of a specification: over the cells of a table, or else over lines. */
  records(specification: string): Iterable<string> {
    const { file, settings } = this.source;
    const { rows, bytes } = this;
    const classic = this.interpreter('classic');
    if (!file || !rows) return classic.run(specification);
    const format = settings.format ?? /\.(csv|tsv|log)$/i.exec(file.name)?.[1].toLowerCase();
    if (format === LINES || format === 'log') return classic.run(specification, linesOf(rows));
    if (format === 'csv' || format === 'tsv') return classic.run(specification, bytes, { ...this.options, format });
    const head = new TextDecoder().decode(bytes.subarray(0, 256));
    if (format || NOT_DELIMITED.test(head)) {
      const table = this.familiar.write('csv', rows, { formulaGuard: false });
      return classic.run(specification, table, { format: 'csv', separator: ',', skip: 0, totals: 'keep' });
    }
    return (rows.items?.[0]?.members?.size ?? 0) > 1
      ? classic.run(specification, bytes, { ...this.options, format: 'csv' })
      : classic.run(specification, linesOf(this.familiar.read(LINES, bytes, this.options)));
  }

  private get options(): FormatOptions {
    const { sheet, separator, encoding, header, names, skip, totals, quotes, ragged, missing } = this.source.settings;
    return { sheet, separator, encoding, header, names, skip, totals, quotes, ragged, missing };
  }

  private interpreter(operators: 'familiar' | 'classic'): Interpreter {
    const { settings, deniedSets } = this.source;
    return createInterpreter({
      plugins: [...standardPlugins, linesPlugin, this.observer],
      operators,
      deny: deniedSets,
      numbers: settings.numbers,
      dates: settings.dates,
      limits: { work: WORK },
    });
  }
}

const linesOf = (rows: Value): string[] => (rows.items ?? []).map((row) => row.members?.get('line')?.text ?? '');
