// A greeting, a count of seconds and a hand that goes round once a minute, on a panel of any size.
import { defineApp } from "nematic";
import font from "nematic/fonts/fixed-6x10";

export default defineApp(({ screen, every }) => {
  const { width, height } = screen;
  const scale = Math.max(1, Math.floor(Math.min(width / 128, height / 64)));
  const title = (font.height + 3) * scale;
  const middle = (height + title) >> 1;
  const radius = Math.max(2, (Math.min(height - title, width / 2) >> 1) - 5 * scale);
  const dial = width - radius - 7 * scale;
  const wide = width >= 96;
  const tall = height >= 48;
  const line = tall ? middle + scale : middle - 4;
  let seconds = 0;

  screen.rect(0, 0, width, height);
  screen.fillRect(0, 0, width, title);
  screen.text(wide ? "Hello, nematic" : "Hello", width / 2, 2 * scale, {
    font,
    scale,
    align: "center",
    ink: "clear",
  });
  if (tall) screen.text(`${width}x${height}`, 7 * scale, line - 12 * scale, { font, scale });
  if (wide) screen.circle(dial, middle, radius);

  // XOR draws it the first time, and takes it away the second.
  function drawTime(): void {
    const angle = (seconds * Math.PI) / 30;
    const x = dial + Math.round((radius - 3) * Math.sin(angle));
    const y = middle - Math.round((radius - 3) * Math.cos(angle));
    if (wide) screen.line(dial, middle, x, y, { ink: "xor", width: scale });
    screen.text(`Up ${seconds} s`, 7 * scale, line, { font, scale, ink: "xor" });
  }

  drawTime();
  screen.flush();
  every(1000, () => {
    drawTime();
    seconds++;
    drawTime();
    screen.flush(); // Only the digit and the hand that changed reach the bus.
  });
});
