// What the expressions of a specification can refer to: field identifiers, CSV columns, counters and records.
import type { CallNode, Expression, NameNode, RecordNode, Span } from '../../../grammar/tree.js';
import type { CallSite } from '../../expressions/call-site.js';
import { ExpressionCompiler } from '../../expressions/compiler.js';
import type { Evaluate, IdentifierArgument, Scope } from '../../expressions/scope.js';
import { constant, readerOf, Slot } from '../../expressions/slot.js';
import type { Identifier } from '../records/identifiers.js';
import { FixedRange } from '../records/range.js';
import type { Run } from '../records/run.js';
import type { Catalog } from '../../registry/catalog.js';
import type { Collection } from '../../registry/definition.js';
import { Datum } from '../../values/datum.js';
import { located, SpecsError } from '../../values/errors.js';
import { type Origin, Site } from '../../values/site.js';

const FURTHEST_CONTEXT = 256;

export class SpecificationScope implements Scope {
  readonly expressions: ExpressionCompiler;
  /** After `REDO`, ranges read the output, and so need no input. */
  isAfterRedo = false;
  private readonly counters = new Map<string, Slot>();
  private readonly sampledColumns = new Map<number, Identifier>();

  /** `letters` are the field identifiers that the specification sets. */
  constructor(
    readonly stage: Run,
    readonly catalog: Catalog,
    readonly source: string,
    private readonly letters: ReadonlySet<string>,
  ) {
    this.expressions = new ExpressionCompiler(catalog, this);
  }

  /** A whole expression, each evaluation of which has a budget of its own. */
  compile(tree: Expression): Evaluate {
    return this.budgeted(this.unbudgeted(tree));
  }

  /** The caller resets the budget before each evaluation, and so spares a call. */
  unbudgeted(tree: Expression): Evaluate {
    return this.expressions.compile(this.expressions.rewritten(tree));
  }

  budgeted(evaluate: Evaluate): Evaluate {
    const { budget } = this.stage.environment;
    return () => {
      budget.reset();
      return evaluate();
    };
  }

  site(span: Span, title: string, origin: Origin): Site {
    return new Site(this.stage, this.expressions.placeOf(span), title, origin);
  }

  textOf({ start, end }: Span): string {
    return this.source.slice(start, end);
  }

  mistake(message: string, span: Span): SpecsError {
    return this.expressions.error('specification', message, span);
  }

  name(node: NameNode): Evaluate {
    const { stage } = this;
    const bound = stage.options.variables?.get(node.name);
    if (bound !== undefined && !this.letters.has(node.name))
      return constant(Datum.text(bound, this.site(node, `the variable '${node.name}'`, 'computed')));
    if (this.letters.has(node.name) || (!stage.columns && /^[a-z]$/i.test(node.name)))
      return this.fieldIdentifier(node.name, node);
    if (!stage.columns) return constant(this.expressions.literal(node.name, node));
    const others = [...(stage.options.otherColumns?.values() ?? [])];
    const first =
      others.some((columns) => columns.has(node.name)) && !stage.columns.has(node.name) ? undefined : this.column(node);
    if (first && others.length === 0) return first;
    // Each input has a header of its own, so the selected stream decides where the column is.
    const site = this.site(node, node.name, 'input');
    stage.readsInput = true;
    return () => {
      try {
        return first && stage.inputs.selected === 1 ? first() : stage.input.column(node.name);
      } catch (error) {
        throw site.locate(error);
      }
    };
  }

  fieldIdentifier(name: string, span: Span): Evaluate {
    const identifier = this.letter(name, span);
    const site = this.site(span, name, 'input');
    const unset = (): never => {
      const when =
        this.stage.isRunOut && this.stage.readsInput
          ? 'after the last record; keep its value in a counter'
          : 'in this cycle';
      throw site.error('specification', `the field identifier ${name} is not set ${when}`);
    };
    return readerOf(identifier.slot, site, unset);
  }

  variable(node: NameNode): never {
    throw this.expressions.error('syntax', 'only a counter, such as #0, can be assigned in a specification', node);
  }

  counter(name: string): Slot {
    let slot = this.counters.get(name);
    if (!slot) this.counters.set(name, (slot = new Slot()));
    return slot;
  }

