/** Slows a bus down for a marginal module or a long cable, or speeds it up for a fast one. */
export interface Timing {
  /** Multiplies every pulse and wait. Default 1. */
  scale?: number;
  /** The time that the chip is given for each byte, in place of the datasheet's. */
  busyUs?: number;
  /** ST7920 serial: the fastest that SCLK may run. */
  clockHz?: number;
  /** How long a polled chip may stay busy. Default 100. */
  timeoutMs?: number;
}

/** Carries bytes to a chip with all of the waits between them. */
export interface Bus {
  command(byte: number): void;
  data(byte: number): void;
  /** Data from words that hold their first byte on top; `start` and `count` are in bytes. */
  burst(words: Int32Array, start: number, count: number): void;
  /** Returns when all that was written has left. */
  drain(): void;
  close(): void;
}

export function byteAt(words: Int32Array, index: number): number {
  return (words[index >> 2] >> ((~index & 3) << 3)) & 0xff;
}

/** The time for each byte, after the user's adjustments. */
export function busyNs(timing: Timing, datasheetNs: number): number {
  return (timing.busyUs === undefined ? datasheetNs : timing.busyUs * 1000) * (timing.scale ?? 1);
}
