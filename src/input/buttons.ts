import type { Cancel, Platform } from "../platform/platform.js";
import type { ButtonName, InputEvent } from "./events.js";

/** Contacts have settled when they have been still for this long. */
const DEBOUNCE_MS = 8;
const LONG_MS = 600;
const REPEAT_DELAY_MS = 400;
const REPEAT_MS = 100;

/** Turns the raw levels of buttons into events. */
export class Buttons {
  /** Bit n is set while button n is down: as last seen, and as last reported. */
  private raw = 0;
  private settled = 0;
  private long = 0;
  private settling: Cancel | undefined;
  /** Two timers a button. */
  private readonly timers: (Cancel | undefined)[] = [];

  constructor(
    private readonly platform: Platform,
    private readonly names: readonly ButtonName[],
    private readonly emit: (event: InputEvent) => void,
  ) {}

  sample(down: number): void {
    if (down === this.raw) return;
    this.raw = down;
    this.settling?.();
    this.settling = this.platform.after(DEBOUNCE_MS, () => this.settle());
  }

  close(): void {
    this.settling?.();
    for (const cancel of this.timers) cancel?.();
  }

  private settle(): void {
    const down = this.raw;
    const changed = down ^ this.settled;
    this.settled = down;
    this.names.forEach((button, index) => {
      if (!((changed >> index) & 1)) return;
      if ((down >> index) & 1) return this.press(button, index);
      this.timers[2 * index]?.();
      this.timers[2 * index + 1]?.();
      this.emit({ type: "release", button, long: ((this.long >> index) & 1) === 1 });
    });
  }

  private press(button: ButtonName, index: number): void {
    const { platform, timers } = this;
    // After a slow frame these timers are late, and the release may be in but not yet settled.
    const isHeld = (): boolean => ((this.raw >> index) & 1) === 1;
    const repeat = (): void => {
      timers[2 * index] = platform.after(REPEAT_MS, repeat);
      if (isHeld()) this.emit({ type: "repeat", button });
    };
    this.long &= ~(1 << index);
    timers[2 * index] = platform.after(REPEAT_DELAY_MS, repeat);
    timers[2 * index + 1] = platform.after(LONG_MS, () => {
      if (!isHeld()) return;
      this.long |= 1 << index;
      this.emit({ type: "long", button });
    });
    this.emit({ type: "press", button });
  }
}
