import { expect, test } from "vitest";
import { Host, inverse, SAP1024B, SMALL_A } from "./host.js";

const TEXT_HOME = 0x1000;
const CODE_A = 0x21;

class Panel extends Host {
  constructor(spec = {}, area = 32) {
    super({ ...SAP1024B, ...spec });
    for (const half of spec.dualScan ? [0, 0x8000] : [0]) this.put(half, ...Array(0x1200).fill(0));
    this.word(0x40, TEXT_HOME).word(0x41, area).word(0x42, 0).word(0x43, area).command(0x80);
  }

  word(command, value) {
    return this.data(value & 0xff, value >> 8).command(command);
  }

  put(address, ...bytes) {
    return this.word(0x24, address)
      .command(0xb0)
      .data(...bytes)
      .command(0xb2);
  }
}

const A = SMALL_A.map((row) => `...${row}`);

test("section 11.2.2: offset 02H puts code 80H at 1400H", () => {
  const panel = new Panel()
    .word(0x22, 2)
    .put(0x1400, 0x00, 0x0e, 0x11, 0x11, 0x1f, 0x11, 0x11, 0x00);
  expect(panel.put(TEXT_HOME, 0x80).command(0x94).rows(0, 0, 8, 8)).toEqual([
    "........",
    "....###.",
    "...#...#",
    "...#...#",
    "...#####",
    "...#...#",
    "...#...#",
    "........",
  ]);
  expect(panel.finish().errors()).toEqual([]);
  expect(panel.warnings()).toEqual(["status-check"]);
});

test("section 13.3: 0DH at 170FH makes the 16th character blink in reverse", () => {
  const panel = new Panel()
    .put(0x1400, ...Array(0x400).fill(0))
    .word(0x40, 0x1400)
    .word(0x42, 0x1700);
  panel.put(0x140e, CODE_A, CODE_A).put(0x170f, 0x0d).command(0x84, 0x9c);
  expect(panel.rows(120, 0, 8, 8)).toEqual(inverse(A));
  expect(panel.chip.animated).toBe(true);
  expect(panel.wait(500e6).rows(120, 0, 8, 8)).toEqual(Array(8).fill("########"));
  expect(panel.rows(112, 0, 8, 8)).toEqual(A);
  expect(panel.put(0x170e, 0x03).rows(112, 0, 8, 8)).toEqual(Array(8).fill("........"));
});

test("the ROM is ASCII less 20H, and external mode takes every code from RAM", () => {
  const panel = new Panel().put(TEXT_HOME + 33, CODE_A).command(0x94);
  expect(panel.rows(8, 8, 8, 8)).toEqual(A);
  expect(
    panel
      .word(0x22, 1)
      .put(0x800 + 8 * CODE_A, 0x80)
      .command(0x88)
      .lit(),
  ).toEqual(["8,8"]);
});

test.each([
  ["OR", 0x80, "########"],
  ["EXOR", 0x81, "###..###"],
  ["AND", 0x83, "...##..."],
])("%s combines text and graphics", (_, mode, row) => {
  const panel = new Panel()
    .put(TEXT_HOME, CODE_A)
    .put(4 * 32, 0xf8)
    .command(mode, 0x9c);
  expect(panel.row(0, 4, 8)).toBe(row);
});

test.each([5, 6, 7, 8])("with FS at %i dots a byte shows its low bits", (fontWidth) => {
  const panel = new Panel({ width: 240, fontWidth }, 48).put(0, 0x01, 0x10).command(0x98);
  expect(panel.lit()).toEqual([`${fontWidth - 1},0`, `${2 * fontWidth - 5},0`]);
  expect(panel.put(0, ...Array(Math.ceil(240 / fontWidth)).fill(0xff)).lit()).toHaveLength(240);
});

test("an area narrower than the glass repeats the next row, and the home address scrolls", () => {
  const panel = new Panel({}, 8).put(8, 0x80).command(0x98);
  expect(panel.lit()).toEqual(["64,0", "0,1"]);
  expect(panel.word(0x42, 8).lit()).toEqual(["0,0"]);
});

test("dual scan takes the lower half from 8000H on, and 8 KB of RAM mirrors", () => {
  const dual = new Panel({ height: 128, dualScan: true }).put(0x8020, 0x80).command(0x98);
  expect(dual.lit()).toEqual(["0,65"]);
  expect(dual.word(0x21, 0x1001).command(0x92).lit()[0]).toBe("8,71");
  expect(new Panel({ ramBytes: 8192 }).put(0x2000, 0x80).command(0x98).lit()).toEqual(["0,0"]);
});

test("the cursor grows from the bottom, and blinks", () => {
  const panel = new Panel().word(0x21, 0x0102).command(0xa1, 0x97);
  expect(panel.rows(16, 13, 8, 3)).toEqual(["........", "########", "########"]);
  expect(panel.status() & 0x80).toBe(0x80);
  expect(panel.wait(500e6).lit()).toEqual([]);
  expect(panel.status() & 0x80).toBe(0);
});

test("single writes, reads and bits move the pointer as they say", () => {
  const panel = new Panel().word(0x24, 5).data(1).command(0xc0).data(9, 9, 2).command(0xc2);
  panel.data(3).command(0xc4, 0xff, 0xf0);
  expect([0xc1, 0xc3, 0xc5, 0xc5].flatMap((code) => panel.command(code).read(1))).toEqual([
    0x82, 2, 0x82, 0x82,
  ]);
  expect(panel.command(0xb1).read(3)).toEqual([0x82, 2, 0]);
  expect(panel.command(0xb2, 0xb2).errors()).toEqual([]);
});

test("the status is busy for 32 clocks, and has a bit for each auto mode", () => {
  const panel = new Panel({ crystalHz: 4e6 });
  expect([0xb0, 0xb2, 0xb1, 0xb2].map((code) => panel.command(code).status() & 0x0f)).toEqual([
    11, 3, 7, 3,
  ]);
  panel.gap = 0;
  expect(panel.command(0x90).wait(6000).status() & 0x0f).toBe(0);
  expect(panel.status() & 0x0f).toBe(3);
});

test("a host that polls gets no warning", () => {
  const host = new Host(SAP1024B);
  host.status();
  expect(host.command(0x90).chip.findings.list()).toEqual([]);
});

test("Screen Peek and Screen Copy read text and graphics together", () => {
  const panel = new Panel()
    .put(TEXT_HOME + 1, CODE_A)
    .put(129, 0x80)
    .command(0x9c);
  expect(panel.word(0x24, 129).command(0xe0).read(1)).toEqual([0x9f]);
  expect(panel.status() & 0x40).toBe(0);
  expect(panel.word(0x24, 128).command(0xe8, 0x98).lit()).toEqual(
    [8, 11, 12, 13, 14, 15].map((x) => `${x},4`),
  );
  expect(
    panel
      .word(0x24, 64 * 32)
      .command(0xe0)
      .status() & 0x40,
  ).toBe(0x40);
  expect(panel.errors()).toEqual([]);
  expect(panel.warnings()).toContain("STA6");
});
