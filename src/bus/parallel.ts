import {
  type Clock,
  type InputPort,
  type OutputPort,
  type Platform,
  type Sink,
  ticksFor,
} from "../platform/platform.js";
import { type Bus, busyNs, byteAt, type Timing } from "./bus.js";
import { byteTable, nibbleTable, strobeFlatOut, strobePaced, type WordTable } from "./strobing.js";

/** A chip's bus timing table, in nanoseconds. */
export interface StrobeTimes {
  cycle: number;
  pulse: number;
  /** From a strobe's end until anything may change: the longest of the low and hold times. */
  rest: number;
  addressSetup: number;
  dataSetup: number;
  access: number;
  /** For each whole byte. */
  busy: number;
}

export interface ParallelWiring {
  style: "6800" | "8080";
  /** Eight pins, or four for nibbles; the lowest bit first. */
  data: readonly number[];
  /** E or /WR. */
  strobe: number;
  /** R/W or /RD, unless it is tied. */
  read: number | undefined;
  /** RS, C/D or A0, and its level for a command. */
  register: number;
  commandLevel: number;
  /** The selects, and their levels at the start. */
  selects: readonly number[];
  selected: number;
  /** Whether the bus may be turned round. */
  readable: boolean;
  /** Whether data must be steady before the strobe starts. */
  dataFirst: boolean;
}

const NO_SINK: Sink = Object.freeze({ write: () => undefined });

/**
 * A 6800 or 8080 bus. Where it can, the strobe shares a port with the data, so that a byte takes
 * two writes: one with the strobe active, and one that ends it and changes nothing else.
 */
export class ParallelBus implements Bus {
  // XS searches an object's properties in order, so those that each byte needs come first.
  /** A byte is two writes, with no wait but for the chip's busy time. */
  private readonly quick: boolean = false;
  /** From a byte or nibble to its port word, with the strobe idle. */
  private readonly table: WordTable = [];
  private sink = NO_SINK;
  private readonly strobeBit: number = 0;
  /** Set if a quick byte has that time to wait. */
  private readonly clock: Clock | undefined = undefined;
  private commandWord = 0;
  private dataWord = 0;
  private controlWord = 0;
  private readonly controlSink: Sink = NO_SINK;
  private ready = 0;
  // Each count of ticks is 0 where a pin write is known to take that long by itself.
  private readonly busyTicks: number = 0;
  private readonly setupTicks: number;
  private readonly pulseTicks: number;
  private readonly restTicks: number;
  private readonly accessTicks: number;
  /** Waits for the chip's status before each byte, in place of the timed wait. */
  poll: (() => void) | undefined;
  private readonly joined: boolean;
  private readonly dataFirst: boolean;
  /** The data pins, if the bus may be turned round. */
  private readonly turnable: readonly number[] | undefined;
  private readonly strobe: OutputPort;
  private readonly readStrobe: OutputPort | undefined;
  private readonly control: OutputPort;
  private out: OutputPort | undefined;
  private input: InputPort | undefined;
  private readonly strobeIdle: number;
  private readonly registerBit: number;
  private readonly readBit: number;
  private readonly pulseNs: number;
  private readonly gapNs: number;

