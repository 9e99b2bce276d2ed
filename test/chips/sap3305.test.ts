import { describe, expect, test } from "vitest";
import { ascii, Host, inverse, SAP3305, SMALL_A } from "./host.js";

class Panel extends Host {
  constructor(spec = {}) {
    super({ ...SAP3305, ...spec });
  }

  send(command, ...parameters) {
    return this.command(command).data(...parameters);
  }

  at(address) {
    return this.send(0x46, address & 0xff, address >> 8);
  }

  put(address, ...bytes) {
    return this.at(address).send(0x42, ...bytes);
  }

  clear(address, count, byte = 0) {
    return this.put(address).fill(count, byte);
  }
}

const FRAME_NS = (0x30 * 9 * 200 * 1e9) / 6e6;
const SYSTEM_SET = [0x30, 0x87, 0x07, 0x27, 0x2f, 0xc7, 0x28, 0x00];

/** Sections 16.1.3 to 16.1.5 share these steps. */
function example(scroll, form, overlay, flash, spec) {
  const panel = new Panel({ height: 200, crystalHz: 6e6, ...spec }).send(0x40, ...SYSTEM_SET);
  panel
    .send(0x44, ...scroll)
    .send(0x5d, ...form)
    .send(0x5a, 0)
    .send(0x5b, overlay);
  panel.clear(0, 24_000);
  if (overlay === 0) panel.clear(0, 1000, 0x20);
  return panel.at(0xf000).send(0x59, flash);
}

const textAndGraphics = (spec) =>
  example([0, 0, 0xc8, 0xe8, 0x03, 0xc8], [0x04, 0x86], 0x00, 0x16, spec);
// The datasheet repeats OVLAY 00H and DISP 16H in these two, which contradicts its own text.
const twoGraphics = () => example([0, 0, 0xc8, 0x40, 0x1f, 0xc8], [0x07, 0x87], 0x0c, 0x16);
const threeGraphics = () =>
  example([0, 0, 0xc8, 0x40, 0x1f, 0xc8, 0x80, 0x3e], [0x07, 0x87], 0x1c, 0x56);

