// Telling JSON from other text by its start.

/** What may follow the bracket is spelt out, since a log or a CSV header may start with one too: `[INFO]`, `[id],n`. */
const OBJECT_START = /^\s*\{\s*(?:["}]|$)/;
const LIST_START = /^\s*(?:\[\s*)+(?:[{"\]]|$|(?:-?\d[\d.eE+-]*|true|false|null)\s*(?:,|$|\]\s*(?:[,\]]|$)))/;

const textOf = (head: Uint8Array): string => new TextDecoder().decode(head);

/** Whether the bracket that starts a line is closed at its end, and not before. */
function isWhole(line: string): boolean {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < line.length; at++) {
    const character = line[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === '\\' ? 1 : 0;
    else if (character === '{' || character === '[') depth++;
    else if ((character === '}' || character === ']') && --depth === 0) return at === line.length - 1;
  }
  return false;
}

export function recognizesJson(head: Uint8Array): number {
  const start = textOf(head).trimStart().slice(0, 1000);
  return OBJECT_START.test(start) || LIST_START.test(start) ? 0.8 : 0;
}

export function recognizesJsonLines(head: Uint8Array): number {
  const [line] = textOf(head).trimStart().split('\n', 1);
  return OBJECT_START.test(line) && isWhole(line.trimEnd()) ? 0.9 : 0;
}
