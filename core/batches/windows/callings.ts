// For each kind of verb, what must be carried from one window to the next so that they give what one call would.
import type { Journal } from '../../expressions/journal.js';
import type { Call } from '../../registry/call.js';
import type { Each, Summary } from '../../registry/parameters.js';
import type { Items } from '../../values/traversal.js';
import type { Value } from '../../values/value.js';
import { kindOf, type Stage, type Verb, type VerbName } from '../stages.js';
import { begin, joined, listed, NOTHING } from '../stand-ins.js';
import type { Intake } from './intake.js';
import { Replay, type Visit, withoutItem } from './replay.js';
import type { Calling } from './stage.js';

/** One call of a verb, whose `list` is that of the window. */
export interface Invocation {
  readonly call: Call;
  readonly verb: Verb;
  readonly list: Items;
  readonly others: readonly unknown[];
  readonly intake: Intake;
  readonly journal: Journal;
  /** How many of its items will be read. */
  wanted: number;
}

/** Thrown in place of the end of a list that is to go on, so that the verb sums nothing up. */
const UNFINISHED = Symbol('unfinished');

function* unending(items: Iterator<Value>): Generator<Value, never> {
  yield* { [Symbol.iterator]: () => items };
  throw UNFINISHED;
}

const once = (items: Iterator<Value>, { columns }: Items): Items => ({ columns, [Symbol.iterator]: () => items });

const repeating = (replay: Replay, others: readonly unknown[]): unknown[] =>
  others.map((other) => (typeof other === 'function' ? replay.each(other as Each<unknown>) : other));

/** `others` gives the arguments for this window. */
const rowWise = ({ call, verb, list }: Invocation, others: () => readonly unknown[]): Calling => ({
  least: () => 1,
  isPrompt: true,
  run(_, give) {
    for (const item of verb.call(call, list, ...others())) give(item);
  },
});

const alike = (invocation: Invocation): Calling => rowWise(invocation, () => invocation.others);

const counted = (invocation: Invocation): Calling =>
  rowWise(invocation, () => [Math.max(0, (invocation.others[0] as number) - invocation.intake.passed)]);

function unique({ call, verb, list, others }: Invocation): Calling {
  const replay = new Replay();
  return {
    least: () => replay.size,
    isPrompt: true,
    run(_, give) {
      const fresh: Visit[] = [];
      for (const item of verb.call(call, once(replay.before(list), list), ...repeating(replay, others))) {
        if (replay.isRepeating) continue;
        fresh.push(replay.visit as Visit);
        give(item);
      }
      replay.after((before) => before.concat(others[0] ? fresh.map(withoutItem) : fresh));
    },
  };
}

/** The verb warns once, at the end, of all the items that found no match. */
function join({ call, verb, list, others }: Invocation): Calling {
  const replay = new Replay();
  const quiet: Call = Object.create(call, { warn: { value: () => undefined } });
  /** The number of those before each item that the last window gave, and then the number in all. */
  let unmatched = [0];
  return {
    least: () => replay.size,
    isPrompt: true,
    run(_, give) {
      const counts = [unmatched[unmatched.length - 1]];
      const items = replay.before(list);
      let [count, isMatched] = [counts[0], true];
      const next = (): IteratorResult<Value> => {
        if (!isMatched) count++;
        isMatched = false;
        return items.next();
      };
      for (const item of verb.call(quiet, once({ next }, list), ...repeating(replay, others))) {
        isMatched = true;
        counts.push(count);
        give(item);
      }
      replay.after(() => []);
      unmatched = [...counts, count];
    },
    finish(taken) {
      const count = unmatched[Math.min(taken, unmatched.length - 1)];
      const none = listed([], undefined);
      if (count > 0) begin(joined(call, verb, none, () => count, [none, ...others.slice(1)]));
    },
  };
}

/** Unless only so many are wanted, it has one window. */
function sort(invocation: Invocation): Calling {
  const { call, verb, list, others } = invocation;
  const replay = new Replay();
  return {
    least: () => invocation.wanted,
    isPrompt: false,
    run(isLast, give) {
      // The verb orders the visits in place of their items, which may be alike though their keys are not.
      const items = replay.before(list);
      const next = (): IteratorResult<Value> => ({ done: items.next().done, value: replay.visit as never });
      const keys = repeating(replay, others.length > 0 ? others : [(item: Value) => item]) as Each<Value>[];
      const keysOfVisits = keys.map((key) => (visit: Visit) => key(visit.item));
      const sorted = verb.call(call, once({ next }, list), ...keysOfVisits);
      sorted.atMost?.(invocation.wanted);
      const best = [...sorted] as unknown as Visit[];
      replay.after(() => best);
      if (isLast) for (const { item } of best) give(item);
    },
  };
}

/** The default summary of a group, which lives outside the verb so that it can last. */
function counting(journal: Journal): Summary {
  const start: Summary['start'] = () => {
    const tally = journal.step(() => ({ count: 0 }));
    return { add: () => void journal.step(() => tally.count++), result: () => tally.count as unknown as Value };
  };
  return { label: undefined, members: ['count'], start };
}

/** Where the result of one group must wait, those of the others are asked for too, so that their calls overlap. */
function overlapping(summary: Summary, journal: Journal, onWait: () => void): Summary {
  const start: Summary['start'] = () => {
    const { add, result } = summary.start();
    const patiently: typeof result = (key) => {
      try {
        return result(key);
      } catch (error) {
        if (!journal.isWaiting) throw error;
        journal.isWaiting = false;
        onWait();
        return NOTHING;
      }
    };
    return { add, result: patiently };
  };
  return { ...summary, start };
}

/** The verb is shown the first item of each group again, and finds the summaries as it left them. */
export function gathering(
  { call, verb, list, others, journal }: Omit<Invocation, 'intake' | 'wanted'>,
  keys: number,
): Calling {
  const replay = new Replay();
  let hasWaited = false;
  const own = (others[keys] as Summary | undefined) ?? counting(journal);
  const summary = replay.summary(overlapping(own, journal, () => (hasWaited = true)));
  return {
    least: () => replay.size,
    isPrompt: false,
    run(isLast, give) {
      const items = isLast ? replay.before(list) : unending(replay.before(list));
      hasWaited = false;
      try {
        for (const item of verb.call(call, once(items, list), ...repeating(replay, others.slice(0, keys)), summary))
          give(item);
      } catch (error) {
        if (error !== UNFINISHED && !hasWaited) throw error;
      }
      if (hasWaited) journal.wait();
      replay.after((before) => before.concat(replay.started.map(withoutItem)));
    },
  };
}

const CALLINGS: { readonly [Name in VerbName]?: (invocation: Invocation) => Calling } = {
  where: alike,
  map: alike,
  extend: alike,
  omit: alike,
  unnest: alike,
  leftjoin: join,
  join,
  take: counted,
  drop: counted,
  unique,
  sort,
  group: (invocation) => gathering(invocation, 1),
  pivot: (invocation) => gathering(invocation, 2),
};

/** Undefined for a stage that gives no list, or is of no known kind. */
export function callingOf(stage: Stage): ((invocation: Invocation) => Calling) | undefined {
  const kind = kindOf(stage);
  return kind && CALLINGS[kind];
}
