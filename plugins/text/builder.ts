// Making a text from many small pieces.
import type { Call } from '../../core/index.js';
import { COPY, LOOKUP } from './cost.js';

/** `+=` is quickest for a few pieces, but keeps a node for each. So later ones are joined, this many at a time. */
const BATCH = 256;

/** Charges for each piece, and stops at the limit `textLength` before memory is taken. */
export class TextBuilder {
  private done = '';
  private length = 0;
  private count = 0;
  private waiting: string[] | undefined;

  constructor(private readonly call: Call) {}

  add(piece: string): void {
    const { budget } = this.call;
    budget.charge(LOOKUP + piece.length * COPY);
    if ((this.length += piece.length) > budget.limits.textLength) throw budget.exceeded('textLength');
    if (++this.count <= BATCH) this.done += piece;
    else if ((this.waiting ??= []).push(piece) === BATCH) this.done += this.waiting.splice(0).join('');
  }

  get text(): string {
    return this.waiting ? this.done + this.waiting.join('') : this.done;
  }
}
