// A long list of doubles that grows by pages. To touch fresh memory costs more than most work on it, so none is copied.

const PAGE_BITS = 16;
const PAGE = 1 << PAGE_BITS;

function shift(numbers: Float64Array, by: number): void {
  for (let at = 0; at < numbers.length; at++) numbers[at] += by;
}

export class PagedNumbers {
  length = 0;
  private readonly pages: Float64Array[] = [];

  /** `room` is the size of the first page, if that will be enough. */
  constructor(private readonly room = PAGE) {}

  at(index: number): number {
    return this.pages[index >> PAGE_BITS][index & (PAGE - 1)];
  }

  /** Appends each number and `more`. It gives the stretches that now hold them, so that they can be changed. */
  add(numbers: Float64Array | Int32Array, more = 0): Float64Array[] {
    const stretches = [];
    for (let done = 0; done < numbers.length;) {
      const page = (this.pages[this.length >> PAGE_BITS] ??= new Float64Array(Math.min(this.room, PAGE)));
      const offset = this.length & (PAGE - 1);
      const count = Math.min(PAGE - offset, numbers.length - done);
      page.set(numbers.subarray(done, done + count), offset);
      stretches.push(page.subarray(offset, offset + count));
      done += count;
      this.length += count;
    }
    if (more !== 0) for (const stretch of stretches) shift(stretch, more);
    return stretches;
  }

  /** All of it. */
  stretches(): Float64Array[] {
    return this.pages.map((page, at) => page.subarray(0, this.length - at * PAGE));
  }
}
