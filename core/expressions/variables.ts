// The variables that a caller hands to a formula.
import { type Fraction, Real } from '../numbers/index.js';
import { Datum } from '../values/datum.js';
import type { Site } from '../values/site.js';
import type { Value } from '../values/value.js';

/** A string is text, as a field would be. A number enters as its shortest decimal, and is exact. */
export type Variable = string | number | bigint | boolean | Real | Fraction | Value;

/** A `Map`, or an object's own properties. `Names` is inferred, so that an interface needs no index signature. */
export type Variables<Names extends string = string> =
  ReadonlyMap<string, Variable | undefined> | (object & { readonly [Name in Names]?: Variable | undefined });

export function lookUp(variables: Variables, name: string): unknown {
  if (variables instanceof Map) return variables.get(name);
  return Object.hasOwn(variables, name) ? (variables as Record<string, unknown>)[name] : undefined;
}

export const namesIn = (variables: Variables): string[] =>
  variables instanceof Map ? [...variables.keys()].map(String) : Object.keys(variables);

function ownLoss(site: Site, reason: string): NonNullable<Datum['loss']> {
  site.environment.noted = undefined;
  return site.lose(reason);
}

export function datumOf(given: unknown, site: Site): Datum {
  if (typeof given === 'number') {
    if (Number.isFinite(given)) return Datum.number(Real.from(given), site);
    return Datum.nan(site, ownLoss(site, `it is ${given}`));
  }
  if (typeof given === 'string') {
    site.budget.require('textLength', given.length);
    return Datum.text(given, site);
  }
  if (typeof given === 'boolean') return Datum.number(given ? Real.ONE : Real.ZERO, site);
  if (given instanceof Datum && given.site.environment === site.environment) return given;
  if (Datum.isValue(given)) return Datum.adopt(given, site);
  const isFraction = typeof given === 'object' && typeof (given as Fraction | null)?.n === 'bigint';
  if (typeof given !== 'bigint' && !isFraction && !Real.isReal(given)) {
    const type = given === null ? 'null' : `of the type ${Array.isArray(given) ? 'array' : typeof given}`;
    throw site.error(
      'variable',
      `${site.title} is ${type}; give a string, number, bigint, boolean, Fraction, Real or value`,
    );
  }
  const real = Real.from(given as bigint | Real | Fraction, site.budget);
  return Datum.number(real, site, real.loss === undefined ? undefined : ownLoss(site, real.loss));
}
