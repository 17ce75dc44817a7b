// Whether a pattern matches, for many rows at once.
import type { Budget, Column, Kernel, Texts } from '../../core/index.js';
import type { Automaton } from './automaton.js';
import { NO_FLAGS } from './options.js';
import type { PatternCache } from './pattern.js';

const UNKNOWN = 2;
/** With more, the general path might meet the limit on work. */
const LONGEST_TEXT = 1 << 16;

/** It takes no branch, which would be a toss-up. Without its sign, the -1 of a needle that is not there is the greatest. */
function keepEarlier(offsets: Int32Array, others: Int32Array): Int32Array {
  for (let row = 0; row < offsets.length; row++) {
    const isEarlier = (((others[row] & 0x7fffffff) - (offsets[row] & 0x7fffffff)) | 0) >> 31;
    offsets[row] ^= (offsets[row] ^ others[row]) & isEarlier;
  }
  return offsets;
}

function tested(
  automaton: Automaton,
  { bytes, starts, ends }: Texts,
  offsets: Int32Array,
  lead: number,
  truths: Uint8Array,
  budget: Budget,
): Uint8Array {
  for (let row = 0; row < truths.length; row++) {
    const start = starts[row];
    if (start === 0 || ends[row] - start > LONGEST_TEXT) truths[row] = UNKNOWN;
    else if (offsets[row] >= 0) {
      const matches = automaton.testAscii(bytes, start + Math.max(0, offsets[row] - lead), ends[row], budget);
      truths[row] = matches === undefined ? UNKNOWN : +matches;
    }
  }
  return truths;
}

/** The pattern must have been compiled by a call, which reports what is wrong with it. */
export const matching = (patterns: PatternCache, whole: boolean): Kernel => ({
  defaultsToRecord: 0,
  columns(text: Column | undefined, { constant }, flags?: Column) {
    const pattern = constant?.exact && !flags ? patterns.known(constant.text) : undefined;
    const automaton = pattern?.automaton(whole, NO_FLAGS, this.budget);
    if (!text || !pattern || !automaton) return undefined;
    const { needles, lead } = pattern.sieve;
    const texts = text.ascii();
    const offsets = needles.map((needle) => this.find(texts, needle)).reduce(keepEarlier);
    return tested(
      automaton,
      texts,
      offsets,
      whole ? LONGEST_TEXT : Math.min(lead, LONGEST_TEXT),
      this.truths().fill(0),
      this.budget,
    );
  },
});
