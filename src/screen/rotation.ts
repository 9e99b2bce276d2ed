import { Bitmap } from "../graphics/bitmap.js";
import type { Rotation } from "../graphics/style.js";
import { BAND_ROWS, eachSpan, type Tiles } from "./tiles.js";

/** Keeps a copy of a canvas turned clockwise, as the panel needs it. */
export class Turned {
  readonly frame: Bitmap;
  private readonly block = [0, 0, 0, 0, 0, 0, 0, 0];

  constructor(
    private readonly canvas: Bitmap,
    private readonly rotation: Rotation,
    width: number,
    height: number,
  ) {
    this.frame = new Bitmap(width, height);
  }

  /** Marks the panel's tiles under those of one band of the canvas. */
  mark(panel: Tiles, band: number, mask: number): void {
    const { width, height } = this.frame;
    const top = band * BAND_ROWS;
    const bottom = Math.min(top + BAND_ROWS, this.canvas.height);
    eachSpan(mask, (first, end) => {
      const left = first << 5;
      const right = Math.min(end << 5, this.canvas.width);
      if (this.rotation === 90) panel.mark(width - bottom, left, width - top, right);
      else if (this.rotation === 270) panel.mark(top, height - right, bottom, height - left);
      else panel.mark(width - right, height - bottom, width - left, height - top);
    });
  }

  /** Brings tiles of the panel's frame up to date. */
  update(band: number, mask: number): void {
    const { block, rotation } = this;
    const { words, stride, width, height } = this.frame;
    const top = band * BAND_ROWS;
    const rows = Math.min(BAND_ROWS, height - top);
    for (let word = 0; mask !== 0; word++, mask >>>= 1) {
      if ((mask & 1) === 0) continue;
      if (rotation !== 180) this.turnTile(word << 5, top);
      for (let row = 0; row < rows; row++) {
        words[(top + row) * stride + word] =
          rotation === 180
            ? mirror(this.read(width - 32 - (word << 5), height - 1 - top - row))
            : block[rotation === 90 ? row : 7 - row];
      }
    }
  }

  /** Leaves in `block` eight canvas columns, each as a row of the tile at (x, y). */
  private turnTile(x: number, y: number): void {
    const { block } = this;
    const { width, height } = this.frame;
    const clockwise = this.rotation === 90;
    const left = clockwise ? y : height - BAND_ROWS - y;
    for (let i = 0; i < 8; i++) {
      let bytes = 0;
      for (let dot = x + i; dot < x + 32; dot += 8) {
        bytes = (bytes << 8) | (this.read(left, clockwise ? width - 1 - dot : dot) >>> 24);
      }
      block[i] = bytes;
    }
    for (let size = 4, mask = 0x0f0f0f0f; size > 0; size >>= 1, mask ^= mask << size) {
      for (let i = 0; i < 8; i = (i + size + 1) & ~size) {
        const swapped = (block[i] ^ (block[i + size] >> size)) & mask;
        block[i] ^= swapped;
        block[i + size] ^= swapped << size;
      }
    }
  }

  /** 32 dots of the canvas from (x, y); those outside it are off. */
  private read(x: number, y: number): number {
    const { words, stride, height } = this.canvas;
    if (y < 0 || y >= height) return 0;
    const word = x >> 5;
    const shift = x & 31;
    const bits = word < 0 ? 0 : words[y * stride + word] << shift;
    if (shift === 0 || word + 1 >= stride) return bits;
    return bits | (words[y * stride + word + 1] >>> (32 - shift));
  }
}

function mirror(bits: number): number {
  bits = ((bits >> 1) & 0x55555555) | ((bits & 0x55555555) << 1);
  bits = ((bits >> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
  bits = ((bits >> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4);
  bits = ((bits >> 8) & 0x00ff00ff) | ((bits & 0x00ff00ff) << 8);
  return (bits >>> 16) | (bits << 16);
}
