// Rows as a table. That of a result is one stop for the Tab key; the arrows move in it, and Enter picks a value.
import type { Cell, TablePage } from '../../messages.js';
import { element } from '../elements.js';
import { mark } from './marks.js';

export type Pick = (row: number, column: number) => void;

const MOVES: Readonly<Record<string, readonly [number, number] | undefined>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  Home: [0, -Infinity],
  End: [0, Infinity],
  PageUp: [-10, 0],
  PageDown: [10, 0],
};

/** The length of a plain decimal's point and what follows it. */
const fractionOf = ({ text }: Cell): number | undefined => /^-?\d+(\.\d{1,20}|)$/.exec(text)?.[1].length;

function tableOf({ columns, rows }: TablePage, isMarked: boolean): HTMLTableElement {
  const isNumeric = columns.map(
    (_, column) =>
      rows.some((row) => row[column].kind === 'number') &&
      rows.every((row) => row[column].kind !== 'other' || row[column].text === ''),
  );
  const classOf = (column: number): string => (isNumeric[column] ? 'number' : '');
  const fractions = columns.map((_, column) => Math.max(0, ...rows.map((row) => fractionOf(row[column]) ?? 0)));
  // Unseen digits after a number bring the points of a column into line.
  const paddingOf = (cell: Cell, column: number): string => {
    const own = isNumeric[column] ? fractionOf(cell) : undefined;
    return own === undefined ? '' : '.'.padEnd(fractions[column], '0').slice(own, fractions[column]);
  };
  const cellOf = (cell: Cell, column: number): HTMLElement => {
    const { text, exactness, kind } = cell;
    return element(
      'td',
      { class: `${classOf(column)} ${kind === 'null' ? 'null' : ''} ${exactness}`, title: exactness },
      element('bdi', {}, text),
      element('span', { 'data-padding': paddingOf(cell, column) }),
      isMarked && (isNumeric[column] || kind === 'number' || exactness !== 'exact') && mark(exactness),
    );
  };
  const names = columns.map((name, column) =>
    element('th', { scope: 'col', class: classOf(column) }, name || '(blank)'),
  );
  const body = element('tbody', {}, ...rows.map((row) => element('tr', {}, ...row.map(cellOf))));
  return element('table', {}, element('thead', {}, element('tr', {}, ...names)), body);
}

export const plainTable = (page: TablePage): HTMLTableElement => tableOf(page, false);

export function resultTable(page: TablePage, pick: Pick): HTMLTableElement {
  const table = tableOf(page, true);
  table.setAttribute('role', 'grid');
  table.setAttribute('aria-label', 'The result');
  const cells = [...table.tBodies[0].rows].map((row) => [...row.cells]);
  const within = (index: number, { length }: readonly unknown[]): number => Math.max(0, Math.min(index, length - 1));
  cells.forEach((cellsOfRow, row) =>
    cellsOfRow.forEach((cell, column) => {
      const choose = (): void => {
        table.querySelector('[aria-selected]')?.removeAttribute('aria-selected');
        cell.setAttribute('aria-selected', 'true');
        pick(page.start + row, column);
      };
      cell.tabIndex = row + column === 0 ? 0 : -1;
      cell.addEventListener('click', choose);
      cell.addEventListener('focus', () => {
        table.querySelector('[tabindex="0"]')?.setAttribute('tabindex', '-1');
        cell.tabIndex = 0;
      });
      cell.addEventListener('keydown', (event) => {
        const move = event.altKey ? undefined : MOVES[event.key];
        if (move) cells[within(row + move[0], cells)][within(column + move[1], cellsOfRow)].focus();
        else if (event.key === 'Enter' || event.key === ' ') choose();
        else return;
        event.preventDefault();
      });
    }),
  );
  return table;
}
