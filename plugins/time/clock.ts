// The clocks. They give microseconds since the epoch, which are safe integers until the year 2255.
import { type Call, defineFunction, type FunctionDefinition } from '../../core/index.js';

/** How far the fine clock may run ahead of the system's, before that counts as having been set back. */
const MOST_LEAD = 1_000_000;

export class Clock {
  private latestStart: number | undefined;
  private timesRuns = true;
  private origin: number | undefined;
  private readonly createStart = (): number => {
    this.timesRuns = true;
    return this.latestStart ?? Date.now() * 1000;
  };

  /**
   * Reading a clock costs as much as a small formula. So a run is timed from its start only if it is the first or the one
   * before it asked, and otherwise from when it first asks. (The first use of `performance` takes a millisecond.)
   */
  startRun(): void {
    this.latestStart = this.timesRuns ? Date.now() * 1000 : undefined;
    this.timesRuns = false;
  }

  runStart(call: Call): number {
    return call.state(this.createStart);
  }

  /** `Date` has only milliseconds. `performance` supplies the rest, but stands still while the machine sleeps. */
  now(): number {
    this.origin ??= Math.floor(performance.timeOrigin * 1000);
    const coarse = Date.now() * 1000;
    const elapsed = Math.floor(performance.now() * 1000);
    const lead = this.origin + elapsed - coarse;
    if (lead < 0 || lead > MOST_LEAD) this.origin = coarse - elapsed;
    return this.origin + elapsed;
  }
}

const TIMEDIFF_WIDTH = 12;

export const clockFunctions = (clock: Clock): FunctionDefinition[] => [
  defineFunction({
    name: 'todclock',
    summary: 'Gives the time at which the run began, in microseconds since the epoch, as TODCLOCK does.',
    parameters: [],
    exactness: 'never',
    examples: [{ expression: 'length(todclock())', text: '16', exactness: 'approximate' }],
    call() {
      return `${clock.runStart(this)}`;
    },
  }),
  defineFunction({
    name: 'dtodclock',
    summary: 'Gives the present time, in microseconds since the epoch, as DTODCLOCK does.',
    parameters: [],
    exactness: 'never',
    examples: [{ expression: 'dtodclock() >= todclock()', text: '1', exactness: 'approximate' }],
    call: () => `${clock.now()}`,
  }),
  defineFunction({
    name: 'timediff',
    summary: 'Gives the microseconds since the run began, right-aligned in 12 columns, as TIMEDIFF does.',
    parameters: [],
    exactness: 'never',
    examples: [{ expression: 'length(timediff())', text: '12', exactness: 'approximate' }],
    call() {
      return `${clock.now() - clock.runStart(this)}`.padStart(TIMEDIFF_WIDTH);
    },
  }),
];
