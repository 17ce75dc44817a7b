// The frames that will stand around a part of an expression, and what each of them names.
import type { ColumnCheck } from './columns.js';
import type { TotalPlan, WordPlan } from './plan.js';

export class FrameLayout {
  readonly locals = new Map<string, number>();
  /** The locals that were last assigned a function written in place. */
  readonly functions = new Set<string>();
  readonly words: WordPlan[] = [];
  readonly checks: ColumnCheck[] = [];
  readonly totals: TotalPlan[] = [];

  constructor(
    readonly kind: 'function' | 'each' | 'sample' | 'summary',
    readonly depth: number,
  ) {}

  declare(name: string): number {
    const index = this.locals.get(name) ?? this.locals.size;
    this.locals.set(name, index);
    return index;
  }
}

export interface Layer {
  readonly outer: Layer | undefined;
  readonly frame: FrameLayout;
  /** `bare` if words are the item's members; a name if an arrow gave one; undefined if there is no item. */
  readonly item: 'bare' | { readonly name: string } | undefined;
}

/** Where an aggregate that has no list takes its items from. */
export type Gathering =
  | { readonly over: 'records' }
  | { readonly over: 'running'; readonly samples: Layer }
  | { readonly over: 'summary'; readonly samples: Layer };

export interface Context {
  readonly layer: Layer | undefined;
  readonly gathering: Gathering | undefined;
}

export function layerOn(outer: Layer | undefined, kind: FrameLayout['kind'], item: Layer['item']): Layer {
  return { outer, frame: new FrameLayout(kind, (outer?.frame.depth ?? 0) + 1), item };
}

/** Innermost first. */
export function layersOf(innermost: Layer | undefined): Layer[] {
  const layers: Layer[] = [];
  for (let layer = innermost; layer; layer = layer.outer) layers.push(layer);
  return layers;
}
