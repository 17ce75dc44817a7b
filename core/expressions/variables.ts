// The variables of a formula: those that a caller hands to it, and those that it assigns.
import type { Extent, NameNode, RecordNode } from '../../grammar/tree.js';
import { Real } from '../numbers/index.js';
import { type AnyValue, HeldList } from '../values/compounds.js';
import type { Data } from '../values/data.js';
import { SpecsError } from '../values/errors.js';
import { lookUp, namesIn, valueOfData } from '../values/host-data.js';
import type { Origin } from '../values/origin.js';
import { suggestion } from '../values/suggestion.js';
import { Binding, type Evaluate, readerOf } from './binding.js';
import { nearName } from './plan/columns.js';
import type { NamePlan } from './plan/plan.js';
import type { Planning } from './plan/planning.js';
import type { Scope } from './scope.js';

/** A string is text, as a field would be. A number enters as its shortest decimal, and is exact. */
export type Variable = Data;

/** A `Map`, or an object's own properties. `Names` is inferred, so that an interface needs no index signature. */
export type Variables<Names extends string = string> =
  ReadonlyMap<string, Variable | undefined> | (object & { readonly [Name in Names]?: Variable | undefined });

/** The names and counters that last from one formula to the next, as in the REPL. They hide the caller's. */
export type Session = Map<string, Binding>;

const MOST_KEYS = 16;

interface Named {
  readonly name: string;
  readonly binding: Binding;
  /** Where it is read before any assignment, and whether it must be there. */
  origin: Origin | undefined;
  isNeeded: boolean;
  isListed: boolean;
  isAssigned: boolean;
  /** How often it may be read: 2 for more than once. */
  readings: number;
}

export class VariableScope implements Scope {
  readonly reading = undefined;
  /** How many rows the tables among the variables have, if they were read whole. */
  rows = 0;
  private readonly all: Named[] = [];
  /** Whether the variables were all numbers the last time, and the keys that they had then. */
  private expectsNumbers: boolean | undefined = undefined;
  private readonly keys: string[] = [];
  private readonly namedByKey: (Named | undefined)[] = [];
  private readonly byName = new Map<string, Named>();

  constructor(
    private readonly planning: Pick<Planning, 'origin' | 'error' | 'catalog' | 'source'>,
    private readonly session: Session | undefined,
    private readonly isQuery = false,
  ) {}

  /** Those that the caller is asked for. */
  get variables(): string[] {
    return this.all.filter(({ isListed }) => isListed).map(({ name }) => name);
  }

  get assigned(): string[] {
    return this.all.filter(({ isAssigned, name }) => isAssigned || name[0] === '#').map(({ name }) => name);
  }

  readings(name: string): number {
    return this.byName.get(name)?.readings ?? 0;
  }

  name(plan: NamePlan, flows: boolean): Evaluate {
    const { named, origin } = this.read(plan, flows);
    named.isNeeded ||= plan.role === 'variable';
    return readerOf(named.binding, origin, () => this.unbound(named.name, origin, {}));
  }

  optionalName(plan: NamePlan): () => AnyValue | undefined {
    const { named, origin } = this.read(plan, false);
    return () => named.binding.read(origin);
  }

  column(): undefined {
    return undefined;
  }

  variable({ name }: NameNode): Binding {
    return Object.assign(this.named(name), { isAssigned: true }).binding;
  }

  counter(name: string): Binding {
    return this.named(name).binding;
  }

  record(node: RecordNode): never {
    throw this.planning.error('syntax', 'there is no record outside a specification', node);
  }

  identifier(node: NameNode): never {
    throw this.planning.error('arguments', 'there are no field identifiers outside a specification', node);
  }

  total(): never {
    throw new Error('Only a specification has an aggregate over records');
  }

  need(what: string, name: string, where: Extent): void {
    if (what === 'input')
      throw this.planning.error('syntax', `'${name}' reads the input, so it needs a specification`, where);
  }

  /** Throws unless every variable that is needed is given. */
  bind(variables: Variables): void {
    if (typeof variables !== 'object' || variables === null)
      throw new SpecsError('variable', 'the variables must be an object or a Map');
    const { all, session } = this;
    this.rows = 0;
    if (this.expectsNumbers === true && (this.expectsNumbers = this.bindNumbers(variables))) return;
    for (let index = 0; index < all.length; index++) {
      const { name, origin, binding, isNeeded } = all[index];
      if (session !== undefined && !binding.isEmpty) continue;
      const given = origin === undefined ? undefined : lookUp(variables, name);
      if (typeof given === 'number' && binding.holdDouble(given)) continue;
      if (origin === undefined || given === undefined || (typeof given === 'function' && !isNeeded)) {
        if (origin !== undefined && isNeeded) this.unbound(name, origin, variables);
        binding.hold(undefined);
      } else if (typeof given === 'boolean' && !origin.conventions.hasTruths)
        binding.holdUnboxed(given ? Real.ONE : Real.ZERO);
      else binding.hold(valueOfData(given, origin));
      if (binding.value instanceof HeldList && binding.value.isInput) this.rows += binding.value.length;
    }
    this.expectsNumbers ??=
      session === undefined &&
      !(variables instanceof Map) &&
      all.every(({ binding }) => binding.value === undefined && !binding.isEmpty);
  }

