// A plugin that notes, of one piece of work, what its result does not tell.
import type { Expression, Host, InexactPart, Notice, Plugin, TakenStep, Value } from '../../../index.js';

export class Observations {
  readonly warnings: Notice[] = [];
  readonly records: { readonly text: string; readonly parts: readonly InexactPart[] }[] = [];
  /** The step that first gave each value that may be inexact. */
  readonly makers = new WeakMap<Value, TakenStep>();
  lastStep: TakenStep | undefined;
  tree: Expression | undefined;
}

export class Observer implements Plugin {
  readonly name = 'observer';
  private seen = new Observations();

  apply({ hooks }: Host): void {
    hooks.warning.tap(this.name, (warning) => void this.seen.warnings.push(warning));
    hooks.output.tap(this.name, (text, parts) => void this.seen.records.push({ text, parts }));
    hooks.rewrite.tap(this.name, (tree) => (this.seen.tree = tree));
    hooks.step.tap(this.name, (step) => {
      const { value } = (this.seen.lastStep = step);
      // Asking for `exact` could mean computing digits that nobody will see.
      const mayBeInexact = value?.kind === 'number' || (value?.kind !== 'object' && value?.approximate);
      if (value && mayBeInexact && !this.seen.makers.has(value)) this.seen.makers.set(value, step);
    });
  }

  /** What it gives is filled in until it is called again. */
  begin(): Observations {
    return (this.seen = new Observations());
  }
}
