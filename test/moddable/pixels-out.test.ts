import { describe, expect, test } from "vitest";
import { Canvas, defineApp, gray } from "nematic";
import { PixelsOut } from "nematic/commodetto";
import { simulate } from "nematic/sim";
import { random } from "../support.js";

const start = () =>
  simulate(
    defineApp(() => undefined),
    { panel: "bg12864a" },
  );

/** From a row of grays to its bytes, as Poco packs them. */
const PACK = {
  Gray256: (row) => row,
  Gray16: (row) =>
    row.flatMap((level, x) => (x & 1 ? [] : (level & 0xf0) | ((row[x + 1] ?? 0) >> 4))),
  RGB332: (row) => row.map((level) => (level & 0xe0) | ((level >> 5) << 2) | (level >> 6)),
  RGB565LE: (row) =>
    row.flatMap((level) => {
      const pixel = ((level >> 3) << 11) | ((level >> 2) << 5) | (level >> 3);
      return [pixel & 0xff, pixel >> 8];
    }),
};

describe("PixelsOut", () => {
  test.each(Object.keys(PACK))(
    "%s reaches the glass from any area, sent in any pieces",
    (format) => {
      const { int, pick } = random(7);
      const sim = start();
      const expected = new Canvas(128, 64);
      for (let round = 0; round < 60; round++) {
        const invert = round % 3 === 0;
        const out = new PixelsOut(sim.screen, { format, invert });
        const [x, y] = round < 2 ? [0, 0] : [int(0, 127), int(0, 63)];
        const [width, height] = [round < 2 ? 128 : int(1, 128 - x), int(1, 64 - y)];
        const bytes = [];
        for (let row = 0, level = 0; row < height; row++) {
          const levels = Array.from(
            { length: width },
            () => (level = int(0, 5) ? level : pick([0, 255, 100, 170])),
          );
          levels.forEach((level, i) =>
            expected.dot(x + i, y + row, { ink: level < 128 !== invert ? "set" : "clear" }),
          );
          bytes.push(...PACK[format](levels));
        }
        if (round & 1) out.begin(x, y, width, height);
        else out.begin({ x, y, width, height });
        const all = Uint8Array.from(bytes);
        for (let at = 0; at < all.length;) {
          const count = Math.min(all.length - at, int(1, 150) * out.pixelsToBytes(1));
          if (count & 2) out.send(all.subarray(at, at + count));
          else out.send(all.buffer, at, count);
          at += count;
        }
        out.end();
        sim.settle();
        expect(sim.glass().toRows()).toEqual(expected.toRows());
      }
      expect(sim.errors).toEqual([]);
    },
  );

  test.each([0, 64, 128, 192, 255])("gray %i is dithered in the screen's own pattern", (level) => {
    const { screen } = start();
    const out = new PixelsOut(screen, { dither: true });
    out.begin({ x: 3, y: 5, width: 50, height: 20 });
    out.send(new Uint8Array(1000).fill(level));
    const expected = new Canvas(128, 64);
    expected.fillRect(3, 5, 50, 20, { pattern: gray(1 - level / 256) });
    expect(screen.toRows()).toEqual(expected.toRows());
  });

  test("the threshold, and each primary's weight, decide what is dark", () => {
    const { screen } = start();
    const primaries = Uint8Array.of(0x00, 0xf8, 0xe0, 0x07, 0x1f, 0x00);
    const shown = [30, 60, 110, 140].map((threshold) => {
      const out = new PixelsOut(screen, { threshold });
      out.configure({ format: 7 });
      out.begin(0, 0, 3, 1);
      out.send(primaries);
      return screen.toRows()[0].slice(0, 3);
    });
    expect(shown).toEqual(["...", "..#", "#.#", "###"]);
  });

  test("nothing reaches the bus before the frame's end", () => {
    const sim = start();
    const out = new PixelsOut(sim.screen);
    const before = sim.writes;
    out.begin();
    out.send(new Uint8Array(128));
    out.continue();
    sim.advance(50);
    expect(sim.writes).toBe(before);
    out.end();
    expect(sim.writes).toBeGreaterThan(before);
  });

  test("misuse is named", () => {
    const { screen, display } = start();
    const out = new PixelsOut(screen, { format: "RGB565LE" });
    expect(() => new PixelsOut(display)).toThrow("draws on a screen");
    expect(() => new PixelsOut(screen, { format: "CLUT16" })).toThrow("Gray256");
    expect(() => new PixelsOut(screen, { threshold: 0.5 })).toThrow("1 to 255");
    expect(() => out.configure({ rotation: 90 })).toThrow("to the Screen");
    expect(() => out.send(new Uint8Array(2))).toThrow("after begin");
    expect(() => out.begin(120, 0, 9, 1)).toThrow("not within");
    out.begin(0, 0, 2, 2);
    expect(() => out.send(new Uint8Array(10))).toThrow("more pixels");
    expect(() => out.send(new Uint8Array(3))).toThrow("whole pixels");
    out.close();
    expect(() => out.begin()).toThrow("closed");
  });
});