  /**
   * The fast path, for a small plain object of small numbers. To walk its keys is several times as quick as to look each
   * name up. It reads no other member, and gives up for good at the first object of another kind.
   */
  private bindNumbers(variables: object): boolean {
    const { keys, namedByKey } = this;
    let position = 0;
    let found = 0;
    for (const key in variables) {
      if (position === MOST_KEYS) return false;
      if (keys[position] !== key) [keys[position], namedByKey[position]] = [key, this.byName.get(key)];
      const named = namedByKey[position++];
      if (named === undefined || !Object.prototype.hasOwnProperty.call(variables, key)) continue;
      const given: unknown = variables[key as never];
      if (typeof given !== 'number' || named.origin === undefined || !named.binding.holdDouble(given)) return false;
      found++;
    }
    return found === this.all.length;
  }

  /** Gives what puts a session back as it is now, should the evaluation fail. */
  checkpoint(): () => void {
    const saved = this.all.map(({ binding }) => ({ ...binding }));
    return () => this.all.forEach(({ binding }, at) => Object.assign(binding, saved[at]));
  }

  private read(plan: NamePlan, flows: boolean): { named: Named; origin: Origin } {
    const { node, role } = plan;
    const named = this.named(node.name);
    const origin = this.planning.origin(node, `the variable '${node.name}'`, 'input');
    if (role !== 'assigned') named.origin ??= origin;
    named.isListed ||= role === 'variable' && !plan.isConstant;
    named.readings += flows && !plan.isRepeated ? 1 : 2;
    return { named, origin };
  }

  private named(name: string): Named {
    let named = this.byName.get(name);
    if (named) return named;
    const binding = this.session?.get(name) ?? new Binding();
    this.session?.set(name, binding);
    // V8 keeps the names of properties in a form of its own, and would look any other string up there each time.
    const [key] = Object.keys({ [name]: 0 });
    named = { name: key, binding, origin: undefined, isNeeded: false, isListed: false, isAssigned: false, readings: 0 };
    this.byName.set(name, named);
    this.all.push(named);
    return named;
  }

  private unbound(name: string, origin: Origin, variables: Variables): never {
    const given = namesIn(variables);
    if (given.includes(name)) throw origin.error('unknown-name', `the variable '${name}' is undefined`);
    const known = [...(this.session ?? [])].filter(([, { isEmpty }]) => !isEmpty).map(([each]) => each);
    const hint =
      this.columnHint(name, variables) ??
      (suggestion(name, [...given, ...known, ...this.planning.catalog.constants]) || this.hint(name, origin));
    throw origin.error('unknown-name', `there is no variable '${name}'${hint}`);
  }

  /** For a column that is written outside any verb or aggregate. */
  private columnHint(name: string, variables: Variables): string | undefined {
    const columns = namesIn(variables).flatMap(
      (each) => (lookUp(variables, each) as { columns?: string[] } | undefined)?.columns ?? [],
    );
    if (!columns.includes(name))
      return (
        nearName(
          name,
          columns.filter((each) => typeof each === 'string'),
        ) || undefined
      );
    return `; a column stands within a verb or an aggregate, as in map(${name}) or sum(${name}), and its name as text goes in quotes`;
  }

  private hint(name: string, { place }: Origin): string {
    const { source, catalog } = this.planning;
    if (place?.start === 0 && /^\s*=(?![=>])/.test(source.slice(place.end))) return `; to set it, write ${name} := …`;
    if (/^(?:true|false|null)$/i.test(name)) return `; write ${name.toLowerCase()}`;
    const [, callee = '', list] =
      /(\w+)\(\s*([\w.]+)\s*,[^(),]*$/.exec(source.slice(Math.max(0, (place?.start ?? 0) - 200), place?.start)) ?? [];
    if (catalog.aggregates.get(callee)?.definition.sharesName)
      return `; over a list, write ${list} |> ${callee}(${name})`;
    if (this.isQuery) return `; a column stands within a verb or an aggregate, as in map(${name}) or sum(${name})`;
    return (catalog.functions.get(name) ?? catalog.aggregates.get(name))
      ? `; to call the function, write ${name}(…)`
      : '; text goes in quotes';
  }
}
