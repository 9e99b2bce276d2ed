import type { InputEvent } from "../input/events.js";
import type { Command } from "./widget.js";

/** Select acts on release, because until then it may become the long press that goes back. */
export function commandOf(event: InputEvent): Command | undefined {
  if (event.type === "turn") return { type: "move", steps: event.steps, increase: event.steps };
  const { type, button } = event;
  if (button === "select") {
    if (type === "long") return { type: "back" };
    return event.type === "release" && !event.long ? { type: "select" } : undefined;
  }
  if (button === "back") return type === "press" ? { type: "back" } : undefined;
  if (type !== "press" && type !== "repeat") return undefined;
  const steps = button === "down" ? 1 : -1;
  return { type: "move", steps, increase: -steps };
}
