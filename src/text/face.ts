import {
  ASCENT,
  DESCENT,
  GLYPH_COUNT,
  HEADER_WORDS,
  KERNING_COUNT,
  RANGE_COUNT,
} from "./format.js";

const SPACE = 0x20;
const TAB = 0x09;
const NO_BREAK_SPACE = 0xa0;
const REPLACEMENT = 0xfffd;

/** A font's data, and the face to try for what it lacks. */
export interface Face {
  readonly words: Int32Array;
  readonly ascent: number;
  readonly descent: number;
  readonly glyphsAt: number;
  readonly kerningAt: number;
  readonly kerningCount: number;
  readonly fallback: Face | undefined;
}

/** Hears of each character. `face` is undefined where no font has even a replacement glyph. */
export type Visitor = (face: Face | undefined, at: number, x: number, index: number) => void;

export function faceOf(words: Int32Array, fallback: Face | undefined): Face {
  // The ranges end with one more entry, which holds the glyph count.
  const glyphsAt = HEADER_WORDS + 2 * (words[RANGE_COUNT] + 1);
  return Object.freeze({
    words,
    ascent: words[ASCENT],
    descent: words[DESCENT],
    glyphsAt,
    kerningAt: glyphsAt + 2 * words[GLYPH_COUNT],
    kerningCount: words[KERNING_COUNT],
    fallback,
  });
}

/** The last of `count` two-word entries whose first word is at most `key`; else the first. */
function search(words: Int32Array, at: number, count: number, key: number): number {
  let low = 0;
  while (count > 1) {
    const half = count >> 1;
    if (words[at + 2 * (low + half)] <= key) low += half;
    count -= half;
  }
  return at + 2 * low;
}

/** A character's glyph number, or -1. */
export function glyphOf(face: Face, code: number): number {
  const words = face.words;
  const range = search(words, HEADER_WORDS, words[RANGE_COUNT], code);
  const offset = code - words[range];
  const glyph = words[range + 1] + offset;
  return offset >= 0 && glyph < words[range + 3] ? glyph : -1;
}

function kerning(face: Face, left: number, right: number): number {
  if (left > 0xffff || right > 0xffff) return 0;
  const key = (left << 16) | right;
  const entry = search(face.words, face.kerningAt, face.kerningCount, key);
  return face.words[entry] === key ? face.words[entry + 1] : 0;
}

/** Joiners, direction marks, variation selectors and the byte-order mark. */
function isInvisible(code: number): boolean {
  return (
    (code >= 0x200b && code <= 0x200f) ||
    (code >= 0xfe00 && code <= 0xfe0f) ||
    code === 0x2060 ||
    code === 0xfeff
  );
}

/** The advance of the hollow box that stands for a missing character. */
export function boxAdvance(face: Face): number {
  return Math.max(4, (face.ascent >> 1) + 2);
}

/** Steps through one line and returns its advance. */
export function walk(font: Face, text: string, visit?: Visitor): number {
  const { words, glyphsAt, kerningCount } = font;
  // Most text stays in the first range, which then needs no search.
  const firstCode = words[HEADER_WORDS];
  const firstCount = words[HEADER_WORDS + 3];
  const length = text.length;
  let x = 0;
  let previous = -1;
  for (let index = 0; index < length; index++) {
    const start = index;
    let code = text.codePointAt(index) as number;
    let glyph = code - firstCode;
    if (code > 0x2000) {
      if (code > 0xffff) index++;
      else if (isInvisible(code)) continue;
    }
    if (glyph < 0 || glyph >= firstCount) glyph = glyphOf(font, code);
    if (glyph >= 0 && code !== TAB) {
      if (kerningCount > 0 && previous >= 0) x += kerning(font, previous, glyph);
      previous = glyph;
      const at = glyphsAt + 2 * glyph;
      visit?.(font, at, x, start);
      x += words[at] & 0xff;
      continue;
    }
    previous = -1;
    if (code === TAB || code === NO_BREAK_SPACE) code = SPACE;
    const face = faceWith(font, code) ?? faceWith(font, (code = REPLACEMENT));
    const at = face ? face.glyphsAt + 2 * glyphOf(face, code) : 0;
    visit?.(face, at, x, start);
    x += face ? face.words[at] & 0xff : boxAdvance(font);
  }
  return x;
}

/** The first face of the chain that has the character. */
export function faceWith(font: Face, code: number): Face | undefined {
  let face: Face | undefined = font;
  while (face && glyphOf(face, code) < 0) face = face.fallback;
  return face;
}
