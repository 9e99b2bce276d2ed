import { type Bitmap, fromDot, LEFTMOST } from "./bitmap.js";
import type { Ink } from "./style.js";

export const SET = 0;
export const CLEAR = 1;
export const XOR = 2;
export const COPY = 3;

/** From this many whole words a row, one `fill` is cheaper than a write for each. */
const FILL_WORDS = 2;

/** Takes a shape as boxes. Right and bottom edges are exclusive, here and below. */
export interface Boxes {
  readonly top: number;
  readonly bottom: number;
  box(left: number, top: number, right: number, bottom: number): void;
}

/** Hears where a canvas is drawn on. */
export interface Watcher {
  mark(left: number, top: number, right: number, bottom: number): void;
}

export function inkCode(ink: Ink | undefined): number {
  if (ink === undefined || ink === "set") return SET;
  if (ink === "clear") return CLEAR;
  if (ink === "xor") return XOR;
  throw new Error(`ink is "set", "clear" or "xor", not "${ink}"`);
}

/** The clip and brush of a canvas, and the one loop that fills words. */
export class Painter implements Boxes {
  words: Int32Array;
  readonly stride: number;
  left = 0;
  top = 0;
  right: number;
  bottom: number;
  ink = SET;
  pattern: readonly number[] | undefined;
  watcher: Watcher | undefined;

  constructor(bitmap: Bitmap) {
    this.words = bitmap.words;
    this.stride = bitmap.stride;
    this.right = bitmap.width;
    this.bottom = bitmap.height;
  }

  box(left: number, top: number, right: number, bottom: number): void {
    if (left < this.left) left = this.left;
    if (top < this.top) top = this.top;
    if (right > this.right) right = this.right;
    if (bottom > this.bottom) bottom = this.bottom;
    // Written so that NaN fails it.
    if (!(left < right && top < bottom)) return;
    this.watcher?.mark(left, top, right, bottom);

    let first = left >> 5;
    let last = (right - 1) >> 5;
    const head = fromDot(left & 31);
    const tail = LEFTMOST >> ((right - 1) & 31);
    if (first === last) return this.column(first, top, bottom, head & tail);
    if (head !== -1) this.column(first++, top, bottom, head);
    if (tail !== -1) this.column(last--, top, bottom, tail);
    const count = last - first + 1;
    if (count < FILL_WORDS || this.ink === XOR || this.pattern) {
      while (first <= last) this.column(first++, top, bottom, -1);
      return;
    }
    const { words, stride } = this;
    const value = this.ink === SET ? -1 : 0;
    const end = bottom * stride;
    if (count === stride) words.fill(value, top * stride, end);
    else for (let i = top * stride + first; i < end; i += stride) words.fill(value, i, i + count);
  }

  /** Runs `draw`, whose parts may overlap between the given rows, so that XOR flips a dot once. */
  once(top: number, bottom: number, draw: () => void): void {
    if (this.ink !== XOR) return draw();
    top = Math.max(top, this.top);
    bottom = Math.min(bottom, this.bottom);
    if (!(top < bottom)) return;
    const words = this.words;
    const stencil = new Int32Array(bottom * this.stride);
    this.words = stencil;
    this.ink = SET;
    try {
      draw();
    } finally {
      this.words = words;
      this.ink = XOR;
    }
    for (let i = top * this.stride; i < stencil.length; i++) {
      const bits = stencil[i];
      if (bits !== 0) words[i] ^= bits;
    }
  }

  private column(word: number, top: number, bottom: number, mask: number): void {
    const { words, stride, pattern, ink } = this;
    const end = bottom * stride;
    if (!pattern) return inkColumn(words, top * stride + word, end, stride, mask, ink);
    for (let y = top; y < bottom && y < top + 8; y++) {
      const pair = (pattern[y & 7] & 0xff) * 0x101;
      inkColumn(words, y * stride + word, end, stride << 3, mask & (pair | (pair << 16)), ink);
    }
  }
}

function inkColumn(
  words: Int32Array,
  i: number,
  end: number,
  step: number,
  mask: number,
  ink: number,
): void {
  if (ink === SET) for (; i < end; i += step) words[i] |= mask;
  else if (ink === XOR) for (; i < end; i += step) words[i] ^= mask;
  else for (mask = ~mask; i < end; i += step) words[i] &= mask;
}
