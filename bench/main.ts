// Prints the figures of docs/performance.md. Name parts to run only those: wire, xs, heap, simulator.
import { resolve } from "node:path";
import { PANELS } from "../boards/panels.js";
import { table } from "../tools/table.js";
import { bundleCases, count, heapOver } from "./engine.js";
import { measureScenes } from "./scenes.js";
import { fullFrame, logLine, slowestExample } from "./simulated.js";
import { BURST_BYTES, CASES, FRAME_PANELS, SIDES } from "./xs/cases.js";

const HEAP_FRAMES = 100_000;
const panels = PANELS.map((panel) => panel.id);
const whole = (value: number): string => Math.round(value).toLocaleString("en-US");

function print(title: string, rows: string[][]): void {
  console.log(`${title}\n\n${table(rows, "  ")}\n`);
}

async function wire(): Promise<void> {
  const shared = process.env.NEMATIC_SHARED;
  if (shared) {
    const costs = await measureScenes(resolve(shared));
    const rows = [...new Set(costs.map(({ scene }) => scene))].map((name) => [
      name,
      ...costs
        .filter(({ scene }) => scene === name)
        .map(({ writes, reference, u8g2 }) => [writes, reference, u8g2].map(whole).join(" / ")),
    ]);
    print("Bus writes a frame: nematic / reference / u8g2", [["scene", ...panels], ...rows]);
    const worst = Math.max(...costs.map(({ writes, reference }) => writes / reference));
    console.log(`  At worst ${worst.toFixed(3)} times the reference.\n`);
  } else console.log("The scenes are skipped: set NEMATIC_SHARED to the folder that has them.\n");
  const rows = panels.map((panel) => {
    const { mean, worst } = logLine(panel);
    const { totalMs, sliceMs } = fullFrame(panel);
    return [panel, mean.toFixed(2), worst.toFixed(2), totalMs.toFixed(0), sliceMs.toFixed(1)];
  });
  print("A log line's writes over its bytes; simulated times at 4 µs a pin write", [
    ["panel", "line, mean", "line, worst", "full frame, ms", "longest slice, ms"],
    ...rows,
  ]);
}

async function xs(): Promise<void> {
  const { engine, instructions, perStep } = count(await bundleCases(), Object.keys(CASES));
  const cost = (name: string): number =>
    (perStep.get(name) ?? NaN) / (name.includes("byte") ? BURST_BYTES : 1);
  const unit = instructions ? "x86-64 instructions" : "Metered steps (valgrind is missing)";
  const against = (name: string): string[] => {
    const plain = cost(`plain ${name.split(",")[0]}`);
    return [name, whole(cost(name)), whole(plain), `${(plain / cost(name)).toFixed(1)}×`];
  };
  print(`${unit} on ${engine}`, [
    ["step", "nematic", "baseline", "gain"],
    ...["byte", "byte, timed", "byte, SPI", "text", "blit", "fill"].map(against),
  ]);
  const frames = ["tick", "redraw", "menu", "timed menu"];
  print("A frame, drawing and flush together", [
    ["panel", ...frames],
    ...FRAME_PANELS.map((pair) => [
      pair.join(" "),
      ...frames.map((frame) => whole(cost(`${frame} ${pair.join(" ")}`))),
    ]),
  ]);
  print("Inverting a square on 640x256 and flushing; other frames", [
    ...SIDES.map((side) => [`${side}x${side}`, whole(cost(`square ${side}`))]),
    ...["idle 128x64", "hello", "dashboard"].map((name) => [name, whole(cost(name))]),
  ]);
}

async function heap(): Promise<void> {
  const cases = await bundleCases();
  const rows = ["hello", "dashboard"].map((name) => {
    const [before, after] = heapOver(cases, name, HEAP_FRAMES);
    return [name, whole(after.slots - before.slots), whole(after.bytes - before.bytes)];
  });
  print(`Growth on xsnap over ${whole(HEAP_FRAMES)} frames`, [
    ["app", "live slots", "bytes taken"],
    ...rows,
  ]);
}

function simulator(): void {
  const rows = panels.map((panel) => {
    const { name, speed } = slowestExample(panel);
    return [panel, name, `${whole(speed)}×`];
  });
  print("The simulator, headless, against real time", [
    ["panel", "slowest example", "speed"],
    ...rows,
  ]);
}

const PARTS: Record<string, () => void | Promise<void>> = { wire, xs, heap, simulator };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown}": name any of ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}
for (const name of chosen) await PARTS[name]();
