// What help, `--functions` and the reference say of a function. All of it comes from the registration.
import type { Catalog } from './catalog.js';
import type { Example, Policy } from './definition.js';
import { signaturesOf, usageOf } from './signature.js';

export interface FunctionDescription {
  readonly name: string;
  readonly set: string;
  readonly exactness: Policy;
  readonly summary: string;
  readonly aliases: readonly string[];
  /** One for each signature, such as `round(x, [places], [mode])`. */
  readonly usage: readonly string[];
  readonly description: string;
  readonly examples: readonly Example[];
}

/** Those that are switched on, in the order of their registration. */
export function describe(catalog: Catalog, table: 'functions' | 'conversions' = 'functions'): FunctionDescription[] {
  return catalog[table].all().flatMap((entry) => {
    const { name, exactness, summary, aliases = [], description = '', examples = [] } = entry.definition;
    const signatures = signaturesOf(entry.definition).filter((signature) => catalog.isOn(entry, signature.set));
    const usage = signatures.map((signature) => usageOf(name, signature));
    return usage.length === 0
      ? []
      : [{ name, set: entry.set, exactness, summary, aliases, usage, description, examples }];
  });
}
