// A formula's own syntax tree, evaluated step by step in doubles. No digit of the exact result is borrowed.
import type { Expression } from '../../../../index.js';
import { AGGREGATES, operationFor } from './operations.js';

type CallNode = Extract<Expression, { kind: 'call' }>;
type Float = number | boolean | readonly Float[] | ((...operands: Float[]) => Float);
type Names = Map<string, Float>;

/** Bounds a loop or a recursion that ends in exact arithmetic but not in doubles. */
const MOST_STEPS = 5_000_000;
const CHAINING = [/^[<>]=?$/, /^(?:={1,3}|!==?|<>)$/];

/** `a < b < c` means what it does in mathematics, unless `a < b` stands in parentheses. */
const isChained = (node: CallNode, left: CallNode): boolean =>
  left.start === left.operands[0]?.start && CHAINING.some((level) => level.test(node.name) && level.test(left.name));

class NoCounterpart extends Error {}

function refuse(): never {
  throw new NoCounterpart();
}

const numberOf = (x: Float): number => (typeof x === 'number' || typeof x === 'boolean' ? Number(x) : refuse());
const listOf = (x: Float): readonly Float[] => (typeof x === 'object' ? x : refuse());

class FloatEvaluation {
  private steps = 0;

  evaluate(node: Expression | undefined, names: Names): Float {
    if (++this.steps > MOST_STEPS) refuse();
    switch (node?.kind) {
      case 'number':
        return Number.isNaN(Number(node.text)) ? refuse() : Number(node.text);
      case 'name':
        return names.get(node.name) ?? refuse();
      case 'list':
        return node.items.map((item) => this.evaluate(item, names));
      case 'sequence':
        return node.statements.reduce<Float>((_, statement) => this.evaluate(statement, names), 0);
      case 'function':
        return (...operands) => {
          const given = node.parameters.map((name, index) => [name, operands[index] ?? refuse()] as const);
          return this.evaluate(node.body, new Map([...names, ...given]));
        };
      case 'assignment': {
        const value = this.evaluate(node.value, names);
        const result = node.operator ? operate(node.operator, [this.evaluate(node.target, names), value]) : value;
        names.set(node.target.name, result);
        return result;
      }
      case 'call':
        return this.call(node, names);
      default:
        return refuse();
    }
  }

  private call(node: CallNode, names: Names): Float {
    const [first, second, third] = node.operands;
    const of = (operand: Expression | undefined): Float => this.evaluate(operand, names);
    const own = names.get(node.name);
    if (typeof own === 'function') return own(...node.operands.map(of));
    const name = node.name.toLowerCase();
    if (name === 'if' || name === '?:') return of(numberOf(of(first)) ? second : third);
    if (name === '&&' || name === 'and' || name === '||' || name === 'or') {
      const left = of(first);
      return Boolean(numberOf(left)) === (name === '&&' || name === 'and') ? of(second) : left;
    }
    if (first?.kind === 'call' && isChained(node, first))
      return of(first) && operate(name, [of(first.operands[1]), of(second)]);
    if (name === 'sequence' && !third) return this.sequence(numberOf(of(first)), numberOf(of(second)));
    const aggregate = AGGREGATES.get(name);
    if (!aggregate && name !== 'map') return operate(name, node.operands.map(of));
    const items = listOf(of(first)).map(second ? this.each(second, names) : (item) => item);
    return aggregate ? aggregate(items.map(numberOf)) : items;
  }

  private each(node: Expression, outer: Names): (item: Float) => Float {
    const names = new Map(outer);
    return (item) => {
      const value = this.evaluate(node, names.set('it', item));
      return typeof value === 'function' ? value(item) : value;
    };
  }

  private sequence(from: number, to: number): number[] {
    const length = Math.max(0, Math.floor(to - from) + 1);
    return (this.steps += length) <= MOST_STEPS ? Array.from({ length }, (_, index) => from + index) : refuse();
  }
}

function operate(name: string, operands: readonly Float[]): Float {
  return operationFor(name, operands.length)?.(...operands.map(numberOf)) ?? refuse();
}

/** Undefined if any step has no counterpart in floating point, as one on text has not. */
export function inDoubles(tree: Expression): number | boolean | undefined {
  try {
    const constants = Object.entries({ pi: Math.PI, true: true, false: false });
    const result = new FloatEvaluation().evaluate(tree, new Map<string, Float>(constants));
    return typeof result === 'number' || typeof result === 'boolean' ? result : undefined;
  } catch (error) {
    if (error instanceof NoCounterpart || error instanceof RangeError) return undefined;
    throw error;
  }
}
