import type { Command } from "commander";
import { registerFont } from "./font.js";
import { registerImage } from "./image.js";

/** In the order that `--help` lists them. Each loads its heavy libraries only when it runs. */
export const COMMANDS: readonly ((program: Command) => void)[] = [registerFont, registerImage];
