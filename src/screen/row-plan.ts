import type { Display, Frame, Geometry } from "../display.js";
import { ColumnPlan, GROUP_BANDS } from "./column-plan.js";
import { COUNT_MASK, COUNT_SHIFT, type Plan, START_MASK, type TakeBand } from "./plan.js";
import { BAND_ROWS } from "./tiles.js";

const FOLD_ROWS = 32;
const FOLD_BANDS = FOLD_ROWS / BAND_ROWS;
/** A folded line this long wraps round to its own start. */
const WRAP_CELLS = 16;
/** Its first and last word. */
const WRAP_WORDS = 0x81;
const NOWHERE = -99;
const clz32 = Math.clz32;

/** For chips whose cells lie along the rows. */
export class RowPlan implements Plan {
  readonly source: Frame;
  readonly runs: number[] = [];
  count = 0;
  private readonly geometry: Geometry;
  private readonly height: number;
  private readonly columns: ColumnPlan | undefined;
  /** For each stretch of dirty words in a row: its first, its end, and the line's word 0. */
  private readonly spans: number[] = [];
  /** The run that is still growing. */
  private start = NOWHERE;
  private end = NOWHERE;
  /** The band that follows the last one planned. */
  private following = -1;

  constructor(
    display: Display,
    private readonly frame: Frame,
    private readonly shadow: Int32Array | undefined,
  ) {
    this.geometry = display.geometry;
    this.height = display.height;
    this.source = shadow ? { words: shadow, stride: frame.stride } : frame;
    this.columns = this.geometry.down ? new ColumnPlan(this.geometry.pitch) : undefined;
  }

  fill(band: number, take: TakeBand): number {
    const folded = this.geometry.order === "folded";
    const bands = this.columns ? GROUP_BANDS : 1;
    let wraps = false;
    this.count = 0;
    // The address counter is where the last run ended, so a gap from there can be bridged too.
    this.start = this.end = band === this.following && !folded ? this.end : NOWHERE;
    if (folded) {
      const upper = band % FOLD_BANDS;
      const mask = take(upper) | (take(upper + FOLD_BANDS) << this.frame.stride);
      if (mask !== 0) this.scan(upper, mask);
      wraps = (mask & WRAP_WORDS) === WRAP_WORDS;
    } else {
      for (let i = band; i < band + bands; i++) {
        const mask = take(i);
        if (mask !== 0) this.scan(i, mask);
      }
    }
    if (this.end > this.start) {
      this.runs[this.count++] = this.start | ((this.end - this.start) << COUNT_SHIFT);
    }
    if (this.columns?.improve(this, band * BAND_ROWS)) this.end = NOWHERE;
    if (wraps) this.useWrap();
    return (this.following = band + bands);
  }

  /** Fills `spans` with offsets from a row's first word, and returns how many it holds. */
  private findSpans(mask: number): number {
    const spans = this.spans;
    const stride = this.frame.stride;
    let count = 0;
    while (mask !== 0) {
      const first = 31 - clz32(mask & -mask);
      let end = 32 - clz32(mask & ~(mask + (1 << first)));
      // The words past the stride are those of the row that is folded below.
      const zero = first < stride ? 0 : (FOLD_ROWS - 1) * stride;
      if (first < stride && end > stride) end = stride;
      spans[count++] = zero + first;
      spans[count++] = zero + end;
      spans[count++] = zero;
      mask &= -2 << (end - 1);
    }
    return count;
  }

  /** The hot loop: compares by words, and looks for cells only where a run may start or end. */
  private scan(band: number, mask: number): void {
    const spanCount = this.findSpans(mask);
    const { shadow, spans, runs } = this;
    const { words, stride } = this.frame;
    const { pitch, cellDots, lineCells, bridge, longBridge } = this.geometry;
    let { start, end, count } = this;
    const top = band * BAND_ROWS;
    const bottom = (top + BAND_ROWS < this.height ? top + BAND_ROWS : this.height) * stride;
    // Declared once, since XS pays for each declaration that it passes.
    let span: number, i: number, stop: number, from: number, zero: number, cell: number;
    let bits: number, differs: number;
    let head = -1;
    let tail = -1;
    for (let row = top * stride, line = top * pitch; row < bottom; row += stride, line += pitch) {
      span = 0;
      do {
        from = i = row + spans[span];
        stop = row + spans[span + 1];
        do {
          if (shadow) {
            while ((bits = words[i]) === (differs = shadow[i]) && ++i < stop);
            if (i === stop) break;
            from = i;
            head = differs ^= bits;
            // A word whose first byte changed is never far enough off to start a run of its own.
            do {
              shadow[i] = bits;
              tail = differs;
            } while (++i < stop && (differs = (bits = words[i]) ^ shadow[i]) >> 24);
          } else i = stop;
          zero = row + spans[span + 2];
          cell = line + (((((from - zero) << 5) + clz32(head)) / cellDots) | 0);
          if (cell - end > (end - start > 1 ? longBridge : bridge)) {
            if (end > start) runs[count++] = start | ((end - start) << COUNT_SHIFT);
            start = cell;
          }
          cell = ((((i - 1 - zero) << 5) + clz32(tail & -tail)) / cellDots) | 0;
          end = line + (cell < lineCells ? cell + 1 : lineCells);
        } while (i < stop);
      } while ((span += 3) < spanCount);
    }
    this.start = start;
    this.end = end;
    this.count = count;
  }

  /** A run at a line's start needs no address if it follows the run at that line's end. */
  private useWrap(): void {
    const { runs, count } = this;
    const pitch = this.geometry.pitch;
    for (let i = 0; i < count; i++) {
      const first = runs[i];
      const line = first & START_MASK;
      if (line % pitch !== 0) continue;
      let last = i;
      while (last + 1 < count && (runs[last + 1] & START_MASK) < line + pitch) last++;
      const end = (runs[last] & START_MASK) + ((runs[last] >> COUNT_SHIFT) & COUNT_MASK);
      if (end !== line + WRAP_CELLS) continue;
      for (; i < last; i++) runs[i] = runs[i + 1];
      runs[last] = first;
    }
  }
}
