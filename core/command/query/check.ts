// `--check` of a query. Only the verbs know which columns they hand on, so they are given tables without rows. No other
// function is called.
import type { Compiler } from '../../expressions/compiler.js';
import type { Plan } from '../../expressions/plan/plan.js';
import type { Engine } from '../../interpreter/engine.js';
import type { AnyValue, HeldList } from '../../values/compounds.js';
import { SpecsError } from '../../values/errors.js';
import { TRUE } from '../../values/scalar.js';
import { mindingSlips } from './slips.js';

/** `heads` are the tables, with their columns. It throws, or gives the status 0. */
export async function checkQuery(
  engine: Engine,
  source: string,
  given: ReadonlyMap<string, string | AnyValue>,
  heads: ReadonlyMap<string, HeldList>,
): Promise<number> {
  const variables = new Map([...given, ...heads]);
  const options = { isQuery: true, tables: [...heads.keys()] };
  mindingSlips(source, () => engine.formula(source, options).check(variables));
  let hasGuessed = false;

  function substitute(plan: Plan, compiler: Compiler): (() => AnyValue) | undefined {
    if (plan.kind !== 'call' && plan.kind !== 'total' && plan.kind !== 'chain') return undefined;
    if (plan.kind === 'call' && plan.entry.definition.pure && plan.signature.parameters[0]?.type === 'list')
      return undefined;
    // An argument may hold a verb or an aggregate over a table.
    const parts =
      plan.kind === 'call'
        ? plan.operands.flatMap((each) => ('plan' in each ? [compiler.compile(each.plan)] : []))
        : [];
    return () => {
      for (const part of parts) part();
      hasGuessed = true;
      return TRUE;
    };
  }

  try {
    const formula = engine.formula(source, { ...options, substitute });
    const readAll = (value: AnyValue): unknown => value.type === 'list' && value.length;
    if (formula.asyncCall) await formula.streamAsync(variables, readAll, { substitute });
    else formula.stream(variables, readAll);
  } catch (error) {
    // What stood in for a call may be to blame for anything but the name of a column.
    if (!(error instanceof SpecsError)) throw error;
    if (hasGuessed ? error.message.startsWith('there is no column') : error.code !== 'limit') throw error;
  }
  return 0;
}
