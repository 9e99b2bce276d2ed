// Regenerates src/fonts/ with the project's own converter. With --check, only compares.
// Needs Debian's xfonts-base, xfonts-75dpi, fonts-spleen and fonts-dejavu-core.
import "../tools/checkout.js";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const { convertFont } = await import("../dist/tools/font/index.js");
const { encodeFont } = await import("../dist/tools/font/encode.js");
const { fontModule } = await import("../dist/tools/font/module.js");
const { parseRanges } = await import("../dist/tools/font/ranges.js");

const X11 = "/usr/share/fonts/X11";
const EXTRAS = "…€←↑→↓\ufffd";

/** The first file's glyphs, with those that it lacks from the second. */
async function text(file, spare, range = "latin1") {
  const open = (name, options) => convertFont(`${X11}/${name}.pcf.gz`, options);
  const { font, missing } = await open(file, { range: parseRanges(range), text: EXTRAS });
  if (missing.length === 0) return { font };
  const more = await open(spare, { text: String.fromCodePoint(...missing) });
  return { font: { ...font, glyphs: new Map([...font.glyphs, ...more.font.glyphs]) } };
}

const RECIPES = {
  "fixed-4x6": () => text("misc/4x6"),
  "fixed-5x8": () => text("misc/5x8"),
  "fixed-6x10": () => text("misc/6x10"),
  "fixed-7x13": () => text("misc/7x13"),
  "fixed-8x16": () => text("misc/spleen-8x16", "misc/8x13"),
  "fixed-10x20": () => text("misc/10x20"),
  "european-6x13": () => text("misc/6x13", undefined, "latin,greek,cyrillic"),
  "sans-10": () => text("75dpi/helvR08", "misc/6x10"),
  "sans-16": () => text("75dpi/helvB14", "misc/9x15"),
};

for (const [name, recipe] of Object.entries(RECIPES)) {
  const { font, tail = "" } = await recipe();
  const words = encodeFont(font);
  const module = fontModule(font, words, "../text/font.js") + tail;
  const file = new URL(`../src/fonts/${name}.ts`, import.meta.url);
  console.log(`${name}: ${font.glyphs.size} glyphs, ${words.byteLength} bytes`);
  if (existsSync(file) && readFileSync(file, "utf8") === module) continue;
  if (process.argv.includes("--check")) {
    console.error(`src/fonts/${name}.ts is out of date: run node scripts/build-fonts.js`);
    process.exitCode = 1;
  } else writeFileSync(file, module);
}
