import type { Frame } from "../display.js";

// A run is one number, so that a queue of them makes no garbage.
export const COUNT_SHIFT = 16;
export const COUNT_MASK = 0x1fff;
export const START_MASK = 0xffff;
export const KIND_SHIFT = 29;

export function packRun(start: number, count: number, kind: number): number {
  return start | (count << COUNT_SHIFT) | (kind << KIND_SHIFT);
}

/** Hands over a band's dirty tiles, which are then no longer dirty. */
export type TakeBand = (band: number) => number;

/** Finds what changed in a few bands, and the cheapest runs of writes that cover it. */
export interface Plan {
  /** Holds the runs' dots as they were when planned, so the app may draw on in the meantime. */
  readonly source: Frame;
  /** The first `count` are valid. */
  readonly runs: number[];
  readonly count: number;
  /** Replaces the runs with those from `band` on, and returns the first band not yet planned. */
  fill(band: number, take: TakeBand): number;
}
