// The manifest names this class in `config.screen`, so the SDK makes the global `screen` from it.
import config from "mc/config";
import { Screen } from "nematic";
import { PixelsOut } from "nematic/commodetto";
import { ST7920 } from "nematic/drivers/st7920";
import { createPlatform } from "nematic/platform/moddable";

export default class extends PixelsOut {
  constructor() {
    const lcd = new ST7920({
      platform: createPlatform(),
      width: 128,
      height: 64,
      bus: "serial",
      pins: { sclk: 18, sid: 23, cs: 25, rst: 4 },
    });
    super(new Screen(lcd), { format: config.format });
  }
}
