// The states of all the shards, read in turn as one list: of items, or of the keys of groups.
import type { Environment } from '../../expressions/environment.js';
import type { Total } from '../../expressions/items/aggregation.js';
import { type AnyValue, HeldObject } from '../../values/compounds.js';
import { type Notice, quoted, SpecsError } from '../../values/errors.js';
import type { Loss } from '../../values/first-law.js';
import { Flow, type Producer } from '../../values/flow.js';
import { looseName, Shape } from '../../values/shape.js';
import { listed } from '../../values/suggestion.js';
import { witness } from '../../values/witness.js';
import type { EntryReader } from './lines.js';
import type { Ending, Entry, Heading, StoredInput } from './stored.js';
import { Unpacker } from './unpacker.js';

const GIVE_HEADERS = 'give each shard the same header, or give them all --names';

function differenceOf(own: Pick<Heading, 'query' | 'settings'>, other: Heading): string | undefined {
  if (own.query !== other.query) return `is of another query, ${quoted(other.query)}`;
  const name = Object.keys({ ...own.settings, ...other.settings }).find(
    (each) => own.settings[each] !== other.settings[each],
  );
  if (name === undefined) return undefined;
  const made = name in other.settings ? `with ${`${name} ${other.settings[name]}`.trim()}` : `without ${name}`;
  return `was made ${made}; give the merge and all its shards the same`;
}

export class States implements Producer {
  loss: Loss | undefined;
  readonly heading: Heading;
  /** That of the first shard that had anything. */
  readonly input: StoredInput | undefined;
  /** Those of the group whose key was given last. */
  totals: readonly Total[] = [];
  /** The starts of the bare words that some shard has found, and the first error for each that one has not. */
  readonly found = new Set<number>();
  readonly missed = new Map<number | undefined, Notice>();
  /** Entries that were read ahead. */
  private readonly pending: Entry[] = [];
  private unpacker: Unpacker;
  /** What the shards so far have read of the standard input. */
  private passed = { lines: 0, rows: 0 };
  /** If the columns of this shard are in another order: the index of each. */
  private order: { readonly shape: Shape; readonly indexes: readonly number[] } | undefined;

  /** It reads as far as it must to learn the columns. */
  constructor(
    private readonly entries: EntryReader,
    private readonly environment: Environment,
    private readonly expected: Pick<Heading, 'query' | 'settings'>,
  ) {
    this.unpacker = new Unpacker(expected.query, environment.conventions);
    const first = entries.next() as Entry & { 0: 'heading' };
    this.heading = first[1];
    this.checkHeading(this.heading);
    for (let entry = this.read(); entry; entry = this.read()) {
      this.pending.push(entry);
      if (entry[0] === 'input') this.input = entry[1];
      if (entry[0] === 'failure' || this.input?.isEmpty === false) break;
    }
  }

  /** The words of a summary are not to be sought among the columns of its groups. */
  list(): Flow {
    const columns = this.heading.totals ? undefined : (this.input?.columns ?? undefined);
    return new Flow(this, this.environment.origin, columns, true);
  }

  next(): AnyValue | undefined {
    for (let entry; (entry = this.pending.shift() ?? this.read());) {
      if (entry[0] === 'item') return this.arranged(this.unpacker.value(entry[1]));
      if (entry[0] === 'group') {
        this.totals = entry[2].map((total) => this.unpacker.total(total));
        return this.unpacker.value(entry[1]);
      }
      this.heed(entry);
    }
    return undefined;
  }

  close(): void {
    // The rest is read by `finish`.
  }

  /** Checks what the query had no need of. A fault that a shard put off, in case it was never reached, was not. */
  finish(): void {
    for (let entry; (entry = this.pending.shift() ?? this.read());) {
      if (entry[0] === 'heading' || entry[0] === 'input' || entry[0] === 'end') this.place(entry);
      if (entry[0] !== 'failure') continue;
      const failure = new SpecsError(entry[1], entry[2].message, this.unpacker.notice(entry[2]));
      try {
        this.place(this.read() as Entry);
      } catch {
        throw failure;
      }
    }
  }

