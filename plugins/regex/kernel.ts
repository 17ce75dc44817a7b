// Whether a pattern matches, for many rows at once.
import type { Column, Kernel } from '../../core/index.js';
import { NO_FLAGS } from './options.js';
import type { PatternCache } from './pattern.js';

const UNKNOWN = 2;
/** With more, the general path might meet the limit on work. */
const LONGEST_TEXT = 1 << 16;

/** The pattern must have been compiled by a call, which reports what is wrong with it. */
export const matching = (patterns: PatternCache, whole: boolean): Kernel => ({
  defaultsToRecord: 0,
  columns(text: Column | undefined, { constant }, flags?: Column) {
    const pattern = constant?.exact && !flags ? patterns.known(constant.text) : undefined;
    const automaton = pattern?.automaton(whole, NO_FLAGS, this.budget);
    if (!text || !pattern || !automaton) return undefined;
    const { needles } = pattern;
    const texts = text.ascii();
    const { bytes, starts, ends } = texts;
    const truths = this.truths().fill(needles ? 0 : 1);
    for (const needle of needles ?? []) {
      const offsets = this.find(texts, needle);
      for (let row = 0; row < truths.length; row++) truths[row] |= ~offsets[row] >>> 31;
    }
    for (let row = 0; row < truths.length; row++) {
      if (starts[row] === 0 || ends[row] - starts[row] > LONGEST_TEXT) truths[row] = UNKNOWN;
      else if (truths[row] === 1)
        truths[row] = Number(automaton.testAscii(bytes, starts[row], ends[row], this.budget) ?? UNKNOWN);
    }
    return truths;
  },
});
