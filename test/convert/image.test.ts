import { readFileSync } from "node:fs";
import { GifWriter } from "omggif";
import { describe, expect, test } from "vitest";
import { toPbm } from "../../tools/convert/output.js";
import { decodeFrames } from "../../tools/image/index.js";
import { random } from "../support.js";
import {
  ARROW,
  fixture,
  noise,
  png,
  refusal,
  rowsOf,
  SAVED_AS,
  testWith,
  tool,
} from "./support.js";

const XBM = readFileSync(fixture("sample.xbm"), "utf8");
const PBM = readFileSync(fixture("sample.pbm"), "utf8");
const ICON = noise(17, 13, random(5));
const latin1 = (text) => Buffer.from(text, "latin1");
const gray = (level, alpha = 255) => [level, level, level, alpha];
const strip = (...pixels) => png(pixels.length, 1, (x) => pixels[x]);
const withMagick = testWith("/usr/bin/convert");

describe("XBM and PBM", () => {
  test("in an XBM whose first byte is 0x01 the leftmost dot is on", async () => {
    expect(await rowsOf(XBM)).toEqual([ARROW]);
  });

  test.each(Object.keys(SAVED_AS))("are the same with %s", async (way) => {
    expect(await rowsOf(SAVED_AS[way](XBM))).toEqual([ARROW]);
    expect(await rowsOf(SAVED_AS[way](PBM))).toEqual([ARROW]);
  });

  test.each([
    "#define a_width 10\n#define a_height 3\nstatic short a_bits[] = {0x0101, 0x03ff, 0x0100};",
    "#define W_WIDTH 10 // {\n#define W_HEIGHT 3\nconst uint8_t b[] PROGMEM = {1,01,/* 7, */255,0b11,0,0X1,};",
    "P1 10 3 100000001011111111110000000010",
    latin1("P4\n# é\n10 3\n\x80\xbf\xff\xff\x00\x80"),
    latin1(" P4 10 3 \x80\x80\xff\xc0\x00\x80"),
    latin1("P4\r\n10 3\r\n\x80\x80\xff\xc0\x00\x80"),
    latin1("P4 10 3#note\n\x80\x80\xff\xc0\x00\x80\n"),
  ])("read another spelling (case %#)", async (data) => {
    expect(await rowsOf(data)).toEqual([ARROW]);
  });

  test("a first row that looks like a blank or a comment is still a row", async () => {
    expect(await rowsOf("P4\n8 2\n\n#")).toEqual([["....#.#.", "..#...##"]]);
    expect(await rowsOf("P4\r8 2\r\n#")).toEqual([["....#.#.", "..#...##"]]);
  });

  test("images in a row are frames", async () => {
    const file = Buffer.concat([toPbm(ICON), Buffer.from(PBM), toPbm(ICON)]);
    expect(await rowsOf(file)).toEqual([ICON.toRows(), ARROW, ICON.toRows()]);
  });

  test.each([
    [XBM.replace("0xff", "0x1ff"), /^line 5: expected a value of 8 bits/],
    [XBM.replace("0xff, ", ""), /^line 6: 10x3 dots take 6 values, not 5/],
    [XBM.replace("};", ""), /without a whole \{ \} list/],
    [XBM.replace(/.*height.*/, ""), /the height is missing/],
    [PBM.replace("1 1 1", "1 2 1"), /^line 5: expected 0 or 1/],
    [PBM.replace("10 3", "10 4"), /ends in row 4 of 4/],
    [PBM.replace("10 3", "10 2"), /^line 6: .*are the sizes right/],
    ["P4\n16 2\nabc", /image 1 has 3 of its 4 bytes/],
    ["P4\n0 2\n", /0x2 is empty/],
    ["P4\n30000 30000\n", /past the limit of 64 megapixels/],
    ["<svg/>", /not a PNG/],
  ])("refuse damage (case %#)", async (data, message) => {
    expect(await refusal(rowsOf(data))).toMatch(message);
  });
});

describe("files from another program", () => {
  const FORMATS = [
    "png:-",
    "png8:-",
    "png48:-",
    "png32:-",
    "-interlace PNG png:-",
    "gif:-",
    "-interlace GIF gif:-",
    "bmp:-",
    "bmp2:-",
    "-type TrueColor bmp3:-",
    "-type TrueColorAlpha bmp:-",
    "-fill navy -opaque black -type Palette -compress RLE bmp3:-",
    "-quality 100 jpg:-",
    "-quality 100 -type TrueColor -interlace JPEG jpg:-",
    "-quality 100 -colorspace CMYK jpg:-",
    "-define webp:lossless=true webp:-",
    "xbm:-",
    "-compress none pbm:-",
  ];

  withMagick.each(FORMATS)("a 17x13 icon is exact, and refused when cut off: %s", async (flags) => {
    const file = tool("convert", ["pbm:-", ...flags.split(" ")], toPbm(ICON));
    expect(await rowsOf(file)).toEqual([ICON.toRows()]);
    await refusal(rowsOf(file.subarray(0, -16)));
  });

  withMagick("a photo is turned as its EXIF data says", async () => {
    const jpeg = tool("convert", ["pbm:-", "-quality", "100", "jpg:-"], "P1 3 2 110 000");
    const exif =
      "ffe10022457869660000" + "4d4d002a00000008" + "0001011200030000000100060000" + "00000000";
    const turned = Buffer.concat([jpeg.subarray(0, 2), Buffer.from(exif, "hex"), jpeg.subarray(2)]);
    expect(await rowsOf(turned)).toEqual([[".#", ".#", ".."]]);
  });

  test("a PNG may have data after its end, but not a bad checksum or a huge size", async () => {
    const file = strip(gray(0), gray(255));
    expect(await rowsOf(Buffer.concat([file, Buffer.from("more")]))).toEqual([["#."]]);
    expect(await refusal(rowsOf(Buffer.from(file).fill(7, 43, 44)))).toContain("damaged");
    expect(await refusal(rowsOf(Buffer.from(file).fill(1, 16, 24)))).toContain("past the limit");
  });
});

