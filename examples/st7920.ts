// The ST7920's own text over graphics. Run it with --panel yjd12864c.
import { defineApp } from "nematic";
import { ST7920Text } from "nematic/drivers/st7920";
import gb2312 from "nematic/drivers/st7920/gb2312";

const BELL = [
  ".......##.......",
  ".....######.....",
  "....########....",
  "...##########...",
  "...##########...",
  "...##########...",
  "...##########...",
  "..############..",
  ".##############.",
  "................",
  "......####......",
  ".......##.......",
];

export default defineApp(({ screen, display, every }) => {
  const text = new ST7920Text(display, { charset: gb2312 });
  text.define("🔔", ["", "", ...BELL]);
  text.print(0, 0, " Boiler 2     🔔");
  text.print(1, 0, "温度");
  text.print(2, 0, "Mode → auto");
  text.showCursor(2, 12, { blink: false });
  // The chip XORs the two, so text on a filled box is inverse.
  screen.fillRoundRect(0, 0, 128, 16, 3);
  screen.rect(0, 52, 128, 10);

  let degrees = 40;
  function update(): void {
    text.print(1, 8, `${degrees} C`);
    screen.fillRect(2, 54, 124, 6, { ink: "clear" });
    screen.fillRect(2, 54, degrees * 1.24, 6);
    screen.flush();
    degrees = degrees < 90 ? degrees + 1 : 40;
  }
  update();
  every(500, update);
});
