// Tells dates from other text, just as a query's `date()` would.
import type { Engine } from '../../interpreter/engine.js';
import { SpecsError } from '../../values/errors.js';

/** A date whose day and month could be swapped. */
export const UNSETTLED: unique symbol = Symbol('unsettled');

const MOST_REMEMBERED = 20_000;

type Day = string | typeof UNSETTLED | undefined;

/** Gives what turns a date into ISO text. */
export function dateReader(engine: Engine): (text: string) => Day {
  const entry = engine.catalog.find('date').function;
  if (entry?.set !== 'dates' || !engine.catalog.isOn(entry)) return () => undefined;
  const formula = engine.formula('date(text)');
  const known = new Map<string, Day>();

  function read(text: string): Day {
    try {
      return formula.evaluate({ text }).text;
    } catch (error) {
      if (!(error instanceof SpecsError)) throw error;
      return error.message.includes('--dates') ? UNSETTLED : undefined;
    }
  }

  return (text) => {
    if (known.size === MOST_REMEMBERED) known.clear();
    if (!known.has(text)) known.set(text, read(text));
    return known.get(text);
  };
}
