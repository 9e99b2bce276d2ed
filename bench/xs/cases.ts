// What is measured inside XS. A case sets itself up and returns the step to count.
import type { BusName } from "../../boards/panels.js";
import dashboard from "../../examples/dashboard.js";
import hello from "../../examples/hello.js";
import digits from "../../src/fonts/digits-24.js";
import large from "../../src/fonts/fixed-10x20.js";
import font from "../../src/fonts/fixed-6x10.js";
import { type App, Bitmap, Canvas, type InputEvent, Screen, startApp } from "../../src/index.js";
import { largeTheme, Menu, Page, smallTheme, UI } from "../../src/ui/index.js";
import { PlainCanvas, sendPinByPin } from "./baseline.js";
import { type IdleBoard, idleBoard, nativeWrite } from "./idle-board.js";

export type Step = (frame: number) => void;

export const BURST_BYTES = 1024;
const TEXT = "The quick brown fox.";
const XOR = { ink: "xor" } as const;
const CLEAR = { ink: "clear" } as const;
const SLICED = { sliceMs: 8 };
const LARGE = "sap3305-320x240";
const HUGE = "sap3305-640x256";

const noise = (count: number): Uint8Array =>
  Uint8Array.from({ length: count }, (_, i) => (i * 197 + 13) ^ (i >> 3));
const screenOf = (panel: string): Screen => new Screen(idleBoard(panel).display, SLICED);

function burst(panel: string, bus?: BusName, waits?: boolean): Step {
  const { display } = idleBoard(panel, bus, waits);
  const words = new Int32Array(noise(BURST_BYTES).buffer);
  return () => {
    display.bus.burst(words, 0, BURST_BYTES);
    display.drain();
  };
}

/** A clock with a date over it. A tick redraws the seconds, or all of it as a u8g2 program does. */
function clockTick(whole: boolean, { display, runTimers }: IdleBoard): Step {
  const screen = new Screen(display, SLICED);
  const style = { font: screen.height > 64 ? digits : large };
  const small = { font };
  const top = screen.height >> 2;
  const left = 24 + style.font.advance("12:34:");
  const width = style.font.advance("00");
  return (frame) => {
    if (whole || frame === 0) {
      screen.clear();
      screen.text("Mon 21 Dec", 4, 2, small);
      screen.text(`12:34:${10 + (frame % 50)}`, 24, top, style);
    } else {
      screen.fillRect(left, top, width, style.font.height, CLEAR);
      screen.text(`${10 + (frame % 50)}`, left, top, style);
    }
    screen.flush();
    runTimers();
  };
}

/** One detent of the encoder, through `nematic/ui`. */
function menuStep({ display, runTimers }: IdleBoard): Step {
  const screen = new Screen(display, SLICED);
  let hear: (event: InputEvent) => void;
  const ui = new UI(
    {
      screen,
      after: (ms, callback) => display.platform.after(ms, callback),
      onInput: (handler) => ((hear = handler), () => undefined),
    },
    screen.height > 64 ? largeTheme : smallTheme,
  );
  const items = ["Target", "Mode", "Schedule", "Alarm", "Display"].map((label) => ({ label }));
  ui.push(new Page({ title: "Settings", body: new Menu({ items }) }));
  runTimers();
  return (frame) => {
    hear({ type: "turn", steps: frame & 4 ? -1 : 1 });
    runTimers();
  };
}

function invert(panel: string, side: number): Step {
  const screen = screenOf(panel);
  return () => {
    if (side > 0) screen.fillRect(40, 0, side, side, XOR);
    screen.flush();
  };
}

function appTick(app: App, panel: string): Step {
  const board = idleBoard(panel);
  startApp(app, { display: board.display });
  board.runTimers();
  return board.tick;
}

export const FRAME_PANELS: readonly (readonly [string, BusName])[] = [
  ["yjd12864c", "serial"],
  ["yjd12864c", "8bit"],
  ["bg12864a", "6800"],
  ["bg12864d", "8080"],
  [LARGE, "8080"],
];
export const SIDES = [0, 1, 16, 64, 256];

export const CASES: Record<string, () => Step> = {
  byte: () => burst(LARGE),
  "byte, timed": () => burst("bg12864a", undefined, true),
  "byte, SPI": () => burst("yjd12864c"),
  "plain byte"() {
    const pins = Array.from({ length: 9 }, () => ({ write: nativeWrite }));
    const bytes = noise(BURST_BYTES);
    return () => sendPinByPin(bytes, pins, pins[8]);
  },
  text() {
    const screen = screenOf(LARGE);
    return () => screen.text(TEXT, 3, 5, { font });
  },
  "plain text"() {
    const sheet = new Canvas(6, 1280);
    for (let code = 32; code < 127; code++)
      sheet.text(String.fromCharCode(code), 0, code * 10, { font });
    const glyphs = sheet.toBytes();
    const canvas = new PlainCanvas(320, 240);
    return () => canvas.text(glyphs, TEXT, 3, 5);
  },
  blit() {
    const screen = screenOf(LARGE);
    const image = Bitmap.fromBytes(48, 48, noise(288));
    return () => screen.blit(image, 21, 5);
  },
  "plain blit"() {
    const canvas = new PlainCanvas(320, 240);
    const image = noise(288);
    return () => canvas.blit(image, 48, 48, 21, 5);
  },
  fill() {
    const screen = screenOf(LARGE);
    return () => screen.fillRect(13, 5, 200, 100);
  },
  "plain fill"() {
    const canvas = new PlainCanvas(320, 240);
    return () => canvas.fillRect(13, 5, 200, 100);
  },
  "idle 128x64": () => invert("bg12864a", 0),
  hello: () => appTick(hello, "bg12864a"),
  dashboard: () => appTick(dashboard, LARGE),
};
for (const side of SIDES) CASES[`square ${side}`] = () => invert(HUGE, side);
for (const [panel, bus] of FRAME_PANELS) {
  CASES[`tick ${panel} ${bus}`] = () => clockTick(false, idleBoard(panel, bus));
  CASES[`redraw ${panel} ${bus}`] = () => clockTick(true, idleBoard(panel, bus));
  CASES[`menu ${panel} ${bus}`] = () => menuStep(idleBoard(panel, bus));
  CASES[`timed menu ${panel} ${bus}`] = () => menuStep(idleBoard(panel, bus, true));
}
