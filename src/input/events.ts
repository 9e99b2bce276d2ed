/** An encoder's push switch is `"select"`. */
export type ButtonName = "up" | "down" | "select" | "back";

export type InputEvent =
  /** A button went down; `"repeat"` follows while it is held. */
  | { type: "press" | "repeat"; button: ButtonName }
  /** A button has been held for a while. Once a press. */
  | { type: "long"; button: ButtonName }
  /** A button came up. `long` says whether `"long"` was sent for this press. */
  | { type: "release"; button: ButtonName; long: boolean }
  /** The encoder moved by whole detents; clockwise is positive. */
  | { type: "turn"; steps: number };