  constructor(
    private readonly platform: Platform,
    wiring: ParallelWiring,
    times: StrobeTimes,
    timing: Timing,
  ) {
    const { data, read, selects } = wiring;
    const is8080 = wiring.style === "8080";
    const idle = is8080 ? 1 : 0;
    const joined = (this.joined = !wiring.readable && !wiring.dataFirst);
    const open = (pins: readonly number[], levels: number): OutputPort =>
      platform.openOutput(pins, levels);
    this.dataFirst = wiring.dataFirst;
    this.turnable = wiring.readable ? data : undefined;
    const controlPins = [wiring.register].concat(selects, is8080 || read === undefined ? [] : read);
    const controlLevels = wiring.commandLevel | (wiring.selected << 1);
    try {
      // The strobes first, so that they are idle before the chip is selected.
      this.strobe = joined
        ? open(data.concat(wiring.strobe), idle << data.length)
        : open([wiring.strobe], idle);
      this.readStrobe = is8080 && read !== undefined ? open([read], 1) : undefined;
      this.control = open(controlPins, controlLevels);
      if (!joined) this.out = open(data, 0);
    } catch (error) {
      this.close();
      throw error;
    }
    const dataPort = this.out ?? this.strobe;
    this.sink = dataPort.sink;
    this.strobeBit = this.strobe.encode(joined ? 1 << data.length : 1);
    this.strobeIdle = is8080 ? this.strobeBit : 0;
    this.registerBit = this.control.encode(1);
    this.readBit = this.control.encode(2 << selects.length);
    this.controlSink = this.control.sink;
    this.select((this.controlWord = this.control.encode(controlLevels)));

    const scale = timing.scale ?? 1;
    const ticks = (ns: number): number => (ns > dataPort.writeNs ? ticksFor(ns) : 0);
    this.pulseNs = Math.max(times.pulse, times.dataSetup) * scale;
    const restNs = Math.max(times.rest * scale, times.cycle * scale - this.pulseNs);
    this.gapNs = Math.max(restNs, busyNs(timing, times.busy));
    this.setupTicks = ticks(
      Math.max(times.addressSetup, wiring.dataFirst ? times.dataSetup : 0) * scale,
    );
    this.pulseTicks = ticks(this.pulseNs);
    this.restTicks = ticks(restNs);
    this.busyTicks = ticks(this.gapNs);
    this.accessTicks = ticksFor(Math.max(times.access * scale, this.pulseNs));
    this.clock = this.busyTicks > 0 ? platform.clock : undefined;
    this.quick =
      joined &&
      data.length === 8 &&
      !dataPort.strobeBytes &&
      this.setupTicks + this.pulseTicks === 0 &&
      (this.busyTicks === 0 || this.clock !== undefined);

    const resting = joined ? this.strobeIdle : 0;
    this.table =
      this.quick && !this.clock
        ? byteTable(dataPort, resting)
        : nibbleTable(dataPort, resting, data.length >> 2);
    // Opening the pins may have moved the address lines.
    this.ready = platform.microseconds() + ticksFor(this.gapNs);
    platform.waitUntil(this.ready);
  }

  /** What `select` takes for the given levels of the selects. */
  selection(levels: number): number {
    return (this.commandWord & this.registerBit) | this.control.encode(levels << 1);
  }

  /** Takes effect with the next byte. */
  select(selection: number): void {
    this.commandWord = selection;
    this.dataWord = selection ^ this.registerBit;
  }

  // These two are written out, since a further call would cost a third as much again.
  command(byte: number): void {
    if (!this.quick) return this.put(byte, this.commandWord);
    const clock = this.clock;
    const word = clock ? this.table[byte & 0xf] | this.table[(byte >> 4) + 16] : this.table[byte];
    if (clock) while (clock.microseconds < this.ready);
    if (this.controlWord !== this.commandWord)
      this.controlSink.write((this.controlWord = this.commandWord));
    this.sink.write(word ^ this.strobeBit);
    this.sink.write(word);
    if (clock) this.ready = clock.microseconds + this.busyTicks;
  }

  data(byte: number): void {
    if (!this.quick) return this.put(byte, this.dataWord);
    const clock = this.clock;
    const word = clock ? this.table[byte & 0xf] | this.table[(byte >> 4) + 16] : this.table[byte];
    if (clock) while (clock.microseconds < this.ready);
    if (this.controlWord !== this.dataWord)
      this.controlSink.write((this.controlWord = this.dataWord));
    this.sink.write(word ^ this.strobeBit);
    this.sink.write(word);
    if (clock) this.ready = clock.microseconds + this.busyTicks;
  }

  /** Half of a command, for bringing a 4-bit bus into step. */
  nibble(value: number): void {
    this.prepare(this.commandWord);
    this.pulse(this.table[value], this.busyTicks);
  }

