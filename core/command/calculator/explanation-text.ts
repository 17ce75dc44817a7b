// `--explain`: the steps of an evaluation, drawn as a tree.
import type { Step } from '../../expressions/explanation.js';
import { characters } from '../../values/characters.js';
import { ListValue } from '../../values/compounds.js';
import type { Value } from '../../values/value.js';
import { sizeOf } from './tables.js';

const WIDEST_EXPRESSION = 44;
const WIDEST_ALIGNED_VALUE = 24;
/** A sum of a thousand terms is a tree of that depth. Beyond this width, its steps are indented no further. */
const WIDEST_INDENT = 60;

const widthOf = (text: string): number => characters(text).length;
const padded = (text: string, width: number): string => text + ' '.repeat(Math.max(0, width - widthOf(text)));

function shortened(expression: string): string {
  const letters = [...expression.slice(0, 8 * WIDEST_EXPRESSION).replace(/\s+/g, ' ')];
  return letters.length > WIDEST_EXPRESSION ? `${letters.slice(0, WIDEST_EXPRESSION - 1).join('')}…` : letters.join('');
}

const isRows = (value: unknown): value is ListValue => value instanceof ListValue && value.isInput;

/** A file's rows are only counted, and a long list or object is cut. */
function briefly(value: Value): string {
  if (isRows(value)) return sizeOf(value);
  return value.kind === 'list' || value.kind === 'object' ? shortened(value.text) : value.text;
}

function shown(value: Value): string {
  const text = value.kind === 'text' && !value.number ? JSON.stringify(value.text) : briefly(value);
  return `${value.exact ? '=' : '≈'} ${text}`;
}

function* rowsOf(root: Step): Generator<{ label: string; result: string; step: Step }> {
  const pending = [{ step: root, branch: '', indent: '' }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { step, branch, indent } = next;
    yield { label: branch + shortened(step.expression), result: step.value ? shown(step.value) : '', step };
    const operands = step.operands.map((operand, index) => {
      const [fork, below] = index === step.operands.length - 1 ? ['└─ ', '   '] : ['├─ ', '│  '];
      return { step: operand, branch: indent + fork, indent: indent.length < WIDEST_INDENT ? indent + below : indent };
    });
    pending.push(...operands.reverse());
  }
}

export function explanationText(root: Step): string {
  const rows = [...rowsOf(root)];
  const widest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
  const labelWidth = widest(rows.map(({ label }) => label));
  const resultWidth = Math.min(WIDEST_ALIGNED_VALUE, widest(rows.map(({ result }) => result)));
  const lines = rows.map(({ label, result, step }) => {
    const state = `${step.value?.exactness ?? 'not evaluated'}${step.firstLoss ? '  ← exactness first lost here' : ''}`;
    return `${padded(label, labelWidth)}  ${padded(result, resultWidth)}  ${state}\n`;
  });
  const why = root.value?.why;
  return lines.join('') + (why ? `${why}\n` : '');
}

/** The line that `--json` writes. A file's rows are only counted. */
export function explanationJson(result: Value, root: Step): string {
  const described = (value: Value): ReturnType<Value['toJSON']> => {
    if (!isRows(value)) return value.toJSON();
    const { exact, exactness, why } = value;
    return { text: briefly(value), exact, exactness, symbolic: '', why };
  };
  const ofStep = (step: Step): object => ({
    ...step,
    value: step.value && described(step.value),
    operands: step.operands.map(ofStep),
  });
  return `${JSON.stringify({ ...described(result), steps: ofStep(root) })}\n`;
}
