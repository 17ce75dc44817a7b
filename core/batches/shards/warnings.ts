// The warnings of many shards, as one run would give them: once for each place.
import type { Notice } from '../../values/errors.js';

/** A warning that counts items is given once too, with the sum of the counts. */
const COUNT = /(?<=left out )(\d+) items?/;

export class MergedWarnings {
  private readonly given = new Set<string>();
  private readonly counting = new Map<string, { warning: Notice; count: number }>();

  constructor(private readonly warn: (warning: Notice) => void) {}

  add(warning: Notice): void {
    const { place, message, file, line } = warning;
    const key = place ? `${place.start} ${place.end}` : JSON.stringify([message, file, line]);
    const counted = place && COUNT.exec(message)?.[1];
    if (counted !== undefined) {
      const earlier = this.counting.get(key);
      // The wording of one item is not that of several.
      const worded = counted === '1' && earlier ? earlier.warning : warning;
      this.counting.set(key, { warning: worded, count: (earlier?.count ?? 0) + Number(counted) });
    } else if (this.given.size < this.given.add(key).size) this.warn(warning);
  }

  finish(): void {
    for (const { warning, count } of this.counting.values()) {
      const message =
        count === 1 ? warning.message : warning.message.replace(COUNT, `${count} items`).replace(/ it$/, ' them');
      this.warn({ ...warning, message });
    }
    this.counting.clear();
  }
}
