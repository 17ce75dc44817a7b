// An expression that stands alone, with variables in place of records.
import { parseExpression } from '../../grammar/parse-expression.js';
import type { CallNode, Expression, NameNode, RecordNode } from '../../grammar/tree.js';
import type { NumberSpelling } from '../values/number-spelling.js';
import { Real } from '../numbers/index.js';
import type { Catalog } from '../registry/catalog.js';
import type { Datum } from '../values/datum.js';
import type { Environment, Memory } from '../values/environment.js';
import { SpecsError } from '../values/errors.js';
import { isSmall } from '../values/forms.js';
import { asSpecsError, Site, type Stage } from '../values/site.js';
import { suggestion } from '../values/suggestion.js';
import type { Value } from '../values/value.js';
import { ExpressionCompiler, type Watcher } from './compiler.js';
import type { Evaluate, Scope } from './scope.js';
import { readerOf, Slot } from './slot.js';
import { parsed } from './syntax.js';
import { datumOf, lookUp, namesIn, type Variables } from './variables.js';

/** An expression that is compiled once, and evaluated any number of times. */
export interface Formula {
  /** The variables that it needs, in the order in which they first appear. */
  readonly variables: readonly string[];
  evaluate<Names extends string = string>(variables?: Variables<Names>): Value;
}

export interface FormulaOptions {
  readonly spelling: NumberSpelling | undefined;
  /** Where `name := …` and counters are kept from one formula to the next. Without it, names cannot be assigned. */
  readonly session?: Map<string, Value> | undefined;
  readonly watch?: Watcher | undefined;
}

interface Binding {
  readonly slot: Slot;
  readonly name: string;
  /** Where it is read before any assignment. */
  site: Site | undefined;
  isAssigned: boolean;
}

const NO_VARIABLES: Variables = Object.freeze({});

/** The same text, as V8 keeps the names of properties. A piece cut from the source would be looked up there each time. */
const asKey = (name: string): string => Object.keys({ [name]: 0 })[0];

export class CompiledFormula implements Scope, Stage {
  readonly stage: Stage = this;
  readonly spelling: NumberSpelling | undefined;
  readonly states = new Map<() => unknown, Memory>();
  readonly currentNumber = undefined;
  readonly keepsValues = true;
  readonly tree: Expression;
  private readonly compiler: ExpressionCompiler;
  private readonly root: Evaluate;
  private readonly byName = new Map<string, Binding>();
  private readonly bindings: Binding[] = [];
  private readonly session: Map<string, Value> | undefined;
  private isRunning = false;

  constructor(
    readonly environment: Environment,
    private readonly catalog: Catalog,
    readonly source: string,
    private readonly options: FormulaOptions,
  ) {
    this.spelling = options.spelling;
    this.session = options.session;
    this.compiler = new ExpressionCompiler(catalog, this, options.watch);
    this.tree = this.compiler.rewritten(
      parsed(source, environment.budget, (check) => parseExpression(source, 0, check)),
    );
    this.root = this.compiler.compile(this.tree);
  }

  get variables(): string[] {
    return this.bindings.filter(({ name, site }) => site && name !== 'pi' && name[0] !== '#').map(({ name }) => name);
  }

  /** The names that it may assign. */
  get assigned(): string[] {
    return this.bindings.filter(({ isAssigned }) => isAssigned).map(({ name }) => name);
  }

  get input(): never {
    return this.run;
  }

  get run(): never {
    throw new SpecsError('function', 'there is no record outside a specification');
  }

  name(node: NameNode): Evaluate {
    const binding = this.binding(node.name);
    const site = new Site(this, this.compiler.placeOf(node), `the variable '${node.name}'`, 'input');
    if (!binding.isAssigned) binding.site ??= site;
    if (node.name === 'pi' && this.catalog.functions.get('pi')) return this.pi(node, binding, site);
    return readerOf(binding.slot, site, () => this.unbound(binding.name, site, NO_VARIABLES));
  }

  variable(node: NameNode): Slot {
    if (!this.session) throw this.compiler.error('syntax', 'only a counter, such as #0, can be assigned here', node);
    const binding = this.binding(node.name);
    binding.isAssigned = true;
    return binding.slot;
  }

  counter(name: string): Slot {
    return this.binding(name).slot;
  }

