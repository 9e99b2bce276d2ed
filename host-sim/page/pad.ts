import type { ControlPins } from "../../src/input/controls.js";
import type { ButtonName } from "../../src/input/events.js";
import { button, type Child, h, icon } from "./dom.js";
import type { Input } from "./player.js";

const DETENT_DEGREES = 18;
/** A mouse wheel's notch is more than this; a touchpad's small steps add up to it. */
const WHEEL_PIXELS = 40;
const DRAG_PIXELS = 14;
const KEY_BUTTONS: Record<string, ButtonName | undefined> = {
  ArrowUp: "up",
  ArrowDown: "down",
  Enter: "select",
  " ": "select",
  Escape: "back",
  Backspace: "back",
};
const KEY_TURNS: Record<string, number | undefined> = { ArrowLeft: -1, ArrowRight: 1 };

/** Whether a key is the page's to take: a control that has the focus comes first. */
export function isFreeKey(event: KeyboardEvent): boolean {
  if (event.ctrlKey || event.metaKey || event.altKey) return false;
  const target = event.target as Element;
  if (target.matches("select, input[type=range], pre")) return false;
  return !(target.matches("button, input, summary") && ["Enter", " "].includes(event.key));
}

function labelled(hint: string, ...controls: Child[]): HTMLElement {
  return h("div", { class: "control" }, h("div", {}, ...controls), h("kbd", {}, hint));
}

/** The board's buttons and encoder, by mouse, touch and keyboard. */
export class Pad {
  readonly element: HTMLElement;
  private readonly keys = new Map<ButtonName, HTMLButtonElement>();
  private readonly knob = h("div", { class: "knob", title: "Drag, scroll or click" });
  private readonly encoder: HTMLElement;
  /** The button that each pointer or key holds down. */
  private readonly held = new Map<string, ButtonName>();
  private degrees = 0;

  constructor(private readonly give: (input: Input) => void) {
    const nudge = (label: string, steps: number): HTMLElement =>
      button(
        { class: "nudge", "aria-label": label },
        () => this.turn(steps),
        icon(steps < 0 ? "left" : "right"),
      );
    this.encoder = labelled("← →", nudge("Turn left", -1), this.knob, nudge("Turn right", 1));
    this.element = h(
      "div",
      { class: "pad", role: "group", "aria-label": "Controls" },
      labelled("Esc", this.key("back", "Back")),
      labelled("↑", this.key("up", "Up")),
      labelled("↓", this.key("down", "Down")),
      labelled("Enter", this.key("select", "Select")),
      this.encoder,
    );
    this.listenToKnob();
    addEventListener("keydown", (event) => {
      const [name, steps] = [KEY_BUTTONS[event.key], KEY_TURNS[event.key]];
      if (!(name || steps) || !isFreeKey(event)) return;
      event.preventDefault();
      if (steps) this.turn(steps);
      else this.hold(event.key, name);
    });
    addEventListener("keyup", (event) => this.hold(event.key, undefined));
    addEventListener("blur", () => [...this.held.keys()].forEach((by) => this.hold(by, undefined)));
  }

  /** Greys out what the board lacks. */
  wire({ buttons = {}, encoder }: ControlPins): void {
    for (const [name, key] of this.keys) {
      key.disabled = buttons[name] === undefined;
      key.title = key.disabled ? `This board has no ${name} button` : `GPIO ${buttons[name]}`;
    }
    this.encoder.inert = !encoder;
  }

  private key(name: ButtonName, label: string): HTMLElement {
    const key = h("button", { type: "button", class: "key", "aria-label": label }, icon(name));
    this.keys.set(name, key);
    key.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      key.setPointerCapture(event.pointerId);
      this.hold(`${event.pointerId}`, name);
    });
    key.addEventListener("lostpointercapture", (event) =>
      this.hold(`${event.pointerId}`, undefined),
    );
    // A long touch is a long press, not a call for the menu.
    key.addEventListener("contextmenu", (event) => event.preventDefault());
    key.addEventListener("click", (event) => event.detail === 0 && this.tap(name));
    return key;
  }

  private listenToKnob(): void {
    const { knob } = this;
    let wheel = 0;
    knob.addEventListener("wheel", (event) => {
      event.preventDefault();
      wheel +=
        event.deltaMode === event.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * WHEEL_PIXELS;
      if (Math.abs(wheel) < WHEEL_PIXELS) return;
      this.turn(Math.sign(wheel));
      wheel = 0;
    });
    // Right or down is clockwise. The knob is pushed if it is let go without having turned.
    let drag: { from: number; turned: boolean } | undefined;
    knob.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      knob.setPointerCapture(event.pointerId);
      drag = { from: event.clientX + event.clientY, turned: false };
    });
    knob.addEventListener("pointermove", (event) => {
      const steps = drag && Math.trunc((event.clientX + event.clientY - drag.from) / DRAG_PIXELS);
      if (!drag || !steps) return;
      drag = { from: drag.from + steps * DRAG_PIXELS, turned: true };
      this.turn(steps);
    });
    knob.addEventListener("pointerup", () => drag && !drag.turned && this.tap("select"));
    knob.addEventListener("lostpointercapture", () => (drag = undefined));
  }

  private tap(name: ButtonName): void {
    this.hold("tap", name);
    this.hold("tap", undefined);
  }

  private hold(by: string, name: ButtonName | undefined): void {
    const before = new Set(this.held.values());
    if (name) this.held.set(by, name);
    else this.held.delete(by);
    const after = new Set(this.held.values());
    for (const [button, key] of this.keys) {
      const down = after.has(button);
      if (down === before.has(button)) continue;
      key.classList.toggle("down", down);
      this.give({ type: "move", button, down });
    }
  }

  private turn(steps: number): void {
    if (this.encoder.inert) return;
    this.knob.style.setProperty("--angle", `${(this.degrees += steps * DETENT_DEGREES)}deg`);
    this.give({ type: "turn", steps });
  }
}
