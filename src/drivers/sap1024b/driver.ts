import { ParallelBus } from "../../bus/parallel.js";
import type { Frame, Geometry, Scrolled } from "../../display.js";
import { type CommonPins, Driver, type DriverOptions } from "../driver.js";
import { isReadable, needData, needPin } from "../options.js";
import * as op from "./commands.js";
import { describePanel, type SAP1024BPanel } from "./panel.js";

export interface SAP1024BPins extends CommonPins {
  data: readonly number[];
  cd: number;
  wr: number;
  /** Leave it out and tie /RD high, unless the bus is to be read. */
  rd?: number;
  /** Leave it out if it is tied low. */
  ce?: number;
}

export interface SAP1024BOptions extends DriverOptions<SAP1024BPins>, SAP1024BPanel {}

const BUSY_CLOCKS = 32;
const POWER_UP_NS = 10e6;
/** Six clocks are 15 µs at the slowest. */
const RESET_NS = 100e3;
const AFTER_RESET_NS = 1e6;

/**
 * Also for the T6963C and RA6963.
 *
 * ```ts
 * const pins = { data: [13, 14, 16, 17, 18, 19, 21, 22], wr: 23, cd: 25, ce: 26, rst: 4 };
 * const lcd = new SAP1024B({ platform, width: 240, height: 64, pins });
 * ```
 */
export class SAP1024B extends Driver {
  readonly controller = "SAP1024B";
  /** @internal */
  readonly geometry: Geometry;
  /** @internal */
  readonly bus: ParallelBus;
  /** @internal */
  readonly halfRows: number;
  /** @internal */
  readonly strappedColumns: number;
  /** @internal The low bits of the display mode while the display is on. */
  layers = op.GRAPHIC_ON;
  /** @internal The graphic home address, if it is not the picture's. */
  shown: number | undefined;
  /** @internal The same for attribute RAM, which comes first. */
  attributes: number | undefined;
  /** @internal The address pointer, or -1. */
  pointer = -1;
  /** Extras have taken the RAM from here up. */
  private top: number;
  private home = -1;
  /** The status bit of the auto mode that is open, or 0. */
  private auto = 0;
  private cells: Int32Array | undefined;

  constructor(options: SAP1024BOptions) {
    super(options);
    const { platform, pins } = options;
    const panel = describePanel(options);
    this.halfRows = panel.halfRows;
    this.strappedColumns = panel.strappedColumns;
    this.top = panel.halfBytes;
    this.geometry = {
      order: "rows",
      cellDots: options.fontWidth ?? 8,
      lineCells: panel.columns,
      pitch: panel.pitch,
      // An address takes 3 writes, auto mode 2 more, and a single byte 1 more.
      bridge: 3,
      longBridge: 4,
      down: false,
      joint: false,
    };
    const bus = (this.bus = new ParallelBus(
      platform,
      {
        style: "8080",
        data: needData(pins.data, 8),
        strobe: needPin(pins.wr, "wr"),
        read: pins.rd,
        register: needPin(pins.cd, "cd"),
        commandLevel: 1,
        selects: pins.ce === undefined ? [] : [pins.ce],
        selected: 0,
        readable: isReadable(options, pins.rd),
        dataFirst: false,
      },
      {
        cycle: 0,
        pulse: 80,
        rest: 50,
        addressSetup: 100,
        dataSetup: 80,
        access: 150,
        busy: (BUSY_CLOCKS * 1e9) / panel.crystalHz,
      },
      this.timing,
    ));
    if (options.polled) {
      const isReady = (): boolean => {
        const wanted = this.auto || op.STA0 | op.STA1;
        return (bus.readCommand(true) & wanted) === wanted;
      };
      bus.poll = () => this.waitFor(isReady);
    }
    this.start(pins, POWER_UP_NS);
  }

  /** @internal */
  writeRun(frame: Frame, start: number, count: number, _kind: number, base = this.base): void {
    const bus = this.bus;
    const geometry = this.geometry;
    const pitch = geometry.pitch;
    const single = count === 1;
    // Rows with no padding follow each other in the frame as they do in RAM.
    const unbroken =
      frame.stride << 2 === pitch && geometry.cellDots === 8 && this.halfRows === this.height;
    let row = (start / pitch) | 0;
    let x = start - row * pitch;
    for (;;) {
      const length = unbroken || count < pitch - x ? count : pitch - x;
      const address =
        row < this.halfRows ? base + start : this.addressOf(base, row, this.halfRows) + x;
      // Written out, since calls are most of what a short run costs.
      let auto = this.auto;
      if (address !== this.pointer) {
        if (auto) bus.command(op.AUTO_RESET);
        this.auto = auto = 0;
        bus.data(address & 0xff);
        bus.data(address >> 8);
        bus.command(op.SET_ADDRESS_POINTER);
      }
      if (!auto && !single) {
        bus.command(op.AUTO_WRITE);
        this.auto = auto = op.STA3;
      }
      if (geometry.cellDots === 8) bus.burst(frame.words, ((row * frame.stride) << 2) + x, length);
      else bus.burst(this.repack(frame, row, x, length), 0, length);
      if (!auto) bus.command(op.WRITE_INCREMENT);
      this.pointer = address + length;
      if ((count -= length) === 0) return;
      start += length;
      row++;
      x = 0;
    }
  }

