/** Takes words made by `OutputPort.encode`. Where it can be, this is the runtime's own object. */
export interface Sink {
  write(word: number): void;
}

/** Pins written together. Bit n of `levels` belongs to the n-th pin. */
export interface OutputPort {
  /** The least time from one write's edges to the next one's, as measured at start-up. */
  readonly writeNs: number;
  readonly sink: Sink;
  /** Linear, so the word of `a ^ b` is `encode(a) ^ encode(b)`. */
  encode(levels: number): number;
  write(levels: number): void;
  /**
   * Offered by runtimes whose script is too slow to strobe bytes. The last pin is the strobe;
   * the data pins, eight or four, come before it or are those of `data`.
   * Returns false, having sent nothing, if native code cannot keep the given times.
   */
  strobeBytes?(
    words: Int32Array,
    start: number,
    count: number,
    pulseNs: number,
    restNs: number,
    data: OutputPort | undefined,
  ): boolean;
  close(): void;
}

/** Pins read together. */
export interface InputPort {
  read(): number;
  close(): void;
}

export interface SerialOptions {
  clock: number;
  out: number;
  /** Active high. */
  select?: number;
  hz: number;
  port: number;
}

/** A hardware SPI port whose data is valid on the rising clock edge. */
export interface SerialPort {
  /** Returns when the first `count` bytes have left. */
  write(buffer: ArrayBuffer, count: number): void;
  /** Offered where script is slow: makes two bytes of each, with its nibbles in their top halves. */
  spreadNibbles?(words: Int32Array, start: number, count: number, into: Uint8Array): void;
  deselect(): void;
  close(): void;
}

export interface Clock {
  readonly microseconds: number;
}

/** Stops a timer or a subscription. Calling it again does nothing. */
export type Cancel = () => void;

/** Pins and time: all that nematic needs from a runtime. */
export interface Platform {
  /** @internal An app's default slice, where script is too slow for the usual one. */
  readonly sliceMs?: number;
  /** @internal */
  openOutput(pins: readonly number[], levels: number): OutputPort;
  /** @internal With `onChange`, the pins are pulled up and watched on both edges. */
  openInput(pins: readonly number[], onChange?: () => void): InputPort;
  /** @internal */
  openSerial(options: SerialOptions): SerialPort;
  /** @internal The same time, where a hot loop can read it with no call to script. */
  readonly clock?: Clock;
  /** Whole microseconds since start-up. */
  microseconds(): number;
  /** @internal Blocks until `microseconds()` has reached `deadline`. */
  waitUntil(deadline: number): void;
  /** Calls back once, from the event loop. */
  after(ms: number, callback: () => void): Cancel;
  /** Calls back at a steady period, from the event loop. */
  every(ms: number, callback: () => void): Cancel;
}

/** The clock counts whole microseconds and may be about to tick, so a wait needs one more. */
export function ticksFor(ns: number): number {
  return Math.ceil(ns / 1000) + 1;
}
