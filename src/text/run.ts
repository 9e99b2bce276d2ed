import { LEFTMOST } from "../graphics/bitmap.js";
import { type Painter, SET, XOR } from "../graphics/painter.js";
import { type Face, glyphOf, walk } from "./face.js";
import { HEADER_WORDS, OFFSET_BITS, OFFSET_MASK } from "./format.js";
import { drawGlyph, traceBox } from "./glyph.js";

/** From here on, and below a space, a character may need more than its glyph. */
const FIRST_SPECIAL = 0x2000;
const SPACE = 0x20;

/**
 * Draws one line at the font's own size. This is the hot loop of text: it takes the common glyph,
 * narrow and wholly visible, with no calls, and tells the watcher of all those at once.
 */
export function drawLine(painter: Painter, font: Face, text: string, x: number, y: number): void {
  y += font.ascent;
  if (font.kerningCount > 0) return drawAny(painter, font, text, x, y);
  const { left, top, right, bottom, words, stride, ink } = painter;
  const { words: data, glyphsAt } = font;
  const firstCode = data[HEADER_WORDS];
  const firstCount = data[HEADER_WORDS + 3];
  const length = text.length;
  const sets = ink === SET;
  let inkLeft = right;
  let inkTop = bottom;
  let inkRight = left;
  let inkBottom = top;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    let glyph = code - firstCode;
    if (glyph < 0 || glyph >= firstCount) glyph = glyphOf(font, code);
    if (glyph < 0 || code < SPACE || code >= FIRST_SPECIAL) {
      drawAny(painter, font, text.slice(index), x, y);
      break;
    }
    const at = glyphsAt + 2 * glyph;
    const metrics = data[at];
    const width = (metrics >> 24) & 0xff;
    const pen = x;
    x += metrics & 0xff;
    if (width === 0) continue;
    const place = data[at + 1];
    const x0 = pen + ((metrics << 16) >> 24);
    const y0 = y + (place >> OFFSET_BITS);
    const x1 = x0 + width;
    const y1 = y0 + ((metrics >> 16) & 0xff);
    if (!(width <= 32 && x0 >= left && x1 <= right && y0 >= top && y1 <= bottom)) {
      if (x0 < right && x1 > left) drawGlyph(painter, data, at, pen, y);
      continue;
    }
    if (x0 < inkLeft) inkLeft = x0;
    if (y0 < inkTop) inkTop = y0;
    if (x1 > inkRight) inkRight = x1;
    if (y1 > inkBottom) inkBottom = y1;

    const end = y1 * stride;
    const span = ((32 / width) | 0) * stride;
    const whole = LEFTMOST >> (width - 1);
    // A glyph that crosses into the next word is gone through twice.
    let shift = x0 & 31;
    for (let column = x0 >> 5, skip = 0; ; column++, skip = 32 - shift, shift = 0) {
      const keep = whole << skip;
      let source = place & OFFSET_MASK;
      for (let i = y0 * stride + column; i < end;) {
        let rows = data[source++] << skip;
        const stop = i + span < end ? i + span : end;
        if (sets) for (; i < stop; i += stride, rows <<= width) words[i] |= (rows & keep) >>> shift;
        else if (ink === XOR) {
          for (; i < stop; i += stride, rows <<= width) words[i] ^= (rows & keep) >>> shift;
        } else for (; i < stop; i += stride, rows <<= width) words[i] &= ~((rows & keep) >>> shift);
      }
      if (shift + width <= 32) break;
    }
  }
  if (inkLeft < inkRight) painter.watcher?.mark(inkLeft, inkTop, inkRight, inkBottom);
}

/** With kerning, fallbacks and replacements. `y` is the baseline. */
function drawAny(painter: Painter, font: Face, text: string, left: number, y: number): void {
  walk(font, text, (face, at, x) => {
    if (face) return drawGlyph(painter, face.words, at, left + x, y);
    traceBox(font, (u, v, width, height) =>
      painter.box(left + x + u, y + v, left + x + u + width, y + v + height),
    );
  });
}
