// Reads and changes the file of persistent variables, which other processes may be changing too.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { Claim, codeOf } from './claim.js';
import { type Change, FormatError, lineOf, parseChanges } from './format.js';
import { parseLegacy } from './legacy.js';
import { Snapshot } from './snapshot.js';

/** The kernel may abandon a killed process's write between pages, but never inside one. No page is smaller. */
const PAGE = 4096;
/** The file is rewritten once it is this much longer than twice what it needs, so changes take linear time in all. */
const SLACK = 4 * PAGE;
const MOST_LOSSES = 6;

function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (codeOf(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

const stampOf = (stats: fs.Stats | undefined): string => `${stats?.ino} ${stats?.size} ${stats?.ctimeMs}`;

function withFile<T>(path: string, flags: number, use: (descriptor: number) => T): T {
  const descriptor = fs.openSync(path, flags);
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

export class Store {
  private readonly path: string;
  private readonly legacyPath: string;
  private snapshot = new Snapshot();
  /** The bytes of our file that `snapshot` stands for, in pieces. None while there is no such file. */
  private known: Buffer[] = [];
  /** Tells whether the file has changed since `snapshot` was made. */
  private stamp: string | undefined;

  constructor(home: string) {
    this.path = join(home, '.exact-specs', 'persistent.jsonl');
    this.legacyPath = join(home, '.specs_persistent');
  }

  /** The value as of the latest `refresh` or `change`. */
  get(name: string): string | undefined {
    return this.snapshot.get(name);
  }

  refresh(): void {
    this.explained('read', () => this.load());
  }

  /** Writes one change before it returns, and gives the value that it replaced. */
  change(change: Change): string | undefined {
    return this.explained('write', () => {
      let replaced: string | undefined;
      for (let losses = 0; losses < MOST_LOSSES; losses++) {
        const claim = new Claim(this.prepare());
        try {
          claim.acquire(losses);
          const stats = this.load();
          replaced = this.get(change[0]) ?? replaced;
          if (this.write(change, stats, claim)) return replaced;
        } catch (error) {
          this.forget();
          claim.release();
          throw error;
        }
        this.forget();
      }
      throw new Error('other processes keep it busy');
    });
  }

  private explained<T>(verb: string, action: () => T): T {
    try {
      return action();
    } catch (cause) {
      if (!(cause instanceof Error)) throw cause;
      const file = `the file of persistent variables ${this.path}`;
      const lead = cause instanceof FormatError ? file : `cannot ${verb} ${file}:`;
      throw new Error(`${lead} ${cause.message}`, { cause });
    }
  }

  private forget(): void {
    [this.snapshot, this.known, this.stamp] = [new Snapshot(), [], undefined];
  }

  /** Makes the folder, and gives the path to write to: a symbolic link is followed, not replaced. */
  private prepare(): string {
    if (statOf(this.path)) return fs.realpathSync.native(this.path);
    try {
      fs.mkdirSync(dirname(this.path), 0o700);
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
    return this.path;
  }

  /** Brings the snapshot up to date. Returns the state of our own file, if there is one. */
  private load(): fs.Stats | undefined {
    const own = statOf(this.path);
    const legacy = own ? undefined : statOf(this.legacyPath);
    const stamp = stampOf(own ?? legacy);
    if (stamp === this.stamp) return own;
    if (own) this.absorb(fs.readFileSync(this.path));
    else this.forget();
    if (legacy) this.snapshot.apply(parseLegacy(fs.readFileSync(this.legacyPath)));
    this.stamp = stamp;
    return own;
  }

  /** Where the file has only grown, parses just the new part. */
  private absorb(file: Buffer): void {
    const known = Buffer.concat(this.known);
    const offset = known.equals(file.subarray(0, known.length)) ? known.length : 0;
    const changes = parseChanges(file, offset);
    this.snapshot = (offset === 0 ? new Snapshot() : this.snapshot).apply(changes);
    this.known = [file];
  }

  /** Writes, and ends the claim. False if the claim was lost, so that the change may be too. */
  private write(change: Change, stats: fs.Stats | undefined, claim: Claim): boolean {
    if (stats && this.get(change[0]) === (change[1] ?? undefined)) return claim.release();
    const line = Buffer.from(lineOf(change));
    if (!stats || line.length > PAGE || stats.size > 2 * this.snapshot.size + SLACK) {
      return this.rewrite(change, stats, claim);
    }
    this.append(line, stats.size);
    this.snapshot.apply([change]);
    return claim.release();
  }

  /** A line that would straddle two pages is indented to the second: a write cut short then leaves only spaces. */
  private append(line: Buffer, size: number): void {
    const room = PAGE - (size % PAGE);
    const bytes = line.length > room ? Buffer.concat([Buffer.alloc(room, ' '), line]) : line;
    withFile(this.path, fs.constants.O_WRONLY | fs.constants.O_APPEND, (descriptor) => {
      let written = 0;
      try {
        while (written < bytes.length) written += fs.writeSync(descriptor, bytes, written);
      } catch (error) {
        if (written > 0) fs.ftruncateSync(descriptor, size);
        throw error;
      }
      this.stamp = stampOf(fs.fstatSync(descriptor));
    });
    this.known.push(bytes);
  }

  private rewrite(change: Change, stats: fs.Stats | undefined, claim: Claim): boolean {
    // A stamp can miss a change (clocks are coarse, and inodes are reused), which here would be lost for good.
    // Opening for writing also keeps a read-only file from being replaced.
    if (stats) this.absorb(fs.readFileSync(this.path, { flag: 'r+' }));
    const file = this.snapshot.apply([change]).serialize();
    try {
      withFile(claim.path, fs.constants.O_WRONLY, (descriptor) => {
        if (stats) fs.fchmodSync(descriptor, stats.mode & 0o777);
        // Under sudo, the file must stay its owner's.
        if (stats && process.getuid?.() === 0) fs.fchownSync(descriptor, stats.uid, stats.gid);
        fs.writeFileSync(descriptor, file);
        fs.fsyncSync(descriptor);
      });
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return false;
      throw error;
    }
    [this.known, this.stamp] = [[file], undefined];
    return claim.commit();
  }
}
