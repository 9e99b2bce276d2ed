import type { Cancel, InputPort, Platform } from "../platform/platform.js";
import { Buttons } from "./buttons.js";
import { Encoder } from "./encoder.js";
import type { ButtonName, InputEvent } from "./events.js";

/** GPIO numbers of contacts that close to ground. */
export interface ControlPins {
  /** An encoder's push switch is `select`. */
  buttons?: Partial<Record<ButtonName, number>>;
  /** Swap `a` and `b` if it turns the wrong way. Most have 4 edges from one detent to the next. */
  encoder?: { a: number; b: number; edgesPerDetent?: 2 | 4 };
}

export const BUTTONS = Object.freeze(["up", "down", "select", "back"] as const);

/** Reads a board's buttons and encoder on their edges, so that it costs nothing while idle. */
export class Controls {
  private readonly port: InputPort;
  private readonly buttons: Buttons;
  private readonly encoder: Encoder | undefined;
  private readonly buttonCount: number;
  private steps = 0;
  private reporting: Cancel | undefined;

  constructor(
    private readonly platform: Platform,
    { buttons = {}, encoder }: ControlPins,
    private readonly emit: (event: InputEvent) => void,
  ) {
    const names = BUTTONS.filter((name) => buttons[name] !== undefined);
    const pins = names.map((name) => buttons[name] as number);
    if (encoder) pins.push(encoder.a, encoder.b);
    this.buttonCount = names.length;
    this.buttons = new Buttons(platform, names, emit);
    this.port = platform.openInput(pins, () => this.sample());
    const levels = this.port.read() >> names.length;
    this.encoder = encoder && new Encoder(levels, encoder.edgesPerDetent ?? 4);
    this.sample();
  }

  /** Safe in the middle of a flush: events come later, from the event loop. */
  sample(): void {
    const levels = this.port.read();
    this.buttons.sample(~levels & ((1 << this.buttonCount) - 1));
    this.steps += this.encoder?.sample(levels >> this.buttonCount) ?? 0;
    if (this.steps === 0 || this.reporting) return;
    this.reporting = this.platform.after(0, () => {
      const steps = this.steps;
      this.steps = 0;
      this.reporting = undefined;
      if (steps !== 0) this.emit({ type: "turn", steps });
    });
  }

  close(): void {
    this.reporting?.();
    this.buttons.close();
    this.port.close();
  }
}
