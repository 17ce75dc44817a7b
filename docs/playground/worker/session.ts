// Answers the page's requests, and keeps the latest file and result so that neither is made twice.
import type { Value } from '../../../index.js';
import type { Inspection, Job, Opened, Outcome, Page, Problem, Requests, Result, Source } from '../messages.js';
import { chartOf } from './chart.js';
import { floatBeside } from './float/verdict.js';
import { inspection } from './inspection.js';
import type { Observations } from './observer.js';
import { errorOf, warningOf } from './problems.js';
import { Records } from './records.js';
import { Table } from './table.js';
import { Workbench } from './workbench.js';

const PREVIEW_ROWS = 5;

interface Finished {
  readonly key: string;
  readonly seen: Observations;
  readonly value?: Value;
  readonly rows?: Table | Records | undefined;
  readonly errors: readonly Problem[];
}

const keyOf = ({ file, settings, deniedSets }: Source): string => JSON.stringify([file?.id, settings, deniedSets]);

export class Session implements Omit<Requests, 'catalog'> {
  private opened: { readonly key: string; readonly workbench: Workbench } | undefined;
  private finished: Finished | undefined;

  open(source: Source): Opened {
    const { rows, problems, findings } = this.workbench(source);
    const others = /^'(.*)'/.exec(findings.get('other sheets') ?? '')?.[1].split("', '");
    const sheets = others ? [findings.get('sheet') ?? '', ...others] : [];
    return { preview: rows && new Table(rows).page(0, PREVIEW_ROWS), sheets, problems };
  }

  run(job: Job): Outcome {
    const finished = this.finish(job);
    const known = new Set(this.workbench(job).problems.map(({ message }) => message));
    const warnings = finished.seen.warnings.map((warning) => warningOf(warning, job.text));
    const problems = [...finished.errors, ...warnings.filter(({ message }) => !known.has(message))];
    try {
      return { result: resultOf(job, finished), problems };
    } catch (error) {
      // Digits are computed only when they are shown, so a limit can be met here too.
      return { result: undefined, problems: [errorOf(error, job.text), ...problems] };
    }
  }

  page(job: Job, start: number): Page | undefined {
    return this.finish(job).rows?.page(start);
  }

  inspect(job: Job, row: number, column: number): Inspection | undefined {
    const { rows, seen } = this.finish(job);
    const value = rows?.valueAt(row, column);
    return value && inspection(value, seen);
  }

  write(job: Job, format: string): ReturnType<Requests['write']> {
    const { value, rows } = this.finish(job);
    if (rows instanceof Records) return { content: new Blob([rows.text()]), problems: [] };
    const { familiar, observer } = this.workbench(job);
    const { warnings } = observer.begin();
    try {
      const written = familiar.write(format, value ?? []);
      const content = new Blob([typeof written === 'string' ? written : written.slice()]);
      return { content, problems: warnings.map((warning) => warningOf(warning)) };
    } catch (error) {
      return { content: undefined, problems: [errorOf(error)] };
    }
  }

  private workbench(source: Source): Workbench {
    const key = keyOf(source);
    if (this.opened?.key !== key) {
      this.opened = this.finished = undefined;
      this.opened = { key, workbench: new Workbench(source) };
    }
    return this.opened.workbench;
  }

  private finish(job: Job): Finished {
    const workbench = this.workbench(job);
    const key = `${job.mode} ${job.text}`;
    if (this.finished?.key === key) return this.finished;
    const seen = workbench.observer.begin();
    try {
      return (this.finished = { key, seen, errors: [], ...carryOut(job, workbench, seen) });
    } catch (error) {
      const rows = seen.records.length > 0 ? new Records(seen.records) : undefined;
      return (this.finished = { key, seen, rows, errors: [errorOf(error, job.text)] });
    }
  }
}

function carryOut({ mode, text }: Job, workbench: Workbench, seen: Observations): Pick<Finished, 'value' | 'rows'> {
  if (mode === 'specification') {
    // The observer collects the records, with their exactness.
    const records = workbench.records(text)[Symbol.iterator]();
    while (!records.next().done);
    return { rows: new Records(seen.records) };
  }
  const { familiar, rows } = workbench;
  const value = mode === 'query' ? familiar.query(text, rows ?? []) : familiar.evaluate(text, rows && { rows });
  return { value, rows: value.kind === 'list' || value.kind === 'object' ? new Table(value) : undefined };
}

function resultOf({ mode }: Job, { value, rows, seen }: Finished): Result | undefined {
  if (rows) {
    const chart = rows instanceof Table && seen.tree ? chartOf(rows, seen.tree) : undefined;
    return { view: rows.page(0), exactness: rows.exactness(), chart };
  }
  if (!value) return undefined;
  const float = mode === 'formula' && seen.tree ? floatBeside(value, seen.tree) : undefined;
  const view = { kind: 'single', value: inspection(value, seen, seen.lastStep), float } as const;
  return { view, exactness: value.exactness, chart: undefined };
}
