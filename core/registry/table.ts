// The registered functions, or conversions, by name.
import { SpecsError } from '../values/errors.js';
import type { FunctionDefinition } from './definition.js';
import type { Registry } from './plugin.js';
import { problemOf } from './validation.js';

export interface Entry {
  readonly definition: FunctionDefinition;
  /** The plugin's name, which is also that of the function set. */
  readonly set: string;
  readonly essential: boolean;
}

export const namesOf = ({ name, aliases = [] }: FunctionDefinition): string[] =>
  [name, ...aliases].map((each) => each.toLowerCase());

export class Table {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly noun: 'function' | 'conversion') {}

  get(name: string): Entry | undefined {
    return this.entries.get(name.toLowerCase());
  }

  names(): Iterable<string> {
    return this.entries.keys();
  }

  all(): Entry[] {
    return [...new Set(this.entries.values())];
  }

  /** What one plugin's taps receive. */
  registryFor(set: string, essential: boolean): Registry {
    return {
      register: (definition) =>
        void this.add({ definition: definition as unknown as FunctionDefinition, set, essential }),
      has: (name) => this.get(name) !== undefined,
    };
  }

  check({ definition, set }: Entry): void {
    const problem = problemOf(definition);
    if (!problem) return;
    const title = typeof definition?.name === 'string' ? `the ${this.noun} '${definition.name}'` : `a ${this.noun}`;
    throw new SpecsError('plugin', `${title} of the plugin '${set}' ${problem}`);
  }

  add(entry: Entry): void {
    this.check(entry);
    const names = namesOf(entry.definition);
    for (const name of names) {
      const earlier = this.entries.get(name);
      if (earlier && entry.definition.override !== true) {
        const clash = `the plugins '${earlier.set}' and '${entry.set}' both register the ${this.noun} '${name}'`;
        throw new SpecsError('plugin', `${clash}; rename one, or let the later say override: true`);
      }
    }
    for (const name of names) {
      const earlier = this.entries.get(name);
      // The aliases of a replaced function follow it.
      const replaced = earlier?.definition.name.toLowerCase() === name ? namesOf(earlier.definition) : [];
      for (const each of replaced) if (this.entries.get(each) === earlier) this.entries.set(each, entry);
      this.entries.set(name, entry);
    }
  }
}
