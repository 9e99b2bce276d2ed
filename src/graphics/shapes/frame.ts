import type { Painter } from "../painter.js";
import type { Pen } from "./line.js";

/** A rectangle's outline as four bands that do not overlap, clockwise from the top left. */
export function frame(
  painter: Painter,
  pen: Pen,
  left: number,
  top: number,
  right: number,
  bottom: number,
): void {
  if (!(left < right && top < bottom)) return;
  const stroke = pen.width;
  if (2 * stroke >= Math.min(right - left, bottom - top)) {
    return band(painter, pen, left, top, right, bottom, right - left < bottom - top, false);
  }
  band(painter, pen, left, top, right - stroke, top + stroke, false, false);
  band(painter, pen, right - stroke, top, right, bottom - stroke, true, false);
  band(painter, pen, left + stroke, bottom - stroke, right, bottom, false, true);
  band(painter, pen, left, top + stroke, left + stroke, bottom, true, true);
}

function band(
  painter: Painter,
  pen: Pen,
  left: number,
  top: number,
  right: number,
  bottom: number,
  upright: boolean,
  backwards: boolean,
): void {
  const { period, on, phase } = pen;
  if (period === 0) return painter.box(left, top, right, bottom);
  const low = upright ? top : left;
  const high = upright ? bottom : right;
  const end = Math.min(high, upright ? painter.bottom : painter.right);
  let start = Math.max(low, upright ? painter.top : painter.left);
  for (let u = start; u <= end; u++) {
    if (u < end && (phase + (backwards ? high - 1 - u : u - low)) % period < on) continue;
    if (upright) painter.box(left, start, right, u);
    else painter.box(start, top, u, bottom);
    start = u + 1;
  }
  pen.phase += high - low;
}
