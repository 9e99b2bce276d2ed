import type { Painter } from "../painter.js";
import { line, type Pen } from "./line.js";
import { oval } from "./oval.js";

/** Lines through x, y pairs. Solid thick ones get round joins. */
export function outline(painter: Painter, pen: Pen, path: number[], closed: boolean): void {
  const count = path.length;
  const end = closed || count === 2 ? count : count - 2;
  const even = 1 - (pen.width % 2);
  const radius = Math.floor((pen.width - 1) / 2);
  for (let i = 0; i < end; i += 2) {
    const x = path[i];
    const y = path[i + 1];
    line(painter, pen, x, y, path[(i + 2) % count], path[(i + 3) % count]);
    if (pen.width > 1 && pen.period === 0 && (closed || i > 0)) {
      oval(painter, x - even, y - even, x, y, radius, radius, 0);
    }
  }
}

/** The dots whose centres are inside, by the even-odd rule. */
export function interior(painter: Painter, path: number[], top: number, bottom: number): void {
  const count = path.length;
  const end = Math.min(bottom, painter.bottom);
  for (let y = Math.max(top, painter.top); y < end; y++) {
    const crossings: number[] = [];
    for (let i = 0, from = count - 2; i < count; from = i, i += 2) {
      const y0 = path[from + 1];
      const y1 = path[i + 1];
      if (y0 <= y !== y1 <= y) {
        crossings.push(path[from] + ((y - y0) * (path[i] - path[from])) / (y1 - y0));
      }
    }
    crossings.sort((a, b) => a - b);
    for (let i = 0; i < crossings.length; i += 2) {
      painter.box(Math.ceil(crossings[i]), y, Math.floor(crossings[i + 1]) + 1, y + 1);
    }
  }
}
