// The card of the result.
import type { Format, Job, Outcome, Page, Problem, Result } from '../../messages.js';
import { button, byId, type Child, counted, element, fill, scroller } from '../elements.js';
import type { Notices } from '../notices.js';
import { Stopped, type WorkerClient } from '../worker-client.js';
import { barChart } from './chart.js';
import { Download } from './download.js';
import { pickedValue } from './inspector.js';
import { badge } from './marks.js';
import { pager } from './pager.js';
import { recordLines } from './records.js';
import { singleValue } from './single.js';
import { resultTable } from './table.js';

/** Milliseconds of work before the page says that it is working. */
const NOTICEABLE = 200;

const WHOLE = { exact: 'all exact', rounded: 'some rounded', approximate: 'some approximate' } as const;

function invitation({ mode, file, text }: Job): string {
  if (mode !== 'query' && text.trim() === '') return `Type a ${mode}, and its result appears here.`;
  return file ? 'The data could not be read. Its card says why.' : 'A query needs data. Open, drop or paste a file.';
}

export class ResultPanel {
  private readonly card = byId('result', HTMLElement);
  private readonly view = byId('view', HTMLElement);
  private readonly inspector = byId('inspector', HTMLElement);
  private readonly stopButton = byId('stop', HTMLButtonElement);
  private readonly download: Download;
  private readonly charted = { name: '' };
  /** The job whose result is on show, while no other is wanted. */
  private shown: { readonly job: Job; readonly outcome: Outcome; readonly summary: Child[] } | undefined;
  private timer = 0;

  constructor(
    private readonly worker: WorkerClient,
    private readonly notices: Notices,
    formats: readonly Format[],
    private readonly actions: { stop(): void; rerun(): void },
  ) {
    this.download = new Download(formats, (format) => void this.save(format));
    this.stopButton.addEventListener('click', actions.stop);
    addEventListener('keydown', ({ key, defaultPrevented }) => {
      if (key === 'Escape' && !defaultPrevented && !this.stopButton.hidden) actions.stop();
    });
  }

  showStarted(): void {
    this.shown = undefined;
    this.showWorking();
  }

  show(outcome: Outcome | undefined, job: Job): void {
    const { result, problems = [] } = outcome ?? {};
    const summary = result ? summaryOf(result) : [];
    this.shown = outcome && result && { job, outcome, summary };
    this.download.offer(result?.view.kind);
    fill(this.inspector);
    if (!result) fill(this.view, !outcome && element('p', { class: 'empty' }, invitation(job)));
    else if (result.view.kind === 'single') fill(this.view, ...singleValue(result.view));
    else {
      const { chart, view } = result;
      fill(this.view, chart && barChart(chart, view.rowCount, this.charted), this.rows(view));
    }
    this.showIdle(summary, problems);
  }

  showFailure(error: unknown): void {
    this.shown = undefined;
    this.download.offer(undefined);
    fill(this.inspector);
    fill(this.view, element('p', { class: 'empty' }, button('Run again', this.actions.rerun)));
    const message = `the work could not be finished: ${error instanceof Error ? error.message : error}`;
    this.showIdle(['Stopped'], error instanceof Stopped ? [] : [{ severity: 'error', message, settings: [] }]);
  }

  private showWorking(): void {
    this.card.setAttribute('aria-busy', 'true');
    this.timer ||= window.setTimeout(() => {
      this.card.classList.add('working');
      fill(byId('status', HTMLElement), 'Working…');
      this.stopButton.hidden = false;
    }, NOTICEABLE);
  }

  private showIdle(summary: readonly Child[], problems?: readonly Problem[]): void {
    clearTimeout(this.timer);
    this.timer = 0;
    if (document.activeElement === this.stopButton) byId('result-title', HTMLElement).focus();
    this.stopButton.hidden = true;
    this.card.classList.remove('working');
    this.card.setAttribute('aria-busy', 'false');
    fill(byId('status', HTMLElement), ...summary);
    if (problems) this.notices.show(byId('problems', HTMLElement), problems);
  }

  private rows(page: Page): HTMLElement {
    if (page.rowCount === 0) return element('p', { class: 'empty' }, 'There are no rows.');
    const pick = (row: number, column: number): void => void this.inspect(row, column);
    const content =
      page.kind === 'table'
        ? element('div', { class: 'scroller' }, resultTable(page, pick))
        : scroller('The output', recordLines(page, pick));
    const turn = async (start: number): Promise<void> => {
      const next = await this.aboutShown((job) => this.worker.ask('page', job, start));
      if (!next) return;
      const focused = box.contains(document.activeElement) ? document.activeElement?.id : undefined;
      box.replaceWith(this.rows(next));
      fill(this.inspector);
      if (focused) document.getElementById(focused)?.focus();
    };
    const box = element('div', {}, content, pager(page, turn));
    return box;
  }

  private async inspect(row: number, column: number): Promise<void> {
    const inspection = await this.aboutShown((job) => this.worker.ask('inspect', job, row, column));
    fill(this.inspector, inspection && pickedValue(inspection));
    if (inspection?.exactness !== 'exact') this.inspector.scrollIntoView({ block: 'nearest' });
  }

  private async save(format: Format): Promise<void> {
    const written = await this.aboutShown((job) => this.worker.ask('write', job, format.name));
    if (!written || !this.shown) return;
    this.notices.show(byId('problems', HTMLElement), [...written.problems, ...this.shown.outcome.problems]);
    if (written.content) this.download.save(written.content, format);
  }

  /** Asks more about the result on show. There is no answer if another job has come since. */
  private async aboutShown<Answer>(ask: (job: Job) => Promise<Answer>): Promise<Answer | undefined> {
    const { shown } = this;
    if (!shown) return undefined;
    this.showWorking();
    try {
      const answer = await ask(shown.job);
      if (shown !== this.shown) return undefined;
      this.showIdle(shown.summary);
      return answer;
    } catch (error) {
      if (shown === this.shown) this.showFailure(error);
      return undefined;
    }
  }
}

function summaryOf({ view, exactness }: Result): Child[] {
  if (view.kind === 'single') return [element('span', { class: 'unseen' }, `${view.value.text}, ${exactness}`)];
  return [counted(view.rowCount, view.kind === 'table' ? 'row' : 'record'), ' ', badge(exactness, WHOLE[exactness])];
}
