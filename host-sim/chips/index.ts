import { Checker } from "./checker.js";
import type { Chip, ChipSpec, Conditions } from "./chip.js";
import { createNt7108 } from "./nt7108/pins.js";
import { createSap1024b } from "./sap1024b/pins.js";
import { createSap3305 } from "./sap3305/pins.js";
import { createSt7920 } from "./st7920/pins.js";

interface Model {
  buses: readonly ChipSpec["bus"][];
  create(spec: ChipSpec, checker: Checker): Chip;
}

const MODELS: Record<ChipSpec["controller"], Model> = {
  st7920: { buses: ["8bit", "4bit", "serial"], create: createSt7920 },
  nt7108: { buses: ["6800"], create: createNt7108 },
  sap1024b: { buses: ["8080"], create: createSap1024b },
  sap3305: { buses: ["8080", "6800"], create: createSap3305 },
};

/** A module just after power-up: junk in its RAM, and its display off. */
export function createChip(spec: ChipSpec, conditions: Conditions): Chip {
  const { buses, create } = MODELS[spec.controller];
  if (!buses.includes(spec.bus)) {
    throw new RangeError(
      `the ${spec.controller} has no ${spec.bus} bus; use ${buses.join(" or ")}`,
    );
  }
  return create(spec, new Checker(conditions));
}
