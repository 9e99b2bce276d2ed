import type { Boxes } from "../painter.js";

/** A dot on a wedge's edge belongs to it, although sin(180°) is not quite 0. */
const SLACK = 1e-7;

export function radians(degrees: number): number {
  return ((degrees % 360) * Math.PI) / 180;
}

/** Passes on what lies within an angle, one row at a time. */
export class Wedge implements Boxes {
  readonly top: number;
  readonly bottom: number;
  private readonly reflex: boolean;
  private readonly sliver: boolean;
  private readonly startX: number;
  private readonly startY: number;
  private readonly endX: number;
  private readonly endY: number;
  private low = 0;
  private high = 0;

  /** Degrees run clockwise from three o'clock; the sweep is above 0 and below 360. */
  constructor(
    private readonly target: Boxes,
    private readonly x: number,
    private readonly y: number,
    start: number,
    sweep: number,
  ) {
    this.top = target.top;
    this.bottom = target.bottom;
    this.reflex = sweep > 180;
    this.sliver = sweep < 1;
    const from = radians(start);
    const to = from + radians(sweep);
    this.startX = Math.cos(from);
    this.startY = Math.sin(from);
    this.endX = Math.cos(to);
    this.endY = Math.sin(to);
  }

  box(left: number, top: number, right: number, bottom: number): void {
    const { target, reflex } = this;
    const rise = top - this.y;
    // Past 180°, find the gap instead and draw on both sides of it.
    const sign = reflex ? -1 : 1;
    this.low = left;
    this.high = right;
    this.keep(-sign * this.startY, sign * (this.startX * rise + SLACK));
    this.keep(sign * this.endY, sign * (SLACK - this.endX * rise));
    // Edges that all but coincide would let the opposite ray through.
    if (this.sliver) this.keep(this.startX, this.startY * rise + SLACK);
    if (!reflex) return target.box(this.low, top, this.high, bottom);
    if (this.low >= this.high) return target.box(left, top, right, bottom);
    target.box(left, top, this.low, bottom);
    target.box(this.high, top, right, bottom);
  }

  /** Narrows the span to where slope × (dots right of the centre) + offset ≥ 0. */
  private keep(slope: number, offset: number): void {
    if (slope > 0) this.low = Math.max(this.low, this.x + Math.ceil(-offset / slope));
    else if (slope < 0) this.high = Math.min(this.high, this.x + Math.floor(-offset / slope) + 1);
    else if (offset < 0) this.high = this.low;
  }
}
