// Plain text for a screen of 80 columns.

const WIDTH = 79;
const WIDEST_TERM = 26;

/** Breaks at spaces, and keeps the line ends that the text has. `first` stands in place of the first indent. */
export function wrapped(text: string, indent = 0, first = ' '.repeat(indent)): string {
  const lines: string[] = [];
  for (const paragraph of text.split('\n')) {
    let line = lines.length === 0 ? first : ' '.repeat(indent);
    let isEmpty = true;
    for (const word of paragraph.split(' ')) {
      if (!isEmpty && line.length + 1 + word.length > WIDTH) {
        lines.push(line);
        line = ' '.repeat(indent) + word;
      } else line += isEmpty ? word : ` ${word}`;
      isEmpty = false;
    }
    lines.push(line);
  }
  return lines.map((line) => `${line.trimEnd()}\n`).join('');
}

export type Row = readonly [term: string, meaning: string];

/** Terms with their meanings beside them. A long term has a line to itself. */
export function columns(rows: readonly Row[]): string {
  const indent = 4 + Math.max(0, ...rows.map(([term]) => term.length).filter((length) => length <= WIDEST_TERM));
  return rows
    .map(([term, meaning]) =>
      term.length > WIDEST_TERM
        ? `  ${term}\n${meaning && wrapped(meaning, indent)}`
        : wrapped(meaning, indent, `  ${term}`.padEnd(indent)),
    )
    .join('');
}

export function sections(groups: Iterable<readonly [title: string, rows: readonly Row[]]>): string {
  return [...groups].map(([title, rows]) => `${title}\n${columns(rows)}`).join('\n');
}
