import { type Bus, busyNs } from "../../bus/bus.js";
import { ParallelBus, type StrobeTimes } from "../../bus/parallel.js";
import { BitBangBus, SLOWEST_SPI_HZ, SpiBus, spiClockHz } from "../../bus/serial.js";
import type { Frame, Geometry } from "../../display.js";
import { type CommonPins, Driver, type DriverOptions } from "../driver.js";
import { isReadable, isWhole, needData, needPin, refuseSize } from "../options.js";
import * as op from "./instructions.js";

export interface ST7920Pins extends CommonPins {
  /** DB0–DB7, or DB4–DB7 on the 4-bit bus. */
  data?: readonly number[];
  rs?: number;
  /** Leave it out and tie R/W low, unless the bus is to be read. */
  rw?: number;
  e?: number;
  sclk?: number;
  sid?: number;
  /** Active high. Leave it out if it is tied high. */
  cs?: number;
}

export interface ST7920Options extends DriverOptions<ST7920Pins> {
  /** Default: what `pins` suggests. */
  bus?: "8bit" | "4bit" | "serial";
  /** The SPI port for the serial bus, or false to bit-bang it, as is done below 80 kHz. Default 1. */
  spi?: number | false;
}

const TIMES: StrobeTimes = Object.freeze({
  cycle: 1200,
  pulse: 140,
  rest: 20,
  addressSetup: 10,
  dataSetup: 40,
  access: 100,
  busy: 72_000,
});
const POWER_UP_NS = 40e6;
const RESET_NS = 100e3;
const AFTER_RESET_NS = 2e6;
/** CLEAR takes 1.6 ms at 540 kHz, whatever the datasheet says; the clock may be slower. */
const CLEAR_NS = 2e6;
/** Leaves a gap between lines in the cell numbers, since the row address never counts on. */
const PITCH = 32;

export function checkSize(size: { width: number; height: number }): void {
  const { width, height } = size;
  const folded = height > op.SCANNED_ROWS;
  if (
    !isWhole(width, 1, folded ? 128 : 256) ||
    !isWhole(folded ? height / 8 : height, 1, folded ? 8 : 32)
  ) {
    refuseSize("ST7920", size, "it drives up to 256x32, or up to 128x64 in steps of 8 rows");
  }
}

/**
 * ```ts
 * const lcd = new ST7920({ platform, width: 128, height: 64, pins: { sclk: 18, sid: 23, cs: 25 } });
 * ```
 */
export class ST7920 extends Driver {
  readonly controller = "ST7920";
  /** @internal */
  readonly geometry: Geometry;
  /** @internal */
  readonly bus: Bus;
  /** @internal The same bus, unless it is serial. */
  readonly parallel: ParallelBus | undefined;
  /** @internal The word at which the lower half starts. */
  readonly fold: number;
  /** @internal CURSOR_ON and BLINK_ON. */
  cursorBits = 0;
  private readonly nibbles: boolean;
  private readonly polled: boolean;
  /** The last function set. */
  private mode = 0;
  /** The cell that the address counter is at, or -1. */
  private next = -1;

  constructor(options: ST7920Options) {
    super(options);
    checkSize(options);
    const { platform, pins, width, height } = options;
    const bus = options.bus ?? (!pins.data ? "serial" : pins.data.length === 4 ? "4bit" : "8bit");
    const folded = height > op.SCANNED_ROWS;
    const readable = isReadable(options, bus === "serial" ? undefined : pins.rw);
    this.fold = folded ? ((width + 31) >> 5) << 1 : op.LINE_WORDS;
    this.nibbles = bus === "4bit";
    this.polled = options.polled === true;
    this.geometry = {
      order: folded ? "folded" : "rows",
      cellDots: 16,
      lineCells: ((width + 15) >> 4) + (folded ? this.fold : 0),
      pitch: PITCH,
      bridge: 1,
      longBridge: 1,
      down: false,
      joint: false,
    };
    if (bus === "serial") {
      const wiring = {
        sclk: needPin(pins.sclk, "sclk"),
        sid: needPin(pins.sid, "sid"),
        cs: pins.cs,
      };
      const busy = busyNs(this.timing, TIMES.busy);
      const clockHz = this.timing.clockHz;
      this.bus =
        options.spi === false || spiClockHz(busy, clockHz) < SLOWEST_SPI_HZ
          ? new BitBangBus(platform, wiring, busy, clockHz)
          : new SpiBus(platform, wiring, options.spi ?? 1, busy, clockHz);
    } else {
      this.bus = this.parallel = new ParallelBus(
        platform,
        {
          style: "6800",
          data: needData(pins.data, this.nibbles ? 4 : 8),
          strobe: needPin(pins.e, "e"),
          read: pins.rw,
          register: needPin(pins.rs, "rs"),
          commandLevel: 0,
          selects: [],
          selected: 0,
          readable,
          dataFirst: false,
        },
        TIMES,
        this.timing,
      );
    }
    this.start(pins, POWER_UP_NS);
  }

