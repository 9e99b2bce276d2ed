// A greeting, a count of seconds and a hand that sweeps once a minute, on a panel of any size.
import { defineApp } from "nematic";
import font from "nematic/fonts/fixed-6x10";

export default defineApp(({ screen, every }) => {
  const { width, height } = screen;
  const scale = Math.max(1, Math.floor(Math.min(width / 128, height / 64)));
  const title = (font.height + 3) * scale;
  const middle = (height + title) / 2;
  const radius = Math.min(height - title, width / 2) / 2 - 5 * scale;
  const dial = width - radius - 7 * scale;
  let seconds = 0;

  function draw(): void {
    screen.clear();
    screen.rect(0, 0, width, height);
    screen.fillRect(0, 0, width, title);
    screen.text("Hello, nematic", width / 2, 2 * scale, {
      font,
      scale,
      align: "center",
      ink: "clear",
    });
    const label = `${width}x${height}\nUp ${seconds} s`;
    screen.text(label, 7 * scale, middle, {
      font,
      scale,
      valign: "middle",
      lineSpacing: 2 * scale,
    });
    screen.circle(dial, middle, radius);
    screen.fillSector(dial, middle, radius - 2 * scale, -90, 6 * (seconds % 60));
    screen.flush(); // Only the digits and the sliver that changed reach the bus.
  }

  draw();
  every(1000, () => {
    seconds++;
    draw();
  });
});
