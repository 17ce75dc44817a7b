// The registrations of one interpreter, and which of them are switched on.
import { classicSymbols } from '../../grammar/operators.js';
import { SpecsError } from '../values/errors.js';
import { suggestion } from '../values/suggestion.js';
import type { AggregateDefinition } from './aggregate.js';
import type { FunctionDefinition, Registration } from './definition.js';
import { translation } from './foreign-names.js';
import type { FormatDefinition } from './format.js';
import { applyPlugins, type Tap } from './hooks.js';
import type { OperatorSet } from './operator.js';
import { OperatorTable } from './operator-table.js';
import type { Hooks, Host, Plugin } from './plugin.js';
import { signaturesOf } from './signature.js';
import { type Entry, namesOf, type Owner, Table } from './table.js';
import { isTree } from './tree-check.js';

export interface Selection {
  readonly allow: readonly string[] | undefined;
  readonly deny: readonly string[];
  readonly operators: OperatorSet;
  /** What to add to the error about an unknown function. */
  readonly advice?: string | undefined;
  /** All the plugins are built in. The tests check what those register, so each start need not. */
  readonly isBuiltIn?: boolean | undefined;
}

/** In the order in which their hooks are called, so that a function can replace an aggregate or an operator. */
const TABLES = ['operators', 'aggregates', 'functions', 'conversions', 'formats'] as const;
type TableName = (typeof TABLES)[number];

const NOBODY: Owner = { set: '', essential: false, fallback: false };

const sharesName = (...both: Registration[]): boolean =>
  both.some((each) => 'sharesName' in each && each.sharesName === true);

export class Catalog {
  readonly functions = new Table<FunctionDefinition>('function');
  readonly aggregates = new Table<AggregateDefinition>('aggregate');
  readonly operators: OperatorTable;
  readonly conversions = new Table<FunctionDefinition>('conversion');
  readonly formats = new Table<FormatDefinition>('format');
  /** In the order of the plugins. */
  readonly sets: readonly string[];
  private readonly allow: ReadonlySet<string> | undefined;
  private readonly deny: ReadonlySet<string>;
  private readonly hooks: Hooks;
  private readonly advice: string;
  private readonly isBuiltIn: boolean;
  /** The functions whose bare names stand for calls. One that replaces such a function takes its place here too. */
  readonly constants = new Set<string>();
  /** Sets that were not asked for an unknown name, because they are switched off. */
  private readonly unasked = new Set<string>();
  /** The names of fallbacks for which `resolve` has nothing better. */
  private readonly unclaimed = new Set<string>();
  /** What the taps of `resolve` have given for the name that is being sought. */
  private answers: { readonly entry: Entry; readonly stage: number }[] = [];

  constructor(
    plugins: readonly Plugin[],
    host: Host,
    { allow, deny, operators, advice = '', isBuiltIn = false }: Selection,
  ) {
    const lowered = (names: readonly string[]): Set<string> => new Set(names.map((name) => name.toLowerCase()));
    this.allow = allow && lowered(allow);
    this.deny = lowered(deny);
    this.hooks = host.hooks;
    this.advice = advice;
    this.isBuiltIn = isBuiltIn;
    this.operators = new OperatorTable(operators);
    this.functions.rival = { table: this.aggregates, sharesName };
    this.aggregates.rival = { table: this.functions, sharesName };
    this.sets = applyPlugins(plugins, host, (...tapped) => this.adapt(...tapped));
    // Each tap is handed a registry of its own, which knows its plugin.
    for (const table of TABLES) host.hooks[table].call(this.registryFor(table, NOBODY));
    for (const name of [...(allow ?? []), ...deny]) this.checkSelected(name);
  }

  /** What a name can call. The `resolve` hook may supply a function, also in the place of a fallback. */
  find(name: string): { function: Entry | undefined; aggregate: Entry<AggregateDefinition> | undefined } {
    const key = name.toLowerCase();
    if (this.hooks.resolve.isUsed() && !this.functions.isTaken(key) && !this.unclaimed.has(key)) {
      this.resolve(key);
      if ((this.functions.get(key) ?? this.aggregates.get(key))?.fallback) this.unclaimed.add(key);
    }
    return { function: this.functions.get(key), aggregate: this.aggregates.get(key) };
  }

  /** `set` is that of a signature which belongs to another. */
  isOn(entry: Entry<Registration>, set = entry.set): boolean {
    const names = [set.toLowerCase(), ...namesOf(entry.definition)];
    if (names.some((name) => this.deny.has(name))) return false;
    return entry.essential || this.allow === undefined || names.some((name) => this.allow?.has(name));
  }

  isSetOn(set: string): boolean {
    return !this.deny.has(set) && (this.allow?.has(set) ?? true);
  }

  /** What to add to "there is no function…". */
  hint(name: string): string {
    const resolvable = new Set<string>();
    if (this.hooks.suggest.isUsed()) this.hooks.suggest.call(resolvable);
    const names = [...resolvable, ...this.functions.names(), ...this.aggregates.names()];
    const near =
      translation(name, (ours) => names.includes(ours)) ??
      suggestion(
        name,
        names.filter((each) => typeof each === 'string'),
      );
    return this.unasked.size === 0
      ? this.advice + near
      : ` (the set '${[...this.unasked].join("', '")}' is switched off)${near}`;
  }

  private registryFor(
    name: TableName,
    owner: Owner,
  ): { register(definition: Registration): void; has(name: string): boolean } {
    // An operator's symbol can be registered as a function's name too.
    const tableOf = (key: unknown): Table<Registration> =>
      name === 'functions' && typeof key === 'string' && classicSymbols.has(key) ? this.operators : this[name];
    return {
      register: (definition) => {
        const table = tableOf(definition?.name);
        table.add(table.entryOf(definition, owner, this.isBuiltIn));
        if ('gives' in definition && definition.gives === 'constant') this.constants.add(definition.name);
      },
      has: (key) => tableOf(key).isTaken(key),
    };
  }

  private resolve(name: string): void {
    this.answers = [];
    this.hooks.resolve.call(name);
    // A clash must leave no winner behind for the next expression.
    for (const table of [new Table<FunctionDefinition>('function'), this.functions])
      for (const { entry } of this.answers) table.add(entry);
  }

  private adapt(hook: keyof Hooks, owner: Owner, tap: Tap, stage: number): Tap {
    const { set } = owner;
    const table = TABLES.find((name) => name === hook);
    if (table) return () => tap(this.registryFor(table, owner));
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
      const entry = this.functions.entryOf(definition, owner);
      if (!namesOf(definition).includes(`${name}`)) {
        throw new SpecsError('plugin', `the plugin '${set}' was asked for '${name}' and gave '${definition.name}'`);
      }
      this.answers.push({ entry, stage });
      return undefined;
    };
  }

  private checkSelected(name: string): void {
    const signatures = this.functions.all().flatMap(({ definition }) => signaturesOf(definition));
    const sets = [...this.sets, ...signatures.flatMap(({ set }) => set ?? [])];
    const isRegistered = (): boolean => TABLES.some((table) => this[table].get(name));
    if (sets.some((set) => set.toLowerCase() === name.toLowerCase()) || isRegistered() || this.find(name).function)
      return;
    const near =
      suggestion(name, [...sets, ...this.functions.names(), ...this.aggregates.names()]) ||
      `; the sets are ${[...new Set(sets)].join(', ')}`;
    throw new SpecsError('option', `there is no function or set '${name}' to allow or deny${near}`);
  }
}
