// The currencies of the numbers of a column.
import { decline, type Workspace } from './workspace.js';

/** For each row the code of its currency, or 0. Undefined if no row has one. */
export type Amounts = Uint8Array | undefined;

const MOST_CODES = 255;

/** Those that one thread has met. */
export class Currencies {
  readonly names: (string | undefined)[] = [undefined];

  codeOf(currency: string | undefined): number {
    const code = this.names.indexOf(currency);
    return code >= 0 ? code : this.names.length > MOST_CODES ? decline() : this.names.push(currency) - 1;
  }

  /** The one currency of some rows, if any. Two are left to the general path. */
  onlyOneOf(amounts: Amounts): string | undefined {
    let only = 0;
    for (let row = 0; amounts !== undefined && row < amounts.length; row++) {
      if (amounts[row] !== 0 && only !== 0 && amounts[row] !== only) decline();
      only ||= amounts[row];
    }
    return this.names[only];
  }
}

export const pickAmounts = (workspace: Workspace, amounts: Amounts, rows: Int32Array): Amounts =>
  amounts && workspace.pick(amounts, rows, workspace.octets(rows.length));

/** Those of a result: the first of its two operands'. To add two that differ is left to the general path. */
export function eitherOf(workspace: Workspace, first: Amounts, second: Amounts, areAdded: boolean): Amounts {
  if (!first || !second) return first ?? second;
  const amounts = workspace.octets(first.length);
  for (let row = 0; row < amounts.length; row++) {
    amounts[row] = first[row] || second[row];
    if (areAdded && second[row] !== 0 && second[row] !== amounts[row]) decline();
  }
  return amounts;
}
