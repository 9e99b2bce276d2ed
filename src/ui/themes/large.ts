import valueFont from "../../fonts/digits-48.js";
import smallFont from "../../fonts/fixed-6x10.js";
import font from "../../fonts/sans-16.js";
import { XOR } from "../paint.js";
import type { Theme } from "../theme.js";

/** For panels about 240 dots tall. */
export const largeTheme: Theme = /* @__PURE__ */ Object.freeze<Theme>({
  font,
  titleFont: font,
  smallFont,
  valueFont,
  spacing: 8,
  radius: 4,
  barHeight: 28,
  rowHeight: 24,
  // A solid bar would change seven times the bytes that this frame does.
  highlight(canvas, x, y, width, height) {
    canvas.fillRect(x + 2, y, 6, height, XOR);
    canvas.fillRect(x + 8, y, width - 10, 1, XOR);
    canvas.fillRect(x + 8, y + height - 1, width - 10, 1, XOR);
    canvas.fillRect(x + width - 3, y + 1, 1, height - 2, XOR);
  },
});