  /** @internal */
  blank(base: number): void {
    this.clearArea(base, this.halfRows);
  }

  /** @internal Slides the picture through the free RAM, and starts again at its end. */
  scroll(rows: number): Scrolled | undefined {
    const pitch = this.geometry.pitch;
    const last = this.top - pitch * this.height;
    if (this.pinned || this.halfRows < this.height || last < pitch * this.height) return undefined;
    this.base += rows * pitch;
    if (this.base >= 0 && this.base <= last) return "fresh";
    this.base = rows > 0 ? 0 : last;
    return "moved";
  }

  /** @internal The home address follows only now, when the rows that it brings in are written. */
  override idle(): void {
    const home = this.attributes ?? this.shown ?? this.base;
    if (home !== this.home) this.setRegister(op.SET_GRAPHIC_HOME_ADDRESS, (this.home = home));
    this.endAuto();
  }

  /** @internal */
  sendOn(): void {
    this.idle();
    this.command(op.DISPLAY_MODE | (this.on ? this.layers : 0));
  }

  /** @internal */
  hasRoom(bytes: number): boolean {
    return this.top - bytes >= this.geometry.pitch * this.halfRows;
  }

  /** @internal Takes RAM from the top down, so that it ends at a multiple of `alignment`. */
  reserve(bytes: number, purpose: string, alignment = 1): number {
    const address = this.top - (this.top % alignment) - bytes;
    const picture = this.geometry.pitch * this.halfRows;
    if (address < picture) {
      throw new Error(`no display RAM is left for ${purpose}: set ramBytes if the module has more`);
    }
    if (address < this.base + picture) this.rewind();
    return (this.top = address);
  }

  /** @internal Of a row in an area that has `halfRows` of them in each scanned half. */
  addressOf(base: number, row: number, halfRows: number): number {
    const pitch = this.geometry.pitch;
    return row < halfRows ? base + row * pitch : base + op.LOWER_HALF + (row - halfRows) * pitch;
  }

  /** @internal */
  clearArea(base: number, halfRows: number): void {
    const bytes = halfRows * this.geometry.pitch;
    for (let half = 0; half * this.halfRows < this.height; half++) {
      this.seek(base + half * op.LOWER_HALF);
      this.open(op.AUTO_WRITE);
      this.fill(0, bytes);
      this.pointer += bytes;
    }
  }

  /** @internal */
  writeBytes(address: number, bytes: ArrayLike<number>, start: number, count: number): void {
    this.seek(address);
    if (count > 1) this.open(op.AUTO_WRITE);
    for (let i = 0; i < count; i++) this.bus.data(bytes[start + i] & 0xff);
    if (count === 1) this.bus.command(op.WRITE_INCREMENT);
    this.pointer += count;
    this.endAuto();
  }

  /** @internal Ends auto mode, too. */
  seek(address: number): void {
    if (address === this.pointer) this.endAuto();
    else this.setRegister(op.SET_ADDRESS_POINTER, (this.pointer = address));
  }

  /** @internal */
  open(command: number): void {
    this.command(command);
    this.auto = command === op.AUTO_WRITE ? op.STA3 : op.STA2;
  }

  /** @internal */
  command(code: number): void {
    this.endAuto();
    this.bus.command(code);
  }

  /** @internal */
  setRegister(command: number, operands: number): void {
    const bus = this.bus;
    this.endAuto();
    bus.data(operands & 0xff);
    bus.data((operands >> 8) & 0xff);
    bus.command(command);
  }

  /** @internal */
  endAuto(): void {
    if (this.closed) this.checkOpen();
    if (this.auto === 0) return;
    this.bus.command(op.AUTO_RESET);
    this.auto = 0;
  }

  /** @internal */
  protected initialize(): void {
    const bus = this.bus;
    this.pulseReset(RESET_NS, AFTER_RESET_NS);
    this.auto = 0;
    this.pointer = this.home = -1;
    if (!this.resetPort) {
      // It may be in either auto mode, and then the status bits to poll are unknown.
      const poll = bus.poll;
      bus.poll = undefined;
      this.pause(AFTER_RESET_NS);
      bus.command(op.AUTO_RESET);
      bus.poll = poll;
    }
    this.command(op.DISPLAY_MODE);
    this.command(op.MODE_SET | op.MODE_OR);
    this.setRegister(op.SET_GRAPHIC_AREA, this.geometry.pitch);
  }

  /** Below 8 dots a column, a byte shows only its low bits. */
  private repack({ words, stride }: Frame, row: number, x: number, count: number): Int32Array {
    const dots = this.geometry.cellDots;
    const cells = (this.cells ??= new Int32Array((this.geometry.pitch + 3) >> 2));
    const first = row * stride;
    let packed = 0;
    for (let i = 0, dot = x * dots; i < count; i++, dot += dots) {
      const word = dot >> 5;
      const shift = dot & 31;
      let bits = words[first + word] << shift;
      if (shift + dots > 32 && word + 1 < stride) bits |= words[first + word + 1] >>> (32 - shift);
      packed = (packed << 8) | (bits >>> (32 - dots));
      if ((i & 3) === 3 || i === count - 1) cells[i >> 2] = packed << ((~i & 3) << 3);
    }
    return cells;
  }
}
