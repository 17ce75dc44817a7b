// The registrations of one kind, by name.
import { SpecsError } from '../values/errors.js';
import type { FunctionDefinition, Registration } from './definition.js';
import { type Kind, problemOf } from './validation.js';

/** Who registered something. */
export interface Owner {
  /** The plugin's name, which is also that of the set. */
  readonly set: string;
  readonly essential: boolean;
  readonly fallback: boolean;
}

export interface Entry<Definition extends Registration = FunctionDefinition> extends Owner {
  readonly definition: Definition;
}

export const namesOf = ({ name, aliases = [] }: Registration): string[] =>
  [name, ...aliases].map((each) => each.toLowerCase());

export class Table<Definition extends Registration> {
  /** The table whose names are taken for this one too, and whether an entry of each may stand under one name. */
  rival:
    { readonly table: Table<Registration>; sharesName(own: Registration, other: Registration): boolean } | undefined;
  private readonly entries = new Map<string, Entry<Definition>>();

  constructor(readonly kind: Kind) {}

  get(name: string): Entry<Definition> | undefined {
    return this.entries.get(name.toLowerCase());
  }

  /** Whether a registration of the name would clash. */
  isTaken(name: string): boolean {
    return [this.get(name), this.rival?.table.get(name)].some((entry) => entry?.fallback === false);
  }

  names(): Iterable<string> {
    return this.entries.keys();
  }

  all(): Entry<Definition>[] {
    return [...new Set(this.entries.values())];
  }

  /** Checks what may come from plain JavaScript. */
  entryOf(definition: Definition, { set, essential, fallback }: Owner, isKnownSound = false): Entry<Definition> {
    const problem = isKnownSound ? undefined : problemOf(this.kind, definition);
    if (problem) throw this.refusal(definition, set, problem);
    return { definition, set, essential, fallback: definition.fallback ?? fallback };
  }

  refusal(definition: Registration | undefined, set: string, problem: string): SpecsError {
    const { kind } = this;
    const title =
      typeof definition?.name === 'string'
        ? `the ${kind} '${definition.name}'`
        : `${/^[ao]/.test(kind) ? 'an' : 'a'} ${kind}`;
    return new SpecsError('plugin', `${title} of the plugin '${set}' ${problem}`);
  }

  add(entry: Entry<Definition>): void {
    const only = entry.definition.aliases === undefined ? entry.definition.name.toLowerCase() : undefined;
    // The usual case, in few steps, since every start of the command comes here for each registration.
    if (only !== undefined && !this.entries.has(only) && !this.rival?.table.entries.has(only))
      return void this.entries.set(only, entry);
    const names = namesOf(entry.definition).filter((name) =>
      this.holders(name, entry).every(([, held]) => this.wins(name, entry, held)),
    );
    for (const name of names) {
      for (const [table, { definition, fallback }] of this.holders(name, entry)) {
        // The aliases of a replaced registration follow it.
        const aliases =
          !fallback && table === this && definition.name.toLowerCase() === name ? namesOf(definition) : [];
        for (const alias of aliases)
          if (this.entries.get(alias)?.definition === definition) this.entries.set(alias, entry);
        if (table !== this) table.entries.delete(name);
      }
      this.entries.set(name, entry);
    }
  }

  /** The entries that must go if this one is to have the name. */
  private holders(name: string, { definition }: Entry<Definition>): [Table<Registration>, Entry<Registration>][] {
    const [own, other] = [this.entries.get(name), this.rival?.table.get(name)];
    const holders: [Table<Registration>, Entry<Registration>][] = own ? [[this, own]] : [];
    if (other && this.rival && (definition.override === true || !this.rival.sharesName(definition, other.definition)))
      holders.push([this.rival.table, other]);
    return holders;
  }

  private wins(name: string, entry: Entry<Definition>, held: Entry<Registration>): boolean {
    if (entry.fallback !== held.fallback) return held.fallback;
    if (entry.definition.override === true) return true;
    const clash = `the plugins '${held.set}' and '${entry.set}' both register the ${this.kind} '${name}'`;
    throw new SpecsError('plugin', `${clash}; rename one, or let the later say override: true`);
  }
}
