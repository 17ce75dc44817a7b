// The working record, as functions see it.
import type { InputRecord, RangeUnit } from '../../registry/call.js';
import { NO_CHUNK } from '../../values/chunk.js';
import type { Datum } from '../../values/datum.js';
import { SpecsError } from '../../values/errors.js';
import { Site } from '../../values/site.js';
import { decode, Span } from '../../values/utf8.js';
import type { Columns } from './columns.js';
import type { RecordView } from './record-view.js';
import type { Run } from './run.js';

const BYTES_A_UNIT = 8;

export class WorkingRecord implements InputRecord {
  private readonly span = new Span();
  private readonly site: Site;
  private readonly columnSites = new Map<Columns, Site[]>();

  constructor(private readonly run: Run) {
    this.site = new Site(run, undefined, 'the record', 'input');
  }

  get outOfBounds(): boolean {
    return this.view.outOfBounds;
  }

  get text(): string {
    const view = this.counted('character');
    if (view.ascii && view.chunk !== NO_CHUNK) return view.chunk.asciiText(view.start, view.end);
    return decode(view.bytes, view.start, view.end, view.ascii, this.run.environment.settings.bytes);
  }

  count(unit: RangeUnit): number {
    return this.counted(unit).count(unit, this.run.splitting);
  }

  range(unit: RangeUnit, first: number, last: number): Datum {
    if (!Number.isInteger(first) || !Number.isInteger(last)) throw new TypeError('a range needs whole numbers');
    return this.read(
      this.view,
      unit,
      first,
      last,
      unit === 'field' && first === last ? this.siteOfField(first) : this.site,
    );
  }

  position(unit: RangeUnit, index: number): { start: number; end: number } | undefined {
    return this.counted('character').position(unit, index, this.run.splitting);
  }

  separators(unit: 'word' | 'field'): string {
    return this.run.splitting[unit].text;
  }

  column(name: string): Datum {
    const { columns } = this.run;
    if (!columns) throw new SpecsError('function', 'there are columns only under --csv');
    const number = (this.otherColumns ?? columns).indexOf(name) + 1;
    return this.read(this.view, 'field', number, number, this.siteOfField(number));
  }

  /** A range of any record, with whatever loss it has. The running call's notes are kept. */
  read(view: RecordView, unit: RangeUnit, first: number, last: number, site: Site): Datum {
    const { span, run } = this;
    view.select(unit, first, last, run.splitting, span);
    if (!view.marks) return view.datumOf(span, site);
    const { noted } = run.environment;
    const loss = view.lossIn(unit, first, last, run.splitting, span);
    run.environment.noted = noted ?? loss;
    return view.datumOf(span, site.plainIsSafe ? site : site.computed, loss);
  }

  private siteOfField(number: number): Site {
    const columns = this.otherColumns ?? this.run.columns;
    if (!columns || number < 1 || number > columns.names.length) return this.site;
    let sites = this.columnSites.get(columns);
    if (!sites) this.columnSites.set(columns, (sites = []));
    return (sites[number - 1] ??= new Site(this.run, undefined, columns.titleOf(number - 1), 'input'));
  }

  /** Those of the selected stream, unless that is the first. */
  private get otherColumns(): Columns | undefined {
    const { inputs, options } = this.run;
    return inputs.selected === 1 ? undefined : options.otherColumns?.get(inputs.selected);
  }

  private get view(): RecordView {
    this.run.startReading();
    return this.run.inputs.working;
  }

  /** The record, for a question about all of it. */
  private counted(unit: RangeUnit): RecordView {
    const { view } = this;
    const { environment, splitting } = this.run;
    environment.budget.charge((view.end - view.start) / BYTES_A_UNIT);
    if (view.marks) {
      const { noted } = environment;
      const loss = view.lossInCount(unit, splitting);
      environment.noted = noted ?? loss;
    }
    return view;
  }
}
