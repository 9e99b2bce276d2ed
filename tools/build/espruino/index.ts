import { existsSync } from "node:fs";
import { join, parse, resolve } from "node:path";
import { decodeText } from "../../convert/input.js";
import { UserError } from "../../errors.js";
import { protectInputs, readInput, writeOutput } from "../../files.js";
import { runTool } from "../../spawn.js";
import { shortPath } from "../bundle.js";
import type { Job } from "../job.js";
import type { Target } from "../targets.js";
import { compileJob } from "./compile.js";

/**
 * Saved to flash, the code runs from there and at every boot. Tokenised, the fonts stay there too.
 * An ESP32's console runs at 115200 baud, and the tool's default is 9600.
 */
const UPLOAD = [
  "-b",
  "115200",
  "--no-ble",
  "--config",
  "SAVE_ON_SEND=1",
  "--config",
  "PRETOKENISE=2",
];

function fileOf(job: Job, folder: string): string {
  return join(folder, `${parse(job.app).name}.espruino.js`);
}

/** `APP.feed.espruino.ts`, or else the usual feed unless it is written for Moddable. */
function feedOf({ app, feed }: Job): string | undefined {
  const own = ["ts", "js"].map((ending) => app.replace(/(\.\w+)?$/, `.feed.espruino.${ending}`));
  const found = own.find(existsSync);
  if (found || !feed || !/["']embedded:/.test(decodeText(readInput(feed)))) return found ?? feed;
  console.error(
    `warning: ${shortPath(feed)} uses Moddable's modules and is left out, so the sensors keep ` +
      `their initial values; set them in ${shortPath(own[0])}`,
  );
  return undefined;
}

export const espruino: Target = {
  async build(job, folder) {
    const file = fileOf(job, folder);
    const feed = feedOf(job);
    protectInputs([file], [job.app, feed]);
    const code = await compileJob({ ...job, feed });
    writeOutput(file, code);
    return [
      `wrote ${file} (${code.length} bytes). To upload it:`,
      `  espruino ${UPLOAD.join(" ")} ${file} -p PORT`,
    ].join("\n");
  },

  async flash(job, folder, { port }) {
    // Left to itself, the tool would write to the first serial device that it finds.
    if (!port)
      throw new UserError("name the board's port with --port; `espruino --list` shows them");
    // The file comes first, since -p takes every word after it.
    await runTool("espruino", [...UPLOAD, resolve(fileOf(job, folder)), "-p", port], {
      install: "Install it with: npm install --global espruino",
      success: "Upload Complete",
      hint: "Check the port, and that the board runs Espruino 2v26 or later.",
    });
  },
};
