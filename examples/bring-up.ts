// The first thing to flash. docs/troubleshooting.md shows how each wiring fault changes it.
import { type AppContext, defineApp } from "nematic";
import font from "nematic/fonts/fixed-5x8";

function testPattern({ screen, display, every }: AppContext): void {
  const { width, height } = screen;
  // A wrong FS or width breaks the frame and bends the circle.
  screen.rect(0, 0, width, height);
  screen.circle(width * 0.75, height * 0.6, Math.min(width / 8, height / 4));
  // Swapped halves put RIGHT before LEFT.
  screen.text("LEFT", 3, 3, { font });
  screen.text("RIGHT", width - 2, 3, { font, align: "right" });
  // Each step of the stairs is one data line. Swapped lines put two steps out of order.
  const top = 8 * Math.floor(height / 32);
  if (display.controller === "NT7108") {
    // Its bytes stand upright, with D0 on top.
    for (let bit = 0; bit < 8; bit++) {
      screen.fillRect(8 + 6 * bit, top + bit, 6, 1);
      screen.text(`${bit}`, 9 + 6 * bit, top + 10, { font });
    }
  } else {
    for (let step = 0; step < 8; step++) screen.fillRect(24 + step, top + 4 * step, 1, 4);
    screen.text("D7", 11, top - 1, { font });
    screen.text("D0", 35, top + 26, { font });
  }
  screen.text(`${width}x${height}`, 3, height - 2, { font, valign: "bottom" });
  screen.flush();
  // This blinks for as long as the program and the bus are alive.
  every(500, () => {
    screen.fillRect(width - 8, height - 8, 5, 5, { ink: "xor" });
    screen.flush();
  });
}

// Writes to both NT7108 chips at once would reach neither if the selects' polarity is wrong.
export default defineApp(testPattern, { driver: { jointWrites: false } });
