// The Fraction that a `rational` parameter receives. fraction.js rounds without a word in a few places (`x * 2`,
// `x.mul(1e-9)`, `${x}`); this one, and each that is computed from it, tells the running call when it does.
import Fraction from 'fraction.js';
import { Real } from '../numbers/index.js';
import { watch } from '../numbers/watch.js';
import { running } from './evaluation.js';
import type { Origin } from './origin.js';

type Method = (this: Fraction, ...values: unknown[]) => unknown;
type Watched = Fraction & { [ORIGIN]: Origin };

const ORIGIN = Symbol('origin');

/** fraction.js reads a float as a nearby simple fraction, which is right only if that is its shortest decimal. */
function isMisread(value: unknown): boolean {
  if (typeof value !== 'number' || Number.isSafeInteger(value) || !Number.isFinite(value)) return false;
  return Real.from(new Fraction(value)).compare(value) !== 'equal';
}

/** Completes "…, because". */
function roundingIn(name: string, fraction: Fraction, values: readonly unknown[], result: unknown): string | undefined {
  if (name === 'valueOf') return "it used a fraction with JavaScript's operators, which compute in binary floats";
  if (name === 'toString')
    return Real.parse(`${result}`)?.compare(fraction) === 'equal' ? undefined : 'it used a rounded number as text';
  if (name === 'simplify') return fraction.equals(result as Fraction) ? undefined : 'it simplified a fraction';
  return values.some(isMisread) ? 'it gave fraction.js a binary float, which that reads inexactly' : undefined;
}

function watching(name: string, method: Method): Method {
  return function (...values) {
    const origin = (this as Watched)[ORIGIN];
    const result = method.apply(this, values);
    const reason = watch.listener && roundingIn(name, this, values, result);
    if (reason && running()) origin.lose(reason);
    else if (reason) watch.listener?.(name === 'toString' ? 'rounded-text' : 'rounded-float');
    return result instanceof Fraction ? watched(result, origin) : result;
  };
}

function createPrototype(): object {
  const methods = Object.entries(Fraction.prototype).filter(([, member]) => typeof member === 'function');
  const watchers = Object.fromEntries(methods.map(([name, method]) => [name, watching(name, method)]));
  return Object.assign(Object.create(Fraction.prototype), watchers);
}

const PROTOTYPE = createPrototype();

export function watched({ s, n, d }: Fraction, origin: Origin): Fraction {
  const fraction: Watched = Object.create(PROTOTYPE);
  fraction.s = s;
  fraction.n = n;
  fraction.d = d;
  fraction[ORIGIN] = origin;
  return fraction;
}
