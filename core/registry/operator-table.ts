// The operators of one interpreter, and what the lexer must know of them.
import { classicSymbols, type Precedence } from '../../grammar/operators.js';
import type { OperatorDefinition, OperatorSet } from './operator.js';
import { signaturesOf } from './signature.js';
import { type Entry, namesOf, Table } from './table.js';

export class OperatorTable extends Table<OperatorDefinition> {
  readonly precedences = new Map<string, Precedence>();
  /** Those of the other set, for help. */
  readonly unchosen: Entry<OperatorDefinition>[] = [];

  constructor(private readonly chosen: OperatorSet) {
    super('operator');
  }

  override add(entry: Entry<OperatorDefinition>): void {
    const { definition } = entry;
    if ((definition.operators ?? this.chosen) !== this.chosen) return void this.unchosen.push(entry);
    const precedence = this.precedenceOf(entry);
    super.add(entry);
    for (const name of namesOf(definition)) {
      // Where the C++ specs reads `not(x) + 1` or `not - 1`, so do we.
      const isShy = this.chosen === 'classic' && entry.fallback;
      if (this.get(name) === entry) this.precedences.set(name, { ...precedence, isShy });
    }
  }

  /** Without `like` or a level, it binds as what it replaces did. */
  private precedenceOf({ definition, set }: Entry<OperatorDefinition>): Precedence {
    const { name, like = name, level, unary } = definition;
    if (level || unary || (like === name && definition.parameters.length > 2)) return { level, unary };
    const model = this.precedences.get(like.toLowerCase()) ?? classicSymbols.get(like);
    const takes = (count: number): boolean =>
      signaturesOf(definition).some(({ parameters }) => parameters.length === count);
    if (like === name && model) return model;
    const found = { level: takes(2) ? model?.level : undefined, unary: takes(1) ? model?.unary : undefined };
    if (found.level ?? found.unary) return found;
    const problem =
      "needs as its 'like' an operator that is registered already and takes as many operands, such as '+' or '!'";
    throw this.refusal(definition, set, problem);
  }
}
