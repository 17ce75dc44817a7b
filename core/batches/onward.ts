// Hands what a group or a sort has gathered to the leg that follows.
import { noted } from '../values/first-law.js';
import type { Course } from './course.js';
import type { Archive, Batch, Prepared } from './sinks/sink.js';
import type { Speculation } from './speculation.js';

export interface Onward {
  readonly speculation: Speculation;
  /** Fewer rows than this are quicker by the general path. */
  readonly leastRows: number;
  course(archive: Archive | undefined): Course | undefined;
}

/** Gives those of some rows that the general path must still be given. `shared` is what another thread made of them. */
export function offer(
  { speculation, leastRows }: Onward,
  course: Course | undefined,
  rows: Int32Array,
  batchOf: () => Batch,
  shared?: Prepared,
): Int32Array {
  speculation.workspace.clear();
  speculation.environment.pulse?.();
  if (!course || noted() !== undefined) return rows;
  const taken = (prepared: Prepared | undefined): Int32Array | undefined =>
    prepared && course.take(prepared) ? prepared.survivors.map((row) => rows[row]) : undefined;
  return taken(shared) ?? (rows.length >= leastRows ? taken(course.prepare(batchOf)) : undefined) ?? rows;
}