  record(node: RecordNode): never {
    throw this.compiler.error('syntax', 'there is no record outside a specification', node);
  }

  identifier(node: NameNode | CallNode): never {
    throw this.compiler.error('arguments', 'there are no field identifiers outside a specification', node);
  }

  need(what: string, { name, head }: Pick<CallNode, 'name' | 'head'>): void {
    if (what === 'input')
      throw this.compiler.error('syntax', `'${name}' reads the input, so it needs a specification`, head);
  }

  /** Throws unless every variable that it needs is given. */
  check(variables: Variables): void {
    this.environment.enter((given) => this.bind(given), variables);
  }

  evaluate(variables: Variables = NO_VARIABLES): Datum {
    // A function may evaluate the very formula that called it, and that needs variables of its own.
    if (this.isRunning)
      return new CompiledFormula(this.environment, this.catalog, this.source, this.options).evaluate(variables);
    return this.environment.enter((given) => this.evaluateWith(given), variables);
  }

  private evaluateWith(variables: Variables): Datum {
    const { runStart, runEnd } = this.environment.hooks;
    if (this.states.size > 0) this.states.clear();
    this.isRunning = true;
    try {
      if (runStart.isUsed()) runStart.call();
      this.bind(variables);
      const value = this.root();
      if (this.session) this.remember(this.session);
      return value;
    } catch (error) {
      throw asSpecsError(error) ?? error;
    } finally {
      this.isRunning = false;
      if (runEnd.isUsed()) runEnd.call();
    }
  }

  private bind(variables: Variables): void {
    if (typeof variables !== 'object' || variables === null)
      throw new SpecsError('variable', 'the variables must be an object or a Map');
    for (let index = 0; index < this.bindings.length; index++) {
      const { name, site, slot } = this.bindings[index];
      const remembered = this.session?.get(name) as Datum | undefined;
      const given = site !== undefined && remembered === undefined ? lookUp(variables, name) : undefined;
      if (typeof given === 'number' && this.session === undefined && Number.isFinite(given)) {
        const number = Real.from(given);
        if (isSmall(number)) {
          slot.holdBare(number);
          continue;
        }
      }
      slot.hold(site !== undefined && given !== undefined ? datumOf(given, site) : remembered);
      if (site !== undefined && slot.value === undefined && name !== 'pi') this.unbound(name, site, variables);
    }
  }

  private remember(session: Map<string, Value>): void {
    for (const { name, slot, isAssigned } of this.bindings)
      if (slot.value && (isAssigned || name[0] === '#')) session.set(name, slot.value);
    // A result holds on to its formula, which must not hold on to the results before it.
    for (const binding of this.bindings) binding.slot.hold(undefined);
  }

  private binding(name: string): Binding {
    let binding = this.byName.get(name);
    if (!binding) {
      this.byName.set(name, (binding = { name: asKey(name), slot: new Slot(), site: undefined, isAssigned: false }));
      this.bindings.push(binding);
    }
    return binding;
  }

  /** `pi` is `pi()` unless the caller binds it. If that function is switched off, only an unbound use fails. */
  private pi(node: NameNode, binding: Binding, site: Site): Evaluate {
    let standard: Evaluate | undefined;
    const call: CallNode = { ...node, kind: 'call', head: node, operands: [] };
    return readerOf(binding.slot, site, () =>
      (standard ??= new ExpressionCompiler(this.catalog, this).compile(call))(),
    );
  }

  private unbound(name: string, site: Site, variables: Variables): never {
    const given = namesIn(variables);
    if (given.includes(name)) throw site.error('unknown-name', `the variable '${name}' is undefined`);
    throw site.error('unknown-name', `there is no variable '${name}'${this.hint(name, site, given)}`);
  }

  private hint(name: string, { place }: Site, given: readonly string[]): string {
    const near = suggestion(name, [...given, ...(this.session?.keys() ?? []), 'pi']);
    if (near) return near;
    if (this.session && place?.start === 0 && /^\s*=(?!=)/.test(this.source.slice(place.end)))
      return `; to set it, write ${name} := …`;
    if (/^(?:true|false)$/i.test(name)) return '; write 1 for true, and 0 for false';
    return this.catalog.functions.get(name) ? `; to call the function, write ${name}(…)` : '; text goes in quotes';
  }
}
