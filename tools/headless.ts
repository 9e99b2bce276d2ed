import { closeSync, openSync, writeFileSync } from "node:fs";
import type { Command } from "commander";
import type { Hardware } from "../boards/hardware.js";
import { DEFAULT_PIN_NS, Machine } from "../host-sim/machine/machine.js";
import { VcdWriter } from "../host-sim/vcd-writer.js";
import { wholeNumber } from "./arguments.js";
import { UserError } from "./errors.js";
import { fileError, protectInputs, replaceFile } from "./files.js";
import { addHardwareOptions, type HardwareFlags } from "./hardware.js";
import { AppError } from "./load.js";
import { PictureFile } from "./picture.js";
import { addReportOptions, report, type ReportFlags } from "./report.js";

export interface HeadlessFlags extends HardwareFlags, ReportFlags {
  vcd?: string;
  pinNs: number;
  seed: number;
}

export function addHeadlessOptions(command: Command): Command {
  return addReportOptions(addHardwareOptions(command))
    .option("--vcd <file>", "record every pin change")
    .option(
      "--pin-ns <ns>",
      "the simulated cost of one pin write",
      wholeNumber(0, 1e7),
      DEFAULT_PIN_NS,
    )
    .option("--seed <n>", "of the junk that RAM holds at power-up", wholeNumber(0, 2 ** 31 - 1), 1);
}

/** Runs `work` on a fresh machine, then saves and reports. `work` returns fields for the JSON. */
export function runHeadless(
  hardware: Hardware,
  flags: HeadlessFlags,
  inputs: readonly (string | undefined)[],
  work: (machine: Machine, picture: PictureFile | undefined) => object,
): void {
  const { out, vcd, pinNs, seed } = flags;
  protectInputs([out, vcd], [...inputs, flags.board]);
  const picture = out === undefined ? undefined : new PictureFile(out, hardware.panel);

  const run = (write?: (text: string) => void): void => {
    let writer: VcdWriter | undefined;
    const machine = new Machine(hardware, {
      pinNs,
      seed,
      probe: write && ((signals) => (writer = new VcdWriter(signals, write)).change.bind(writer)),
    });
    let details: object | undefined;
    let failure: string | undefined;
    try {
      details = work(machine, picture);
    } catch (error) {
      if (error instanceof UserError) throw error;
      // The glass and the recording up to here may well show why.
      failure = new AppError(error).message;
    }
    const { chip, clock, wires } = machine;
    chip.finish(clock.nowNs);
    writer?.end(clock.nowNs);
    picture?.save(chip, clock.nowNs, wires.backlight);
    report({ ...hardware, chip, timeNs: clock.nowNs, failure, details }, flags.json);
  };

  if (vcd === undefined) return run();
  replaceFile(vcd, (draft) => {
    const file = openSync(draft, "w");
    try {
      run((text) => {
        try {
          writeFileSync(file, text);
        } catch (error) {
          throw fileError("write", vcd, error);
        }
      });
    } finally {
      closeSync(file);
    }
  });
}
