// Tells the interpreter when a plugin takes a number into a form that cannot carry its loss.

/** Every `toNumber` and `toFloat32` is a `float`, and then also a `rounded-float` unless it is exactly the number. */
export type ApproximationKind = 'float' | 'rounded-float' | 'rounded-text' | 'guess';
export type ApproximationListener = (kind: ApproximationKind) => void;

interface Watch {
  listener: ApproximationListener | undefined;
}

const KEY = Symbol.for('exact-specs.watch');
const shared: typeof globalThis & { [KEY]?: Watch } = globalThis;

/** One for all copies of the package, as a plugin may bring its own. */
export const watch: Watch = (shared[KEY] ??= { listener: undefined });

/** Sets the listener, and gives the one before it, for the caller to put back. */
export function watchApproximations(listener: ApproximationListener | undefined): ApproximationListener | undefined {
  const previous = watch.listener;
  watch.listener = listener;
  return previous;
}
