import { ParallelBus } from "../../bus/parallel.js";
import { DOWN, type Frame, type Geometry, type Scrolled } from "../../display.js";
import { type CommonPins, Driver, type DriverOptions } from "../driver.js";
import { isReadable, needData, needPin } from "../options.js";
import * as op from "./commands.js";
import { describePanel, type SAP3305Panel } from "./panel.js";

export interface SAP3305Pins extends CommonPins {
  data: readonly number[];
  a0: number;
  /** Leave it out if it is tied low. */
  cs?: number;
  /** 8080 bus. Leave /RD out and tie it high, unless the bus is to be read. */
  wr?: number;
  rd?: number;
  /** 6800 bus. Leave R/W out and tie it low, unless the bus is to be read. */
  e?: number;
  rw?: number;
}

export interface SAP3305Options extends DriverOptions<SAP3305Pins>, SAP3305Panel {
  /** Default: what `pins` suggests. */
  bus?: "8080" | "6800";
  /** The level of status bit D6 between lines, on which the datasheet contradicts itself. */
  retraceLevel?: 0 | 1;
}

/** The registers that say what is shown. */
export interface Blocks {
  /** SAD1 to SAD4. */
  starts: number[];
  /** [SL1] and [SL2]. */
  lines: number[];
  overlay: number;
  /** The FP bits of DISP ON. */
  flashing: number;
  dotShift: number;
}

const POWER_UP_NS = 3e6;
const RESET_NS = 1e6;
const AFTER_RESET_NS = 3e6;
/** No figure is given for the oscillator's start, so this is the wait after a reset. */
const WAKE_NS = 3e6;
const COLUMN_ROWS = 32;

/**
 * Also for the SED1335, S1D13305 and RA8835.
 *
 * ```ts
 * const pins = { data: [13, 14, 16, 17, 18, 19, 21, 22], wr: 23, a0: 25, cs: 26, rst: 4 };
 * const lcd = new SAP3305({ platform, width: 320, height: 240, pins });
 * ```
 */
export class SAP3305 extends Driver {
  readonly controller = "SAP3305";
  /** @internal */
  readonly geometry: Geometry;
  /** @internal */
  readonly bus: ParallelBus;
  /** @internal The glass, which a virtual screen is larger than. */
  readonly glass: { width: number; height: number; dualScan: boolean };
  /** @internal */
  readonly ramBytes: number;
  /** @internal */
  readonly retraceLevel: number;
  /** @internal The parameters of SYSTEM SET. */
  readonly system: number[];
  /** @internal Set by the extras once they rearrange the layers. */
  arrangement: { blocks(): Blocks } | undefined;
  /** @internal The FC bits of DISP ON. */
  cursorFlashing = op.BLANK;
  /** @internal The cursor address, or -1. */
  cursor = -1;
  /** @internal */
  asleep = false;
  private direction = 0;
  /** The last command was MWRITE. */
  private writing = false;
  private visible = false;
  private readonly column = new Int32Array(COLUMN_ROWS >> 2);

  constructor(options: SAP3305Options) {
    super(options.virtual ? { ...options, ...options.virtual } : options);
    const { platform, pins, width, height } = options;
    const { cr, tcr, ap, crystalHz, ramBytes } = describePanel(options);
    const style = options.bus ?? (pins.e === undefined ? "8080" : "6800");
    const read = style === "8080" ? pins.rd : pins.rw;
    this.glass = { width, height, dualScan: options.dualScan === true };
    this.ramBytes = ramBytes;
    this.retraceLevel = options.retraceLevel ?? 1;
    this.pinned = this.glass.dualScan || options.virtual !== undefined;
    const p1 = op.P1_FIXED | op.IV | (this.glass.dualScan ? op.WS : 0);
    // Cells of 8×8: narrower ones would narrow the graphics too.
    this.system = [p1, op.WF | 7, 7, cr - 1, tcr - 1, height - 1, ap & 0xff, ap >> 8];
    this.geometry = {
      order: "rows",
      cellDots: 8,
      lineCells: ap,
      pitch: ap,
      // CSRW, the low byte alone, and MWRITE.
      bridge: 3,
      longBridge: 3,
      down: true,
      joint: false,
    };
    const bus = (this.bus = new ParallelBus(
      platform,
      {
        style,
        data: needData(pins.data, 8),
        strobe: style === "8080" ? needPin(pins.wr, "wr") : needPin(pins.e, "e"),
        read,
        register: needPin(pins.a0, "a0"),
        commandLevel: 1,
        selects: pins.cs === undefined ? [] : [pins.cs],
        selected: 0,
        readable: isReadable(options, read),
        // The pin table has data taken as E rises, the timing table as it falls.
        dataFirst: style === "6800",
      },
      {
        // The longest reading of the cycle formulas, with the low-voltage column's times.
        cycle: 6e9 / crystalHz + 150,
        pulse: 150,
        rest: 75,
        addressSetup: 10,
        dataSetup: 120,
        access: 130,
        busy: 0,
      },
      this.timing,
    ));
    if (options.polled) {
      const isReady = (): boolean => this.inRetrace();
      // Only display memory is shared with the scan.
      bus.poll = () => {
        if (this.writing && this.visible) this.waitFor(isReady);
      };
    }
    this.start(pins, POWER_UP_NS);
  }

