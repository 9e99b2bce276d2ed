import type { Chip, ChipSpec, Transfer } from "../chips/chip.js";
import { createChip } from "../chips/index.js";
import { CaptureError } from "./capture-error.js";
import { Channels, type Rename } from "./channels.js";
import type { VcdHeader } from "./vcd-header.js";
import { VcdReader } from "./vcd-reader.js";
import type { Sink } from "./vcd-values.js";
import { chooseBus, connect, isWired } from "./wiring.js";

export interface ReplayOptions {
  /** The module on each bus that it may be wired to. The recorded signals decide between them. */
  specs: readonly ChipSpec[];
  renames?: readonly Rename[];
  /** Overrides the rate that the file states. */
  sampleRateHz?: number;
  /** Power came on at the recording's time 0, so the start-up wait can be checked. */
  poweredAtZero?: boolean;
  onTransfer?: (transfer: Transfer) => void;
  /** Called before each change and at the end, when the chip has been left alone until `timeNs`. */
  onTime?: (chip: Chip, timeNs: number) => void;
}

export interface Replayed {
  spec: ChipSpec;
  chip: Chip;
  endNs: number;
  /** By how much any interval in the recording may be off. */
  resolutionNs: number;
  /** The level taken for each line that was not recorded. */
  tied: Record<string, 0 | 1>;
}

function resolutionOf({ stepFs, sampleRateHz }: VcdHeader, givenHz: number | undefined): number {
  const rateHz = givenHz ?? sampleRateHz;
  const steps = rateHz > 0 ? 1e15 / rateHz / stepFs : 1;
  // Sample times that fall between two steps were rounded, which can add a step.
  return (Math.ceil(steps - 1e-9) * stepFs) / 1e6;
}

/** Feeds the text of a VCD, piece by piece, to a chip model. Throws `CaptureError`. */
export class Replay {
  private readonly reader = new VcdReader((header) => this.connect(header));
  private setUp: Omit<Replayed, "endNs"> | undefined;
  private changes = 0;

  constructor(private readonly options: ReplayOptions) {}

  push(text: string): void {
    this.reader.push(text);
  }

  end(): Replayed {
    this.reader.end();
    if (!this.setUp || this.changes < 2) {
      throw new CaptureError(
        "holds no change on any of the display's signals; check that it is not cut off, and the probes and the trigger",
      );
    }
    const endNs = this.reader.timeNs;
    this.options.onTime?.(this.setUp.chip, endNs);
    this.setUp.chip.finish(endNs);
    return { ...this.setUp, endNs };
  }

  private connect(header: VcdHeader): Sink {
    const {
      specs,
      renames = [],
      sampleRateHz,
      poweredAtZero = false,
      onTransfer,
      onTime,
    } = this.options;
    const recorded = new Channels(header.channels, renames);
    const spec = chooseBus(specs, recorded);
    const resolutionNs = resolutionOf(header, sampleRateHz);
    const chip = createChip(spec, { seed: 1, resolutionNs, poweredAtZero, readsRecorded: true });
    chip.onTransfer = onTransfer;
    const channels = connect(spec, chip.signals, recorded);
    const tied: Replayed["tied"] = {};
    chip.signals.forEach((signal, bit) => {
      if (signal && isWired(signal, spec) && !channels[bit])
        tied[signal] = chip.idle & (1 << bit) ? 1 : 0;
    });
    this.setUp = { spec, chip, resolutionNs, tied };
    const change = (timeNs: number, levels: number, floating: number): void => {
      this.changes++;
      onTime?.(chip, timeNs);
      chip.change(timeNs, levels, floating);
    };
    return { channels, idle: chip.idle, change };
  }
}
