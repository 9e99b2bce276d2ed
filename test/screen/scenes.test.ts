import { expect, test } from "vitest";
import { measureScenes } from "../../bench/scenes.js";
import { SHARED } from "../support.js";

test.skipIf(!SHARED)(
  "every scene costs at most 1.02 times its reference (needs NEMATIC_SHARED)",
  async () => {
    const costs = await measureScenes(SHARED);
    expect(costs).toHaveLength(28);
    expect(costs.filter(({ writes, reference }) => writes > 1.02 * reference)).toEqual([]);
  },
);
