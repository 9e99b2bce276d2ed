import { Bitmap, type Rect } from "../graphics/bitmap.js";
import { bayer } from "../graphics/style.js";
import type { Screen } from "../screen/screen.js";
import { findFormat, type Format } from "./formats.js";

export interface PixelsOutOptions {
  /** What Poco was built for: `config.format`, or a constant of `Bitmap`. Default `"Gray256"`. */
  format?: string | number;
  /** Shows gray as a pattern, which keeps its place on the glass. */
  dither?: boolean;
  /** Without `dither`, a gray below this is dark: 1 to 255. Default 128. */
  threshold?: number;
  /** Turns dots on for light pixels, for a panel whose dots shine. */
  invert?: boolean;
}

/** For each place in the 8×8 pattern, the gray below which it is dark. */
const DITHER: readonly number[] = Object.freeze(
  Array.from({ length: 64 }, (_, place) => 254 - 4 * bayer(place & 7, place >> 3)),
);

/**
 * A screen as a Commodetto PixelsOut and as an ECMA-419 display, for Poco and Piu to draw on.
 *
 * ```ts
 * const poco = new Poco(new PixelsOut(screen, { dither: true }));
 * ```
 */
export class PixelsOut {
  readonly width: number;
  readonly height: number;
  private layout: Format;
  private readonly threshold: number | undefined;
  private readonly flip: number;
  /** The dots of the row that is arriving. */
  private readonly line: Bitmap;
  private area: Rect | undefined;
  private column = 0;
  private row = 0;

  constructor(
    private target: Screen | undefined,
    { format = "Gray256", dither, threshold = 128, invert }: PixelsOutOptions = {},
  ) {
    if (typeof target?.flush !== "function") {
      throw new Error("PixelsOut draws on a screen: new PixelsOut(new Screen(lcd))");
    }
    if (!(threshold >= 1 && threshold <= 255)) {
      throw new Error(`threshold is 1 to 255, not ${threshold}`);
    }
    this.width = target.width;
    this.height = target.height;
    this.layout = findFormat(format);
    this.threshold = dither ? undefined : threshold;
    this.flip = invert ? -1 : 0;
    this.line = new Bitmap(target.width, 1);
  }

  get pixelFormat(): number {
    return this.layout.id;
  }

  get configuration(): { format: number } {
    return { format: this.layout.id };
  }

  configure({ format, rotation }: { format?: number; rotation?: number }): void {
    if (rotation) throw new Error("give the rotation to the Screen: new Screen(lcd, { rotation })");
    if (format !== undefined) this.layout = findFormat(format);
  }

  pixelsToBytes(count: number): number {
    return (count * this.layout.depth + 7) >> 3;
  }

  /** Names the area that `send` fills. Default: the whole screen. */
  begin(area?: Partial<Rect>): void;
  begin(x: number, y: number, width: number, height: number): void;
  begin(first: Partial<Rect> | number = {}, top?: number, across?: number, down?: number): void {
    if (!this.target) throw new Error("the display is closed");
    const given =
      typeof first === "number" ? { x: first, y: top, width: across, height: down } : first;
    const { x = 0, y = 0, width = this.width - x, height = this.height - y } = given;
    if (!((x | y | width | height) >= 0 && x + width <= this.width && y + height <= this.height)) {
      throw new Error(`${width}x${height} at (${x}, ${y}) is not within the screen`);
    }
    this.area = { x, y, width, height };
    this.column = this.row = 0;
    this.line.words.fill(0);
  }

  /** Takes the area's next pixels, row by row. Each row starts on a whole byte. */
  send(pixels: ArrayBufferLike | ArrayBufferView, offset = 0, count?: number): void {
    const { area, layout } = this;
    if (!area) throw new Error("send() comes after begin()");
    const length = count ?? pixels.byteLength - offset;
    const view = ArrayBuffer.isView(pixels)
      ? new DataView(pixels.buffer, pixels.byteOffset + offset, length)
      : new DataView(pixels, offset, length);
    const rowBytes = this.pixelsToBytes(area.width);
    if (length > rowBytes * (area.height - this.row) - this.pixelsToBytes(this.column)) {
      throw new Error(`more pixels were sent than ${area.width}x${area.height}`);
    }
    if ((length * 8) % layout.depth !== 0) throw new Error("send() takes whole pixels");
    for (let at = 0; at < length;) {
      const end = Math.min(length, at + rowBytes - this.pixelsToBytes(this.column));
      this.convert(view, at, end, area);
      if (this.column >= area.width) this.finishRow(area);
      at = end;
    }
  }

  /** Another area of the same frame follows. */
  continue(): void {
    this.area = undefined;
  }

  /** Sends what changed to the panel. */
  end(): void {
    this.area = undefined;
    this.target?.flush();
  }

  adaptInvalid(area: object): void;
  adaptInvalid(): void {
    // Any area will do.
  }

  /** The screen and its driver stay open: they are the caller's. */
  close(): void {
    this.area = this.target = undefined;
  }

  /** Sets the line's dots for dark pixels, four bytes at a time: most are all black or all white. */
  private convert(view: DataView, at: number, end: number, area: Rect): void {
    const { depth, gray } = this.layout;
    const { threshold } = this;
    const { words } = this.line;
    const left = area.x;
    const pattern = ((area.y + this.row) & 7) << 3;
    let column = this.column;
    while (at < end) {
      const bytes = end - at >= 4 ? 4 : depth > 8 ? 2 : 1;
      const count = ((bytes * 8) / depth) | 0;
      let bits =
        bytes === 4
          ? view.getInt32(at)
          : bytes === 2
            ? view.getInt16(at) << 16
            : view.getInt8(at) << 24;
      at += bytes;
      let dark = 0;
      if (bits === 0) dark = (1 << count) - 1;
      else if (bits !== -1) {
        for (let x = left + column, last = x + count; x < last; x++, bits <<= depth) {
          const limit = threshold ?? DITHER[pattern | (x & 7)];
          dark = (dark << 1) | (gray(bits >>> (32 - depth)) < limit ? 1 : 0);
        }
      }
      if (dark !== 0) {
        const spill = (column & 31) + count - 32;
        if (spill <= 0) words[column >> 5] |= dark << -spill;
        else {
          words[column >> 5] |= dark >> spill;
          words[(column >> 5) + 1] |= dark << (32 - spill);
        }
      }
      column += count;
    }
    this.column = column;
  }

  private finishRow({ x, y, width }: Rect): void {
    const { line, flip } = this;
    const { words } = line;
    if (flip !== 0) for (let i = 0; i < words.length; i++) words[i] ^= flip;
    this.target?.blit(line, x, y + this.row++, { source: { x: 0, y: 0, width, height: 1 } });
    words.fill(0);
    this.column = 0;
  }
}
