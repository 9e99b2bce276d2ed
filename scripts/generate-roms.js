// Regenerates the stand-ins for the chips' mask ROMs. With --check, only compares.
// Needs Debian's unifont, xfonts-base and pcf2bdf.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, n) => first + n);
const characters = (first, last) => String.fromCodePoint(...range(first, last));
const ones = (bits) => bits.toString(2).replaceAll("0", "").length;

/** Numbers of `width` bits each, end to end, in base64. */
function pack(numbers, width) {
  const bits = numbers.map((number) => number.toString(2).padStart(width, "0")).join("");
  const bytes = bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, "0"), 2));
  return Buffer.from(bytes).toString("base64");
}

/** A misc-fixed font: for each character, its rows with the leftmost dot in bit 7. */
function miscFixed(name) {
  const input = gunzipSync(readFileSync(`/usr/share/fonts/X11/misc/${name}.pcf.gz`));
  const bdf = execFileSync("pcf2bdf", { input, encoding: "latin1", maxBuffer: 2 ** 26 });
  const glyphs = [...bdf.matchAll(/^ENCODING (\d+)\n[^]*?^BITMAP\n([^]*?)\nENDCHAR/gm)];
  const rowsOf = (text) => text.split("\n").map((row) => parseInt(row, 16));
  return new Map(glyphs.map(([, code, rows]) => [String.fromCodePoint(code), rowsOf(rows)]));
}

/**
 * Five dots by eight rows. The rows from `top` to `baseline`, with any ink beyond them, are
 * squeezed into seven by dropping those that differ least from their neighbour.
 */
function small(glyph, top, baseline, mayDescend) {
  const inked = glyph.flatMap((row, y) => (row ? y : []));
  const last = Math.max(baseline, ...inked);
  const rows = glyph.slice(Math.min(top, ...inked), last + 1).map((row) => row >> 3);
  while (rows.length > (mayDescend && last > baseline ? 8 : 7)) {
    const costs = rows.map((row, y) => (y ? ones(row ^ rows[y - 1]) + (row ? 0 : 0.5) : 9));
    rows.splice(costs.indexOf(Math.min(...costs)), 1);
  }
  return [...rows, 0].slice(0, 8);
}

function sapRoms() {
  const latin = miscFixed("6x10");
  const larger = miscFixed("6x13");
  const rom = (text, mayDescend) =>
    [...text].flatMap((character) =>
      latin.has(character)
        ? small(latin.get(character), 1, 7, mayDescend)
        : small(larger.get(character), 2, 10, mayDescend),
    );
  const ascii = characters(0x20, 0x7e);
  const code0101 = `${ascii} ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ`;
  const roman = `${characters(0x20, 0x7d).replace("\\", "¥")}→←`;
  const jis = `${" ".repeat(32)}${roman}${" ".repeat(33)}${characters(0xff61, 0xff9f)}`;
  return { SAP1024B: pack(rom(code0101, true), 5), SAP3305: pack(rom(jis, false), 5) };
}

function st7920Roms() {
  const lines = readFileSync("/usr/share/unifont/unifont.hex", "latin1").trim().split("\n");
  const unifont = new Map(lines.map((line) => [parseInt(line, 16), line.split(":")[1]]));
  const rowsOf = (digits) =>
    digits.match(digits.length > 32 ? /..../g : /../g).map((row) => parseInt(row, 16));
  const halfRows = (character) => {
    const digits = unifont.get(character.codePointAt(0));
    if (digits.length !== 32) throw new Error(`${character} is not 8 dots wide`);
    return rowsOf(digits);
  };

  // The two character sets share most of their glyphs, so each is an index into one store.
  const store = new Map([["0".repeat(64), 0]]);
  const index = (encoding, highs, lows) => {
    const decoder = new TextDecoder(encoding);
    const slots = highs.flatMap((high) =>
      lows.map((low) => {
        const point = decoder.decode(Uint8Array.of(high, low)).codePointAt(0);
        const unassigned = point === 0xfffd || (point >= 0xe000 && point <= 0xf8ff);
        const digits = unassigned ? undefined : unifont.get(point);
        if (!digits) return 0;
        const wide = digits.length > 32 ? digits : digits.replace(/../g, (row) => `0${row}0`);
        if (!store.has(wide)) store.set(wide, store.size);
        return store.get(wide);
      }),
    );
    return pack(slots, 14);
  };
  const halfWidth = `  ☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼${characters(0x20, 0x7e)}⌂`;
  return {
    HCGROM: pack([...halfWidth].flatMap(halfRows), 8),
    GB2312: index("gbk", range(0xa1, 0xf7), range(0xa0, 0xff)),
    BIG5: index("big5", range(0xa1, 0xd7), range(0x40, 0xff)),
    CGROM: pack([...store.keys()].flatMap(rowsOf), 16),
  };
}

for (const [name, credit, tables] of [
  ["sap", "the misc-fixed fonts, public domain; see licenses/misc-fixed.txt", sapRoms()],
  ["st7920", "GNU Unifont, SIL Open Font License 1.1; see licenses/unifont.txt", st7920Roms()],
]) {
  const exports = Object.entries(tables).map(
    ([table, data]) => `export const ${table} =\n  "${data}" as string;\n`,
  );
  const module = `// Made by scripts/generate-roms.js.\n// Glyphs from ${credit}.\n${exports.join("")}`;
  const file = new URL(`../host-sim/chips/roms/${name}.generated.ts`, import.meta.url);
  if (!process.argv.includes("--check")) writeFileSync(file, module);
  else if (readFileSync(file, "utf8") !== module) {
    console.error(`${name}.generated.ts is out of date: run node scripts/generate-roms.js`);
    process.exitCode = 1;
  }
}
