/** A pixel format of Commodetto's. In each, black is all zeros and white all ones. */
export interface Format {
  /** As in `config.format`. */
  readonly name: string;
  /** The constant in `commodetto/Bitmap`. */
  readonly id: number;
  readonly depth: number;
  /** From a pixel's bits, its first byte on top, to 0 to 255. */
  readonly gray: (pixel: number) => number;
}

/** With the weights that Poco's own `makeColor` has for gray. */
function luma(red: number, green: number, blue: number): number {
  return (3 * red + 4 * green + blue) >> 3;
}

function fromRgb565le(pixel: number): number {
  const green = ((pixel & 0x7) << 3) | (pixel >> 13);
  return luma(
    (((pixel >> 3) & 0x1f) * 33) >> 2,
    (green * 65) >> 4,
    (((pixel >> 8) & 0x1f) * 33) >> 2,
  );
}

function fromRgb332(pixel: number): number {
  return luma(((pixel >> 5) * 73) >> 1, (((pixel >> 2) & 0x7) * 73) >> 1, (pixel & 0x3) * 85);
}

const FORMATS: readonly Format[] = Object.freeze([
  Object.freeze({ name: "Gray256", id: 5, depth: 8, gray: (pixel: number) => pixel }),
  Object.freeze({ name: "Gray16", id: 4, depth: 4, gray: (pixel: number) => pixel * 17 }),
  Object.freeze({ name: "RGB332", id: 6, depth: 8, gray: fromRgb332 }),
  Object.freeze({ name: "RGB565LE", id: 7, depth: 16, gray: fromRgb565le }),
]);

export function findFormat(wanted: string | number): Format {
  const format = FORMATS.find(({ name, id }) => name === wanted || id === wanted);
  if (format) return format;
  throw new Error(
    `the pixel format is ${FORMATS.map(({ name }) => name).join(", ")}; not ${wanted}`,
  );
}
