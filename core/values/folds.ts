// Walks over a list or an object at any depth: to write it, to make it plain, or to find what is inexact in it.
import type { Budget } from '../numbers/index.js';
import { running } from './evaluation.js';
import { type Loss, note } from './first-law.js';
import { jsonOfScalar } from './numerals.js';
import { quotedText, Scalar } from './scalar.js';
import type { Shape } from './shape.js';
import type { Plain } from './value.js';

/** The units of work in making or visiting one item or member. */
export const PART_COST = 20;
const CHARACTERS_A_UNIT = 2;

/** A list, which may be input; an object, which has a shape; or a function, which has a source. */
interface Branch {
  readonly loss: Loss | undefined;
  readonly isInput?: boolean;
  readonly shape?: Shape;
  readonly source?: string;
  parts(): readonly (Scalar | Branch)[];
}

/** Brings one value of a tree down to one result. It recurses, within the limits `depth` and `work`. */
export interface Fold<Result> {
  scalar(value: Scalar, budget: Budget): Result;
  /** `names` are those of an object. */
  compound(value: Branch, parts: Result[], names: readonly string[] | undefined, budget: Budget): Result;
}

export function folded<Result>(value: Scalar | Branch, fold: Fold<Result>, budget: Budget, depth: number): Result {
  if (value instanceof Scalar) return fold.scalar(value, budget);
  budget.require('depth', depth);
  const parts = value.parts();
  // A list of input is as long as its file, and each of its rows has a budget of its own.
  const isInput = value.isInput === true && depth === 1;
  if (!isInput) budget.charge(parts.length * PART_COST);
  const evaluation = running();
  const results = parts.map((part) => {
    if (isInput && evaluation) evaluation.renew();
    else if (isInput) budget.reset();
    return folded(part, fold, budget, depth + 1);
  });
  return fold.compound(value, results, value.shape?.names, budget);
}

/** It stops as soon as the text so far is too long, for a list may hold one long text many times. */
function writing(write: (value: Scalar, budget: Budget) => string, quote: (text: string) => string): Fold<string> {
  let length = 0;
  const counted = (text: string, budget: Budget): string => {
    budget.require('textLength', (length += text.length + 1));
    budget.charge(text.length / CHARACTERS_A_UNIT);
    return text;
  };
  return {
    scalar: (value, budget) => counted(write(value, budget), budget),
    compound(value, parts, names, budget) {
      note(value.loss);
      if (value.source !== undefined) return counted(quote(value.source), budget);
      // Strings that are added are not copied, as those that are joined would be at each depth.
      const text = parts.reduce(
        (soFar, part, at) =>
          soFar + (at > 0 ? ',' : '') + (names ? `${counted(quote(names[at]), budget)}:` : '') + part,
        '',
      );
      return names ? `{${text}}` : `[${text}]`;
    },
  };
}

const asJson = (value: Scalar, budget: Budget): string => (value.print(budget), jsonOfScalar(value));
const asFormula = (value: Scalar, budget: Budget): string =>
  value.type === 'text' ? quotedText(value.text) : value.formula(budget);

export const toJson = (): Fold<string> => writing(asJson, JSON.stringify);
export const toFormula = (): Fold<string> => writing(asFormula, quotedText);

export const PLAIN: Fold<Plain> = {
  scalar: (value) => value.value,
  compound(value, parts, names) {
    note(value.loss);
    if (value.source !== undefined) return value.source;
    return names ? Object.fromEntries(names.map((name, at) => [name, parts[at]])) : parts;
  },
};

/** Finds the first value that fails a test, or the first list or object whose structure is lost. */
const seeking = (isFlawed: (value: Scalar, budget: Budget) => boolean): Fold<Scalar | Branch | undefined> => ({
  scalar: (value, budget) => (isFlawed(value, budget) ? value : undefined),
  compound: (value, parts) => (value.loss ? value : parts.find(Boolean)),
});

export const LOST = seeking((value) => value.loss !== undefined);
const isInexact = (value: Scalar, budget: Budget): boolean => value.loss !== undefined || value.isRounded(budget);
export const UNSURE = seeking((value, budget) => isInexact(value, budget) && value.exactness === 'approximate');
export const INEXACT = seeking(isInexact);
