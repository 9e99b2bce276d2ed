// Netpbm's bitmaps: P1 (digits) and P4 (bytes), with any number of images in a row.
import { Bitmap } from "../../src/graphics/bitmap.js";
import { plot } from "../convert/bits.js";
import { atLine, damaged, decodeText, markedEncoding, quote } from "../convert/input.js";
import type { UserError } from "../errors.js";
import { checkSize, type Picture } from "./picture.js";

/** With Ctrl-Z, by which DOS editors close a file. */
const BLANKS = " \t\r\n\v\f\x1a";

class Scanner {
  at = 0;

  /** `text` has one character for each byte. */
  constructor(readonly text: string) {}

  skipComment(): void {
    if (this.text[this.at] !== "#") return;
    while (this.at < this.text.length && !"\r\n".includes(this.text[this.at])) this.at++;
  }

  /** Moves past blanks and comments, and says whether anything is left. */
  more(): boolean {
    for (; this.at < this.text.length; this.at++) {
      this.skipComment();
      if (!BLANKS.includes(this.text[this.at] ?? " ")) return true;
    }
    return false;
  }

  expect(pattern: RegExp, what: string): string {
    if (!this.more()) throw damaged(`the file ends where ${what} should be`);
    const found = pattern.exec(this.text.slice(this.at, this.at + 20));
    if (!found) throw this.unexpected(what);
    this.at += found[0].length;
    return found[0];
  }

  unexpected(what: string): UserError {
    const line = this.text.slice(0, this.at).split(/\r\n?|\n/).length;
    return atLine(line, `expected ${what}, not ${quote(this.text.slice(this.at, this.at + 8))}`);
  }
}

export function isPbm(text: string): boolean {
  const scanner = new Scanner(text);
  return scanner.more() && /^P[14][\s#]/.test(text.slice(scanner.at, scanner.at + 3));
}

export function* readPbm(bytes: Buffer): Generator<Picture> {
  // A file of digits may have been through an editor, in any encoding.
  const text = markedEncoding(bytes)?.startsWith("utf-16")
    ? decodeText(bytes)
    : bytes.toString("latin1").replace(/^\xef\xbb\xbf/, "");
  const scanner = new Scanner(text);
  for (let frame = 1; scanner.more(); frame++) {
    const next = frame === 1 ? "P1 or P4" : "the end or another image (are the sizes right?)";
    const magic = scanner.expect(/^P[14]/, next);
    const [width, height] = ["the width", "the height"].map((what) =>
      Number(scanner.expect(/^\d+(?=[\s#]|$)/, what)),
    );
    checkSize(width, height, frame);
    const dots = (magic === "P1" ? readDigits : readBytes)(scanner, width, height, frame);
    yield { dots };
  }
}

function readDigits(scanner: Scanner, width: number, height: number, frame: number): Bitmap {
  return plot(width, height, (_, y) => {
    if (!scanner.more()) throw damaged(`image ${frame} ends in row ${y + 1} of ${height}`);
    const digit = scanner.text[scanner.at];
    if (digit !== "0" && digit !== "1") throw scanner.unexpected("0 or 1");
    scanner.at++;
    return digit === "1";
  });
}

function readBytes(scanner: Scanner, width: number, height: number, frame: number): Bitmap {
  const { text } = scanner;
  const length = ((width + 7) >> 3) * height;
  scanner.skipComment();
  // One blank ends the header, but Windows programs write CR LF. The first row may also start
  // with the byte LF, so go by where the image would then end.
  const end = scanner.at + 2 + length;
  const fitsCrLf = end <= text.length && /^\s*(P[14]|$)/.test(text.slice(end, end + 8));
  scanner.at += fitsCrLf && text.startsWith("\r\n", scanner.at) ? 2 : 1;
  const rows = Buffer.from(text.slice(scanner.at, (scanner.at += length)), "latin1");
  if (rows.length < length) {
    throw damaged(`image ${frame} has ${rows.length} of its ${length} bytes`);
  }
  return Bitmap.fromBytes(width, height, rows);
}
