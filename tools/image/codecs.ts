// The formats that Skia decodes.
import { GifReader } from "omggif";
import { damaged, decoding } from "../convert/input.js";
import { loadSkia, readRgba } from "../convert/skia.js";
import { checkSize, DEFAULT_DELAY_MS, type Picture } from "./picture.js";

const JPEG_MARKER = 0xff;
const JPEG_SCAN = 0xda;
const JPEG_END = Buffer.from([JPEG_MARKER, 0xd9]);

const GIF_TICK_MS = 10;
/** An image block of one pixel with its own palette, then the trailer. */
const GIF_EXTRA_FRAME = Buffer.from("2c000000000100010080000000ffffff02024401003b", "hex");

export function readJpeg(bytes: Buffer): AsyncGenerator<Picture> {
  // A progressive file that is cut off still decodes, blurred. A thumbnail has an end marker of
  // its own, so step over the segments that come before the first scan.
  let at = 2;
  while (at + 4 <= bytes.length && bytes[at] === JPEG_MARKER && bytes[at + 1] !== JPEG_SCAN) {
    at += bytes[at + 1] === JPEG_MARKER ? 1 : 2 + bytes.readUInt16BE(at + 2);
  }
  if (!bytes.includes(JPEG_END, at)) throw damaged("the JPEG data is cut off");
  return readWithSkia(bytes, "JPEG");
}

export function readGif(bytes: Buffer): AsyncGenerator<Picture> {
  const gif = decoding("GIF", () => new GifReader(bytes));
  const frames = Array.from({ length: gif.numFrames() }, (_, i) => gif.frameInfo(i));
  const last = frames.at(-1);
  if (!last) throw damaged("the GIF has no frames");
  const delays = frames.map(({ delay }) => (delay > 1 ? delay * GIF_TICK_MS : DEFAULT_DELAY_MS));
  // Skia gives one answer for the last frame and for a damaged one, so none of ours may be last.
  const end = last.data_offset + last.data_length;
  return readWithSkia(Buffer.concat([bytes.subarray(0, end), GIF_EXTRA_FRAME]), "GIF", delays);
}

/** Gives a frame for each delay, composed and turned upright as a browser would show it. */
export async function* readWithSkia(
  bytes: Buffer,
  format: string,
  delays: readonly (number | undefined)[] = [undefined],
): AsyncGenerator<Picture> {
  const skia = await loadSkia();
  const header = decoding(format, () => skia.MakeImageFromEncoded(bytes));
  if (!header) throw damaged(`the ${format} header cannot be decoded`);
  const [width, height] = [header.width(), header.height()];
  header.delete();
  checkSize(width, height, delays.length);
  // Unlike a still image, an animation refuses data that is cut off.
  const movie = decoding(format, () => skia.MakeAnimatedImageFromEncoded(bytes));
  if (!movie) throw damaged(`the ${format} data cannot be decoded`);
  try {
    for (const [index, delayMs] of delays.entries()) {
      const decoded = index === 0 || movie.decodeNextFrame() >= 0;
      const image = decoded ? movie.makeImageAtCurrentFrame() : null;
      const rgba = image && readRgba(skia, image, width, height);
      image?.delete();
      if (!rgba) throw damaged(`frame ${index + 1} cannot be decoded`);
      yield { width, height, rgba, delayMs };
    }
  } finally {
    movie.delete();
  }
}
