// X bitmaps: C source in which the lowest bit of each value is the leftmost dot.
import { plot } from "../convert/bits.js";
import { atLine, quote } from "../convert/input.js";
import { UserError } from "../errors.js";
import { checkSize, type Picture } from "./picture.js";

export function isXbm(text: string): boolean {
  return /#[ \t]*define[ \t]+\S{0,200}(width|height)\s/i.test(text) && !text.includes("/* XPM */");
}

export function readXbm(source: string): Picture {
  // Comments give way to their line ends, so that line numbers hold.
  const text = source.replace(/\/\*[^]*?(\*\/|$)|\/\/.*/g, (found) => found.replace(/.+/g, " "));
  const lineOf = (index: number): number => text.slice(0, index).split("\n").length;
  const [width, height] = ["width", "height"].map((side) => {
    const found = new RegExp(`#\\s*define\\s+\\S{0,200}${side}\\s+(\\S+)`, "i").exec(text);
    if (!found) throw new UserError(`the ${side} is missing; add "#define name_${side} N"`);
    if (/^(0x[\da-f]+|\d+)$/i.test(found[1])) return Number(found[1]);
    throw atLine(lineOf(found.index), `the ${side} must be a number, not ${quote(found[1])}`);
  });
  checkSize(width, height);

  const open = text.indexOf("{");
  const close = text.indexOf("}", open);
  if (open < 0 || close < 0) {
    throw atLine(lineOf(text.length), "the file ends without a whole { } list; get a whole copy");
  }
  const second = text.indexOf("{", close);
  if (second >= 0) throw atLine(lineOf(second), "a second list starts; keep one image in a file");
  // X10 wrote 16 bits a value.
  const bits = /\b(short|uint16_t)\s[^#]{0,300}$/.test(text.slice(0, open)) ? 16 : 8;
  const values = Array.from(text.slice(open + 1, close).matchAll(/[^\s,]+/g), (found) => {
    const value = parseLiteral(found[0]);
    if (value < 2 ** bits) return value;
    const line = lineOf(open + 1 + found.index);
    throw atLine(line, `expected a value of ${bits} bits such as 0x1f, not ${quote(found[0])}`);
  });
  const pitch = Math.ceil(width / bits);
  if (values.length !== pitch * height) {
    const cause = `${width}x${height} dots take ${pitch * height} values, not ${values.length}`;
    throw atLine(lineOf(close), `${cause}; make the size and the list agree`);
  }
  const isOn = (x: number, y: number): boolean =>
    ((values[y * pitch + Math.floor(x / bits)] >> (x % bits)) & 1) === 1;
  return { dots: plot(width, height, isOn) };
}

function parseLiteral(text: string): number {
  if (/^0[0-7]*$/.test(text)) return parseInt(text, 8);
  return /^(0x[\da-f]+|0b[01]+|[1-9]\d*)$/i.test(text) ? Number(text) : NaN;
}
