// The words by which totals, section labels and footers are known.

// prettier-ignore
const TOTALS = [
  'total', 'totals', 'subtotal', 'subtotals', 'totale', 'totales', 'totaal', 'subtotaal', 'totalt', 'totais', 'summe',
  'zwischensumme', 'gesamtsumme', 'endsumme', 'gesamt', 'insgesamt', 'gesamtergebnis', 'gesamtbetrag', 'razem',
  'celkem', 'toplam', 'yhteensä', 'összesen', 'итого', 'всего', '合計', '合计', '總計', '総計', '总计', '小計', '小计', '합계',
];
/** These also name things that are no totals. */
const SUMS = ['sum', 'suma', 'summa'];
const BALANCES = ['balance', 'saldo', 'kontostand', 'solde'];

/** What a label that `totalLabel` knows starts with, and what it ends with. One of the two always holds. */
export const OPENINGS = [...TOTALS, ...SUMS, ...BALANCES, 'grand', 'sub-total', 'sub total'];
export const ENDINGS = [...TOTALS, ...BALANCES];

const TOTAL = `(?:${TOTALS.join('|')})`;
const BEFORE =
  'grand|sub|sous|account|page|invoice|order|statement|report|overall|net|gross|final|period|daily|weekly|monthly|annual';
const AFTER =
  'for|of|due|amounts?|général|general|geral|debits?|credits?|deposits|withdrawals|payments|charges|fees|sales|' +
  'revenues?|income|expenses?|costs?|assets|liabilities|paid|spent|value|balance|eur|usd|gbp|chf';

const SURE = `^(?:(?:${BEFORE})[- ]${TOTAL}|(?:(?:grand|sub)[- ])?${TOTAL}(?: ?[:(].*| (?:${AFTER})(?: .*)?| \\d{4}(?:\\D.*)?)?)$`;
const ENDING = `^(?:.+[- ]${TOTAL}|${SUMS.join('|')})$`;
const OPENING = `^${TOTAL} `;
const BALANCE = `^(?:${BALANCES.join('|')})\\b|(?:${BALANCES.join('|')})$`;

export const LONGEST_LABEL = 80;

/**
 * `sure` is "Total" or "Account Total". The others need more evidence: an `ending` may be "East Total" or "Colgate
 * Total", an `opening` "Total Groceries" or "Total Fitness", and a `balance` "Closing balance" or "New Balance".
 */
export type TotalLabel = 'sure' | 'ending' | 'opening' | 'balance';

export function totalLabel(cell: string): TotalLabel | undefined {
  if (cell.length > LONGEST_LABEL) return undefined;
  const lower = cell.toLowerCase();
  // Compiling the patterns takes longer than a small run, and few files need them.
  if (!ENDINGS.some((word) => lower.includes(word)) && !lower.includes('sum')) return undefined;
  const text = lower.replace(/^[ *]+|[ *:]+$/g, '');
  if (text.match(SURE)) return 'sure';
  if (text.match(ENDING)) return 'ending';
  if (text.match(OPENING)) return 'opening';
  return text.match(BALANCE) ? 'balance' : undefined;
}

const NOTE =
  /^\W*(?:end of (?:statement|report|file|data|list|export)|(?:report )?(?:generated|exported|printed|downloaded) (?:on|at|by|from)|page \d+ of|(?:source|notes?|disclaimer): |copyright )|^©|^\(?\d+ (?:rows|records)\b/i;

/** Whether a cell that is alone in its row speaks of the table. */
export const isNote = (cell: string): boolean => NOTE.test(cell.slice(0, LONGEST_LABEL));

/** Whether a short row that starts with this cell speaks of the table, as `Rows,12` and `Exported:,today` do. */
export const isCaption = (cell: string): boolean =>
  isNote(cell) || totalLabel(cell) === 'balance' || /:\s*$|^(?:(?:row|record) count|count|rows|records)$/i.test(cell);
