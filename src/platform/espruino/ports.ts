import type { InputPort, OutputPort, Sink } from "../platform.js";
import { type Burst, bytesOf, planBurst } from "./burst.js";
import type { Costs } from "./costs.js";
import type { Edge, Natives } from "./natives.js";

declare const digitalWrite: Natives["digitalWrite"];
declare const digitalRead: Natives["digitalRead"];
declare const pinMode: Natives["pinMode"];
declare const setWatch: Natives["setWatch"];
declare const clearWatch: Natives["clearWatch"];
declare const setTimeout: Natives["setTimeout"];
declare const getTime: Natives["getTime"];

/** Longer than a button takes to settle. */
const STILL_MS = 12;
const PAUSE = -1;

/** Espruino lists the top bit first. */
function reversed(pins: readonly number[]): number[] {
  return pins.slice().reverse();
}

/** Pins change one after another from the first, so a strobe at the end follows its data. */
export class PinsOut implements OutputPort {
  writeNs = 0;
  costs: Costs | undefined;
  readonly sink: Sink;
  readonly write: (levels: number) => void;
  private readonly pins: number[];
  /** The last pin's level at the start. */
  private readonly idle: number;
  /** Null if no native way keeps the times, which are the same for every burst of a bus. */
  private burst: Burst | null | undefined;

  constructor(pins: readonly number[], levels: number) {
    this.pins = reversed(pins);
    this.idle = (levels >> (pins.length - 1)) & 1;
    this.write = digitalWrite.bind(undefined, this.pins);
    this.sink = this;
    // The level first, so that an active-low line does not glitch.
    this.write(levels);
    for (const pin of pins) pinMode(pin, "output");
  }

  encode(levels: number): number {
    return levels;
  }

  strobeBytes(
    words: Int32Array,
    start: number,
    count: number,
    pulseNs: number,
    restNs: number,
    port: OutputPort | undefined,
  ): boolean {
    if (this.burst === undefined) {
      const data = port ? (port as PinsOut).pins : this.pins.slice(1);
      const wiring = { data, strobe: this.pins[0], idle: this.idle, dataFirst: !!port };
      this.burst = planBurst(wiring, this.costs as Costs, pulseNs, restNs) ?? null;
    }
    if (!this.burst) return false;
    if (count > 0) this.burst(bytesOf(words, start, count));
    return true;
  }

  close(): void {
    for (const pin of this.pins) pinMode(pin, "input");
  }
}

export function openPinsIn(pins: readonly number[], onChange?: () => void): InputPort {
  const watches: number[] = [];
  const close = (): void => watches.splice(0).forEach((id) => clearWatch(id));
  for (const pin of pins) pinMode(pin, onChange ? "input_pullup" : "input");
  const read = digitalRead.bind(undefined, reversed(pins));
  if (!onChange) return { read, close };

  // Espruino queues each edge with its level and time. Going by those, and leaving a pause where
  // the contacts were still, loses no step and no press while script is busy.
  let levels = read();
  let latest = levels;
  let lastTime = 0;
  let toldAt = 0;
  /** Levels, and `PAUSE` between them. The first entry is under way. */
  const queue: number[] = [];
  const tell = (): void => {
    for (; queue.length > 0; queue.shift()) {
      if (queue[0] === PAUSE) return void setTimeout(() => (queue.shift(), tell()), STILL_MS);
      levels = queue[0];
      onChange();
      toldAt = getTime();
    }
  };
  pins.forEach((pin, bit) => {
    const onEdge = ({ state, time }: Edge): void => {
      const waiting = queue.length > 0;
      const still = STILL_MS / 1000;
      if (time - lastTime > still && (waiting || getTime() - toldAt < still)) queue.push(PAUSE);
      lastTime = time;
      queue.push((latest = state ? latest | (1 << bit) : latest & ~(1 << bit)));
      if (!waiting) tell();
    };
    const id = setWatch(onEdge, pin, { repeat: true, edge: "both", debounce: 0 });
    if (id === undefined) {
      close();
      throw new Error(`Espruino cannot watch GPIO ${pin}: move that contact to another pin`);
    }
    watches.push(id);
  });
  return { read: () => levels, close };
}
