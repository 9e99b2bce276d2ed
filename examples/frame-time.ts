// Measures real frame times on a board, which the simulator can only estimate.
// The results show on the glass and go to the debugger's or the IDE's console.
import { defineApp, gray } from "nematic";
import font from "nematic/fonts/fixed-6x10";

declare const console: { log(text: string): void };

const FRAMES = 10;

export default defineApp(({ screen, now, after }) => {
  const { width, height } = screen;
  const pattern = gray(0.5);
  const cases: [string, (frame: number) => void][] = [
    ["idle", () => undefined],
    [
      "clock",
      (frame) => {
        screen.clear();
        screen.text(`12:34:5${frame}`, 4, 4, { font });
      },
    ],
    ["bar", () => screen.fillRect(0, 16, width, 8, { ink: "xor" })],
    ["full", () => screen.fillRect(0, 0, width, height, { ink: "xor", pattern })],
  ];
  const lines = ["ms      draw   flush"];
  const column = (ms: number): string => `        ${(ms / FRAMES).toFixed(2)}`.slice(-7);
  let drawMs = 0;
  let flushMs = 0;

  // One frame a callback, so that the watchdog is fed in between.
  function step(index: number, frame: number): void {
    const [name, draw] = cases[index];
    const start = now();
    draw(frame);
    const drawn = now();
    screen.flushNow();
    drawMs += drawn - start;
    flushMs += now() - drawn;
    if (frame + 1 < FRAMES) return void after(1, () => step(index, frame + 1));
    lines.push(`${`${name}     `.slice(0, 5)}${column(drawMs)} ${column(flushMs)}`);
    drawMs = flushMs = 0;
    if (index + 1 < cases.length) return void after(1, () => step(index + 1, 0));
    screen.clear();
    screen.text(lines.join("\n"), 2, 4, { font, lineSpacing: 1 });
    screen.flush();
    console.log(lines.join("\n"));
  }
  step(0, 0);
});
