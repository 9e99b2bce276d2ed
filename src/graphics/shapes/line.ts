import type { Painter } from "../painter.js";

/** Moves edges off the dots' centres, so that rounding never decides which side a dot is on. */
const NUDGE = 1e-7;

export interface Pen {
  width: number;
  /** Of each `period` steps along the line, the first `on` are drawn. 0 is a solid line. */
  period: number;
  on: number;
  /** Steps already taken, so that dashes carry on round a corner. */
  phase: number;
}

/** Both ends are included, and a solid line is the same from either end. */
export function line(
  painter: Painter,
  pen: Pen,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
): void {
  const steps = Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0));
  if (!(steps < Infinity)) return;
  if (pen.width > 1) thickLine(painter, pen, x0, y0, x1, y1, steps);
  else if (pen.period === 0 && (x0 === x1 || y0 === y1)) {
    painter.box(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1) + 1, Math.max(y0, y1) + 1);
  } else if (Math.abs(x1 - x0) === steps) thinLine(painter, pen, x0, y0, x1, y1, false);
  else thinLine(painter, pen, y0, x0, y1, x1, true);
  pen.phase += steps;
}

/** Bresenham along the longer axis `u`, begun at the first visible step and drawn in runs. */
function thinLine(
  painter: Painter,
  { period, on, phase }: Pen,
  u0: number,
  v0: number,
  u1: number,
  v1: number,
  steep: boolean,
): void {
  const low = Math.min(u0, u1);
  const first = Math.max(low, steep ? painter.top : painter.left);
  const end = Math.min(Math.max(u0, u1) + 1, steep ? painter.bottom : painter.right);
  const rise = u0 === low ? v1 - v0 : v0 - v1;
  const direction = rise < 0 ? -1 : 1;
  const gain = 2 * Math.abs(rise);
  const limit = 2 * Math.abs(u1 - u0) || 1;
  let error = (first - low) * gain + limit / 2;
  let v = (u0 === low ? v0 : v1) + direction * Math.floor(error / limit);
  error %= limit;
  let start = first;
  for (let u = first; u < end; u++) {
    const gap = period > 0 && (phase + Math.abs(u - u0)) % period >= on;
    error += gain;
    if (!gap && error < limit && u + 1 < end) continue;
    const stop = gap ? u : u + 1;
    if (steep) painter.box(v, start, v + 1, stop);
    else painter.box(start, v, stop, v + 1);
    start = u + 1;
    if (error >= limit) {
      error -= limit;
      v += direction;
    }
  }
}

/** The dots whose centres lie in a rectangle about the line, or about each of its dashes. */
function thickLine(
  painter: Painter,
  { width, period, on, phase }: Pen,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  steps: number,
): void {
  const length = Math.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
  const alongX = steps ? (x1 - x0) / length : 1;
  const alongY = steps ? (y1 - y0) / length : 0;
  const stepLength = steps ? length / steps : 1;
  // An even width has its extra dot above or to the left, whichever end comes first.
  const side = (Math.abs(alongX) >= Math.abs(alongY) ? alongX : -alongY) > 0 ? 1 : -1;
  const half = width / 2;
  const piece = (firstStep: number, endStep: number): void => {
    const from = (firstStep - 0.5) * stepLength;
    const to = (endStep - 0.5) * stepLength;
    const top = Math.floor(y0 + Math.min(from * alongY, to * alongY) - half);
    const bottom = Math.min(y0 + Math.max(from * alongY, to * alongY) + half + 1, painter.bottom);
    const along = {
      slope: alongX,
      drift: alongY,
      low: from - side * NUDGE,
      high: to - side * NUDGE,
    };
    const across = {
      slope: -alongY * side,
      drift: alongX * side,
      low: -half - NUDGE,
      high: half - NUDGE,
    };
    overlap(painter, x0, y0, Math.max(top, painter.top), bottom, along, across);
  };
  if (period === 0) return piece(0, steps + 1);

  // Only the dashes that can reach the clip.
  const reach = painter.right - painter.left + painter.bottom - painter.top;
  const nearest = ((painter.left - x0) * alongX + (painter.top - y0) * alongY) / stepLength;
  const first = Math.max(0, Math.floor(nearest - reach));
  const start = first - ((first + phase) % period);
  for (let taken = 0; taken < 2 * reach + period && start + taken <= steps; taken += period) {
    const end = Math.min(start + taken + on, steps + 1);
    if (end > 0) piece(Math.max(0, start + taken), end);
  }
}

/** The dots (u, v) for which slope × u + drift × v is between `low` and `high`. */
interface Band {
  slope: number;
  drift: number;
  low: number;
  high: number;
}

/** Where a band's left edge (sign 1) or right edge (sign -1) crosses the row v = 0. */
function edge({ slope, low, high }: Band, sign: number): number {
  return (slope * sign > 0 ? low : high) / slope;
}

/** Fills what two bands about (x0, y0) share, between the given rows. */
function overlap(
  painter: Painter,
  x0: number,
  y0: number,
  top: number,
  bottom: number,
  a: Band,
  b: Band,
): void {
  if (a.slope === 0 && b.slope !== 0) return overlap(painter, x0, y0, top, bottom, b, a);
  const ceil = Math.ceil;
  const leftA = edge(a, 1);
  const rightA = edge(a, -1);
  if (b.slope === 0) {
    // An upright or level line is one box.
    const rows = { slope: b.drift, drift: 0, low: b.low, high: b.high };
    const end = y0 + ceil(edge(rows, -1));
    return painter.box(x0 + ceil(leftA), y0 + ceil(edge(rows, 1)), x0 + ceil(rightA), end);
  }
  const leftB = edge(b, 1);
  const rightB = edge(b, -1);
  const leanA = a.drift / a.slope;
  const leanB = b.drift / b.slope;
  for (let y = top; y < bottom; y++) {
    const shiftA = (y - y0) * leanA;
    const shiftB = (y - y0) * leanB;
    const left = leftA - shiftA > leftB - shiftB ? leftA - shiftA : leftB - shiftB;
    const right = rightA - shiftA < rightB - shiftB ? rightA - shiftA : rightB - shiftB;
    if (left < right) painter.box(x0 + ceil(left), y, x0 + ceil(right), y + 1);
  }
}
