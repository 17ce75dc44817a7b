// The names of an object's members, in order. Objects that are made alike share one.

const MOST_SEARCHED = 8;

export class Shape {
  private indexes: Map<string, number> | undefined = undefined;

  constructor(readonly names: readonly string[]) {}

  /** -1 for a name that it lacks. */
  indexOf(name: string): number {
    const { names } = this;
    if (names.length <= MOST_SEARCHED) return names.indexOf(name);
    return (this.indexes ??= new Map(names.map((each, at) => [each, at]))).get(name) ?? -1;
  }

  /** This one, if it has just these names; otherwise a new one. */
  orWith(names: readonly string[]): Shape {
    const isSame = names.length === this.names.length && names.every((name, at) => name === this.names[at]);
    return isSame ? this : new Shape(names);
  }
}

/** A heading may be wrapped over two lines, or hold a no-break space. */
export const tidied = (name: string): string => name.trim().replace(/\s+/g, ' ');

/** Two names of a column are one if they differ only in case, spacing or the composing of accents. */
export const looseName = (name: string): string => tidied(name).normalize().toLowerCase();

/** The one of some names that is this one, but for such differences. */
export function looselyAmong(name: string, names: readonly string[]): string | undefined {
  const key = looseName(name);
  const alike = names.filter((each) => looseName(each) === key);
  return alike.length === 1 ? alike[0] : undefined;
}
