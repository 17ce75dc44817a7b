// A sink that only throws rows out. The rest take the general path, through the steps and the stage that follows.
import type { Share, Sink } from './sink.js';

export const surviving = (survivors: Int32Array): Share<null> => ({ survivors, lists: [], facts: null });

export const SIEVE: Sink<null> = { mayStopEarly: true, prepare: ({ sources }) => surviving(sources), take: () => true };