  /** @internal */
  writeRun(frame: Frame, start: number, count: number, kind: number, base = 0): void {
    const { height, origin } = this;
    const pitch = this.geometry.pitch;
    const direction =
      count === 1 ? this.direction : kind === DOWN ? op.CSRDIR_DOWN : op.CSRDIR_RIGHT;
    // Rows with no padding follow each other in the frame as they do in RAM.
    const unbroken = frame.stride << 2 === pitch && origin === 0;
    let row = (start / pitch) | 0;
    let x = start - row * pitch;
    while (count > 0) {
      const line = row + origin < height ? row + origin : row + origin - height;
      const room = kind === DOWN ? height - line : unbroken ? count : pitch - x;
      const length = count < room ? count : room;
      this.beginWrite(base + line * pitch + x, direction, length);
      count -= length;
      if (kind === DOWN) {
        this.bus.burst(this.gather(frame, row, x, length), 0, length);
        row += length;
      } else {
        this.bus.burst(frame.words, ((row++ * frame.stride) << 2) + x, length);
        x = 0;
      }
    }
  }

  /** @internal */
  blank(base: number): void {
    const bytes = this.geometry.pitch * this.height;
    this.beginWrite(base, op.CSRDIR_RIGHT, bytes);
    this.fill(0, bytes);
  }

  /** @internal Block 1 shows the RAM from the origin to its end, and block 3 the start of it. */
  scroll(rows: number): Scrolled | undefined {
    if (this.pinned) return undefined;
    const wasWhole = this.origin === 0;
    this.origin = (this.origin + rows + this.height) % this.height;
    const start = this.origin * this.geometry.pitch;
    this.command(op.SCROLL, [start & 0xff, start >> 8, this.height - this.origin - 1]);
    if (wasWhole) this.sendOn();
    return "wrapped";
  }

  /** @internal */
  sendOn(): void {
    const flashing = this.blocks().flashing | (this.cursorFlashing << op.FC_SHIFT);
    this.command(this.on ? op.DISP_ON : op.DISP_OFF, [flashing]);
    this.visible = this.on;
  }

  /** @internal */
  sendBlocks(): void {
    const { starts, lines, overlay, dotShift } = this.blocks();
    const scroll: number[] = [];
    starts.forEach((start, block) => {
      scroll.push(start & 0xff, (start >> 8) & 0xff);
      if (block < 2) scroll.push(lines[block] - 1);
    });
    this.command(op.SCROLL, scroll);
    this.command(op.HDOT_SCR, [dotShift]);
    this.command(op.OVLAY, [overlay]);
  }

  /** @internal SYSTEM SET also switches the display off. */
  sendSystem(parameters = this.system.length): void {
    const wasAsleep = this.asleep;
    this.asleep = this.visible = false;
    this.command(op.SYSTEM_SET, this.system.slice(0, parameters));
    if (wasAsleep) this.pause(WAKE_NS);
  }

  /** @internal */
  wake(): void {
    if (!this.asleep) return;
    this.sendSystem(1);
    this.sendOn();
  }

  /** @internal */
  command(code: number, parameters?: readonly number[]): void {
    if (this.closed) this.checkOpen();
    if (this.asleep) this.wake();
    this.writing = false;
    this.bus.command(code);
    if (parameters) for (const parameter of parameters) this.bus.data(parameter);
  }

  /** @internal Sends only what differs, down to the high byte of the address. */
  seek(address: number, direction: number): void {
    if (direction !== this.direction) this.command((this.direction = direction));
    if (address === this.cursor) return;
    this.command(op.CSRW);
    this.bus.data(address & 0xff);
    if (address >> 8 !== this.cursor >> 8) this.bus.data(address >> 8);
    this.cursor = address;
  }

  /** @internal Notes where the cursor is after `count` bytes. */
  advance(count: number): void {
    const direction = this.direction;
    const step = direction >= op.CSRDIR_UP ? this.geometry.pitch : 1;
    const forward = direction === op.CSRDIR_RIGHT || direction === op.CSRDIR_DOWN;
    this.cursor = (this.cursor + (forward ? step : -step) * count) & 0xffff;
  }

  /** @internal The caller sends `count` data bytes next. */
  beginWrite(address: number, direction: number, count: number): void {
    this.seek(address, direction);
    if (!this.writing) this.command(op.MWRITE);
    this.writing = true;
    this.advance(count);
  }

  /** @internal */
  inRetrace(): boolean {
    return (this.bus.readData(true) & op.STATUS_D6 ? 1 : 0) === this.retraceLevel;
  }

  /** @internal */
  protected initialize(): void {
    this.pulseReset(RESET_NS, AFTER_RESET_NS);
    this.cursor = -1;
    this.direction = 0;
    // With no reset line, noise may have put it to sleep.
    this.asleep = !this.resetPort;
    this.sendSystem();
    this.command(op.DISP_OFF, [op.BLANK]);
    this.sendBlocks();
  }

  /** One graphics layer, unless an extra says otherwise. */
  private blocks(): Blocks {
    if (this.arrangement) return this.arrangement.blocks();
    const { height, dualScan } = this.glass;
    const lines = dualScan ? height >> 1 : height;
    const lower = dualScan ? lines * this.geometry.pitch : 0;
    const third = dualScan || this.origin !== 0 ? op.STEADY : op.BLANK;
    return {
      starts: [0, 0, lower, lower],
      lines: [lines, lines],
      overlay: op.DM1 | op.DM2,
      flashing: (op.STEADY << op.SAD1_SHIFT) | (third << op.SAD3_SHIFT),
      dotShift: 0,
    };
  }

  private gather({ words, stride }: Frame, row: number, x: number, count: number): Int32Array {
    const column = this.column;
    const shift = (~x & 3) << 3;
    let packed = 0;
    for (let n = 0, i = row * stride + (x >> 2); n < count; i += stride) {
      packed = (packed << 8) | ((words[i] >> shift) & 0xff);
      if ((++n & 3) === 0) column[(n >> 2) - 1] = packed;
    }
    if (count & 3) column[count >> 2] = packed << ((-count & 3) << 3);
    return column;
  }
}
