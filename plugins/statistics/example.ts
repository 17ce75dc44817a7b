import type { Example } from '../../core/index.js';

/** An example that gives `a` each of the samples and prints the expression at the end. */
export function overSamples(expression: string, samples: readonly string[], text: string): Example {
  return { specification: `a: word 1 . eof print "${expression}" 1`, input: samples, text };
}
