// The formats that a library decodes.
import { GifReader } from "omggif";
import { PNG } from "pngjs";
import { damaged } from "../convert/input.js";
import { loadSkia, readRgba } from "../convert/skia.js";
import { messageOf } from "../errors.js";
import { checkSize, DEFAULT_DELAY_MS, type Picture } from "./picture.js";

const PNG_SIZE_AT = 16;
const PNG_END = Buffer.from("IEND\xae\x42\x60\x82", "latin1");

const GIF_TICK_MS = 10;
/** An image block of one pixel with its own palette, then the trailer. */
const GIF_EXTRA_FRAME = Buffer.from("2c000000000100010080000000ffffff02024401003b", "hex");

function decoding<T>(format: string, decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    throw damaged(`the ${format} data cannot be decoded (${messageOf(error)})`);
  }
}

export function readPng(bytes: Buffer): Picture {
  const end = bytes.indexOf(PNG_END, PNG_SIZE_AT + 8);
  if (end < 0) throw damaged("the PNG data is cut off");
  checkSize(bytes.readUInt32BE(PNG_SIZE_AT), bytes.readUInt32BE(PNG_SIZE_AT + 4));
  // Some programs append data of their own, which pngjs would refuse.
  const whole = bytes.subarray(0, end + PNG_END.length);
  const { width, height, data } = decoding("PNG", () => PNG.sync.read(whole));
  return { width, height, rgba: data };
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
