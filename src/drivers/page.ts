import type { Display, Frame, Geometry } from "../display.js";
import type { Platform } from "../platform/platform.js";
import type { Driver } from "./driver.js";

/** A further picture in a chip's RAM, for a `Screen` of its own. */
export class Page implements Display {
  readonly width: number;
  readonly height: number;
  readonly platform: Platform;
  readonly geometry: Geometry;
  readonly origin = 0;
  private onBlank: (() => void) | undefined;

  constructor(
    readonly driver: Driver,
    readonly base: number,
  ) {
    this.width = driver.width;
    this.height = driver.height;
    this.platform = driver.platform;
    this.geometry = driver.geometry;
    driver.blank(base);
    driver.idle();
    driver.restorers.push(() => {
      driver.blank(base);
      this.onBlank?.();
    });
  }

  get closed(): boolean {
    return this.driver.closed;
  }

  attach(onBlank: () => void): void {
    if (this.onBlank) this.driver.blank(this.base);
    this.onBlank = onBlank;
  }

  writeRun(frame: Frame, start: number, count: number, kind: number): void {
    this.driver.writeRun(frame, start, count, kind, this.base);
  }

  scroll(): undefined {
    return undefined;
  }

  drain(): void {
    this.driver.drain();
  }

  idle(): void {
    this.driver.idle();
  }

  recover(): void {
    this.driver.recover();
  }
}
