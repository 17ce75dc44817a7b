// Tells the taps of the hook `output` of each record that is written.
import type { Hooks } from '../../registry/plugin.js';
import { decode } from '../../values/utf8.js';
import type { Line } from './line.js';

export function outputReporter(hook: Hooks['output']): ((line: Line) => void) | undefined {
  if (!hook.isUsed()) return undefined;
  return ({ bytes, start, end, marks = [] }) => {
    const upTo = (offset: number): string => decode(bytes, start, Math.min(start + offset, end), false);
    const parts = marks.map((mark) => ({
      start: upTo(mark.start).length,
      end: upTo(mark.end).length,
      value: mark.value,
    }));
    hook.call(upTo(Infinity), parts);
  };
}
