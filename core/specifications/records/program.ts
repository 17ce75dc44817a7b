// What a specification is compiled into.

/** A compiled unit. It is given its own index, and returns that of the next to run, or one of the ends below. */
export type Instruction = (index: number) => number;

export const END_OF_CYCLE = -1;
export const END_OF_INPUT = -2;

export class Program {
  /** A gap ends a section. */
  readonly instructions: (Instruction | undefined)[] = [];
  /** Where the units after `EOF` start. */
  runOutStart: number | undefined = undefined;
  /** Whether the units before `EOF` run once more after the last record. */
  hasFullRunOut = false;
  /** `PRINTONLY`: whether a record may be written now, and whether one that may not is kept. */
  mayWrite: (() => boolean) | undefined = undefined;
  keeps = false;
  /** How many of `SKIP-WHILE` and `SKIP-UNTIL` have yet to let a record pass. */
  skipsAhead = 0;
  /** What must happen when a record of the first stream has become the current one. */
  readonly onRecord: (() => void)[] = [];
  /** What must happen after the last unit. */
  onEnd: (() => void) | undefined = undefined;
}
