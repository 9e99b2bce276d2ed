import { describe, expect, test } from "vitest";
import { defineApp } from "nematic";
import { simulate } from "nematic/sim";
import { random } from "../support.js";
import { argumentsFor, nest, STEPS } from "./cases.js";
import { Model } from "./reference.js";

const clockwise = (rows) =>
  [...rows[0]].map((_, x) => rows.reduce((column, row) => row[x] + column, ""));

describe.each(["yjd12864c", "bg12864a", "bg12864d", "sap3305-200x75"])("on %s", (panel) => {
  test.each([0, 90, 180, 270])("the glass shows the reference, turned by %i°", (rotation) => {
    const sim = simulate(
      defineApp(() => {}, { rotation }),
      { panel },
    );
    const { screen } = sim;
    const a = argumentsFor(random(rotation + panel.length), screen);
    const model = new Model(screen.toRows());
    for (const name of [...Object.keys(STEPS), ...Object.keys(STEPS).reverse()]) {
      const values = STEPS[name](screen, model, a);
      screen.flushNow();
      let rows = model.toRows();
      for (let angle = 0; angle < rotation; angle += 90) rows = clockwise(rows);
      expect(sim.glass().toRows(), `${name} ${JSON.stringify(values)}`).toEqual(rows);
      nest(screen, model, a);
    }
    expect(sim.errors).toEqual([]);
  });
});
