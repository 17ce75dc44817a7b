// The lines typed at the REPL, kept in a file. Without a home that can be written, the REPL works all the same.
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';

export const HISTORY_SIZE = 1000;

export class History {
  constructor(private readonly file: string) {}

  /** The newest line first. The file is cut down only when it has grown to twice its size. */
  load(): string[] {
    try {
      const lines = readFileSync(this.file, 'utf8').split('\n').filter(Boolean);
      const kept = lines.slice(-HISTORY_SIZE);
      if (lines.length > 2 * HISTORY_SIZE) writeFileSync(this.file, `${kept.join('\n')}\n`);
      return kept.filter((line, index) => line !== kept[index - 1]).reverse();
    } catch {
      return [];
    }
  }

  /** Appending lets several REPLs share the file. */
  add(line: string): void {
    try {
      appendFileSync(this.file, `${line}\n`, { mode: 0o600 });
    } catch {
      // See above.
    }
  }
}
