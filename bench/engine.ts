import { spawnSync } from "node:child_process";
import {
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { bundle, DIST } from "../tools/build/bundle.js";
import { PACKAGE_ROOT } from "../tools/files.js";

const XSNAP = join(
  PACKAGE_ROOT,
  "test/xs/node_modules/@agoric/xsnap/xsnap-native/xsnap/build/bin/lin/release/xsnap-worker",
);
const XST = join(process.env.MODDABLE ?? "", "build/bin/lin/release/xst");
/** Callgrind writes its counts whenever script calls this, which nothing else does. */
const MARK = { call: "Math.cbrt(0);", symbol: "fx_Math_cbrt" };
const WARM_UP = 8;
const FRAMES = 8;

export interface Counts {
  engine: string;
  /** False if they are xsnap's metered steps, for want of valgrind. */
  instructions: boolean;
  perStep: Map<string, number>;
}

interface Meter {
  compute: number;
  allocate: number;
  currentHeapCount: number;
}

/** The cases as one script, bundled as `nematic build` does it. */
export async function bundleCases(): Promise<string> {
  const [{ code }] = await bundle(
    { input: join(DIST, "bench/xs/cases.js") },
    { generatedCode: { constBindings: true } },
  );
  const body = code.replace(/export \{[^}]*\};?\s*$/, "return CASES;");
  const script = `globalThis.CASES = (() => { "use strict";\n${body}\n})();`;
  // On one line, since xst adds a debugger's step for each line and a release build does not.
  return transformSync(script, { minifyWhitespace: true }).code;
}

function inScratch<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "nematic-bench-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function run([command, ...args]: string[], files: number[] = []): void {
  const { status, stderr, stdout } = spawnSync(command, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", ...files],
  });
  if (status !== 0) throw new Error(`${command} failed:\n${stdout}${stderr}`);
}

/** Has xsnap evaluate each script in turn, and returns its meter's reading for each. */
function onXsnap(folder: string, scripts: string[], prefix: string[] = []): Meter[] {
  if (!existsSync(XSNAP)) throw new Error("XS is missing: run `npm ci --prefix test/xs`");
  const [input, output] = ["in", "out"].map((name) => join(folder, name));
  writeFileSync(
    input,
    scripts.map((script) => `${Buffer.byteLength(script) + 1}:e${script},`).join(""),
  );
  const files = [openSync(input, "r"), openSync(output, "w")];
  run([...prefix, XSNAP], files);
  files.forEach((file) => closeSync(file));
  const replies = readFileSync(output, "utf8");
  const meters = [...replies.matchAll(/:\.(\{.*?\})/g)].map(
    (match) => JSON.parse(match[1]) as Meter,
  );
  if (meters.length !== scripts.length) throw new Error(`XS failed: ${replies.slice(-500)}`);
  return meters;
}

const start = (name: string): string => `globalThis.step = CASES[${JSON.stringify(name)}]();`;
const steps = (first: number, count: number): string =>
  `(step => { for (let i = ${first}; i < ${first + count}; i++) step(i); })(step);`;

/** Counts one step of each case: on the SDK's engine if MODDABLE has it built, else on xsnap. */
export function count(cases: string, names: readonly string[]): Counts {
  const instructions = spawnSync("valgrind", ["--version"]).status === 0;
  const onSdk = instructions && process.env.MODDABLE !== undefined && existsSync(XST);
  const scripts = names.flatMap((name) => [
    start(name) + steps(0, WARM_UP),
    MARK.call + steps(WARM_UP, FRAMES) + MARK.call,
  ]);
  const totals = inScratch((folder) => {
    if (!instructions) {
      const meters = onXsnap(folder, [cases, ...scripts]);
      return names.map((_, i) => meters[2 * i + 2].compute);
    }
    const out = join(folder, "counts");
    const callgrind = [
      "valgrind",
      "--tool=callgrind",
      `--dump-before=${MARK.symbol}`,
      `--callgrind-out-file=${out}`,
    ];
    if (onSdk) {
      writeFileSync(join(folder, "bench.js"), [cases, ...scripts].join("\n"));
      run([...callgrind, XST, "-s", join(folder, "bench.js")]);
    } else onXsnap(folder, [cases, ...scripts], callgrind);
    return names.map((_, i) =>
      Number(/^summary: (\d+)/m.exec(readFileSync(`${out}.${2 * i + 2}`, "utf8"))?.[1]),
    );
  });
  const perStep = new Map(names.map((name, i) => [name, totals[i] / FRAMES]));
  return { engine: onSdk ? "the Moddable SDK's xst" : "xsnap", instructions, perStep };
}

/** Live slots and the bytes that XS has taken, after a thousand frames and after `frames` more. */
export function heapOver(
  cases: string,
  name: string,
  frames: number,
): { slots: number; bytes: number }[] {
  const settle = 1000;
  const scripts = [cases, start(name) + steps(0, settle), "gc()", steps(settle, frames), "gc()"];
  const meters = inScratch((folder) => onXsnap(folder, scripts));
  return [meters[2], meters[4]].map((meter) => ({
    slots: meter.currentHeapCount,
    bytes: meter.allocate,
  }));
}
