// What people write who know other tools, and what a query calls it.
import { placeOf, quoted, SpecsError } from '../../values/errors.js';
import { identityOf } from '../files.js';
import { badSwitch } from '../switches.js';

const ELSEWHERE: readonly (readonly [names: RegExp, usage: string])[] = [
  [/^(?:select|cut|project|pick|rename)$/, 'map({a, total: b * c})'],
  [/^(?:filter|grep|having)$/, 'where(a > 0)'],
  [/^(?:head|limit|top)$/, 'take(10)'],
  [/^(?:skip|offset)$/, 'drop(10)'],
  [/^(?:mutate|put|assign|derive)$/, 'extend({total: b * c})'],
  [/^(?:distinct|uniq|dedupe?)$/, 'unique(a)'],
  [/^(?:order|order_?by|sort_?by|arrange)$/, 'sort(a, desc(b))'],
  [/^(?:group_?by|agg|aggregate|stats1)$/, 'group(a, {total: sum(b)})'],
  [/^(?:explode|flatten)$/, 'unnest(a)'],
  [/^(?:coalesce|ifnull|nvl)$/, 'a ?? b'],
];

function messageFor(error: SpecsError, source: string): string | undefined {
  const word = source.slice(error.start, error.end);
  if (error.code === 'unknown-function') {
    const [, usage] = ELSEWHERE.find(([names]) => names.test(word.toLowerCase())) ?? [];
    return usage && `there is no function ${quoted(word)}; a query says it as in ${usage}`;
  }
  if (error.code === 'syntax' && /^\s*select\s[^]*\bfrom\s/i.test(source))
    return 'a query is not SQL, but verbs in turn, as in where(qty > 0) |> group(region, {total: sum(qty)})';
  return undefined;
}

/** Compiles or checks a query, with plainer words for the mistakes that newcomers make. */
export function mindingSlips<Result>(source: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SpecsError)) throw error;
    if (identityOf(source) !== undefined)
      throw badSwitch(`-q needs a query before the file ${quoted(source)}; the empty query '' gives all its rows`);
    const message = error.source === source ? messageFor(error, source) : undefined;
    throw message ? new SpecsError(error.code, message, { place: placeOf(error) }) : error;
  }
}
