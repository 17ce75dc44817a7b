// Holds what the user has given, and joins the editor, the data and the result to the worker.
import type { Catalog, DataFile, Job, Settings } from '../messages.js';
import { SettingControls } from './data/controls.js';
import { setUpIntake } from './data/intake.js';
import { showData } from './data/panel.js';
import type { Vocabulary } from './editor/completion.js';
import { Editor } from './editor/editor.js';
import { button, byId, fill } from './elements.js';
import { EXAMPLES, SAMPLES } from './examples.js';
import { FunctionsDialog } from './functions-dialog.js';
import { linkTo, type Shared } from './link.js';
import { Notices } from './notices.js';
import { ResultPanel } from './result/panel.js';
import { Scheduler } from './scheduler.js';
import { setUpSharing } from './share-dialog.js';
import type { WorkerClient } from './worker-client.js';

interface Data {
  readonly file?: DataFile | undefined;
  readonly settings: Settings;
  readonly isSample?: boolean;
}

export class Playground {
  private data: Data = { settings: {} };
  /** The user's own data, while a sample takes its place. */
  private setAside: Data | undefined;
  private files = 0;
  private columns: readonly string[] = [];
  private deniedSets: readonly string[] = [];
  private readonly chips = EXAMPLES.map((example) => button(example.title, () => this.show(example)));
  private readonly editor: Editor;
  private readonly functions: FunctionsDialog;
  private readonly scheduler: Scheduler;

  constructor(
    worker: WorkerClient,
    private readonly catalog: Catalog,
  ) {
    const rerun = (): void => this.refresh();
    const controls = new SettingControls(
      catalog.readFormats,
      () => this.data.settings,
      (settings) => this.use({ ...this.data, settings }),
    );
    const notices = new Notices(controls, () => this.functions.open());
    const result = new ResultPanel(worker, notices, catalog.writeFormats, { stop: () => this.scheduler.stop(), rerun });
    this.editor = new Editor(() => this.vocabulary(), rerun);
    this.functions = new FunctionsDialog(
      () => ({ functions: this.registered(), essentialSets: catalog.essentialSets, deniedSets: this.deniedSets }),
      (set, isOn) => this.deny(isOn ? this.deniedSets.filter((each) => each !== set) : [...this.deniedSets, set]),
    );
    this.scheduler = new Scheduler(worker, {
      started: () => result.showStarted(),
      opened: (opened, job) => {
        this.columns = opened.preview?.columns ?? [];
        showData(opened, job, controls, notices);
      },
      finished: (outcome, job) => {
        this.editor.mark(outcome?.problems ?? []);
        result.show(outcome, job);
      },
      failed: (error) => result.showFailure(error),
    });
    setUpIntake(
      (name, content) => this.takeFile(name, content),
      (name) => {
        const message = `the browser could not read ${name}; choose a file, and not a folder`;
        notices.show(byId('file-problems', HTMLElement), [{ severity: 'error', message, settings: [] }]);
      },
    );
    setUpSharing(() => linkTo({ ...this.job(), sample: this.data.isSample ? this.data.file?.name : undefined }));
    fill(byId('examples', HTMLElement), ...this.chips);
    byId('remove', HTMLButtonElement).addEventListener('click', () => this.leave({ settings: {} }));
    byId('restore', HTMLButtonElement).addEventListener('click', () => this.leave(this.setAside ?? this.data));
  }

  /** Shows an example or a link. Data of the user's own stays, or is kept at hand. */
  show({ mode, text, sample = '', deniedSets, settings }: Shared): void {
    const [content, { data }] = [SAMPLES.get(sample), this];
    const isOwn = data.file !== undefined && !data.isSample;
    if (content !== undefined) {
      if (isOwn) this.setAside = data;
      this.data = { file: this.fileOf(sample, new Blob([content])), settings: settings ?? {}, isSample: true };
    } else if (!isOwn) this.data = { settings: settings ?? {} };
    this.editor.show(mode, text);
    if (deniedSets) this.deny(deniedSets.filter((set) => this.registered().some((each) => each.set === set)));
  }

  private takeFile(name: string, content: Blob): void {
    const { editor, data } = this;
    // What a link has said of numbers and dates holds for the first file.
    this.leave({ file: this.fileOf(name, content), settings: data.file ? {} : data.settings });
    // An example would only fail on other columns; an empty query shows them.
    if (editor.text.trim() === '' || EXAMPLES.some(({ text }) => text === editor.text)) editor.show('query', '');
  }

  /** Gives up the present data for other data. */
  private leave(data: Data): void {
    if (data.file) this.setAside = undefined;
    if (document.activeElement?.matches('#remove, #restore')) byId('pick', HTMLButtonElement).focus();
    this.use(data);
  }

  private use(data: Data): void {
    this.data = data;
    this.refresh();
  }

  private deny(sets: readonly string[]): void {
    this.deniedSets = sets.filter((set) => !this.catalog.essentialSets.includes(set));
    this.functions.showDenied(this.deniedSets);
    this.refresh();
  }

  private refresh(): void {
    const job = this.job();
    EXAMPLES.forEach(({ text }, index) => this.chips[index].setAttribute('aria-current', `${text === job.text}`));
    const restore = byId('restore', HTMLButtonElement);
    restore.hidden = !this.setAside;
    restore.textContent = `Go back to ${this.setAside?.file?.name}`;
    this.scheduler.submit(job);
  }

  private job(): Job {
    const { editor, data, deniedSets } = this;
    return { mode: editor.mode, text: editor.text, file: data.file, settings: data.settings, deniedSets };
  }

  private fileOf(name: string, content: Blob): DataFile {
    return { id: ++this.files, name, content };
  }

  private registered(): Vocabulary['functions'] {
    return this.catalog.functions[this.editor.mode === 'specification' ? 'classic' : 'familiar'];
  }

  private vocabulary(): Vocabulary {
    return { functions: this.registered().filter(({ set }) => !this.deniedSets.includes(set)), columns: this.columns };
  }
}
