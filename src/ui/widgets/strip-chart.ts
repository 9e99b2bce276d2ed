import type { Canvas } from "../../graphics/canvas.js";
import { checkRange, share } from "../numbers.js";
import { CLEAR } from "../paint.js";
import type { Theme } from "../theme.js";
import { Widget, type WidgetOptions } from "../widget.js";

export interface StripChartOptions extends WidgetOptions {
  min: number;
  max: number;
  /** Overwrites from left to right, which changes far fewer dots than scrolling does. */
  sweep?: boolean;
}

/** A sample is kept as 1 to 1 + LEVELS, or as NONE. */
const LEVELS = 0xfffe;
const NONE = 0;
/** Samples kept, until a wider plot asks for more. */
const CAPACITY = 320;
/** Blank columns ahead of a sweep. */
const GAP = 6;
/** Columns from one dot of a grid line to the next. */
const GRID = 4;

/** A value over time, one column a sample. It records while it is hidden too. */
export class StripChart extends Widget {
  private readonly min: number;
  private readonly max: number;
  private readonly sweep: boolean;
  private samples = new Uint16Array(CAPACITY);
  /** Samples added, and how many of them there were at the last drawing. */
  private count = 0;
  private drawn = 0;
  /** Where the plot starts, right of the scale. */
  private left = 0;

  constructor(options: StripChartOptions) {
    super(options);
    checkRange("a strip chart", options.min, options.max);
    this.min = options.min;
    this.max = options.max;
    this.sweep = options.sweep === true;
  }

  /** A value outside the range is drawn at its edge. NaN leaves a gap. */
  add(value: number): void {
    const level = 1 + Math.round(LEVELS * share(value, this.min, this.max));
    this.samples[this.count++ % this.samples.length] = isNaN(value) ? NONE : level;
    this.changed();
  }

  draw(canvas: Canvas, theme: Theme): void {
    const { min, max, height, count } = this;
    const font = theme.smallFont;
    const marks = [`${max}`, `${+((min + max) / 2).toFixed(6)}`, `${min}`];
    if (height < 4 * font.height) marks[1] = "";
    if (height < 2 * font.ascent) marks.fill("");
    const axis = Math.max(...marks.map((mark) => font.advance(mark))) + 3;
    marks.forEach((mark, i) => {
      const y = (i * (height - font.ascent)) >> 1;
      canvas.text(mark, axis - 3, y, { font, align: "right" });
      canvas.fillRect(axis - 2, (i * (height - 1)) >> 1, 2, 1);
    });
    canvas.fillRect(axis, 0, 1, height);
    canvas.fillRect(axis, height - 1, this.width, 1);
    this.left = axis + 1;
    const columns = this.width - this.left;
    this.reserve(columns + 2);
    for (let n = count - columns; n < count; n++) {
      this.column(canvas, n, !this.sweep || n >= count - columns + GAP);
    }
    this.drawn = count;
  }

  override update(canvas: Canvas, theme: Theme): void {
    const { count, drawn, left } = this;
    const columns = this.width - left;
    const height = this.height - 1;
    if (count - drawn + GAP >= columns) {
      canvas.clear();
      return this.draw(canvas, theme);
    }
    if (!this.sweep) canvas.scroll(drawn - count, 0, { x: left, y: 0, width: columns, height });
    for (let n = drawn; n < count; n++) {
      this.column(canvas, n, true);
      if (!this.sweep) continue;
      canvas.fillRect(this.xOf(n + GAP), 0, 1, height, CLEAR);
      this.column(canvas, n + GAP, false);
    }
    this.drawn = count;
  }

  private xOf(n: number): number {
    const columns = this.width - this.left;
    return this.sweep ? this.left + ((n + columns) % columns) : this.width - this.count + n;
  }

  /** The row of sample `n`, or -1. */
  private yOf(n: number): number {
    const level = n < 0 ? NONE : this.samples[n % this.samples.length];
    return level === NONE ? -1 : Math.round((1 - (level - 1) / LEVELS) * (this.height - 2));
  }

  /** The grid's dots in the column of sample `n`, and the trace from the sample before. */
  private column(canvas: Canvas, n: number, traced: boolean): void {
    const x = this.xOf(n);
    if ((this.sweep ? x - this.left + 1 : n) % GRID === 0) {
      canvas.dot(x, 0);
      canvas.dot(x, (this.height - 1) >> 1);
    }
    const y = traced ? this.yOf(n) : -1;
    if (y < 0) return;
    const before = this.yOf(n - 1);
    const from = before < 0 || before === y ? y : before < y ? before + 1 : before - 1;
    canvas.fillRect(x, Math.min(from, y), 1, Math.abs(y - from) + 1);
  }

  private reserve(length: number): void {
    const { samples, count } = this;
    if (length <= samples.length) return;
    this.samples = new Uint16Array(length);
    for (let n = Math.max(0, count - samples.length); n < count; n++) {
      this.samples[n % length] = samples[n % samples.length];
    }
  }
}
