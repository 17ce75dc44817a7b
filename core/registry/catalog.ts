// The functions and conversions of one interpreter, and which of them are switched on.
import { SpecsError } from '../values/errors.js';
import { suggestion } from '../values/suggestion.js';
import type { FunctionDefinition } from './definition.js';
import { applyPlugins, type Owner, type Tap } from './hooks.js';
import type { Hooks, Host, Plugin } from './plugin.js';
import { type Entry, namesOf, Table } from './table.js';
import { isTree } from './tree-check.js';

export interface Selection {
  readonly allow: readonly string[] | undefined;
  readonly deny: readonly string[];
}

export class Catalog {
  readonly functions = new Table('function');
  readonly conversions = new Table('conversion');
  private readonly allow: ReadonlySet<string> | undefined;
  private readonly deny: ReadonlySet<string>;
  private readonly hooks: Hooks;
  /** Sets that were not asked for an unknown name, because they are switched off. */
  private readonly unasked = new Set<string>();
  /** What the taps of `resolve` have given for the name that is being sought. */
  private answers: { readonly entry: Entry; readonly stage: number }[] = [];

  constructor(plugins: readonly Plugin[], host: Host, { allow, deny }: Selection) {
    const lowered = (names: readonly string[]): Set<string> => new Set(names.map((name) => name.toLowerCase()));
    this.allow = allow && lowered(allow);
    this.deny = lowered(deny);
    this.hooks = host.hooks;
    applyPlugins(plugins, host, (...tapped) => this.adapt(...tapped));
    // Each tap is handed a registry of its own, which knows its plugin.
    host.hooks.functions.call(this.functions.registryFor('', false));
    host.hooks.conversions.call(this.conversions.registryFor('', false));
    for (const name of [...(allow ?? []), ...deny]) this.checkSelected(name, plugins);
  }

  /** The function of a name, which the `resolve` hook may supply. */
  find(name: string): Entry | undefined {
    if (!this.functions.get(name) && this.hooks.resolve.isUsed()) this.resolve(name.toLowerCase());
    return this.functions.get(name);
  }

  /** `set` is that of an overload which belongs to another. */
  isOn(entry: Entry, set = entry.set): boolean {
    const names = [set.toLowerCase(), ...namesOf(entry.definition)];
    if (names.some((name) => this.deny.has(name))) return false;
    return entry.essential || this.allow === undefined || names.some((name) => this.allow?.has(name));
  }

  isSetOn(set: string): boolean {
    return !this.deny.has(set) && (this.allow?.has(set) ?? true);
  }

  /** What to add to "there is no function…". */
  hint(name: string): string {
    if (!/^\w/.test(name) && !this.functions.get('+')) return '; the plugins should include ...standardPlugins';
    const resolvable = new Set<string>();
    if (this.hooks.suggest.isUsed()) this.hooks.suggest.call(resolvable);
    const near = suggestion(
      name,
      [...resolvable, ...this.functions.names()].filter((each) => typeof each === 'string' && /^\w/.test(each)),
    );
    return this.unasked.size === 0 ? near : ` (the set '${[...this.unasked].join("', '")}' is switched off)${near}`;
  }

  private resolve(name: string): void {
    this.answers = [];
    this.hooks.resolve.call(name);
    // A clash must leave no winner behind for the next expression.
    for (const table of [new Table('function'), this.functions]) for (const { entry } of this.answers) table.add(entry);
  }

  private adapt(hook: keyof Hooks, { name: set, essential = false }: Owner, tap: Tap, stage: number): Tap {
    if (hook === 'functions' || hook === 'conversions') return () => tap(this[hook].registryFor(set, essential));
    if (hook === 'rewrite') {
      return (tree) => {
        const result = tap(tree);
        if (result === undefined || isTree(result)) return result;
        throw new SpecsError('plugin', `the plugin '${set}' returned no syntax tree from the hook 'rewrite'`);
      };
    }
    if (hook === 'suggest') return (names) => (this.isSetOn(set.toLowerCase()) ? tap(names) : undefined);
    if (hook !== 'resolve') return tap;
    // No tap bails out, so that a second definition of the same stage is seen, and clashes.
    return (name) => {
      if (this.answers.some((answer) => answer.stage < stage)) return undefined;
      const isAllowedByName = this.allow?.has(`${name}`) && !this.deny.has(set.toLowerCase());
      if (!this.isSetOn(set.toLowerCase()) && !isAllowedByName) return void this.unasked.add(set);
      const definition = (tap(name) ?? undefined) as FunctionDefinition | undefined;
      if (definition === undefined) return undefined;
      const entry = { definition, set, essential };
      this.functions.check(entry);
      if (!namesOf(definition).includes(`${name}`)) {
        throw new SpecsError('plugin', `the plugin '${set}' was asked for '${name}' and gave '${definition.name}'`);
      }
      this.answers.push({ entry, stage });
      return undefined;
    };
  }

  private checkSelected(name: string, plugins: readonly Plugin[]): void {
    const overloaded = this.functions.all().flatMap(({ definition }) => definition.overloads ?? []);
    const sets = [...plugins.map((plugin) => plugin.name), ...overloaded.flatMap(({ set }) => set ?? [])];
    if (sets.some((set) => set.toLowerCase() === name.toLowerCase()) || this.conversions.get(name) || this.find(name))
      return;
    const near =
      suggestion(name, [...sets, ...this.functions.names()]) || `; the sets are ${[...new Set(sets)].join(', ')}`;
    throw new SpecsError('option', `there is no function or set '${name}' to allow or deny${near}`);
  }
}
