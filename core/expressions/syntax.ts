// Joins the parsers to the interpreter's limits and errors.
import { type LimitCheck, ParseError } from '../../grammar/parsing.js';
import type { Expression } from '../../grammar/tree.js';
import type { Budget } from '../numbers/index.js';
import type { Hooks } from '../registry/plugin.js';
import { asSpecsError, SpecsError } from '../values/errors.js';

/** How many expressions of the greatest size one specification may hold. */
const FULL_EXPRESSIONS = 5;

export function parsed<Tree>(source: string, budget: Budget, parse: (check: LimitCheck) => Tree): Tree {
  let tokens = 0;
  try {
    return parse((name, amount) => {
      if (name === 'expressionTokens') budget.require('tokens', (tokens += amount) / FULL_EXPRESSIONS);
      else budget.require(name, amount);
    });
  } catch (error) {
    if (!(error instanceof ParseError)) throw asSpecsError(error) ?? error;
    const { start, end } = error.extent;
    const message = error.message.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());
    throw new SpecsError('syntax', message, { place: { source, start, end } });
  }
}

export const rewritten = ({ rewrite }: Hooks, tree: Expression): Expression =>
  rewrite.isUsed() ? rewrite.call(tree) : tree;
