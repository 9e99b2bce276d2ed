import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^nematic$/, replacement: source("src/index.ts") },
      { find: /^nematic\/boards$/, replacement: source("boards/index.ts") },
      { find: /^nematic\/sim$/, replacement: source("host-sim/index.ts") },
      { find: /^nematic\/(.*)$/, replacement: source("src/$1") },
    ],
  },
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The default leaves a core free, which on two cores halves the speed.
    maxWorkers: "100%",
  },
});
