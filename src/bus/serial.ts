import { type OutputPort, type Platform, type SerialPort, ticksFor } from "../platform/platform.js";
import { type Bus, byteAt } from "./bus.js";

// The ST7920's framing: five ones, R/W, RS and a zero; then each nibble with four zeros after it.
const SYNC_COMMAND = 0xf8;
const SYNC_DATA = 0xfa;
const BITS_A_BYTE = 16;
const HIGH_NIBBLES = 0xf0f0f0f0 | 0;

/** The datasheet allows 2.5 MHz, but many modules fail well below 1 MHz. */
const SAFE_CLOCK_HZ = 500_000;
/** An SPI clock divider may round the rate up. */
const SPI_MARGIN = 0.9;
/** An ESP32-S3 or C3 would run a slower clock at about this rate, without saying so. */
export const SLOWEST_SPI_HZ = 80_000;
const BUFFER_BYTES = 96;

export interface SerialWiring {
  sclk: number;
  sid: number;
  /** Active high; undefined if it is tied. */
  cs: number | undefined;
}

export function spiClockHz(busyNs: number, clockHz = SAFE_CLOCK_HZ): number {
  return Math.round(Math.min(clockHz, (SPI_MARGIN * BITS_A_BYTE * 1e9) / busyNs));
}

/** Hardware SPI whose clock is so slow that a byte's 16 bits outlast the chip's busy time. */
export class SpiBus implements Bus {
  private readonly port: SerialPort;
  private readonly view = new DataView(new ArrayBuffer(BUFFER_BYTES));
  private length = 0;
  private sync = 0;

  constructor(
    platform: Platform,
    { sclk, sid, cs }: SerialWiring,
    port: number,
    busyNs: number,
    clockHz?: number,
  ) {
    const hz = spiClockHz(busyNs, clockHz);
    this.port = platform.openSerial({ clock: sclk, out: sid, select: cs, hz, port });
  }

  command(byte: number): void {
    this.put(SYNC_COMMAND, byte);
  }

  data(byte: number): void {
    this.put(SYNC_DATA, byte);
  }

  /** The ST7920's RAM is written in pairs, so `start` and `count` are even. */
  burst(words: Int32Array, start: number, count: number): void {
    const view = this.view;
    const end = start + count;
    while (start < end) {
      let length = this.begin(SYNC_DATA);
      if (this.port.spreadNibbles) {
        const bytes = Math.min(end - start, ((BUFFER_BYTES - length) >> 2) << 1);
        this.port.spreadNibbles(words, start, bytes, new Uint8Array(view.buffer, length));
        start += bytes;
        length += 2 * bytes;
      }
      const stop = Math.min(end, start + (((BUFFER_BYTES - length) >> 2) << 1));
      let bits: number;
      for (; start < stop; start += 2, length += 4) {
        bits = words[start >> 2];
        // Most of a UI is blank or solid, and then the nibbles need not be moved apart.
        if (bits !== bits >> 31) {
          if (!(start & 2)) bits >>= 16;
          bits = ((bits & 0xff00) << 12) | ((bits & 0xff) << 4);
          bits |= (bits & 0x0f000f00) << 4;
        } else if (!(start & 2) && start + 2 < stop) {
          view.setInt32(length, bits & HIGH_NIBBLES);
          start += 2;
          length += 4;
        }
        view.setInt32(length, bits & HIGH_NIBBLES);
      }
      this.length = length;
    }
  }

  drain(): void {
    if (this.length === 0) return;
    this.port.write(this.view.buffer, this.length);
    this.port.deselect();
    this.length = this.sync = 0;
  }

  close(): void {
    this.drain();
    this.port.close();
  }

  private put(sync: number, byte: number): void {
    let length = this.length;
    if (sync !== this.sync || length + 2 > BUFFER_BYTES) length = this.begin(sync);
    this.view.setUint16(length, ((byte & 0xf0) << 8) | ((byte & 0xf) << 4));
    this.length = length + 2;
  }

  /** Makes room for a sync and two bytes, and returns where the bytes go. */
  private begin(sync: number): number {
    if (this.length + 5 > BUFFER_BYTES) this.drain();
    if (sync !== this.sync) this.view.setUint8(this.length++, (this.sync = sync));
    return this.length;
  }
}

/** The same framing on any two pins, for a board with no SPI port to spare. */
export class BitBangBus implements Bus {
  private readonly port: OutputPort;
  private readonly select: OutputPort | undefined;
  private readonly dataBit: number;
  private readonly clockBit: number;
  private readonly halfTicks: number;
  private readonly busyTicks: number;
  private ready = 0;
  private sync = 0;

  constructor(
    private readonly platform: Platform,
    { sclk, sid, cs }: SerialWiring,
    busyNs: number,
    clockHz = SAFE_CLOCK_HZ,
  ) {
    this.port = platform.openOutput([sid, sclk], 0);
    try {
      this.select = cs === undefined ? undefined : platform.openOutput([cs], 0);
    } catch (error) {
      this.port.close();
      throw error;
    }
    this.dataBit = this.port.encode(1);
    this.clockBit = this.port.encode(2);
    const halfNs = 5e8 / clockHz;
    this.halfTicks = halfNs > this.port.writeNs ? ticksFor(halfNs) : 0;
    this.busyTicks = ticksFor(busyNs);
  }

  command(byte: number): void {
    this.put(SYNC_COMMAND, byte);
  }

  data(byte: number): void {
    this.put(SYNC_DATA, byte);
  }

  burst(words: Int32Array, start: number, count: number): void {
    for (const end = start + count; start < end;) this.put(SYNC_DATA, byteAt(words, start++));
  }

  /** Deselecting also resets the chip's bit counter, so a glitch spoils one transfer at most. */
  drain(): void {
    if (this.sync === 0) return;
    this.sync = 0;
    this.select?.write(0);
    this.rest();
  }

  close(): void {
    this.drain();
    this.port.close();
    this.select?.close();
  }

  private put(sync: number, byte: number): void {
    if (this.sync === 0) this.select?.write(1);
    if (sync !== this.sync) this.shift((this.sync = sync));
    this.shift(byte & 0xf0);
    this.platform.waitUntil(this.ready);
    this.shift(byte << 4);
    this.ready = this.platform.microseconds() + this.busyTicks;
  }

  private shift(bits: number): void {
    const { dataBit, clockBit, halfTicks } = this;
    const sink = this.port.sink;
    for (let bit = 0x80; bit !== 0; bit >>= 1) {
      const word = bits & bit ? dataBit : 0;
      sink.write(word);
      if (halfTicks > 0) this.rest();
      sink.write(word | clockBit);
      if (halfTicks > 0) this.rest();
    }
  }

  private rest(): void {
    this.platform.waitUntil(this.platform.microseconds() + this.halfTicks);
  }
}