  /** @internal */
  writeRun(frame: Frame, start: number, count: number, _kind: number, base = 0): void {
    const bus = this.bus;
    const fold = this.fold;
    const row = start >> 5;
    const x = start & (PITCH - 1);
    const cell = start + base * PITCH;
    if (cell !== this.next) this.seek(row + base, x);
    const rowBytes = frame.stride << 2;
    const upper = x + count <= fold ? count : x < fold ? fold - x : 0;
    if (upper > 0) bus.burst(frame.words, row * rowBytes + 2 * x, 2 * upper);
    if (upper < count) {
      const lower = (row + op.SCANNED_ROWS) * rowBytes + 2 * (x + upper - fold);
      // A glass of under 64 rows has nothing there, but a run may still pass through.
      if (row + op.SCANNED_ROWS < this.height) bus.burst(frame.words, lower, 2 * (count - upper));
      else this.fill(0, 2 * (count - upper));
    }
    // The counter wraps within the row.
    this.next = x + count === op.LINE_WORDS ? cell - x : cell + count;
  }

  /** @internal `base` is a GDRAM row. */
  blank(base: number): void {
    for (let row = 0; row < op.SCANNED_ROWS; row++) {
      this.seek(base + row, 0);
      this.fill(0, 2 * this.geometry.lineCells);
    }
  }

  /** @internal The halves of a folded glass scroll separately, which is no use to a `Screen`. */
  scroll(): undefined {
    return undefined;
  }

  /** @internal */
  sendOn(): void {
    if (!(this.mode & op.G)) {
      // G is only taken once RE is set.
      this.setMode(this.mode | op.RE);
      this.setMode(this.mode | op.G);
    }
    this.basic(op.DISPLAY_STATUS | (this.on ? op.DISPLAY_ON | this.cursorBits : 0));
    // Saves the next flush from having to.
    this.setMode(this.mode | op.RE);
  }

  /** @internal */
  basic(instruction: number): void {
    this.setMode(this.mode & ~op.RE);
    this.bus.command(instruction);
  }

  /** @internal */
  extended(instruction: number): void {
    this.setMode(this.mode | op.RE);
    this.bus.command(instruction);
  }

  /** @internal */
  seek(row: number, word: number): void {
    if (!(this.mode & op.RE)) this.setMode(this.mode | op.RE);
    this.bus.command(op.SET_GDRAM_ADDRESS | row);
    this.bus.command(op.SET_GDRAM_ADDRESS | word);
    this.next = -1;
  }

  /** @internal */
  protected initialize(): void {
    const { bus, parallel } = this;
    this.pulseReset(RESET_NS, AFTER_RESET_NS);
    if (parallel) parallel.poll = undefined;
    // Three reach 8-bit mode from either half of a 4-bit byte. The first may finish a CLEAR.
    for (let i = 0; i < 3; i++) {
      if (parallel && this.nibbles) parallel.nibble((op.FUNCTION_SET | op.DL) >> 4);
      else bus.command(op.FUNCTION_SET | op.DL);
      this.pause(CLEAR_NS);
    }
    this.mode = this.nibbles ? op.FUNCTION_SET : op.FUNCTION_SET | op.DL;
    if (parallel && this.nibbles) parallel.nibble(this.mode >> 4);
    // DL and RE do not change together, so it takes two to be sure of both.
    bus.command(this.mode);
    bus.command(this.mode);
    if (parallel && this.polled) {
      const isReady = (): boolean => !(parallel.readCommand(true) & op.BUSY_FLAG);
      parallel.poll = () => this.waitFor(isReady);
    }
    this.basic(op.DISPLAY_STATUS);
    this.basic(op.CLEAR);
    this.pause(CLEAR_NS);
    this.basic(op.HOME);
    this.basic(op.ENTRY_MODE | op.ENTRY_INCREMENT);
    this.scrollTo(0);
  }

  /** @internal */
  scrollTo(row: number): void {
    this.extended(op.SCROLL_SELECT | op.SR);
    this.extended(op.SET_SCROLL_ADDRESS | row);
    // CGRAM can only be addressed with SR clear.
    this.extended(op.SCROLL_SELECT);
  }

  private setMode(mode: number): void {
    this.checkOpen();
    this.next = -1;
    if (mode !== this.mode) this.bus.command((this.mode = mode));
  }
}
