// The cycle of reading a record, running the units and writing.
import { asSpecsError, located } from '../../values/errors.js';
import { END_OF_CYCLE, END_OF_INPUT } from './program.js';
import type { Run } from './run.js';

export class Cycles {
  private hasEnded = false;

  constructor(private readonly run: Run) {}

  /** Runs up to `count` cycles. False once the run is over. */
  advance(count: number): boolean {
    const { run } = this;
    try {
      run.evaluation.enter(() => this.repeat(count), undefined);
    } catch (error) {
      this.hasEnded = true;
      const known = asSpecsError(error);
      throw known && known.code !== 'input' && known.code !== 'output'
        ? located(known, undefined, run.evaluation.position)
        : (known ?? error);
    }
    return !this.hasEnded;
  }

  private repeat(count: number): void {
    const { run } = this;
    for (let done = 0; done < count && this.hasEnded === false; done++) {
      this.beginCycle();
      if (run.readsInput === true && run.read() === false) return this.runOut();
      run.cycle++;
      run.isRunOut = run.mustWrite = run.readsInput === false;
      const halt = this.execute(0);
      if (run.samplings.isUsed === true) run.samplings.takeAll();
      this.endCycle();
      if (run.readsInput === false) {
        this.hasEnded = true;
        run.program.onEnd?.();
      } else if (halt === END_OF_INPUT || run.isRunOut === true) {
        this.beginCycle();
        this.runOut();
      }
    }
  }

  private beginCycle(): void {
    const { run } = this;
    run.identifiers.clear();
    run.isMuted = false;
    run.inputs.selected = 1;
    if (run.outputs.selected !== run.outputs.primary) run.outputs.selected = run.outputs.primary;
  }

  private endCycle(): void {
    const { run } = this;
    if (run.line.isTouched === true || run.mustWrite === true) run.write();
  }

  /** Runs units from `start`, and again from a split for each of its other pieces. The last record is left unwritten. */
  private execute(start: number): number {
    const { run } = this;
    const { instructions } = run.program;
    for (let index = start; ;) {
      while (index >= 0) {
        const instruction = instructions[index];
        index = instruction === undefined ? END_OF_CYCLE : instruction(index);
      }
      if (run.resume === undefined) return index;
      this.endCycle();
      index = run.resume();
    }
  }

  private runOut(): void {
    const { run } = this;
    this.hasEnded = run.isRunOut = true;
    run.inputs.current = run.inputs.working = run.inputs.beyond;
    if (run.program.hasFullRunOut) this.execute(0);
    // A NOWRITE among the units for each record does not hold back the summary.
    run.isMuted = false;
    if (run.program.runOutStart !== undefined) this.execute(run.program.runOutStart);
    this.endCycle();
    run.program.onEnd?.();
  }
}
