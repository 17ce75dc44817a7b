// One walk through a file, which notes its layout and what each column holds. What would stop a query is only noted.
import type { Engine } from '../../interpreter/engine.js';
import type { TableFile } from '../../streams/table-file.js';
import type { AnyValue } from '../../values/compounds.js';
import { SpecsError } from '../../values/errors.js';
import type { Evaluation } from '../../values/evaluation.js';
import { dateReader } from './dates.js';
import { Profile } from './profile.js';

const MOST_FINDINGS = 3;
const MOST_WARNINGS = 5;
const LEFT_OUT = 'rows left out';

/** What the reader has told of a file. Of an aspect that it tells for many rows, the first few are kept. */
export class Layout {
  private readonly aspects = new Map<string, { findings: string[]; count: number }>();

  /** Gives how often the aspect has been told. */
  add(aspect: string, finding: string): number {
    const known = this.aspects.get(aspect) ?? { findings: [], count: 0 };
    this.aspects.set(aspect, known);
    if (++known.count <= MOST_FINDINGS) known.findings.push(finding);
    return known.count;
  }

  get lines(): [aspect: string, findings: string][] {
    return [...this.aspects].map(([aspect, { findings, count }]) => [
      aspect,
      findings.join(', ') + (count > findings.length ? ` and ${count - findings.length} more` : ''),
    ]);
  }
}

export class Survey {
  readonly profiles = new Map<string, Profile>();
  rows = 0;
  /** The fault after which no more could be read. */
  failure: SpecsError | undefined;
  private readonly dayOf: ReturnType<typeof dateReader>;
  private refusedLine = 0;

  /** It is to be used within `evaluation`. */
  constructor(
    private readonly engine: Engine,
    private readonly evaluation: Evaluation,
    private readonly file: TableFile,
    private readonly layout: Layout,
  ) {
    this.dayOf = dateReader(engine);
    for (const name of file.columns ?? []) this.profileOf(name);
  }

  walk(): void {
    const { evaluation } = this;
    for (let row = this.next(); row !== undefined; row = this.next()) {
      this.rows++;
      evaluation.renew();
      evaluation.row = { record: this.rows, file: this.file.file, line: this.file.input.line };
      const [names, cells] = row.type === 'object' ? [row.shape.names, row.parts()] : [['value'], [row]];
      for (let at = 0; at < names.length; at++) this.profileOf(names[at]).add(cells[at]);
    }
    evaluation.row = undefined;
  }

  private next(): AnyValue | undefined {
    for (;;) {
      try {
        return this.file.next();
      } catch (error) {
        if (!(error instanceof SpecsError) || error.code !== 'input') throw error;
        if (!this.passesOver(error)) return void (this.failure = error);
      }
    }
  }

  /** A reader of cells can go on after a row of the wrong width, which is the one fault that no option settles. */
  private passesOver({ message, option, file, line = 0 }: SpecsError): boolean {
    if (!this.file.cells || option !== undefined || line <= this.refusedLine) return false;
    this.refusedLine = line;
    if (this.layout.add(LEFT_OUT, `line ${line}`) <= MOST_WARNINGS)
      this.engine.environment.onWarning({ message, place: undefined, record: undefined, file, line });
    return true;
  }

  private profileOf(name: string): Profile {
    let profile = this.profiles.get(name);
    if (profile) return profile;
    const column = this.file.origin.member(name);
    profile = new Profile(
      column.at(undefined, `the total of ${column.title}`, 'computed'),
      this.evaluation,
      this.dayOf,
    );
    this.profiles.set(name, profile);
    return profile;
  }
}