describe("the datasheet's examples", () => {
  test("16.1.2: inverse text on a dual panel", () => {
    const panel = new Panel({ width: 512, height: 128, dualScan: true, crystalHz: 6e6 });
    panel.send(0x40, 0x38, 0x87, 0x07, 0x3f, 0x49, 0x7f, 0x80, 0x00);
    panel.send(0x44, 0x00, 0x00, 0x40, 0x00, 0x10, 0x40, 0x00, 0x04, 0x00, 0x30);
    panel
      .send(0x5a, 0)
      .send(0x5b, 0x01)
      .send(0x58, 0x56)
      .clear(0, 0x800, 0x20)
      .clear(0x1000, 0x4000);
    panel
      .at(0)
      .send(0x5d, 0x04, 0x86)
      .command(0x59, 0x4c)
      .send(0x42, ...ascii(" AVANT"));
    for (let column = 0; column < 6; column++)
      panel
        .at(0x1000 + column)
        .command(0x4f, 0x42)
        .fill(9, 0xff);
    panel
      .at(0x100)
      .command(0x4c)
      .send(0x42, ...ascii("Dot Matrix LCD"));

    expect(panel.rows(0, 0, 8, 10)).toEqual([...Array(9).fill("########"), "........"]);
    expect(panel.rows(8, 0, 5, 8)).toEqual(inverse(SMALL_A));
    expect(panel.rows(24, 0, 5, 8)).toEqual(inverse(SMALL_A));
    expect(panel.rows(88, 21, 6, 2)).toEqual(["#.....", "#####."]);
    expect(panel.rows(112, 16, 6, 8)).toEqual([...Array(7).fill("#####."), "......"]);
    expect(panel.finish().chip.findings.list()).toEqual([]);
    panel.put(0x400, 0x41).put(0x3000 + 128, 0x01);
    expect(panel.rows(0, 64, 5, 8)).toEqual(SMALL_A);
    expect(panel.row(0, 65, 8)).toBe(".#.#...#");
  });

  test.each(["8080", "6800"])("16.1.3: text over graphics, on the %s bus", (bus) => {
    const panel = textAndGraphics({ bus })
      .put(999, 0x41)
      .put(1000 + 7999, 0x01);
    expect(panel.rows(312, 192, 5, 8)).toEqual(SMALL_A);
    expect(panel.lit().at(-1)).toBe("319,199");
    expect(panel.finish().chip.findings.list()).toEqual([]);
  });

  test("16.1.4: two graphics layers", () => {
    const panel = twoGraphics()
      .put(41, 0x80)
      .put(8000 + 80, 0x01)
      .at(0xf000)
      .finish();
    expect(panel.lit()).toEqual(["8,1", "7,2"]);
    expect(panel.chip.findings.list()).toEqual([]);
  });

  test("16.1.5: three graphics layers, with the cursor in the third", () => {
    const panel = threeGraphics().put(0, 0x80).put(8000, 0x40).put(16_000, 0x20).finish();
    expect(panel.row(0, 0, 17)).toBe("###.....########.");
    expect(panel.chip.findings.list()).toEqual([]);
  });

  test("10.3.2: SAG 4000H puts code 80H at 4800H", () => {
    const panel = textAndGraphics()
      .send(0x40, 0x34, 0x87, 0x0f)
      .send(0x5c, 0x00, 0x40)
      .command(0x4c);
    panel
      .put(0x4800, 0x70, 0x88, 0x88, 0x88, 0xf8, 0x88, 0x88)
      .fill(9, 0)
      .put(40, 0x80)
      .send(0x59, 0x04);
    expect(panel.rows(0, 16, 5, 8)).toEqual([
      ".###.",
      "#...#",
      "#...#",
      "#...#",
      "#####",
      "#...#",
      "#...#",
      ".....",
    ]);
    expect(panel.lit()).toHaveLength(18);
  });
});

test.each([
  ["OR", 0, "###.#..."],
  ["exclusive OR", 1, ".##.#..."],
  ["AND", 2, "#...#..."],
  ["priority OR", 3, "###.#..."],
])("composition by %s", (_, mx, row) => {
  const panel = threeGraphics()
    .put(0, 0xc0)
    .put(8000, 0xa0)
    .put(16_000, 0x08)
    .send(0x5b, 0x1c | mx);
  expect(panel.row(0, 0, 8)).toBe(row);
});

test("a flashing layer hides lower ones only under priority OR", () => {
  const panel = twoGraphics().put(0, 0xc0).put(8000, 0xa0).send(0x59, 0x18);
  expect([panel.row(0, 0, 3), panel.chip.animated, panel.chip.halfToneNs]).toEqual([
    "###",
    true,
    0,
  ]);
  expect(panel.wait(16 * FRAME_NS).row(0, 0, 3)).toBe("#.#");
  expect(panel.send(0x5b, 0x0f).row(0, 0, 3)).toBe("..#");
});

test("half-tone flashes a layer every two frames", () => {
  const panel = twoGraphics().put(8000, 0x80).send(0x59, 0x34);
  expect(panel.chip.halfToneNs).toBeCloseTo(2 * FRAME_NS);
  expect(panel.lit()).toEqual(["0,0"]);
  expect(panel.wait(panel.chip.halfToneNs).lit()).toEqual([]);
});

test("block 3 continues the layer with fewer lines", () => {
  const panel = twoGraphics()
    .put(16_000, 0x80)
    .put(50 * 40, 0x01)
    .send(0x59, 0x54);
  expect(panel.send(0x44, 0, 0, 9, 0x40, 0x1f, 199, 0x80, 0x3e).lit()).toEqual(["0,10"]);
  expect(panel.send(0x44, 0, 0, 199, 0x40, 0x1f, 19).lit()).toEqual(["0,20", "7,50"]);
});

