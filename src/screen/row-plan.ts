import type { Display, Frame, Geometry } from "../display.js";
import { ColumnPlan, GROUP_BANDS } from "./column-plan.js";
import { COUNT_MASK, COUNT_SHIFT, type Plan, START_MASK, type TakeBand } from "./plan.js";
import { BAND_ROWS } from "./tiles.js";

const FOLD_ROWS = 32;
const FOLD_BANDS = FOLD_ROWS / BAND_ROWS;
/** A folded line this long wraps round to its own start. */
const WRAP_CELLS = 16;
const NOWHERE = -99;

/** For chips whose cells lie along the rows. */
export class RowPlan implements Plan {
  readonly source: Frame;
  readonly runs: number[] = [];
  count = 0;
  private readonly geometry: Geometry;
  private readonly height: number;
  private readonly columns: ColumnPlan | undefined;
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
    this.count = 0;
    // The address counter is where the last run ended, so a gap from there can be bridged too.
    this.start = this.end = band === this.following && !folded ? this.end : NOWHERE;
    if (folded) {
      const upper = band % FOLD_BANDS;
      const mask = take(upper) | (take(upper + FOLD_BANDS) << this.frame.stride);
      if (mask !== 0) this.scan(upper, mask);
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
    if (folded && this.geometry.lineCells === WRAP_CELLS) this.useWrap();
    return (this.following = band + bands);
  }

  /** Compares by words, and looks for single cells only where a run may start or end. */
  private scan(band: number, mask: number): void {
    const { shadow } = this;
    const { words, stride } = this.frame;
    const { pitch } = this.geometry;
    const firstWord = 31 - Math.clz32(mask & -mask);
    const fold = (FOLD_ROWS - 1) * stride;
    const bottom = Math.min((band + 1) * BAND_ROWS, this.height);
    mask >>>= firstWord;
    for (let row = band * BAND_ROWS; row < bottom; row++) {
      const first = row * stride;
      let adjacent = -1;
      let changed = 0;
      for (let word = firstWord, rest = mask; rest !== 0; word++, rest >>>= 1) {
        if ((rest & 1) === 0) continue;
        let differs = -1;
        if (shadow) {
          const i = word < stride ? first + word : first + word + fold;
          const bits = words[i];
          differs = bits ^ shadow[i];
          if (differs === 0) continue;
          shadow[i] = bits;
        }
        if (word !== adjacent || differs >> 24 === 0) {
          if (changed !== 0) this.reach(row * pitch, adjacent - 1, changed);
          this.open(row * pitch, word, differs);
        }
        adjacent = word + 1;
        changed = differs;
      }
      if (changed !== 0) this.reach(row * pitch, adjacent - 1, changed);
    }
  }

  /** Starts a run at the word's first change, unless the gap before it is cheaper to rewrite. */
  private open(line: number, word: number, differs: number): void {
    const { start, end, geometry } = this;
    const cell = line + ((((word << 5) + Math.clz32(differs)) / geometry.cellDots) | 0);
    if (cell - end <= (end - start > 1 ? geometry.longBridge : geometry.bridge)) return;
    if (end > start) this.runs[this.count++] = start | ((end - start) << COUNT_SHIFT);
    this.start = cell;
  }

  /** Extends the run to the word's last change. */
  private reach(line: number, word: number, differs: number): void {
    const { cellDots, lineCells } = this.geometry;
    const cell = (((word << 5) + Math.clz32(differs & -differs)) / cellDots) | 0;
    this.end = line + (cell < lineCells ? cell + 1 : lineCells);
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
