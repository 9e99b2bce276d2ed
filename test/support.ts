import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The folder with the captures and scenes, if NEMATIC_SHARED names one. */
export const SHARED = process.env.NEMATIC_SHARED && resolve(ROOT, process.env.NEMATIC_SHARED);
if (SHARED && !existsSync(SHARED)) throw new Error(`NEMATIC_SHARED: ${SHARED} does not exist`);

/** A seeded generator: `next()` is in [0, 1), `int(a, b)` includes both ends. */
export function random(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const int = (low, high) => low + Math.floor(next() * (high - low + 1));
  return { next, int, pick: (items) => items[int(0, items.length - 1)] };
}

/** A folder that is removed when the test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "nematic-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the command as a user would. */
export function nematic(args, options = {}) {
  return spawnSync(process.execPath, [join(ROOT, "tools/nematic.js"), ...args], {
    cwd: ROOT,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    ...options,
  });
}
