// What a sheet's cells refer to: the list of sheets, the shared strings and the number formats.
import type { FormatInput } from '../../../core/index.js';
import { Archive } from './archive.js';
import { type Appearance, appearanceOf, builtInAppearance } from './dates.js';
import { unescaped } from './escapes.js';
import { localName, parse } from './xml.js';

export interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly isHidden: boolean;
}

export interface Workbook {
  readonly archive: Archive;
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** By a cell's style. */
  readonly appearances: readonly Appearance[];
  readonly from1904: boolean;
  /** Its writer asks that formulas be worked out on opening, which is the mark of one that cannot do so itself. */
  readonly awaitsCalculation: boolean;
}

interface Relation {
  readonly type: string;
  readonly part: string;
}

const startsWith = (bytes: Uint8Array, start: readonly number[]): boolean =>
  start.every((byte, index) => bytes[index] === byte);

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, [0x50, 0x4b, 3, 4]);
/** The container of .xls files, and of workbooks that have a password. */
export const isCompoundFile = (bytes: Uint8Array): boolean => startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0]);

const isTrue = (attribute: string | undefined): boolean => attribute === '1' || attribute === 'true';

/** A `t` in `rPh` is a hint at pronunciation, and no part of the text. */
export const isTextRun = (name: string, parent: string | undefined): boolean => name === 't' && parent !== 'rPh';

/** Bytes that an entry of a list takes, apart from its text. */
const ENTRY_SIZE = 64;

class WorkbookReader {
  private held = 0;

  constructor(private readonly archive: Archive) {}

  read(): Workbook {
    const { archive } = this;
    const main = [...this.relationsOf('').values()].find(({ type }) => type === 'officeDocument')?.part;
    if (main?.endsWith('.bin') || archive.has('content.xml')) {
      archive.input.fail(`this is an ${main ? '.xlsb' : '.ods'} file, which cannot be read; save it as .xlsx or CSV`);
    }
    const part = main ?? 'xl/workbook.xml';
    if (!main && !archive.has(part)) archive.input.fail('this zip file is no workbook; unpack it first');
    const relations = this.relationsOf(part);
    const sheets: Sheet[] = [];
    let [from1904, awaitsCalculation] = [false, false];
    parse(archive, part, {
      open: (name, attributes, parent) => {
        if (name === 'workbookPr' && parent === 'workbook') from1904 = isTrue(attributes.date1904);
        if (name === 'calcPr') awaitsCalculation = isTrue(attributes.fullCalcOnLoad);
        if (name !== 'sheet') return;
        const id = Object.entries(attributes).find(([key]) => localName(key) === 'id')?.[1];
        const title = this.hold(unescaped(attributes.name ?? ''));
        const { type, part } = relations.get(id) ?? archive.damaged(`it lacks the sheet '${title.slice(0, 40)}'`);
        if (type === 'worksheet') sheets.push({ name: title, part, isHidden: /hidden/i.test(attributes.state ?? '') });
      },
    });
    if (sheets.length === 0) archive.input.fail('this file has no sheet of cells, so it cannot be read as a workbook');
    const partOf = (type: string): string | undefined =>
      [...relations.values()].find((each) => each.type === type)?.part;
    const [strings, appearances] = [this.stringsOf(partOf('sharedStrings')), this.appearancesOf(partOf('styles'))];
    return { archive, sheets, strings, appearances, from1904, awaitsCalculation };
  }

  private hold(text: string): string {
    this.held += ENTRY_SIZE + 2 * text.length;
    this.archive.input.budget.require('memory', this.held);
    return text;
  }

  private relationsOf(part: string): Map<string | undefined, Relation> {
    const folder = part.slice(0, part.lastIndexOf('/') + 1);
    const list = `${folder}_rels/${part.slice(folder.length)}.rels`;
    const relations = new Map<string | undefined, Relation>();
    if (!this.archive.has(list)) return relations;
    parse(this.archive, list, {
      open: (name, { Id, Type = '', Target = '' }) => {
        if (name !== 'Relationship') return;
        const steps: string[] = [];
        for (const step of this.hold(Target.startsWith('/') ? Target : folder + Target).split(/[/\\]/)) {
          if (step === '..') steps.pop();
          else if (step !== '' && step !== '.') steps.push(step);
        }
        relations.set(Id, { type: Type.slice(Type.lastIndexOf('/') + 1), part: steps.join('/') });
      },
    });
    return relations;
  }

  private stringsOf(part: string | undefined): string[] {
    const strings: string[] = [];
    // Some writers name this part and leave it out. A cell that needs it is an error.
    if (part === undefined || !this.archive.has(part)) return strings;
    let string = '';
    parse(this.archive, part, {
      close: (name, text, parent) => {
        if (isTextRun(name, parent)) string += unescaped(this.hold(text));
        if (name !== 'si') return;
        this.archive.input.budget.require('textLength', string.length);
        if (string === '') this.hold(string);
        strings.push(string);
        string = '';
      },
    });
    return strings;
  }

  private appearancesOf(part: string | undefined): Appearance[] {
    if (part === undefined) return [];
    const custom = new Map<number, Appearance>();
    const ids: number[] = [];
    parse(this.archive, part, {
      open: (name, { numFmtId = '0', formatCode = '' }, parent) => {
        this.hold('');
        if (name === 'numFmt' && parent === 'numFmts') custom.set(Number(numFmtId), appearanceOf(formatCode));
        if (name === 'xf' && parent === 'cellXfs') ids.push(Number(numFmtId));
      },
    });
    return ids.map((id) => custom.get(id) ?? builtInAppearance(id));
  }
}

export function openWorkbook(input: FormatInput): Workbook {
  const bytes = input.bytes();
  if (isCompoundFile(bytes)) {
    input.fail('this is an .xls file, or a workbook with a password; save it as .xlsx with no password, or as CSV');
  }
  if (!isZip(bytes)) input.fail('this is not a workbook; name its format with --from');
  return new WorkbookReader(new Archive(bytes, input)).read();
}
