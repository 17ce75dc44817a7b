// Joins the parsers to the interpreter's limits and errors.
import { type LimitCheck, ParseError } from '../../grammar/parsing.js';
import type { Budget } from '../numbers/index.js';
import { SpecsError } from '../values/errors.js';
import { asSpecsError } from '../values/site.js';

export function parsed<Tree>(source: string, budget: Budget, parse: (check: LimitCheck) => Tree): Tree {
  try {
    return parse((name, amount) => budget.require(name, amount));
  } catch (error) {
    if (!(error instanceof ParseError)) throw asSpecsError(error) ?? error;
    const { start, end } = error.span;
    const message = error.message.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());
    throw new SpecsError('syntax', message, { place: { source, start, end } });
  }
}