test("a virtual screen scrolls by address and, to the left, by dots", () => {
  const panel = twoGraphics()
    .put(50 + 40, 0x80)
    .put(50, 0x01);
  panel.send(0x40, 0x30, 0x87, 0x07, 0x28, 0x2f, 0xc7, 50, 0).send(0x59, 0x04);
  expect(panel.lit()).toEqual(["7,1"]);
  expect(panel.send(0x44, 50, 0).send(0x5a, 3).lit()).toEqual(["4,0", "317,0"]);
  expect(panel.chip.findings.list()).toEqual([]);
});

test("narrow characters narrow graphics too, and wide ones take two bytes", () => {
  const panel = twoGraphics().put(0, 0x07, 0x87, 0x80);
  expect(panel.send(0x40, 0x30, 0x85).send(0x59, 0x04).row(0, 0, 13)).toBe(".....##....##");
  expect(panel.send(0x40, 0x30, 0x89).send(0x59, 0x04).row(0, 0, 12)).toBe(".....####.#.");
});

test("M1 moves E0H to slot A0H, M0 takes glyphs from F000H, and IV lowers the text", () => {
  const panel = textAndGraphics()
    .clear(0xf000, 0x800)
    .send(0x5c, 0, 0x30)
    .put(0x3000 + 0xa0 * 8, 0x80);
  expect(panel.put(0, 0xe0).send(0x40, 0x32).send(0x59, 0x04).lit()).toEqual(["0,0"]);
  expect(panel.send(0x40, 0x12).command(0x59).lit()).toEqual(["0,1"]);
  expect(
    panel
      .put(0, 0x41)
      .put(0xf000 + 0x41 * 8, 0x01)
      .send(0x40, 0x31)
      .command(0x59)
      .lit(),
  ).toEqual(["7,0"]);
});

test("the ROM has katakana", () => {
  expect(textAndGraphics().put(0, 0xb1).row(0, 0, 5)).toBe("#####");
});

test("an underscore cursor is on for 70% of 32 frames", () => {
  const panel = textAndGraphics().send(0x5d, 0x01, 0x07).at(41);
  expect(panel.wait(22 * FRAME_NS).lit()).toEqual(["8,15", "9,15"]);
  expect(panel.wait(FRAME_NS).lit()).toEqual([]);
});

test("the cursor moves four ways, and can be read, as can memory", () => {
  const panel = twoGraphics();
  const after = (direction) => panel.command(direction).put(0x1234, 7).command(0x47).read(2);
  expect([0x4c, 0x4d, 0x4e, 0x4f].map(after)).toEqual([
    [0x35, 0x12],
    [0x33, 0x12],
    [0x0c, 0x12],
    [0x5c, 0x12],
  ]);
  expect(panel.command(0x4c).send(0x46, 0x33).command(0x43).read(3)).toEqual([0, 7, 0]);
  expect(panel.errors()).toEqual([]);
});

test("half of an address in SCROLL is ignored", () => {
  expect(twoGraphics().put(1, 0x80).send(0x44, 1).lit()[0]).toBe("8,0");
});

test("sleep blanks the glass and keeps everything", () => {
  const panel = twoGraphics().put(8000, 0x80).command(0x53);
  expect(panel.lit()).toEqual([]);
  expect(panel.send(0x40, 0x30).lit()).toEqual([]);
  expect(panel.command(0x59).lit()).toEqual(["0,0"]);
  expect(panel.errors()).toEqual([]);
});

test.each([1, 0])("D6 is %i for the TC/R - C/R bytes between lines", (retraceLevel) => {
  const panel = textAndGraphics({ retraceLevel });
  const samples = Array.from({ length: 480 }, () => panel.status() >> 6);
  expect(samples.filter((level) => level === retraceLevel).length).toBe(80);
});
