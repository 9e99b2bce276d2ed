import type { Bitmap } from "../../src/graphics/bitmap.js";
import { decodeText, startsWith, withFile } from "../convert/input.js";
import { UserError } from "../errors.js";
import type { ImageOptions } from "./options.js";
import { isPbm, readPbm } from "./pbm.js";
import { checkSize, type Picture } from "./picture.js";
import { reduce } from "./reduce.js";
import { isXbm, readXbm } from "./xbm.js";

export { addImageOptions, type ImageOptions } from "./options.js";

export interface Frame {
  bitmap: Bitmap;
  /** How long it shows, where the format says. */
  delayMs?: number;
}

/** Every frame of an image, whose format is told by its content. There is at least one. */
export function readFrames(path: string, options: ImageOptions = {}): Promise<Frame[]> {
  return withFile(path, (bytes) => decodeFrames(bytes, options));
}

export async function decodeFrames(bytes: Buffer, options: ImageOptions = {}): Promise<Frame[]> {
  if (options.stretch && !options.resize) throw new UserError("--stretch needs --resize; add it");
  const frames: Frame[] = [];
  for await (const picture of await decode(bytes)) {
    const bitmap = reduce(picture, options);
    checkSize(bitmap.width, bitmap.height, frames.length + 1);
    frames.push(picture.delayMs === undefined ? { bitmap } : { bitmap, delayMs: picture.delayMs });
  }
  return frames;
}

async function decode(bytes: Buffer): Promise<Iterable<Picture> | AsyncIterable<Picture>> {
  const codecs = (): Promise<typeof import("./codecs.js")> => import("./codecs.js");
  if (startsWith(bytes, "\x89PNG")) return [(await import("./png.js")).readPng(bytes)];
  if (startsWith(bytes, "GIF8")) return (await codecs()).readGif(bytes);
  if (startsWith(bytes, "\xff\xd8\xff")) return (await codecs()).readJpeg(bytes);
  if (startsWith(bytes, "BM")) return (await codecs()).readWithSkia(bytes, "BMP");
  if (startsWith(bytes, "RIFF") && startsWith(bytes.subarray(8), "WEBP")) {
    return (await codecs()).readWithSkia(bytes, "WebP");
  }
  const text = decodeText(bytes);
  if (isPbm(text)) return readPbm(bytes);
  if (isXbm(text)) return [readXbm(text)];
  throw new UserError("this is not a PNG, BMP, GIF, JPEG, WebP, XBM or PBM image; save it as one");
}

/** White on transparent, the way many logos come, would otherwise vanish without a word. */
export function warningsOf(frames: readonly Frame[]): string[] {
  const isBlank = frames.every(({ bitmap }) => bitmap.words.every((word) => word === 0));
  return isBlank ? ["no dot is on; if the picture is light, try --invert or --threshold"] : [];
}