test("a PNG with fewer rows than its header says is not padded", async () => {
  const [tall, short] = [8, 4].map((height) => png(8, height, () => gray(0, 0)));
  const spliced = Buffer.concat([tall.subarray(0, 33), short.subarray(33)]);
  expect(await refusal(rowsOf(spliced))).toContain("fewer rows than its header says");
});

describe("GIF", () => {
  function animation(loop) {
    const bytes = Buffer.alloc(999);
    const gif = new GifWriter(bytes, 4, 1, { palette: [0xffffff, 0], loop });
    gif.addFrame(0, 0, 4, 1, [1, 0, 0, 0], { delay: 5, disposal: 1 });
    gif.addFrame(1, 0, 1, 1, [1], { delay: 0, disposal: 3 });
    gif.addFrame(0, 0, 3, 1, [0, 0, 1], { delay: 20, disposal: 2, transparent: 0 });
    gif.addFrame(3, 0, 1, 1, [1], { delay: 7 });
    return bytes.subarray(0, gif.end());
  }

  test.each([0, undefined])(
    "frames are composed and timed as in a browser (loop: %s)",
    async (loop) => {
      const frames = await decodeFrames(animation(loop));
      expect(frames.map(({ bitmap, delayMs }) => [...bitmap.toRows(), delayMs])).toEqual([
        ["#...", 50],
        ["##..", 100],
        ["#.#.", 200],
        ["...#", 70],
      ]);
    },
  );

  test("a damaged last frame is not passed off as the one before", async () => {
    const file = animation(undefined);
    expect(await refusal(rowsOf(file.fill(0xff, file.length - 4, file.length - 2)))).toContain(
      "frame 4",
    );
  });
});

describe("one bit a dot", () => {
  test("dark is on, by luma and the threshold", async () => {
    const file = strip(
      gray(0),
      gray(127),
      gray(128),
      gray(255),
      [0, 0, 255, 255],
      [0, 255, 0, 255],
    );
    expect(await rowsOf(file)).toEqual([["##..#."]]);
    expect(await rowsOf(file, { threshold: 200 })).toEqual([["###.##"]]);
    expect(await rowsOf(file, { invert: true })).toEqual([["..##.#"]]);
    expect(await rowsOf("P1 2 1 10", { invert: true })).toEqual([[".#"]]);
  });

  test("transparent is off, inverted or not, or else the mask", async () => {
    const file = strip(gray(0), gray(255), gray(0, 0), gray(255, 0), gray(0, 60));
    expect(await rowsOf(file)).toEqual([["#...."]]);
    expect(await rowsOf(file, { invert: true })).toEqual([[".#..."]]);
    const [{ bitmap }] = await decodeFrames(file, { mask: true });
    expect(bitmap.mask.toRows()).toEqual(["##..."]);
  });

  const share = async (level, options) => {
    const [rows] = await rowsOf(
      png(64, 64, () => gray(level)),
      options,
    );
    return rows.join("").replaceAll(".", "").length / 64 ** 2;
  };

  test.each(["ordered", "floyd-steinberg", "atkinson"])(
    "%s keeps black, white and the order of grays",
    async (dither) => {
      for (const threshold of [1, 128, 255]) {
        expect([
          await share(0, { dither, threshold }),
          await share(255, { dither, threshold }),
        ]).toEqual([1, 0]);
      }
      // Atkinson drops a quarter of the error, which adds contrast.
      const tolerance = dither === "atkinson" ? 0.1 : 0.015;
      for (const level of [64, 128, 192]) {
        expect(Math.abs((await share(level, { dither })) - (1 - level / 255))).toBeLessThan(
          tolerance,
        );
      }
      expect(await share(128, { dither, threshold: 200 })).toBeGreaterThan(0.6);
    },
  );

  test("ordered makes a chessboard of the middle gray", async () => {
    expect(
      await rowsOf(
        png(4, 2, () => gray(128)),
        { dither: "ordered" },
      ),
    ).toEqual([[".#.#", "#.#."]]);
  });

  test("resizing keeps the shape unless told to stretch, and averages", async () => {
    const resized = async (data, resize, more = {}) => (await rowsOf(data, { resize, ...more }))[0];
    expect(await resized("P1 2 1 10", { width: 4, height: 9 })).toEqual(["##..", "##.."]);
    expect(await resized("P1 2 1 10", { height: 2 })).toEqual(["##..", "##.."]);
    expect(await resized("P1 2 1 10", { width: 6, height: 1 }, { stretch: true })).toEqual([
      "###...",
    ]);
    expect(await resized("P1 6 1 101 010", { width: 2 })).toEqual(["#."]);
  });
});
