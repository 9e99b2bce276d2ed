import { gunzipSync } from "node:zlib";
import { messageOf, UserError } from "../errors.js";
import { readInput } from "../files.js";

const MEGABYTE = 2 ** 20;
export const MAX_FILE_BYTES = 64 * MEGABYTE;
const GZIP_MAGIC = "\x1f\x8b";

export function startsWith(bytes: Buffer, magic: string): boolean {
  return bytes.toString("latin1", 0, magic.length) === magic;
}

/** Hands a file, gunzipped if need be, to `convert`, and puts its name before any complaint. */
export async function withFile<T>(
  path: string,
  convert: (bytes: Buffer) => T | Promise<T>,
): Promise<T> {
  const bytes = readInput(path, MAX_FILE_BYTES);
  try {
    if (bytes.length === 0) throw new UserError("the file is empty; save or download it again");
    return await convert(startsWith(bytes, GZIP_MAGIC) ? gunzip(bytes) : bytes);
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${path}: ${error.message}`) : error;
  }
}

function gunzip(bytes: Buffer): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") {
      throw new UserError(`it unpacks to more than the limit of ${MAX_FILE_BYTES / MEGABYTE} MB`);
    }
    throw damaged(`the gzip data cannot be unpacked (${messageOf(error)})`);
  }
}

export function damaged(cause: string): UserError {
  return new UserError(`${cause}; the file is damaged, so export or download it again`);
}

/** Runs a library's decoder, to which any failure means a bad file. */
export function decoding<T>(format: string, decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    throw damaged(`the ${format} data cannot be decoded (${messageOf(error)})`);
  }
}

export function atLine(line: number, message: string): UserError {
  return new UserError(`line ${line}: ${message}`);
}

/** The encoding that a byte-order mark, or the zero half of an ASCII character, gives away. */
export function markedEncoding(bytes: Buffer): "utf-8" | "utf-16le" | "utf-16be" | undefined {
  if (startsWith(bytes, "\xef\xbb\xbf")) return "utf-8";
  if (startsWith(bytes, "\xff\xfe") || (bytes[0] && bytes[1] === 0)) return "utf-16le";
  if (startsWith(bytes, "\xfe\xff") || (bytes[0] === 0 && bytes[1])) return "utf-16be";
  return undefined;
}

/** Text however it was saved, with `\n` line ends. What is not Unicode is taken as Latin-1. */
export function decodeText(bytes: Buffer): string {
  const marked = markedEncoding(bytes);
  let text: string;
  try {
    text = new TextDecoder(marked ?? "utf-8", { fatal: !marked }).decode(bytes);
  } catch {
    text = bytes.toString("latin1");
  }
  // DOS editors close a file with Ctrl-Z, and joined files keep their marks.
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  return text.replaceAll("\ufeff", "").replace(/\r{1,2}\n|\r/g, "\n");
}

/** Text from a file, made safe for one line of a comment or a terminal. */
export function inert(text: string, maxLength = 200): string {
  const plain = text
    .slice(0, 4 * maxLength)
    .replace(/[\p{C}\p{Z}]+/gu, " ")
    // Tools act on `@ts-nocheck`, `#__PURE__` and their like even in a comment.
    .replace(/@/g, "(at)")
    .replace(/[^\p{L}\p{N} .,:;()'"&+©®/_-]/gu, "?")
    .trim();
  return plain.length > maxLength ? `${[...plain].slice(0, maxLength).join("")}...` : plain;
}

export function quote(text: string): string {
  return `"${inert(text.replace(/[^\P{C}\s]/gu, "?"), 40)}"`;
}
