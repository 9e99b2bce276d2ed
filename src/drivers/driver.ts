import type { Bus, Timing } from "../bus/bus.js";
import type { Display, Frame, Geometry, Scrolled } from "../display.js";
import { type OutputPort, type Platform, ticksFor } from "../platform/platform.js";

/** The GPIO numbers that every driver takes. */
export interface CommonPins {
  /** Without it, the module needs a reset circuit of its own. */
  rst?: number;
  /** High for on. It must switch a transistor, not feed the LEDs. */
  backlight?: number;
}

export interface DriverOptions<Pins extends CommonPins = CommonPins> {
  platform: Platform;
  pins: Pins;
  width: number;
  height: number;
  timing?: Timing;
  /** The data lines go through a two-way level shifter, so the 5 V module may drive them. */
  levelShifter?: boolean;
  /** Reads the chip's status before each byte instead of waiting. Needs `levelShifter`. */
  polled?: boolean;
}

const DEFAULT_TIMEOUT_MS = 100;
const FILL_WORDS = 16;

/** What the four drivers share. A driver resets, clears and switches on its panel when made. */
export abstract class Driver implements Display {
  readonly width: number;
  readonly height: number;
  readonly closed: boolean = false;
  /** The chip, as its datasheet names it. */
  abstract readonly controller: "ST7920" | "NT7108" | "SAP1024B" | "SAP3305";
  /** @internal */
  readonly platform: Platform;
  /** @internal */
  abstract readonly geometry: Geometry;
  /** @internal */
  abstract readonly bus: Bus;
  /** @internal */
  origin = 0;
  /** @internal Where the picture starts in RAM. */
  base = 0;
  /** @internal An extra relies on the picture's place, so it may not be scrolled. */
  pinned = false;
  /** @internal */
  on = true;
  /** @internal */
  hasText = false;
  /** @internal Extras put their state back here, while the display is still off. */
  readonly restorers: (() => void)[] = [];
  /** @internal Puts a visible cursor back after the address counter has moved. */
  park: (() => void) | undefined;
  /** @internal Undefined if the reset line is not wired. */
  resetPort: OutputPort | undefined;
  /** @internal */
  protected readonly timing: Timing;
  private backlightPort: OutputPort | undefined;
  private onBlank: (() => void) | undefined;

  /** @internal */
  protected constructor(options: DriverOptions) {
    if (!options.platform) throw new Error("a driver needs `platform`: pass createPlatform()");
    this.platform = options.platform;
    this.width = options.width;
    this.height = options.height;
    this.timing = options.timing ?? {};
  }

  /** Blanks the glass or shows it again. RAM keeps the picture, and drawing goes on. */
  setOn(on: boolean): void {
    this.checkOpen();
    this.on = on;
    this.sendOn();
    this.idle();
  }

  /** Does nothing on a board with no backlight pin. */
  setBacklight(on: boolean): void {
    this.checkOpen();
    this.backlightPort?.write(on ? 1 : 0);
  }

  recover(): void {
    this.checkOpen();
    this.origin = this.base = 0;
    this.initialize();
    this.blank(0);
    for (const restore of this.restorers) restore();
    this.sendOn();
    this.idle();
    this.onBlank?.();
  }

  /** Switches the display off and frees every pin. Closing again does nothing. */
  close(): void {
    if (this.closed) return;
    try {
      this.setOn(false);
      this.setBacklight(false);
    } finally {
      this.release();
    }
  }

  /** @internal */
  abstract writeRun(frame: Frame, start: number, count: number, kind: number, base?: number): void;
  /** @internal Clears the picture that starts at `base`. */
  abstract blank(base: number): void;
  /** @internal */
  abstract scroll(rows: number): Scrolled | undefined;
  /** @internal Resets the chip and sets its registers, from any state, with the display off. */
  protected abstract initialize(): void;
  /** @internal */
  abstract sendOn(): void;

  /** @internal */
  attach(onBlank: () => void): void {
    if (this.onBlank) this.blank(this.base);
    this.onBlank = onBlank;
  }

  /** @internal */
  drain(): void {
    this.bus.drain();
  }

  /** @internal */
  idle(): void {
    this.park?.();
    this.bus.drain();
  }

  /** @internal Undoes hardware scrolling, which moves the picture about in RAM. */
  rewind(): void {
    if (this.origin !== 0 || this.base !== 0) this.recover();
  }

  /** @internal */
  fill(byte: number, count: number): void {
    const words = new Int32Array(FILL_WORDS).fill((byte * 0x101) | ((byte * 0x101) << 16));
    for (; count > 0; count -= 4 * FILL_WORDS) {
      this.bus.burst(words, 0, Math.min(count, 4 * FILL_WORDS));
    }
  }

  /** @internal */
  pause(ns: number): void {
    this.bus.drain();
    const ticks = ticksFor(ns * (this.timing.scale ?? 1));
    this.platform.waitUntil(this.platform.microseconds() + ticks);
  }

  /** @internal */
  checkOpen(): void {
    if (this.closed) throw new Error(`the ${this.controller} driver is closed`);
  }

  /** @internal The last step of a constructor. If it fails, no pin stays taken. */
  protected start({ rst, backlight }: CommonPins, powerUpNs: number): void {
    try {
      if (rst !== undefined) this.resetPort = this.platform.openOutput([rst], 1);
      if (backlight !== undefined) this.backlightPort = this.platform.openOutput([backlight], 0);
      this.pause(powerUpNs);
      this.recover();
      this.setBacklight(true);
    } catch (error) {
      this.release();
      throw error;
    }
  }

  /** @internal */
  protected pulseReset(lowNs: number, afterNs: number): void {
    if (!this.resetPort) return;
    this.pause(afterNs);
    this.resetPort.write(0);
    this.pause(lowNs);
    this.resetPort.write(1);
    this.pause(afterNs);
  }

  /** @internal */
  waitFor(isReady: () => boolean): void {
    const limit = this.timing.timeoutMs ?? DEFAULT_TIMEOUT_MS;
    const deadline = this.platform.microseconds() + limit * 1000;
    while (!isReady()) {
      if (this.platform.microseconds() > deadline && !isReady()) {
        throw new Error(
          `the ${this.controller} was not ready after ${limit} ms: check its power and reset, ` +
            "the read and select lines, and that the level shifter passes data both ways",
        );
      }
    }
  }

  private release(): void {
    (this as { closed: boolean }).closed = true;
    this.bus.close();
    this.resetPort?.close();
    this.backlightPort?.close();
  }
}

/** The driver behind `display`, for an extra that only one chip has. */
export function driverOf<D extends Driver>(display: Display, controller: D["controller"]): D {
  const found = (display as Partial<Driver>).controller;
  if (found === controller) return display as D;
  throw new Error(`this needs the driver of a ${controller}, not ${found ?? "a page or a screen"}`);
}