  record(node: RecordNode): Evaluate {
    const { stage } = this;
    const { inputs, input } = stage;
    const { which } = node;
    if (which === 'output') return () => stage.output;
    const site = this.site(node, 'the record', 'input');
    this.need('input');
    const range = new FixedRange('character', 1, -1, stage.splitting);
    if (which === 'working') return () => range.read(inputs.working, input, site);
    if (which === 0) return () => range.read(inputs.selectedRecord, input, site);
    this.reach(which, node);
    return () => range.read(inputs.at(which), input, site);
  }

  /** Makes the record at an offset from the current one available. */
  reach(offset: number, span: Span): void {
    const { inputs } = this.stage;
    if (Math.abs(offset) > FURTHEST_CONTEXT)
      throw this.mistake(`an offset must be from -${FURTHEST_CONTEXT} to ${FURTHEST_CONTEXT}`, span);
    if (offset !== 0 && inputs.streamCount > 1)
      throw this.mistake('looking at other records needs a single input stream', span);
    inputs.keep(offset);
  }

  identifier(node: NameNode | CallNode, collection: Collection | undefined, site: CallSite): IdentifierArgument {
    const { stage } = this;
    if (node.kind === 'call') return this.sampledColumn(this.columnNamedBy(node), collection, site);
    if (!stage.columns || this.letters.has(node.name)) {
      if (!/^[a-z]$/i.test(node.name))
        throw this.expressions.error(
          'arguments',
          `'${node.name}' is not a field identifier, which is one letter`,
          node,
        );
      // A letter that nothing sets can still be asked about, and can name a frequency map that a function fills.
      const needsValues = collection?.type === 'real';
      return (needsValues ? this.letter(node.name, node) : stage.identifiers.named(node.name)).argument(
        collection,
        site,
      );
    }
    return this.sampledColumn(node, collection, site);
  }

  need(what: 'input' | 'run-out'): void {
    if (what === 'run-out') this.stage.hasFullRunOut = true;
    else if (!this.isAfterRedo) this.stage.readsInput = true;
  }

  private letter(name: string, span: Span): Identifier {
    if (this.letters.has(name)) return this.stage.identifiers.named(name);
    throw this.expressions.error(
      'unknown-name',
      `nothing sets the field identifier ${name}; write ${name}: before a source, or put text in quotes`,
      span,
    );
  }

  /** `col('Unit Price')` stands wherever the name of a column can. */
  private columnNamedBy(node: CallNode): NameNode {
    const [name, ...more] = node.operands;
    if (this.stage.columns && node.name.toLowerCase() === 'col' && name?.kind === 'text' && more.length === 0)
      return { kind: 'name', name: name.text, start: node.start, end: node.end };
    const remedy = `give the value to one first, as in a: PRINT "${this.textOf(node)}" .`;
    throw this.expressions.error('arguments', `this must be a field identifier or a column; ${remedy}`, node);
  }

  private sampledColumn(node: NameNode, collection: Collection | undefined, site: CallSite): IdentifierArgument {
    const { stage } = this;
    const read = this.column(node, this.isAfterRedo || stage.inputs.streamCount > 1);
    const index = stage.columns?.indexOf(node.name) ?? 0;
    let identifier = this.sampledColumns.get(index);
    if (!identifier) {
      const sampled = (identifier = stage.identifiers.named(stage.columns?.titleOf(index) ?? node.name));
      this.sampledColumns.set(index, sampled);
      stage.onRecord.push(() => sampled.set(read()));
    }
    return identifier.argument(collection, site);
  }

  /** With `ofRow`, it is read from the first input's row, whatever record has been selected or put in its place. */
  private column(node: NameNode, ofRow = this.isAfterRedo): Evaluate {
    const { columns, inputs, input } = this.stage;
    let number: number;
    try {
      number = (columns?.indexOf(node.name) ?? 0) + 1;
    } catch (error) {
      throw error instanceof SpecsError ? located(error, this.expressions.placeOf(node)) : error;
    }
    const site = this.site(node, columns?.titleOf(number - 1) ?? node.name, 'input');
    this.stage.readsInput = true;
    const range = new FixedRange('field', number, number, this.stage.splitting);
    if (ofRow) return () => range.read(inputs.row, input, site);
    return () => range.read(inputs.working, input, site);
  }
}
