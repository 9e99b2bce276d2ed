import { createReadStream } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { UserError } from "../errors.js";
import { fileError } from "../files.js";

/** Enough to tell the formats and the encodings apart. */
const HEAD_BYTES = 4;
const GZIP = "1f8b";
const ZIP = "504b0304";

/** The first bytes of a stream, and the stream with them still in it. */
async function peek(source: AsyncIterable<Buffer>): Promise<[Buffer, AsyncIterable<Buffer>]> {
  const iterator = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const { value, done } = await iterator.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  async function* whole(): AsyncIterable<Buffer> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [head, whole()];
}

/** PowerShell's `>` writes UTF-16. */
function encodingOf(head: Buffer): string {
  if ((head[0] === 0xff && head[1] === 0xfe) || (head[1] === 0 && head[3] === 0)) return "utf-16le";
  if ((head[0] === 0xfe && head[1] === 0xff) || (head[0] === 0 && head[2] === 0)) return "utf-16be";
  return "utf-8";
}

/** The text of a file or pipe, piece by piece. Its content says whether it is gzipped. */
export async function* captureText(path: string): AsyncIterable<string> {
  try {
    let [head, bytes] = await peek(path === "-" ? process.stdin : createReadStream(path));
    const magic = head.toString("hex", 0, HEAD_BYTES);
    if (magic === ZIP) {
      throw new UserError(
        `${path} is a zip archive or an analyser's own session file, not a VCD; ` +
          `unpack it or export it, as in: sigrok-cli -i ${path} -O vcd -o capture.vcd`,
      );
    }
    if (magic.startsWith(GZIP)) {
      // A failure destroys the last stream with the error, so the loop below throws it.
      [head, bytes] = await peek(pipeline(Readable.from(bytes), createGunzip(), () => undefined));
    }
    const decoder = new TextDecoder(encodingOf(head));
    for await (const piece of bytes) yield decoder.decode(piece, { stream: true });
  } catch (error) {
    if (error instanceof UserError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (!code?.startsWith("Z_")) throw fileError("read", path, error);
    const fault =
      code === "Z_BUF_ERROR"
        ? "cut off: its gzip data ends early"
        : "damaged: its gzip data is not valid";
    throw new UserError(`${path} is ${fault}; export or copy it again`);
  }
}
