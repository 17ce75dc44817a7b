// Finding one text in another. The engine's own search is quadratic on some inputs and cannot be interrupted, so it
// is given only a short prefix of the needle, and each candidate that it finds is charged for.
import type { Budget } from '../../core/index.js';
import { COPY, LOOKUP, SCAN } from './cost.js';

const PREFIX = 8;

const prefixOf = (needle: string): string => (needle.length > PREFIX ? needle.slice(0, PREFIX) : needle);

function matchesAt(haystack: string, needle: string, at: number, budget: Budget): boolean {
  budget.charge(LOOKUP + needle.length * SCAN);
  // A byte that is not UTF-8 looks like the second half of a surrogate pair, but is not part of one.
  const splitsPair = at > 0 && needle !== '' && (haystack.codePointAt(at - 1) ?? 0) > 0xffff;
  return !splitsPair && (needle.length <= PREFIX || haystack.startsWith(needle, at));
}

/** The UTF-16 offset of the first `needle` at or after `from`, or -1. */
export function firstOffset(haystack: string, needle: string, from: number, budget: Budget): number {
  const prefix = prefixOf(needle);
  let at = haystack.indexOf(prefix, from);
  while (at >= 0 && !matchesAt(haystack, needle, at, budget)) at = haystack.indexOf(prefix, at + 1);
  budget.charge(Math.max(0, (at < 0 ? haystack.length : at) - from) * SCAN);
  return at;
}

/** The UTF-16 offset of the last `needle` that starts at or before `from`, or -1. */
export function lastOffset(haystack: string, needle: string, from: number, budget: Budget): number {
  if (from < 0) return -1;
  const prefix = prefixOf(needle);
  let at = haystack.lastIndexOf(prefix, from);
  while (at >= 0 && !matchesAt(haystack, needle, at, budget)) at = at > 0 ? haystack.lastIndexOf(prefix, at - 1) : -1;
  budget.charge((from - at) * (SCAN + prefix.length * COPY));
  return at;
}
