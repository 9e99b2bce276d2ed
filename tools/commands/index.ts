import type { Command } from "commander";

/** In the order that `--help` lists them. Each loads its heavy libraries only when it runs. */
export const COMMANDS: readonly ((program: Command) => void)[] = [];
