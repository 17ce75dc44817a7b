// A state as lines of ASCII. Each carries a checksum of all the lines so far, so none can be lost, changed or moved unseen.
import { SpecsError } from '../../values/errors.js';
import { type Entry, VERSION } from './stored.js';

const MARK = 'exact-specs-state';
const FIRST_LINE = new RegExp(`^${MARK} (\\d+)$`);
const SUM_LENGTH = 8;

/** FNV-1a, of 32 bits. */
class Checksum {
  private sum = 0x811c9dc5;

  /** Gives the sum so far. */
  add(text: string): string {
    let { sum } = this;
    for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
    this.sum = sum;
    return (sum >>> 0).toString(16).padStart(SUM_LENGTH, '0');
  }
}

const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Starts a state, and gives what adds an entry to it. */
export function entryWriter(write: (text: string) => void): (entry: Entry) => void {
  const checksum = new Checksum();
  write(`${MARK} ${VERSION}\n`);
  return (entry) => {
    const json = JSON.stringify(entry).replace(/[^ -~]/g, escaped);
    write(`${checksum.add(json)} ${json}\n`);
  };
}

export interface Line {
  readonly text: string;
  readonly file: string | undefined;
  readonly line: number;
}

/** The entries of any number of states, one after another. */
export class EntryReader {
  /** How many states have begun. */
  count = 0;
  /** That of the state which is being read. */
  private checksum: Checksum | undefined;
  private latest: Line | undefined;

  constructor(private readonly lines: Iterator<Line>) {}

  /** Undefined after the end of the last state. */
  next(): Entry | undefined {
    for (let step = this.lines.next(); step.done !== true; step = this.lines.next()) {
      const { text } = (this.latest = step.value);
      if (this.checksum) return this.entryIn(text, this.checksum);
      if (text.trim() !== '') this.begin(text);
    }
    if (this.checksum) throw this.cutShort();
    if (this.count === 0) throw this.refusal('there is no state to merge; make each with --partial');
    return undefined;
  }

  /** An error at the line that was read last. */
  refusal(message: string): SpecsError {
    return new SpecsError('input', message, { file: this.latest?.file, line: this.latest?.line });
  }

  private cutShort(): SpecsError {
    return this.refusal(`state ${this.count} is cut short; run that shard again`);
  }

  private begin(text: string): void {
    const version = FIRST_LINE.exec(text)?.[1];
    if (version === undefined)
      throw this.refusal('this is not the start of a state; --merge reads what --partial writes');
    if (Number(version) > VERSION)
      throw this.refusal(`this state has the version ${version}; merge it with a later release of exact-specs`);
    this.count++;
    this.checksum = new Checksum();
  }

  private entryIn(text: string, checksum: Checksum): Entry {
    const json = text.slice(SUM_LENGTH + 1);
    if (!text.startsWith(checksum.add(json))) {
      if (text.includes(MARK)) throw this.cutShort();
      throw this.refusal(`state ${this.count} is damaged or cut short; the lines of each must stay whole and in order`);
    }
    const entry: Entry = JSON.parse(json);
    if (entry[0] === 'end') this.checksum = undefined;
    return entry;
  }
}
