export interface Entry {
  readonly key: string;
  count: number;
}

/** How often each text has occurred. */
export class FrequencyMap {
  /** The sum of all counts. */
  total = 0;
  private readonly byKey = new Map<string, Entry>();

  get size(): number {
    return this.byKey.size;
  }

  /** Counts one occurrence, and returns the key's count. */
  add(key: string): number {
    this.total++;
    return ++this.entry(key).count;
  }

  addRepeated(key: string, times: number): void {
    this.total += times;
    this.entry(key).count += times;
  }

  /** The key's entry, which starts at 0 if the key is new. */
  entry(key: string): Entry {
    let entry = this.byKey.get(key);
    if (entry !== undefined) return entry;
    // A string that was cut from a longer one keeps all of that alive, so the key is a copy.
    entry = { key: ` ${key}`.slice(1), count: 0 };
    this.byKey.set(entry.key, entry);
    return entry;
  }

  count(key: string): number {
    return this.byKey.get(key)?.count ?? 0;
  }

  /** In the order in which the keys first appeared. */
  entries(): Iterable<Entry> {
    return this.byKey.values();
  }
}
