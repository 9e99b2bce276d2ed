// A board whose pins go nowhere, so that none of the emulator's work is counted.
import { driverOptions, resolveHardware } from "../../boards/hardware.js";
import type { BusName } from "../../boards/panels.js";
import { createDriver } from "../../host-sim/drivers.js";
import type { Driver } from "../../src/index.js";
import { type Bank, Ecma419Platform, type Spi } from "../../src/platform/ecma419.js";

/** A native function that does next to nothing stands for the native pin write. */
export const nativeWrite: (value: unknown) => void = Number.isNaN;

export interface IdleBoard {
  display: Driver;
  /** Runs the callbacks that are due at once, such as a UI's redraw or a flush's next slice. */
  runTimers(): void;
  /** Runs each repeating timer once. */
  tick(): void;
}

/**
 * With `waits` false, pin writes seem so slow that no wait is needed. With it true they take 4 µs,
 * so the clock is read round each byte, but every deadline has passed already.
 */
export function idleBoard(panel: string, bus?: BusName, waits = false): IdleBoard {
  const due: (() => void)[] = [];
  const repeating: (() => void)[] = [];
  const banks: Bank[] = [];
  let microseconds = 0;
  let step = 1;
  class DigitalBank implements Bank {
    static readonly Input = 0;
    static readonly InputPullUp = 1;
    static readonly Output = 8;
    write: (value: number) => void = () => (microseconds += waits ? 4 : 200);
    read = (): number => -1;
    close = (): void => undefined;
    constructor() {
      banks.push(this);
    }
  }
  class SPI implements Spi {
    write = nativeWrite;
    flush = nativeWrite;
    close = (): void => undefined;
  }
  const platform = new Ecma419Platform({
    DigitalBank,
    SPI,
    Time: {
      get microseconds() {
        return (microseconds += step);
      },
    },
    Timer: {
      set: (callback: () => void) => due.push(callback),
      repeat: (callback: () => void) => repeating.push(callback),
      clear: () => undefined,
      delay: (ms) => void (microseconds += ms * 1000),
    },
  });
  const hardware = resolveHardware({ panel, bus });
  const display = createDriver(hardware.panel.controller, { ...driverOptions(hardware), platform });
  for (const bank of banks) bank.write = nativeWrite;
  if (waits) step = 80;
  const runTimers = (): void => {
    while (due.length > 0) due.shift()?.();
  };
  return {
    display,
    runTimers,
    tick() {
      for (const callback of repeating) callback();
      runTimers();
    },
  };
}
