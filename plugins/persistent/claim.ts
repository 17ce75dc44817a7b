// Mutual exclusion between writers, from plain files, as Node has no flock.
//
// A writer creates an empty file with a name of its own, its claim, and then lists the folder: it may write if there
// is no other claim. Of two writers, the later to list sees the other. A write counts only if the writer then finds
// its claim still there, by removing it or by renaming it over the file. So taking a claim away is always safe, even
// from a live process: its owner finds out and starts again. A guess that an owner is dead affects only speed.
import { closeSync, openSync, readdirSync, readFileSync, renameSync, unlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** How long a claim is respected while its owner seems alive: it may be stopped, or its process id reused. */
const PATIENCE_MS = 2000;
const GIVE_UP_MS = 120_000;
const LONGEST_PAUSE_MS = 50;

export function codeOf(error: unknown): unknown {
  return error instanceof Error && 'code' in error ? error.code : undefined;
}

/** Whether the action found the file that it works on. */
function found(action: () => void): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return false;
    throw error;
  }
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process takes signals until its parent has waited for it.
    return process.platform === 'linux' && /\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

export class Claim {
  /** Also the place in which to build a whole new file, so that a killed writer leaves nothing else behind. */
  readonly path: string;
  private readonly firstSeen = new Map<string, number>();

  constructor(private readonly file: string) {
    this.path = `${file}.${process.pid}.${Math.random().toString(36).slice(2)}.lock`;
  }

  /** Waits for the other writers. `losses` counts our claims that were taken away: slow writers get more time. */
  acquire(losses: number): void {
    const patience = PATIENCE_MS * 2 ** losses;
    const start = Date.now();
    for (let round = 0; Date.now() - start < GIVE_UP_MS; round++) {
      if (round === 0 || !this.hasRivals(patience)) {
        closeSync(openSync(this.path, 'wx', 0o600));
        if (!this.hasRivals(patience)) return;
        this.release();
      }
      const pause = Math.random() * Math.min(2 ** round, LONGEST_PAUSE_MS);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
    throw new Error('other processes keep it busy');
  }

  /** Ends the claim. False if it had been taken away. */
  release(): boolean {
    return found(() => unlinkSync(this.path));
  }

  /** Ends the claim by making it the file. False, with nothing changed, if it had been taken away. */
  commit(): boolean {
    return found(() => renameSync(this.path, this.file));
  }

  /** Whether another claim stands, after clearing away those that are abandoned. */
  private hasRivals(patience: number): boolean {
    const [folder, prefix] = [dirname(this.file), `${basename(this.file)}.`];
    const now = Date.now();
    let stands = false;
    for (const name of readdirSync(folder)) {
      const owner = name.startsWith(prefix) && /^(\d+)\.\w*\.lock$/.exec(name.slice(prefix.length));
      if (!owner || name === basename(this.path)) continue;
      const since = this.firstSeen.get(name) ?? now;
      this.firstSeen.set(name, since);
      if (now - since > patience || hasEnded(Number(owner[1]))) found(() => unlinkSync(join(folder, name)));
      else stands = true;
    }
    return stands;
  }
}
