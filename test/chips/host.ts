import { createChip } from "../../host-sim/chips/index.js";

export const ST7920 = { controller: "st7920", bus: "8bit", width: 128, height: 64 };
export const NT7108 = { controller: "nt7108", bus: "6800", width: 128, height: 64 };
export const SAP1024B = { controller: "sap1024b", bus: "8080", width: 128, height: 64 };
export const SAP3305 = { controller: "sap3305", bus: "8080", width: 320, height: 240 };

const GAP_NS = { st7920: 80_000, nt7108: 30_000, sap1024b: 17_000, sap3305: 1000 };
const REGISTER = { st7920: "RS", nt7108: "RS", sap1024b: "CD", sap3305: "A0" };

/** A processor that moves a chip's pins by hand, at an easy pace unless told otherwise. */
export class Host {
  now = 0;
  floating = 0;
  /** Every change, as [time, levels, floating]. */
  trace = [];
  transfers = [];

  constructor(spec, conditions = {}) {
    this.spec = spec;
    this.chip = createChip(spec, { seed: 1, resolutionNs: 0, poweredAtZero: false, ...conditions });
    this.chip.onTransfer = (transfer) => this.transfers.push(transfer);
    this.levels = this.chip.idle;
    this.gap = GAP_NS[spec.controller];
    this.register = REGISTER[spec.controller];
    this.commandLevel = spec.controller.startsWith("sap") ? 1 : 0;
    this.set({}).wait(1000);
  }

  /** Changes lines at one moment. `D` is the data bus, and "z" lets go of a line. */
  set(lines) {
    for (const [name, value] of Object.entries(lines)) {
      const bit = name === "D" ? 0 : this.chip.signals.indexOf(name);
      if (bit < 0) throw new Error(`no signal ${name}`);
      const mask = name === "D" ? 0xff : 1 << bit;
      this.floating = value === "z" ? this.floating | mask : this.floating & ~mask;
      if (value !== "z") this.levels = (this.levels & ~mask) | (value << bit);
    }
    this.trace.push([this.now, this.levels, this.floating]);
    this.chip.change(this.now, this.levels, this.floating);
    return this;
  }

  wait(ns) {
    this.now += ns;
    return this;
  }

  /** Takes lines to change and nanoseconds to wait, in turn. */
  play(...steps) {
    for (const step of steps) {
      if (typeof step === "number") this.wait(step);
      else this.set(step);
    }
    return this;
  }

  strobe(level, byte) {
    const [on, off] = this.spec.bus === "8080" ? [{ WR: 0 }, { WR: 1 }] : [{ E: 1 }, { E: 0 }];
    return this.play({ [this.register]: level, D: byte }, 500, on, 500, off, 500);
  }

  /** Clocks out bytes on the serial bus, in SPI mode 0 or 3. */
  shift(bytes, mode = 0) {
    for (const byte of bytes) {
      for (let bit = 7; bit >= 0; bit--) {
        this.play({ SCLK: 0, SID: (byte >> bit) & 1 }, 500, { SCLK: 1 }, 500);
      }
    }
    return mode === 0 ? this.play({ SCLK: 0 }, 500) : this;
  }

  write(level, bytes) {
    for (const byte of bytes) {
      const nibbles = [byte & 0xf0, (byte << 4) & 0xf0];
      if (this.spec.bus === "serial") this.shift([0xf8 | (level << 1), ...nibbles]);
      else for (const part of this.spec.bus === "4bit" ? nibbles : [byte]) this.strobe(level, part);
      this.wait(this.gap);
    }
    return this;
  }

  command(...bytes) {
    return this.write(this.commandLevel, bytes);
  }

  data(...bytes) {
    return this.write(1 - this.commandLevel, bytes);
  }

  fill(count, byte) {
    return this.write(1 - this.commandLevel, Array(count).fill(byte));
  }

  readStrobe(level) {
    const clocked = this.spec.bus !== "8080";
    this.play({ [this.register]: level, D: "z" }, clocked ? { RW: 1 } : {}, 500);
    this.play(clocked ? { E: 1 } : { RD: 0 }, 500);
    const byte = this.chip.sample(this.now);
    this.play(clocked ? { E: 0 } : { RD: 1 }, 500, clocked ? { RW: 0 } : {});
    return byte;
  }

  readByte(level) {
    const first = this.readStrobe(level);
    return this.spec.bus === "4bit" ? first | (this.readStrobe(level) >> 4) : first;
  }

  status() {
    return this.readByte(this.spec.controller === "sap1024b" ? 1 : 0);
  }

  read(count) {
    return Array.from({ length: count }, () => {
      const byte = this.readByte(this.spec.controller === "sap1024b" ? 0 : 1);
      this.wait(this.gap);
      return byte;
    });
  }

  reset() {
    return this.play({ RST: 0 }, 1e6, { RST: 1 }, 3e6);
  }

  /** A part of the glass as rows of `#` and `.`. */
  rows(x, y, width, height) {
    const dots = this.chip.render(this.now);
    return Array.from({ length: height }, (_, row) => {
      const start = (y + row) * this.spec.width + x;
      return [...dots.subarray(start, start + width)].map((dot) => ".#"[dot]).join("");
    });
  }

  row(x, y, width) {
    return this.rows(x, y, width, 1)[0];
  }

  /** Every dot that is on, as "x,y". */
  lit() {
    const { width } = this.spec;
    const dots = [...this.chip.render(this.now)];
    return dots.flatMap((dot, at) => (dot ? `${at % width},${Math.floor(at / width)}` : []));
  }

  rules(severity) {
    const found = this.chip.findings.list().filter((finding) => finding.severity === severity);
    return found.map(({ rule }) => rule);
  }

  errors() {
    return this.rules("error");
  }

  warnings() {
    return this.rules("warning");
  }

  finish() {
    this.chip.finish(this.now);
    return this;
  }
}

export const ascii = (text) => [...text].map((character) => character.charCodeAt(0));
export const inverse = (rows) =>
  rows.map((row) => row.replace(/./g, (dot) => (dot === "#" ? "." : "#")));
/** The letter A of the SAP chips' stand-in ROMs. */
export const SMALL_A = ["..#..", ".#.#.", "#...#", "#...#", "#####", "#...#", "#...#", "....."];
