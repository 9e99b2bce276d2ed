import type { Boxes } from "../painter.js";

/** How far a quarter ellipse reaches sideways, `rise` rows from its centre. */
function reach(rise: number, radiusX: number, radiusY: number): number {
  if (rise <= 0) return radiusX;
  if (rise > radiusY) return -Infinity;
  const share = rise / (radiusY + 0.5);
  return Math.floor((radiusX + 0.5) * Math.sqrt(1 - share * share));
}

/**
 * Four quarter ellipses whose centres are the dots at the corners of (left, top)–(right, bottom):
 * a rounded rectangle, or an ellipse if these are one dot. The stroke grows inwards; 0 fills.
 */
export function oval(
  target: Boxes,
  left: number,
  top: number,
  right: number,
  bottom: number,
  radiusX: number,
  radiusY: number,
  stroke: number,
): void {
  if (!(radiusX >= 0 && radiusY >= 0 && radiusX + radiusY < Infinity)) return;
  const innerX = Math.max(0, radiusX - stroke);
  const innerY = Math.max(0, radiusY - stroke);
  const end = Math.min(bottom + radiusY + 1, target.bottom);
  let next: number;
  for (let y = Math.max(top - radiusY, target.top); y < end; y = next) {
    const rise = Math.max(top - y, y - bottom);
    // Between the corners every row is alike.
    next = rise < -stroke ? Math.min(bottom - stroke, end) : y + 1;
    const outer = reach(rise, radiusX, radiusY);
    let hole = -Infinity;
    if (stroke > 0) hole = Math.min(outer - 1, reach(rise + 1, radiusX, radiusY));
    if (stroke > 1) {
      const inner = reach(rise + stroke + innerY - radiusY, innerX, innerY);
      hole = Math.min(hole, inner + radiusX - stroke - innerX);
    }
    if (hole === -Infinity || left - hole > right + hole) {
      target.box(left - outer, y, right + outer + 1, next);
    } else {
      target.box(left - outer, y, left - hole, next);
      target.box(right + hole + 1, y, right + outer + 1, next);
    }
  }
}
