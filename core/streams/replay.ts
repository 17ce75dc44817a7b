// Sources that give bytes already in hand.
import type { ByteSource } from '../registry/cells.js';

/** Gives `bytes`, and then whatever `rest` gives. */
export function replayed(bytes: Uint8Array, rest?: ByteSource): ByteSource {
  let at = 0;
  return {
    read(into, offset) {
      if (at === bytes.length) return rest === undefined ? 0 : rest.read(into, offset);
      const count = Math.min(bytes.length - at, into.length - offset);
      into.set(bytes.subarray(at, (at += count)), offset);
      return count;
    },
  };
}

/** A source that can start over, as a file can. */
export interface Rereadable extends ByteSource {
  /** The same bytes from the first, if that is possible. It does not disturb this source. */
  readonly again?: (() => ByteSource | undefined) | undefined;
}

/** Keeps the first bytes of a source, so that several readers can each start from its beginning. */
export class Recording {
  private readonly pieces: Uint8Array[] = [];
  private length = 0;
  private hasEnded = false;

  constructor(
    private readonly source: ByteSource,
    private readonly most: number,
  ) {}

  /** Gives what is kept and, if it `leads`, goes on to read the source. Only the latest that leads may be in use. */
  reader(leads: boolean): ByteSource {
    let [piece, at, position] = [0, 0, 0];
    return {
      read: (into, offset) => {
        if (at === this.pieces[piece]?.length) [piece, at] = [piece + 1, 0];
        if (piece === this.pieces.length) {
          const count = leads ? this.record(into, offset) : 0;
          piece = this.pieces.length;
          return count;
        }
        // Where it stops must not depend on how the source happened to cut its bytes.
        const allowed = leads ? Infinity : this.most - position;
        const count = Math.min(this.pieces[piece].length - at, into.length - offset, allowed);
        into.set(this.pieces[piece].subarray(at, (at += count)), offset);
        position += count;
        return count;
      },
    };
  }

  private record(into: Uint8Array, offset: number): number {
    const count = this.hasEnded ? 0 : this.source.read(into, offset);
    this.hasEnded = count === 0;
    if (count > 0 && this.length < this.most) {
      this.pieces.push(new Uint8Array(into.subarray(offset, offset + count)));
      this.length += count;
    }
    return count;
  }
}
