import { checkFormat, decodeWords } from "../graphics/base64.js";
import type { Rect } from "../graphics/bitmap.js";
import { CLEAR, type Painter, SET, XOR } from "../graphics/painter.js";
import type { TextLayout, TextStyle, Typeface } from "../graphics/style.js";
import { type Face, faceOf, faceWith, walk } from "./face.js";
import { FONT_TAG, FONT_VERSION, WORD_COUNT } from "./format.js";
import { boundGlyph, type Piece, traceBox, traceGlyph } from "./glyph.js";
import { indent, layOut } from "./layout.js";
import { drawLine } from "./run.js";

export interface TextMetrics {
  /** How far the pen moves on the longest line. */
  advance: number;
  height: number;
  lines: string[];
  /** The box round the dots, from the point where the text is drawn. */
  ink: Rect;
}

/**
 * A bitmap font. Import one from `nematic/fonts/`, or convert your own with `nematic font`.
 *
 * ```ts
 * const { advance } = font.measure("21°C");
 * canvas.text("21°C", canvas.width - advance, 0, { font });
 * ```
 */
export class Font implements Typeface {
  /** Dots from one line to the next. */
  readonly height: number;
  /** Dots from the top of a line to its baseline. */
  readonly ascent: number;

  private constructor(private readonly face: Face) {
    this.ascent = face.ascent;
    this.height = face.ascent + face.descent;
    // Frozen objects stay in flash when preloaded.
    Object.freeze(this);
  }

  /** Opens what `nematic font` wrote. */
  static decode(lines: readonly string[]): Font {
    const words = decodeWords(lines);
    checkFormat(words, "font", FONT_TAG, FONT_VERSION);
    if (words[WORD_COUNT] !== words.length) {
      throw new Error("the font is cut off: convert the file again");
    }
    return new Font(faceOf(words, undefined));
  }

  /** This font, with the glyphs of `other` for the characters that it lacks. */
  withFallback(other: Font): Font {
    const chain = (face: Face | undefined): Face =>
      face ? faceOf(face.words, chain(face.fallback)) : other.face;
    return new Font(chain(this.face));
  }

  /** Whether this font or a fallback has a glyph for the character. */
  has(character: string): boolean {
    return faceWith(this.face, character.codePointAt(0) ?? -1) !== undefined;
  }

  /** How far one line moves the pen. Cheaper than `measure`. */
  advance(text: string): number {
    return walk(this.face, text);
  }

  measure(text: string, layout: TextLayout = {}): TextMetrics {
    const font = this.face;
    const { lines, scale, top, pitch, height } = layOut(font, text, layout);
    const edges = [Infinity, Infinity, -Infinity, -Infinity];
    let advance = 0;
    lines.forEach((line, row) => {
      const width = walk(font, line) * scale;
      const left = indent(layout, width);
      const baseline = top + row * pitch + font.ascent * scale;
      advance = Math.max(advance, width);
      trace(font, line, boundGlyph, (x, y, across, down) => {
        edges[0] = Math.min(edges[0], left + x * scale);
        edges[1] = Math.min(edges[1], baseline + y * scale);
        edges[2] = Math.max(edges[2], left + (x + across) * scale);
        edges[3] = Math.max(edges[3], baseline + (y + down) * scale);
      });
    });
    const [x, y, right, bottom] = edges[0] < Infinity ? edges : [0, 0, 0, 0];
    return { advance, height, lines, ink: { x, y, width: right - x, height: bottom - y } };
  }

  /** @internal */
  draw(painter: Painter, text: string, x: number, y: number, style: TextStyle): void {
    const font = this.face;
    const { align, inverse, rotation } = style;
    const plain = style.width ?? style.height ?? style.valign ?? style.scale ?? inverse ?? rotation;
    if (plain === undefined && text.indexOf("\n") < 0) {
      return drawLine(painter, font, text, align ? x + indent(style, walk(font, text)) : x, y);
    }
    this.drawBlock(painter, text, x, y, style);
  }

  private drawBlock(painter: Painter, text: string, x: number, y: number, style: TextStyle): void {
    const font = this.face;
    const { align, inverse, rotation } = style;
    if (rotation && rotation !== 90 && rotation !== 180 && rotation !== 270) {
      throw new Error(`text turns by 0, 90, 180 or 270 degrees, not ${rotation}`);
    }
    const { lines, scale, top, pitch } = layOut(font, text, style);
    const ink = painter.ink;
    const box: Piece = (u, v, width, height) => {
      if (rotation === 90) painter.box(x - v - height, y + u, x - v, y + u + width);
      else if (rotation === 180) painter.box(x - u - width, y - v - height, x - u, y - v);
      else if (rotation === 270) painter.box(x + v, y - u - width, x + v + height, y - u);
      else painter.box(x + u, y + v, x + u + width, y + v + height);
    };
    lines.forEach((line, row) => {
      const width = align || inverse ? walk(font, line) * scale : 0;
      const left = indent(style, width);
      const lineTop = top + row * pitch;
      if (inverse) {
        painter.ink = ink;
        box(left, lineTop, width, this.height * scale);
        painter.ink = ink === XOR ? XOR : ink === SET ? CLEAR : SET;
      }
      if (scale === 1 && !rotation) return drawLine(painter, font, line, x + left, y + lineTop);
      const baseline = lineTop + font.ascent * scale;
      trace(font, line, traceGlyph, (u, v, across, down) =>
        box(left + u * scale, baseline + v * scale, across * scale, down * scale),
      );
    });
  }
}

/** Gives the pieces of a line, from the start of its baseline. */
function trace(font: Face, text: string, read: typeof traceGlyph, piece: Piece): void {
  walk(font, text, (face, at, x) => {
    const moved: Piece = (u, v, width, height) => piece(x + u, v, width, height);
    if (face) read(face.words, at, moved);
    else traceBox(font, moved);
  });
}
