import { simulate } from "nematic/sim";
import { expect, test } from "vitest";
import board from "../board.js";
import app from "../src/main.js";

// After changing the picture on purpose, `npm test -- -u` saves the new one.
test("two detents raise the level", async () => {
  const sim = simulate(app, { board });
  sim.turn(2);
  await expect(sim.snapshot()).toMatchFileSnapshot("two-detents.txt");
  expect(sim.errors).toEqual([]);
});
