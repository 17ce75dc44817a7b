// What the numbers that have been read say of each other: that their marks disagree.
import { quoted } from './errors.js';
import { type Evaluation, running } from './evaluation.js';
import type { Evidence } from './number-spelling.js';
import type { Origin } from './origin.js';

export const NAME_A_LOCALE = 'say how numbers are written with --numbers LOCALE, such as --numbers en or --numbers de';

type Sightings = Partial<Record<Evidence, string>>;

/** The first spelling of each kind: in the whole input, and by the title of each column. */
const createSightings = (): { all: Sightings; byColumn: Map<string, Sightings> } => ({ all: {}, byColumn: new Map() });

const disagreement = (lone: string, other: string): string =>
  `the point of ${quoted(lone)} was read as a decimal mark, but ${quoted(other)} has another`;

/** `1.500` is presumed to be 1.5. A `1.250.000` in its column makes that doubtful, and a `2,50` anywhere is a warning. */
function see(evidence: Evidence, text: () => string, origin: Origin, evaluation: Evaluation): void {
  const { all, byColumn } = evaluation.memory(createSightings).content;
  let column = byColumn.get(origin.title);
  if (!column) byColumn.set(origin.title, (column = {}));
  if (column[evidence] !== undefined) return;
  column[evidence] = text();
  all[evidence] ??= column[evidence];
  const { 'lone-point': lone, 'grouping-points': grouped } = column;
  const other = all['decimal-comma'] ?? all['grouping-points'];
  if (lone !== undefined && grouped !== undefined && evidence !== 'decimal-comma') {
    evaluation.isFirst(all);
    origin.doubt(
      `in ${origin.title}, the point of ${quoted(lone)} could be a decimal mark, but ${quoted(grouped)} groups with it`,
      NAME_A_LOCALE,
    );
  } else if (all['lone-point'] !== undefined && other !== undefined && evaluation.isFirst(all)) {
    const message = `${disagreement(all['lone-point'], other)}; ${NAME_A_LOCALE}`;
    evaluation.surroundings.onWarning({ message, place: undefined, record: undefined });
  }
}

/** Each kind of spelling that an evaluation has met in each column. To meet it there again has no effect. */
export function sightingsOf(evaluation: Evaluation): [column: string, evidence: Evidence, text: string][] {
  const columns = [...evaluation.memory(createSightings).content.byColumn];
  return columns.flatMap(([title, seen]) =>
    Object.entries(seen).map(([evidence, text]): [string, Evidence, string] => [title, evidence as Evidence, text]),
  );
}

export function witness(evidence: Evidence, text: string, origin: Origin): void {
  const evaluation = running();
  if (evaluation) see(evidence, () => text, origin, evaluation);
}

/** For input that was plainly read as this many thousandths. */
export function witnessThousandths(count: number, origin: Origin): void {
  const size = Math.abs(count);
  const evaluation = size >= 1e3 && size < 1e6 && origin.spelling?.isPresumed ? running() : undefined;
  if (evaluation) see('lone-point', () => (count / 1e3).toFixed(3), origin, evaluation);
}
