// The SAP3305's text, half-tone, split screen and panning over a virtual screen.
// Run it with --panel sap3305-320x240.
import { defineApp } from "nematic";
import { SAP3305Layers, SAP3305Text } from "nematic/drivers/sap3305";

const VIRTUAL = { width: 640, height: 240 };

export default defineApp(
  ({ screen, display, every }) => {
    // The trace is drawn once, twice as wide as the glass; the chip moves it from then on.
    const level = (x: number): number => 120 + 55 * Math.sin(x / 25) * Math.cos(x / 140);
    for (let x = 0; x < screen.width; x += 4) {
      screen.fillRect(x, level(x), 3, 200 - Math.floor(level(x)));
    }
    screen.flush();

    const text = new SAP3305Text(display, { cellHeight: 10 });
    const layers = new SAP3305Layers(display);
    text.define("▲", ["", "..#", ".###", "#####"]);
    text.print(1, 1, "Tide gauge, 48 hours");
    text.print(22, 1, "▲ High water warning");
    // Layer 1 is the text, whose lower block flashes; layer 2 is the trace, in gray.
    layers.split(210, { look: "flash" });
    layers.setLook(2, "half-tone");

    let x = 0;
    every(400, () => {
      // The last three bits of x would move the text along, so these steps are whole bytes.
      x = (x + 8) % (VIRTUAL.width - 320);
      layers.pan(x, 0, 2);
      text.print(3, 1, `Offset ${x}  `);
    });
  },
  { driver: { virtual: VIRTUAL } },
);
