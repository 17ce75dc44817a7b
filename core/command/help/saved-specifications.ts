// The help on a saved specification is the comment at its top.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { identityOf, readText } from '../files.js';
import type { Row } from './layout.js';

/** Undefined for a file that cannot be read, or is not text. */
export function openingComment(file: string): string | undefined {
  let text: string;
  try {
    text = readText(file);
  } catch {
    return undefined;
  }
  if (text.includes('\0')) return undefined;
  const lines = text.replace(/^#!.*/, '').split('\n');
  const end = lines.findIndex((line) => !/^\s*(?:#\s|#?$|\+[A-Za-z])/.test(line));
  const comments = lines.slice(0, end < 0 ? undefined : end).filter((line) => /^\s*#/.test(line));
  return comments.map((line) => line.replace(/^\s*#\s?/, '')).join('\n');
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => !/^\.|\.(?:pyc?|[cm]?js)$|~$/.test(name));
  } catch {
    return [];
  }
}

/** Each name that `-f` finds along the path, with the first line of its comment. */
export function savedSpecifications(path: readonly string[]): Row[] {
  const found = new Map<string, string>();
  for (const folder of path) {
    // In reverse order `name.spec` comes before `name`, as it does for `-f`.
    for (const entry of filesIn(folder).sort().reverse()) {
      const [name, file] = [entry.replace(/\.spec$/, ''), join(folder, entry)];
      const comment = found.has(name) || identityOf(file) === undefined ? undefined : openingComment(file);
      if (comment !== undefined) found.set(name, comment.trim().split('\n')[0]);
    }
  }
  return [...found].sort(([one], [other]) => (one < other ? -1 : 1));
}
