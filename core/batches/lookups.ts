// Tells a lookup in something that is the same for all items, such as `rates[item].net`, by its plan.
import type { MemberPlan, Plan } from '../expressions/plan/plan.js';

function isFixed(plan: Plan): boolean {
  if (plan.kind === 'object') return plan.values.every(isFixed);
  return plan.kind === 'list' ? plan.items.every(isFixed) : plan.kind === 'constant' || plan.kind === 'name';
}

/** The one key on which its result depends. */
export function keyOfLookup({ of, key }: MemberPlan): Plan | undefined {
  if (isFixed(of)) return key;
  return of.kind === 'member' && isFixed(key) ? keyOfLookup(of) : undefined;
}
