// Tells the taps of the hook `step` of each step, as it is taken.
import { type Expression, partsOf } from '../../grammar/tree.js';
import type { Hooks } from '../registry/plugin.js';
import type { TakenStep } from '../registry/reports.js';
import type { AnyValue } from '../values/compounds.js';
import { aside } from '../values/first-law.js';
import type { Evaluate } from './binding.js';

/** A node's latest step, and how many it has taken since the node above it last took one. */
interface Waiting {
  step: TakenStep | undefined;
  count: number;
}

export function stepReporter(hook: Hooks['step'], source: string): (node: Expression, evaluate: Evaluate) => Evaluate {
  const waiting = new Map<Expression, Waiting>();
  const waitingAt = (node: Expression): Waiting => {
    const found = waiting.get(node) ?? { step: undefined, count: 0 };
    waiting.set(node, found);
    return found;
  };
  const report = (step: TakenStep): void => hook.call(step);
  return (node, evaluate) => {
    const place = { source, start: node.start, end: node.end };
    const own = waitingAt(node);
    const parts = partsOf(node).flatMap((part) => (part ? [waitingAt(part)] : []));
    return (): AnyValue => {
      const before = own.count;
      const result = evaluate();
      const value = result.type === 'list' ? undefined : result;
      // One node may stand for two parts of a plan, one around the other.
      if (own.count > before && own.step?.value === value) return result;
      const operands: TakenStep[] = [];
      for (const part of parts) {
        if (part.count === 1 && part.step) operands.push(part.step);
        part.count = 0;
      }
      own.count++;
      aside(report, (own.step = { place, value, operands }));
      return result;
    };
  };
}
