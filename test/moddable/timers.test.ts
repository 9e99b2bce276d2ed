import { expect, test } from "vitest";
import { resolveHardware } from "../../boards/hardware.js";
import { Machine } from "../../host-sim/machine/machine.js";

test("a late timer fires for each period that it missed, as on an ESP32", () => {
  const { clock, host } = new Machine(resolveHardware({}));
  let ticks = 0;
  host.Timer.repeat(() => ticks++, 10);
  host.Timer.set(() => host.Timer.delay(55), 1);
  clock.runUntil(105e6);
  expect(ticks).toBe(10);
});

test("a timer that never catches up leaves the others their turns", () => {
  const { clock, host } = new Machine(resolveHardware({}));
  let firedMs;
  host.Timer.repeat(() => host.Timer.delay(10), 1);
  host.Timer.set(() => (firedMs = clock.nowNs / 1e6), 50);
  clock.runUntil(1000e6);
  expect(firedMs).toBeLessThan(62);
});
