import { defineApp } from "nematic";
import { preset } from "nematic/boards";
import { simulate } from "nematic/sim";
import { describe, expect, test } from "vitest";
import { Encoder } from "../../src/input/encoder.js";
import { PANELS } from "../rig.js";

function listen(options, setup = () => undefined) {
  const events = [];
  const app = defineApp((context) => {
    context.onInput((event) => events.push(event));
    setup(context);
  });
  const turned = () => events.reduce((sum, event) => sum + (event.steps ?? 0), 0);
  return { sim: simulate(app, options), events, turned };
}

/** Keeps the bus busy all the time. */
function flood({ screen, every }) {
  let frame = 0;
  every(3, () => {
    screen.clear();
    screen.fillRect(0, 0, 999, 999, { pattern: Array(8).fill(++frame) });
    screen.flush();
  });
}

describe("a button that bounces", () => {
  test.each(["up", "down", "select", "back"])("%s gives one press and one release", (button) => {
    const { sim, events } = listen();
    sim.press(button);
    expect(events).toEqual([
      { type: "press", button },
      { type: "release", button, long: false },
    ]);
  });

  test("repeats while held, and is long once", () => {
    const { sim, events } = listen();
    sim.press("up", 850);
    expect(events.map((event) => event.type).join(" ")).toBe(
      "press repeat repeat long repeat repeat repeat release",
    );
    expect(events.at(-1).long).toBe(true);
    sim.advance(2000);
    expect(events).toHaveLength(8);
  });

  test("ignores a spike", () => {
    const { sim, events } = listen();
    sim.press("select", 3);
    expect(events).toEqual([]);
  });
});

describe("the encoder", () => {
  test.each([4, 2])("counts detents of %i edges both ways", (edgesPerDetent) => {
    const board = { ...preset("esp32-s3-bg12864a"), encoder: { a: 1, b: 2, edgesPerDetent } };
    const { sim, turned } = listen({ board });
    sim.turn(7);
    expect(turned()).toBe(7);
    sim.turn(-10);
    expect(turned()).toBe(-3);
  });

  test("counts nothing for half a turn and back, and survives a missed edge", () => {
    const count = (levels) => {
      const encoder = new Encoder(3, 4);
      return levels.reduce((sum, level) => sum + encoder.sample(level), 0);
    };
    expect(count([2, 0, 2, 3])).toBe(0);
    expect(count([2, 1, 3])).toBe(1);
    expect(count([1, 2, 3])).toBe(-1);
  });
});

test.each(PANELS)("no input is lost while %s is flushing all the time", (panel) => {
  const { sim, events, turned } = listen({ panel }, flood);
  sim.advance(50);
  sim.turn(40);
  sim.advance(30);
  expect(turned()).toBe(40);
  for (let i = 0; i < 5; i++) sim.press("select", 40);
  expect(events.filter((event) => event.type === "press")).toHaveLength(5);
});

test("nothing runs while nothing is touched", () => {
  const { sim } = listen();
  sim.press("back");
  expect(sim.machine.clock.nextNs).toBe(Infinity);
});

test("a board without the control says so", () => {
  const { sim } = listen({ board: { ...preset("esp32-c3-bg12864d"), encoder: undefined } });
  expect(() => sim.press("up")).toThrow('the board has no button "up"; it has select');
  expect(() => sim.turn(1)).toThrow("no encoder");
});

test("sensors and toggles tell of changes, and refuse what is not theirs", () => {
  const seen = [];
  const { sim } = listen({}, ({ sensor, toggle }) => {
    const cancel = sensor("heat", { min: 0, max: 9, initial: 2 }).onChange((value) => {
      seen.push(value);
      if (value === 4) cancel();
    });
    toggle("door", false).onChange((value) => seen.push(value));
  });
  for (const value of [2, 3, 4, 5]) sim.set("heat", value);
  sim.set("door", true);
  expect(seen).toEqual([3, 4, true]);
  expect(() => sim.set("door", 1)).toThrow('"door" takes a boolean');
  expect(() => sim.set("cold", 1)).toThrow("it has heat, door");
});