  burst(words: Int32Array, start: number, count: number): void {
    const end = start + count;
    const control = this.dataWord;
    if (this.quick) {
      const clock = this.clock;
      if (control !== this.controlWord) {
        if (clock) while (clock.microseconds < this.ready);
        this.controlSink.write((this.controlWord = control));
      }
      if (!clock) return strobeFlatOut(this.sink, this.table, this.strobeBit, words, start, end);
      const { sink, table, strobeBit, ready, busyTicks } = this;
      this.ready = strobePaced(sink, table, strobeBit, words, start, end, clock, ready, busyTicks);
      return;
    }
    const strobe = this.strobe;
    if (strobe.strobeBytes && !this.poll) {
      this.prepare(control);
      this.platform.waitUntil(this.ready);
      if (strobe.strobeBytes(words, start, count, this.pulseNs, this.gapNs, this.out)) {
        this.ready = this.platform.microseconds() + this.busyTicks;
        return;
      }
    }
    while (start < end) this.put(byteAt(words, start++), control);
  }

  /** Reads with the register line as for a command: the status, on all but the SAP3305. */
  readCommand(isStatus: boolean): number {
    return this.read(this.commandWord, isStatus);
  }

  readData(isStatus: boolean): number {
    return this.read(this.dataWord, isStatus);
  }

  drain(): void {
    // Nothing is buffered.
  }

  close(): void {
    // The lines must not move inside the last byte's hold time.
    this.platform.waitUntil(this.ready);
    // If opening failed, some of these are missing.
    for (const port of [this.strobe, this.readStrobe, this.control, this.out, this.input])
      port?.close();
  }

  private put(byte: number, control: number): void {
    const table = this.table;
    this.poll?.();
    this.prepare(control);
    let word = table[byte & 0xf];
    if (table.length > 16) word |= table[(byte >> 4) + 16];
    else this.pulse(table[byte >> 4], this.restTicks);
    this.pulse(word, this.poll ? this.restTicks : this.busyTicks);
  }

  /** Gets the address lines and the data pins ready for writing. */
  private prepare(control: number): void {
    if (control === this.controlWord && !this.input) return;
    this.platform.waitUntil(this.ready);
    this.address(control);
    if (!this.input || !this.turnable) return;
    this.input.close();
    this.input = undefined;
    this.out = this.platform.openOutput(this.turnable, 0);
    this.sink = this.out.sink;
  }

  private address(control: number): void {
    if (control === this.controlWord) return;
    this.controlSink.write((this.controlWord = control));
    this.wait(this.setupTicks);
  }

  private pulse(word: number, afterTicks: number): void {
    const platform = this.platform;
    let sink = this.sink;
    platform.waitUntil(this.ready);
    if (!this.joined) {
      sink.write(word);
      if (this.dataFirst) this.wait(this.setupTicks);
      sink = this.strobe.sink;
      word = this.strobeIdle;
    }
    sink.write(word ^ this.strobeBit);
    if (this.pulseTicks > 0) this.wait(this.pulseTicks);
    sink.write(word);
    this.ready = afterTicks > 0 ? platform.microseconds() + afterTicks : 0;
  }

  private read(control: number, isStatus: boolean): number {
    const platform = this.platform;
    const data = this.turnable;
    if (!data) {
      throw new Error(
        "reading needs the R/W or /RD pin and `levelShifter: true`: the panel is 5 V",
      );
    }
    // The status may be read while the chip is busy.
    if (isStatus) this.wait(this.restTicks);
    else {
      this.poll?.();
      platform.waitUntil(this.ready);
    }
    this.out?.close();
    this.out = undefined;
    const input = (this.input ??= platform.openInput(data));
    this.address(control | this.readBit);
    const strobe = this.readStrobe ?? this.strobe;
    const idle = this.readStrobe ? 1 : 0;
    const width = data.length;
    let byte = 0;
    for (let bits = 0; bits < 8; bits += width) {
      if (bits > 0) this.wait(this.restTicks);
      strobe.write(idle ^ 1);
      this.wait(this.accessTicks);
      byte = (byte << width) | input.read();
      strobe.write(idle);
    }
    const after = isStatus || this.poll ? this.restTicks : this.busyTicks;
    this.ready = Math.max(this.ready, platform.microseconds() + after);
    return byte;
  }

  private wait(ticks: number): void {
    if (ticks > 0) this.platform.waitUntil(this.platform.microseconds() + ticks);
  }
}
