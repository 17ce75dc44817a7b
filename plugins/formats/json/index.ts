// The formats `json` and `jsonl`, whose numbers never pass through a float.
import { defineFormat, definePlugin, type FormatOutput, type Value } from '../../../core/index.js';
import { recognizesJson, recognizesJsonLines } from './recognition.js';
import { readJson, readJsonLines } from './rows.js';

/** Gives a function that writes a row. Rows mostly have the same names, which it quotes once. */
function rowWriter(output: FormatOutput): (row: ReadonlyMap<string, Value>) => string {
  const names: string[] = [];
  const labels: string[] = [];
  return (row) => {
    let text = '{';
    let index = 0;
    for (const [name, value] of row) {
      if (names[index] !== name) {
        names[index] = name;
        labels[index] = `${index === 0 ? '' : ','}${JSON.stringify(name)}:`;
      }
      text += labels[index++] + output.json(value);
    }
    return `${text}}`;
  };
}

const json = defineFormat({
  name: 'json',
  summary: 'A JSON array, of which each item is a row, or one other value.',
  description: 'An array is read as it comes, whatever its size. Numbers are read and written digit for digit.',
  extensions: ['.json'],
  fallback: true,
  recognizes: recognizesJson,
  read: readJson,
  eager: true,
  kernel: { writes: [',\n', ''] },
  *write(rows, output) {
    const written = rowWriter(output);
    let isEmpty = true;
    for (const row of rows) {
      yield `${isEmpty ? '[' : ','}\n${written(row)}`;
      isEmpty = false;
    }
    yield isEmpty ? '[]\n' : '\n]\n';
  },
});

const jsonl = defineFormat({
  name: 'jsonl',
  summary: 'JSON Lines: a value on each line.',
  description: 'Blank lines are skipped. Numbers are read and written digit for digit.',
  extensions: ['.jsonl', '.ndjson'],
  fallback: true,
  recognizes: recognizesJsonLines,
  read: readJsonLines,
  eager: true,
  kernel: { readJsonLines, writes: ['', '\n'] },
  *write(rows, output) {
    const written = rowWriter(output);
    for (const row of rows) yield `${written(row)}\n`;
  },
});

export const jsonPlugin = definePlugin({ name: 'json', essential: true, fallback: true, formats: [json, jsonl] });
