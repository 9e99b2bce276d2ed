// Windows cannot start a .bat or .cmd file, as mcconfig and npm's commands are there, by itself.
// cross-spawn escapes the arguments for it; anywhere else it is Node's spawn.
import spawn from "cross-spawn";
import { UserError } from "./errors.js";

export interface ToolOptions {
  /** How to get the tool, for when it is not installed. */
  install: string;
  /** What to try if it fails. */
  hint?: string;
  cwd?: string;
  /** Added to this process's environment. */
  env?: Record<string, string | undefined>;
}

/** Runs another program on this terminal, without a shell. Any failure is a `UserError`. */
export function runTool(
  command: string,
  args: readonly string[],
  { install, hint, cwd, env }: ToolOptions,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const fail = (cause: string, remedy?: string): void =>
      reject(new UserError(remedy ? `${cause}\n${remedy}` : cause));
    spawn(command, args, { cwd, env: { ...process.env, ...env }, stdio: "inherit" })
      .on("error", ({ code, message }: NodeJS.ErrnoException) => {
        if (code === "ENOENT") fail(`${command} is not installed, or not on the PATH`, install);
        else fail(`cannot run ${command}: ${code === "EACCES" ? "permission is denied" : message}`);
      })
      .on("exit", (status, signal) => {
        if (status === 0) resolve();
        else if (signal) fail(`${command} was stopped by ${signal}`);
        else fail(`${command} failed with status ${status}`, hint);
      });
  });
}
