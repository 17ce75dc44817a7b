// The currency of one sum in each group, as far as batches have told it.
import type { Amounts, Currencies } from '../currencies.js';
import { withRoom } from '../key-table.js';
import type { List, Workspace } from '../workspace.js';

/** For each group of a batch, the index of its currency among `names`, or 0. They may come from another thread. */
export interface Told {
  readonly names: Currencies['names'];
  readonly codes: List;
}

/** The code of each of `count` groups, or undefined if one has two. */
export function codesOfGroups(
  workspace: Workspace,
  amounts: Uint8Array,
  groups: Int32Array,
  count: number,
): List | undefined {
  const codes = workspace.octets(count).fill(0);
  for (let row = 0; row < amounts.length; row++) {
    if (amounts[row] === 0 || codes[groups[row]] === amounts[row]) continue;
    if (codes[groups[row]] !== 0) return undefined;
    codes[groups[row]] = amounts[row];
  }
  return codes;
}

export class GroupCurrencies {
  private held = new Uint8Array(0);

  /** `general` gives that of a group's general total. */
  constructor(
    private readonly currencies: Currencies,
    private readonly general: (group: number) => string | undefined,
  ) {}

  of(group: number): string | undefined {
    return group >= 0 && group < this.held.length ? this.currencies.names[this.held[group]] : undefined;
  }

  amountsOf(workspace: Workspace, groups: Int32Array): Amounts {
    const { held } = this;
    if (held.length === 0) return undefined;
    const amounts = workspace.octets(groups.length);
    for (let row = 0; row < groups.length; row++) amounts[row] = groups[row] < held.length ? held[groups[row]] : 0;
    return amounts;
  }

  /** False if a group would meet a second currency, of which the general path must warn. */
  accepts({ names, codes }: Told, groups: Int32Array): boolean {
    for (let at = 0; at < groups.length; at++) {
      const known = codes[at] === 0 ? undefined : (this.general(groups[at]) ?? this.of(groups[at]));
      if (known !== undefined && known !== names[codes[at]]) return false;
    }
    return true;
  }

  take({ names, codes }: Told, groups: Int32Array, count: number): void {
    const held = (this.held = withRoom(this.held, count));
    const own = names.map((name, code) => (code === 0 ? 0 : this.currencies.codeOf(name)));
    for (let at = 0; at < groups.length; at++) if (codes[at] !== 0) held[groups[at]] = own[codes[at]];
  }
}
