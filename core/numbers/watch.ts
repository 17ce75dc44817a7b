// Tells the interpreter when a plugin takes a number into a form that cannot carry its loss.

/** Every `toNumber` and `toFloat32` is a `float`, and then also a `rounded-float` unless it is exactly the number. */
export type ApproximationKind = 'float' | 'rounded-float' | 'rounded-text' | 'guess';
export type ApproximationListener = (kind: ApproximationKind) => void;

interface Watch {
  listener: ApproximationListener | undefined;
  /** What has been heard by each piece of async work that is under way. */
  overheard?: Set<Set<ApproximationKind>>;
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

/**
 * Adds to `heard` what is approximated with no other listener, until the work has ended. After an `await`, nothing
 * tells whose doing that is, so all the work that is under way hears it.
 */
export async function overhearing(work: () => unknown, heard: Set<ApproximationKind>): Promise<unknown> {
  // Whoever listens now will put back the listener that it found.
  await undefined;
  const all = (watch.overheard ??= new Set()).add(heard);
  watch.listener = (kind) => all.forEach((each) => each.add(kind));
  try {
    return await work();
  } finally {
    all.delete(heard);
    if (all.size === 0) watch.listener = undefined;
  }
}
