// What each shape is, as a question about one dot. Slow, plain, and shares no code with src/.

const within = (value, low, size) => value >= low && value < low + size;
const anyOf = (shapes) => (x, y) => shapes.some((shape) => shape(x, y));
const NOTHING = () => false;

export const box = (left, top, width, height) => (x, y) =>
  within(x, left, width) && within(y, top, height);

const dashOn = (step, dash) => !dash || step % (dash[0] + dash[1]) < dash[0];

export function line(x0, y0, x1, y1, { width = 1, dash } = {}, phase = 0) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const steps = Math.max(Math.abs(dx), Math.abs(dy));
  const flat = Math.abs(dx) >= Math.abs(dy);
  if (width === 1) {
    // The nearest dot at each step; a tie goes towards the right or the lower end.
    return (x, y) => {
      const [u, v, du, dv] = flat ? [x - x0, y - y0, dx, dy] : [y - y0, x - x0, dy, dx];
      if (u < Math.min(0, du) || u > Math.max(0, du)) return false;
      const towards = Math.sign(du * dv) || 1;
      const nearest = steps ? towards * Math.floor((towards * u * dv) / du + 0.5) : 0;
      return v === nearest && dashOn(phase + Math.abs(u), dash);
    };
  }
  const length = Math.hypot(dx, dy);
  return (x, y) => {
    const [u, v] = [x - x0, y - y0];
    if (!steps) return u === 0 && within(v, -width / 2, width) && dashOn(phase, dash);
    const side = Math.sign(flat ? dx : -dy);
    const step = Math.round(((u * dx + v * dy) * steps) / (dx * dx + dy * dy) + side * 1e-9);
    const across = ((v * dx - u * dy) / length) * side;
    return (
      within(step, 0, steps + 1) &&
      within(across + 1e-9, -width / 2, width) &&
      dashOn(phase + step, dash)
    );
  };
}

function solidRounded(left, top, width, height, radiusX, radiusY) {
  return (x, y) => {
    const u = Math.max(0, left + radiusX - x, x - (left + width - 1 - radiusX));
    const v = Math.max(0, top + radiusY - y, y - (top + height - 1 - radiusY));
    const inside = (u / (radiusX + 0.5)) ** 2 + (v / (radiusY + 0.5)) ** 2 <= 1;
    return inside && box(left, top, width, height)(x, y);
  };
}

/** A stroke is the shape's edge, and all that is outside the same shape made smaller. */
function rounded(left, top, width, height, radiusX, radiusY, stroke) {
  const solid = solidRounded(left, top, width, height, radiusX, radiusY);
  if (!stroke) return solid;
  const [innerX, innerY] = [radiusX, radiusY].map((radius) => Math.max(0, radius - stroke));
  const [across, down] = [width - 2 * stroke, height - 2 * stroke];
  const hole = solidRounded(left + stroke, top + stroke, across, down, innerX, innerY);
  return (x, y) => {
    const edge = !(solid(x - 1, y) && solid(x + 1, y) && solid(x, y - 1) && solid(x, y + 1));
    return solid(x, y) && (edge || (stroke > 1 && !hole(x, y)));
  };
}

export function roundRect(left, top, width, height, radius, stroke) {
  const corner = Math.max(0, Math.min(radius, (width - 1) >> 1, (height - 1) >> 1));
  return rounded(left, top, width, height, corner, corner, stroke);
}

export function ellipse(x, y, radiusX, radiusY, stroke) {
  if (radiusX < 0 || radiusY < 0) return NOTHING;
  const [width, height] = [2 * radiusX + 1, 2 * radiusY + 1];
  return rounded(x - radiusX, y - radiusY, width, height, radiusX, radiusY, stroke);
}

export function arc(centreX, centreY, radius, start, sweep, stroke) {
  const ring = ellipse(centreX, centreY, radius, radius, stroke);
  const first = Math.min(start, start + sweep);
  return (x, y) => {
    if (sweep === 0 || !ring(x, y)) return false;
    if (x === centreX && y === centreY) return true;
    const angle = (Math.atan2(y - centreY, x - centreX) * 180) / Math.PI;
    return (((angle - first + 1e-9) % 360) + 360) % 360 <= Math.abs(sweep) + 2e-9;
  };
}

export function sector(x, y, radius, start, sweep, width) {
  const curve = arc(x, y, radius, start, sweep, width);
  if (radius < 0 || sweep === 0 || Math.abs(sweep) >= 360) return curve;
  const end = (degrees) => {
    const angle = ((degrees % 360) * Math.PI) / 180;
    return [x + Math.round(radius * Math.cos(angle)), y + Math.round(radius * Math.sin(angle))];
  };
  return anyOf([curve, path([end(start), [x, y], end(start + sweep)], { width }, false)]);
}

