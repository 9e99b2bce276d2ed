// Windows cannot start a .bat or .cmd file, as mcconfig and npm's commands are there, by itself.
// cross-spawn escapes the arguments for it; anywhere else it is Node's spawn.
import spawn from "cross-spawn";
import { UserError } from "./errors.js";

export interface ToolOptions {
  /** How to get the tool, for when it is not installed. */
  install: string;
  /** What to try if it fails. */
  hint?: string;
  /** What it prints when it has done its job, for a tool whose status is 0 either way. */
  success?: string;
  cwd?: string;
  /** Added to this process's environment. */
  env?: Record<string, string | undefined>;
}

/** Runs another program on this terminal, without a shell. Any failure is a `UserError`. */
export function runTool(
  command: string,
  args: readonly string[],
  { install, hint, success, cwd, env }: ToolOptions,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const fail = (cause: string, remedy?: string): void =>
      reject(new UserError(remedy ? `${cause}\n${remedy}` : cause));
    const child = spawn(command, args, {
      cwd,
      env: { ...process.env, ...env },
      stdio: ["inherit", success ? "pipe" : "inherit", "inherit"],
    });
    let printed = "";
    child.stdout?.on("data", (chunk: Buffer) => {
      printed += chunk;
      process.stdout.write(chunk);
    });
    child
      .on("error", ({ code, message }: NodeJS.ErrnoException) => {
        if (code === "ENOENT") fail(`${command} is not installed, or not on the PATH`, install);
        else fail(`cannot run ${command}: ${code === "EACCES" ? "permission is denied" : message}`);
      })
      .on("close", (status, signal) => {
        if (status === 0 && printed.includes(success ?? "")) resolve();
        else if (status === 0) fail(`${command} did not finish its job`, hint);
        else if (signal) fail(`${command} was stopped by ${signal}`);
        else fail(`${command} failed with status ${status}`, hint);
      });
  });
}
