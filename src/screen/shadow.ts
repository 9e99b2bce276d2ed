import type { Frame, Scrolled } from "../display.js";
import { BAND_ROWS } from "./tiles.js";

/** A copy of what the chip holds, against which changes are found. */
export class Shadow {
  readonly words: Int32Array;
  /** By row: 1 where a scroll brought in RAM whose contents nobody knows. */
  private unknown: Uint8Array | undefined;

  constructor(
    private readonly frame: Frame,
    private readonly height: number,
  ) {
    this.words = new Int32Array(frame.words.length);
  }

  clear(): void {
    this.words.fill(0);
    this.unknown = undefined;
  }

  /** Follows a hardware scroll upwards by `rows`. */
  scroll(rows: number, how: Scrolled): void {
    const { words, height } = this;
    const moved = rows * this.frame.stride;
    const leaving = rows > 0 ? words.subarray(0, moved) : words.subarray(words.length + moved);
    const wrapping = how === "wrapped" ? new Int32Array(leaving) : undefined;
    shift(words, moved);
    if (wrapping) return words.set(wrapping, rows > 0 ? words.length - moved : 0);
    const unknown = (this.unknown ??= new Uint8Array(height));
    shift(unknown, rows);
    if (how === "moved") unknown.fill(1);
    else unknown.fill(1, rows > 0 ? height - rows : 0, rows > 0 ? height : -rows);
  }

  /** Makes the unknown rows of a band differ from the frame, just before they are compared. */
  prepare(band: number): void {
    const { unknown, words } = this;
    if (!unknown) return;
    const { words: wanted, stride } = this.frame;
    const bottom = Math.min((band + 1) * BAND_ROWS, this.height);
    for (let row = band * BAND_ROWS; row < bottom; row++) {
      if (unknown[row] === 0) continue;
      unknown[row] = 0;
      for (let i = row * stride; i < (row + 1) * stride; i++) words[i] = ~wanted[i];
    }
  }
}

function shift(items: Int32Array | Uint8Array, by: number): void {
  if (by > 0) items.copyWithin(0, by, items.length);
  else items.copyWithin(-by, 0, items.length + by);
}