export function path(points, style, closed) {
  const { width = 1, dash } = style;
  const corners = closed || points.length === 1 ? [...points, points[0]] : points;
  const parts = [];
  let phase = 0;
  for (let i = 0; i + 1 < corners.length; i++) {
    const [[x0, y0], [x1, y1]] = [corners[i], corners[i + 1]];
    parts.push(line(x0, y0, x1, y1, style, phase));
    phase += Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0));
    if (width > 1 && !dash && (closed || i > 0)) {
      parts.push(roundRect(x0 - (width >> 1), y0 - (width >> 1), width, width, width, 0));
    }
  }
  return anyOf(parts);
}

export function solidPolygon(points) {
  const edge = path(points, {}, true);
  return (x, y) => {
    const crossed = points.filter(([x0, y0], i) => {
      const [x1, y1] = points[(i + 1) % points.length];
      return y0 <= y !== y1 <= y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
    });
    return crossed.length % 2 === 1 || edge(x, y);
  };
}

/** Dashes run clockwise from the top left; each side owns the corner that it starts at. */
export function rect(left, top, width, height, { width: stroke = 1, dash }) {
  const solid = box(left, top, width, height);
  const hole = box(left + stroke, top + stroke, width - 2 * stroke, height - 2 * stroke);
  const [across, down] = [width - stroke, height - stroke];
  return (x, y) => {
    if (!solid(x, y) || hole(x, y)) return false;
    const [u, v] = [x - left, y - top];
    if (height <= 2 * stroke && width >= height) return dashOn(u, dash);
    if (width <= 2 * stroke || height <= 2 * stroke) return dashOn(v, dash);
    if (v < stroke && u < across) return dashOn(u, dash);
    if (u >= across && v < down) return dashOn(across + v, dash);
    if (v >= down && u >= stroke) return dashOn(across + down + width - 1 - u, dash);
    return dashOn(2 * across + down + height - 1 - v, dash);
  };
}

/** A canvas as rows of booleans. */
export class Model {
  constructor(rows) {
    this.dots = rows.map((row) => [...row].map((dot) => dot === "#"));
    this.state = { x: 0, y: 0, clips: [] };
    this.saved = [];
  }

  save() {
    this.saved.push(this.state);
  }

  restore() {
    this.state = this.saved.pop();
  }

  translate(x, y) {
    this.state = { ...this.state, x: this.state.x + x, y: this.state.y + y };
  }

  clip(x, y, width, height) {
    const clip = box(x + this.state.x, y + this.state.y, width, height);
    this.state = { ...this.state, clips: [...this.state.clips, clip] };
  }

  visible(x, y) {
    return this.dots[y]?.[x] !== undefined && this.state.clips.every((clip) => clip(x, y));
  }

  /** Sets each dot in the clip to `next(was, x, y)`, with x and y from the origin. */
  update(next) {
    const { x: left, y: top } = this.state;
    this.dots = this.dots.map((row, y) =>
      row.map((was, x) => (this.visible(x, y) ? next(was, x - left, y - top) : was)),
    );
  }

  paint(shape, { ink = "set", pattern } = {}) {
    const { x: left, y: top } = this.state;
    this.update((was, x, y) => {
      if (pattern && !(pattern[(y + top) % 8] & (0x80 >> ((x + left) % 8)))) return was;
      return shape(x, y) ? inked(was, ink) : was;
    });
  }

  blit(bitmap, left, top, { ink, mask = bitmap.mask, source, scale = 1 }) {
    const part = source ?? { x: 0, y: 0, width: bitmap.width, height: bitmap.height };
    const [dots, stencil] = [bitmap.toRows(), mask?.toRows()];
    this.update((was, x, y) => {
      const u = part.x + Math.floor((x - left) / scale);
      const v = part.y + Math.floor((y - top) / scale);
      if (!box(part.x, part.y, part.width, part.height)(u, v) || !dots[v]?.[u]) return was;
      if (stencil && stencil[v][u] !== "#") return was;
      if (!ink) return dots[v][u] === "#";
      return dots[v][u] === "#" ? inked(was, ink) : was;
    });
  }

  scroll(dx, dy, region) {
    this.save();
    if (region) this.clip(region.x, region.y, region.width, region.height);
    const { x: left, y: top } = this.state;
    this.update((_, x, y) => {
      const [u, v] = [x + left - dx, y + top - dy];
      return this.visible(u, v) && this.dots[v][u];
    });
    this.restore();
  }

  toRows() {
    return this.dots.map((row) => row.map((dot) => (dot ? "#" : ".")).join(""));
  }
}

const inked = (was, ink) => (ink === "xor" ? !was : ink === "set");
