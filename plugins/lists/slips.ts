// SQL writes a column in double quotes. Here that is text, and a verb would give a wrong answer in silence.
import type { Expression, Use } from '../../core/index.js';

const CONNECTIVE = /^(?:&&?|\|\|?|and|or)$/i;
const COMPARISON = /^(?:[<>=]|!=)/;

function warnOfText({ warn }: Use, node: Expression | undefined): void {
  if (node?.kind !== 'text') return;
  const column = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(node.text) ? node.text : `\`${node.text}\``;
  warn(`text in quotes is the same for every item; for a column, write ${column}`, node);
}

/** For a verb whose keys are these of its arguments. */
export const reviewKeys =
  (first: number, last = first) =>
  (use: Use): void => {
    for (const key of use.node.operands.slice(first, last + 1))
      warnOfText(use, key?.kind === 'call' && key.name.toLowerCase() === 'desc' ? key.operands[0] : key);
  };

export function reviewTest(use: Use): void {
  const tests = [use.node.operands[1]];
  for (const test of tests) {
    if (test?.kind === 'text')
      use.warn(`text in quotes is no test; write x = 'a' or x = 'b', or x in ['a', 'b']`, test);
    if (test?.kind !== 'call' || test.operands.length !== 2) continue;
    const [left, right] = test.operands;
    if (CONNECTIVE.test(test.name)) tests.push(left, right);
    else if (COMPARISON.test(test.name) && (right?.kind === 'text' || right?.kind === 'number')) warnOfText(use, left);
  }
}
