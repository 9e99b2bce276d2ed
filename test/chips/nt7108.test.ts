import { expect, test } from "vitest";
import { Host, NT7108 } from "./host.js";

const LEFT = { CS1: 0, CS2: 1 };
const RIGHT = { CS1: 1, CS2: 0 };

function cleared(spec = {}, selects = [LEFT, RIGHT]) {
  const host = new Host({ ...NT7108, ...spec });
  for (const select of selects) {
    host.set(select);
    for (let page = 0; page < 8; page++) host.command(0xb8 | page, 0x40).fill(64, 0);
    host.command(0xb8, 0x3f);
  }
  return host;
}

test("DB0 is the top dot, and Y wraps within its page", () => {
  const host = cleared().command(0xba, 0x7f).data(0x01, 0x80).finish();
  expect(host.lit()).toEqual(["127,16", "64,23"]);
  expect(host.chip.findings.list()).toEqual([]);
});

test.each([
  [
    "three active-low lines",
    [{ cs1: 0 }, { cs2: 0 }, { cs3: 0 }],
    [
      { CS1: 0, CS2: 1, CS3: 1 },
      { CS1: 1, CS2: 0 },
      { CS2: 1, CS3: 0 },
    ],
  ],
  [
    "two coded lines",
    [
      { cs1: 0, cs2: 0 },
      { cs1: 0, cs2: 1 },
      { cs1: 1, cs2: 0 },
    ],
    [{ CS1: 0, CS2: 0 }, LEFT, RIGHT],
  ],
])("with %s each select reaches one chip", (_, selects, levels) => {
  const host = cleared({ width: 192, selects }, levels);
  levels.forEach((select, chip) => host.set(select).data(1 << chip));
  expect(host.lit()).toEqual(["0,0", "64,1", "128,2"]);
  expect(host.chip.signals.includes("CS3")).toBe("CS3" in levels[0]);
});

test("two chips take a byte at once, and it counts once", () => {
  const host = cleared();
  const before = host.chip.writes;
  expect(host.set({ CS1: 0, CS2: 0 }).data(1).lit()).toEqual(["0,0", "64,0"]);
  expect(host.chip.writes).toBe(before + 1);
  expect(host.transfers.at(-1).text).toBe("chip 1+2: page 0 Y=0");
});

test("the start line scrolls one chip, and a short panel shows the first lines", () => {
  expect(cleared().data(1).command(0xc3).lit()).toEqual(["64,61"]);
  expect(
    cleared({ height: 32 })
      .data(1)
      .command(0xc0 | 60)
      .lit(),
  ).toEqual(["64,4"]);
});

test("a read gives the output register, which writes leave alone", () => {
  const host = cleared().data(11, 22, 33).command(0x40);
  expect(host.read(3).slice(1)).toEqual([11, 22]);
  expect(host.command(0x42).data(44).read(1)).toEqual([33]);
});

test("the status shows busy for 12 µs, off and reset", () => {
  const host = cleared().data(1).command(0xc5);
  host.gap = 0;
  expect(host.data(0).status()).toBe(0x80);
  expect(host.wait(10e3).status()).toBe(0);
  expect(host.data(0).set({ RST: 0 }).status()).toBe(0x30);
  expect(host.set({ RST: 1 }).status()).toBe(0x20);
  expect(host.command(0x3f).lit()).toEqual(["64,0"]);
  expect(host.chip.findings.list()).toEqual([]);
});

test("each chip is busy on its own", () => {
  const host = cleared();
  host.gap = 0;
  expect(host.data(1).set(LEFT).data(1).lit()).toEqual(["0,0", "64,0"]);
  expect(host.errors()).toEqual([]);
});

test("RAM powers up as the seed's junk, with the display off", () => {
  const picture = (seed) => new Host(NT7108, { seed }).command(0x3f).lit();
  expect(new Host(NT7108).lit()).toEqual([]);
  expect(picture(1)).toEqual(picture(1));
  expect(picture(1)).not.toEqual(picture(2));
  expect(picture(1).length / (128 * 64)).toBeCloseTo(0.5, 1);
});
