import { type Command, InvalidArgumentError, Option } from "commander";
import { wholeNumber } from "../arguments.js";
import { type Dither, DITHERS } from "./dither.js";
import { MAX_SIDE, WHITE } from "./picture.js";
import type { Box } from "./resize.js";

export const DEFAULT_THRESHOLD = 128;

/** Named as `addImageOptions` parses them, so a command's options can be passed on whole. */
export interface ImageOptions {
  /** Grays below this, of 0 to 255, are on. */
  threshold?: number;
  dither?: Dither;
  resize?: Box;
  stretch?: boolean;
  invert?: boolean;
  /** Keep transparency as the bitmap's mask. */
  mask?: boolean;
}

function parseBox(text: string): Box {
  const sides = /^(\d*)(?:[x×](\d*))?$/i.exec(text.trim())?.slice(1) ?? [];
  if (!sides.some(Boolean))
    throw new InvalidArgumentError("Give a size such as 128x64, 128x or x64.");
  const [width, height] = sides.map((side) => (side ? wholeNumber(1, MAX_SIDE)(side) : undefined));
  return { width, height };
}

export function addImageOptions(command: Command): Command {
  return command
    .option(
      "--threshold <level>",
      `grays below this are on (default: ${DEFAULT_THRESHOLD})`,
      wholeNumber(1, WHITE),
    )
    .addOption(new Option("--dither <method>", "show grays as patterns").choices(DITHERS))
    .option("--resize <WxH>", "scale to fit within 128x64, 128x or x64", parseBox)
    .option("--stretch", "with --resize, fill the size even if that changes the shape")
    .option("--invert", "light is on; transparent stays off");
}

/** Only a module can hold a mask, so `show` does without this one. */
export function addMaskOption(command: Command): Command {
  return command.option("--mask", "keep transparency, so that blit leaves those dots alone");
}