  private read(): Entry | undefined {
    const entry = this.entries.next();
    if (entry?.[0] === 'heading') this.checkHeading(entry[1]);
    return entry;
  }

  private checkHeading(heading: Heading): void {
    const isCutAlike = heading.steps === this.heading.steps && `${heading.totals}` === `${this.heading.totals}`;
    const difference =
      differenceOf(this.expected, heading) ??
      (isCutAlike ? undefined : 'was made with other plugins, or by another release, than the first');
    if (difference) throw this.entries.refusal(`state ${this.entries.count} ${difference}`);
  }

  /** Keeps count of where a shard's standard input stands in the whole. A header stands there only once. */
  private place(entry: Entry): void {
    const { passed, unpacker } = this;
    if (entry[0] === 'heading') {
      this.unpacker = new Unpacker(this.expected.query, this.environment.conventions);
      this.unpacker.shift = passed;
    } else if (entry[0] === 'input' && passed.lines > 0)
      unpacker.shift = { ...passed, lines: passed.lines - entry[1].headLines };
    else if (entry[0] === 'end' && entry[1].lines > 0)
      this.passed = { lines: unpacker.shift.lines + entry[1].lines, rows: passed.rows + entry[1].rows };
  }

  private heed(entry: Entry): void {
    const { unpacker } = this;
    this.place(entry);
    switch (entry[0]) {
      case 'origin':
      case 'loss':
      case 'layout':
        return unpacker.define(entry);
      case 'input':
        this.checkHeader(entry[1].header);
        return this.matchColumns(entry[1].isEmpty ? null : entry[1].columns);
      case 'lost':
        // In one run, the first doubt about which items there are would have reached these too.
        unpacker.losses[entry[1]] = this.loss ??= unpacker.losses[entry[1]];
        return;
      case 'warning':
        return this.environment.onWarning(unpacker.notice(entry[1]));
      case 'failure':
        throw new SpecsError(entry[1], entry[2].message, unpacker.notice(entry[2]));
      case 'end':
        return this.judge(entry[1]);
    }
  }

  private judge({ found, missed, spellings }: Ending): void {
    for (const start of found) this.found.add(start);
    for (const stored of missed)
      if (!this.missed.has(stored.place?.[0])) this.missed.set(stored.place?.[0], this.unpacker.notice(stored));
    for (const [title, evidence, text] of spellings) {
      const origin = this.unpacker.origin({ title, kind: 'input', isCell: true, place: null, spelling: 'file' });
      witness(evidence, text, origin);
    }
  }

  /** A shard that was given no header has taken its first row for one, and a count would be short. */
  private checkHeader(own: readonly string[] | undefined): void {
    const first = new Set(this.input?.header?.map(looseName));
    if (!own || first.size === 0 || own.some((name) => first.has(looseName(name)))) return;
    throw this.entries.refusal(`this shard took ${listed(own)} for its header; ${GIVE_HEADERS}`);
  }

  private matchColumns(own: readonly string[] | null): void {
    const wanted = this.input?.columns;
    this.order = undefined;
    if (!own || !wanted || this.heading.totals || JSON.stringify(own) === JSON.stringify(wanted)) return;
    const loose = new Shape(own.map(looseName));
    const indexes = wanted.map((name) => (own.includes(name) ? own.indexOf(name) : loose.indexOf(looseName(name))));
    if (own.length !== wanted.length || indexes.includes(-1)) {
      throw this.entries.refusal(
        `this shard has the columns ${listed(own)}, but the first had ${listed(wanted)}; ${GIVE_HEADERS}`,
      );
    }
    this.order = { shape: new Shape(wanted), indexes };
  }

  private arranged(item: AnyValue): AnyValue {
    const { order } = this;
    if (!order || item.type !== 'object') return item;
    const parts = item.parts();
    return new HeldObject(
      order.shape,
      order.indexes.map((index) => parts[index]),
      item.origin,
      item.loss,
      item.row,
    );
  }
}
