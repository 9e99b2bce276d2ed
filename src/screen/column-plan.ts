import { DOWN } from "../display.js";
import { COUNT_SHIFT, packRun, START_MASK } from "./plan.js";

/** Planned together, so that a column's rows fit the bits of a word. */
export const GROUP_BANDS = 4;
/** Wider runs are as good as they can be. */
const SHORT_RUN = 8;
const FEWEST_RUNS = 3;
/** Writes for an address: the next row's mostly shares the high byte, the next column's not. */
const ROW_ADDRESS = 3;
const COLUMN_ADDRESS = 4;
/** Turning the cursor down and back. */
const TURNS = 2;
const TAKEN = -1;
const clz32 = Math.clz32;

/** Replaces stacks of short runs with runs down the columns, where that takes fewer writes. */
export class ColumnPlan {
  /** By column: the rows that short runs cover, and the cost of those that start there. */
  private readonly rows: Int32Array;
  private readonly costs: Int16Array;

  constructor(private readonly pitch: number) {
    this.rows = new Int32Array(pitch + 1);
    this.costs = new Int16Array(pitch + 1);
  }

  /** Returns whether it changed the plan, whose runs all start within 32 rows of `top`. */
  improve(plan: { runs: number[]; count: number }, top: number): boolean {
    const { runs, count } = plan;
    if (count < FEWEST_RUNS) return false;
    const { rows, costs, pitch } = this;
    const origin = top * pitch;
    let left = pitch;
    let right = 0;
    for (let i = 0; i < count;) {
      const first = i;
      const run = runs[i++];
      const length = run >> COUNT_SHIFT;
      // One that was bridged from the group above starts outside this one.
      if (length > SHORT_RUN || (run & START_MASK) < origin) continue;
      // Like runs straight below each other are taken together.
      for (let next = run + pitch; i < count && runs[i] === next; next += pitch) i++;
      const offset = (run & START_MASK) - origin;
      let x = offset % pitch;
      const end = x + length;
      if (end > pitch) continue;
      const bits = ~(-2 << (i - first - 1)) << ((offset / pitch) | 0);
      costs[x] += (i - first) * (length + ROW_ADDRESS);
      if (x < left) left = x;
      if (end > right) right = end;
      while (x < end) rows[x++] |= bits;
    }

    // Each block of touching columns is decided by itself; its runs queue up after the others.
    let total = count;
    let kept = count;
    let saving = -TURNS;
    for (let x = left, first = left; x <= right; x++) {
      let bits = rows[x];
      if (bits === 0) {
        if (saving > 0) costs.fill(TAKEN, first, x);
        kept = total = saving > 0 ? total : kept;
        saving = -TURNS;
        first = x + 1;
        continue;
      }
      saving += costs[x];
      // Gaps of up to three rows are cheaper to rewrite.
      const above = bits | (bits << 1) | (bits << 2);
      bits |= ((above << 1) & (bits >>> 1)) | (((bits << 1) | (bits << 2)) & (bits >>> 2));
      bits |= (rows[x] << 1) & (rows[x] >>> 3);
      while (bits !== 0) {
        const lowest = bits & -bits;
        const rest = bits & (bits + lowest);
        const row = 31 - clz32(lowest);
        const length = 32 - clz32(bits ^ rest) - row;
        runs[total++] = packRun(origin + row * pitch + x, length, DOWN);
        saving -= length + COLUMN_ADDRESS;
        bits = rest;
      }
    }

    if (kept > count) {
      let queued = 0;
      for (let i = 0; i < count;) {
        const run = runs[i++];
        const length = run >> COUNT_SHIFT;
        const x = ((run & START_MASK) - origin) % pitch;
        if (length > SHORT_RUN || x + length > pitch || costs[x] !== TAKEN) runs[queued++] = run;
        else for (let next = run + pitch; i < count && runs[i] === next; next += pitch) i++;
      }
      for (let i = count; i < kept; i++) runs[queued++] = runs[i];
      plan.count = queued;
    }
    rows.fill(0, left, right);
    costs.fill(0, left, right);
    return kept > count;
  }
}
