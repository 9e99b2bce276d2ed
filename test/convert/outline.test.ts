import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { convertFont } from "../../tools/font/index.js";
import { convert, DEJAVU, draw, open, refusal, rowsOf, testWith, tool } from "./support.js";

const test = testWith(DEJAVU);
const at = async (size, text, more = {}) =>
  open((await convertFont(DEJAVU, { size, text, ...more })).words);

function trimmed(rows) {
  const inked = rows.filter((row) => row.includes("#"));
  const left = Math.min(...inked.map((row) => row.indexOf("#")));
  return inked.map((row) => row.slice(left).replace(/\.+$/, ""));
}

testWith(DEJAVU, "/usr/bin/convert").each([9, 11, 16])(
  "at %i dots the glyphs are those of the system's FreeType",
  async (size) => {
    const font = await at(size, "Hags8@");
    for (const letter of "Hags8") {
      const flags = ["+antialias", "-font", DEJAVU, "-pointsize", `${size}`];
      const pbm = tool("convert", [
        "-size",
        "60x60",
        "xc:white",
        ...flags,
        "-annotate",
        "+9+40",
        letter,
        "pbm:-",
      ]);
      expect(trimmed(draw(font, letter)), letter).toEqual(trimmed((await rowsOf(pbm))[0]));
    }
  },
);

test("hinting can be turned off", async () => {
  expect(draw(await at(11, "a8", { hinting: false }), "a8")).not.toEqual(
    draw(await at(11, "a8"), "a8"),
  );
});

test("kerning follows the font's table and can be left out", async () => {
  const [kerned, plain] = [await at(64, "AVToH"), await at(64, "AVToH", { kerning: false })];
  // Of 2,048 units to the em, the font takes 131 from AV and 348 from To.
  const pairs = ["AV", "To", "oT", "HH"];
  expect(pairs.map((pair) => kerned.advance(pair) - plain.advance(pair))).toEqual([-4, -11, 0, 0]);
});

test("every subset has the same line, with room for accents and descenders", async () => {
  const [digits, letters] = [await at(12, "1"), await at(12, "Åg")];
  expect([digits.ascent, digits.height]).toEqual([letters.ascent, letters.height]);
  const { ink } = letters.measure("Åg");
  expect(ink.y).toBeGreaterThanOrEqual(0);
  expect(ink.y + ink.height).toBeLessThanOrEqual(letters.height);
});

test("without a subset every character comes, beyond the first plane too", async () => {
  const { font, words } = await convertFont(DEJAVU, { size: 10 });
  expect(font.glyphs.size).toBeGreaterThan(5000);
  expect(font.copyright).toContain("Bitstream");
  expect(draw(open(words), "😀").join("")).toContain("#");
  expect(open(words).has("😀")).toBe(true);
});

test("refuses what it cannot convert", async () => {
  const bytes = readFileSync(DEJAVU);
  expect(await refusal(convert(bytes))).toContain("--size 12");
  expect(await refusal(convert(bytes.subarray(0, 400_000), { size: 12 }))).toMatch(
    /"glyf" table runs past/,
  );
  expect(await refusal(convert(bytes, { size: 12, text: "中" }))).toMatch(
    /no glyph in U\+4E2D 中; it has U\+0020/,
  );
  expect(await refusal(convert(bytes, { size: 255, text: "‱" }))).toMatch(
    /glyph U\+2031: its width/,
  );
});
