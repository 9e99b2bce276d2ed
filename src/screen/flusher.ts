import { type Display, DOWN, type Frame } from "../display.js";
import { PagePlan } from "./page-plan.js";
import {
  COUNT_MASK,
  COUNT_SHIFT,
  KIND_SHIFT,
  type Plan,
  START_MASK,
  type TakeBand,
} from "./plan.js";
import type { Turned } from "./rotation.js";
import { RowPlan } from "./row-plan.js";
import { Shadow } from "./shadow.js";
import { Tiles } from "./tiles.js";

/** The clock is read, and inputs are sampled, about this often in a slice. */
const CHUNKS_A_SLICE = 8;
/** Cells that a run's address is reckoned to cost. */
const RUN_OVERHEAD = 3;
const LEAST_CHUNK = 2;
const MOST_CHUNK = 4096;
const KEPT_RUNS = 8;
/** More than any flush sends, and still an integer to XS. */
const NO_LIMIT = 0x3fffffff;

/**
 * Sends dirty tiles in passes from top to bottom. Tiles marked during a pass join it or wait for
 * the next, so frames that come faster than the bus are merged and none is starved.
 */
export class Flusher {
  readonly pending: Tiles;
  readonly shadow: Shadow | undefined;
  /** Called between chunks of a slice. */
  onChunk: (() => void) | undefined;
  private readonly plan: Plan;
  private readonly take: TakeBand;
  private nextRun = 0;
  private band = 0;
  /** The last band of this pass; -1 between passes. */
  private lastBand = -1;
  private scrolled = 0;
  /** Cells that take one chunk's time, as last measured. */
  private chunk = LEAST_CHUNK;
  /** Callbacks for the end of the next pass, and of this one. */
  private waiting: (() => void)[] | undefined;
  private due: (() => void)[] | undefined;

  constructor(
    private readonly display: Display,
    frame: Frame,
    turned: Turned | undefined,
    shadowed: boolean,
  ) {
    const shadow = (this.shadow = shadowed ? new Shadow(frame, display.height) : undefined);
    this.pending = new Tiles(display.width, display.height);
    this.plan =
      display.geometry.order === "pages"
        ? new PagePlan(display, frame, shadow?.words)
        : new RowPlan(display, frame, shadow?.words);
    const masks = this.pending.masks;
    this.take = (band) => {
      const mask = band < masks.length ? masks[band] : 0;
      if (mask === 0) return 0;
      masks[band] = 0;
      turned?.update(band, mask);
      shadow?.prepare(band);
      return mask;
    };
  }

  get busy(): boolean {
    return this.lastBand >= 0 || this.pending.last >= 0;
  }

  /** The chip's RAM has been cleared. */
  restart(): void {
    this.shadow?.clear();
    this.nextRun = this.plan.count;
    this.scrolled = 0;
    this.pending.markRows(0, this.display.height);
  }

  /** The frame has moved up by `rows`; the chip follows before anything more is planned. */
  scroll(rows: number): void {
    this.scrolled += rows;
    this.pending.smear(-rows);
  }

  /** Calls back from the event loop when all that is pending now has been sent. */
  notify(callback: () => void): void {
    if (this.pending.last >= 0) (this.waiting ??= []).push(callback);
    else if (this.lastBand >= 0) (this.due ??= []).push(callback);
    else this.display.platform.after(0, callback);
  }

  /** Sends for up to about `budget` microseconds, and returns whether that was all. */
  send(budget: number): boolean {
    const { display, plan } = this;
    const { runs, source } = plan;
    const platform = display.platform;
    const timed = budget < Infinity;
    const began = timed ? platform.microseconds() : 0;
    let checked = began;
    let left = timed ? this.chunk : NO_LIMIT;
    let run: number, count: number;
    for (;;) {
      const total = plan.count;
      let next = this.nextRun;
      if (next >= total) {
        if (!this.refill()) return true;
        // On a board, comparing takes time too.
        if (!timed || platform.microseconds() - began < budget) continue;
        display.drain();
        return false;
      }
      do {
        count = ((run = runs[next]) >> COUNT_SHIFT) & COUNT_MASK;
        if (count <= left + LEAST_CHUNK) next++;
        else {
          const part = left < LEAST_CHUNK ? LEAST_CHUNK : left;
          const step = run >> KIND_SHIFT === DOWN ? display.geometry.pitch : 1;
          display.writeRun(source, run & START_MASK, part, run >> KIND_SHIFT);
          runs[next] = run + part * step - (part << COUNT_SHIFT);
          left = 0;
          break;
        }
        display.writeRun(source, run & START_MASK, count, run >> KIND_SHIFT);
      } while ((left -= count + RUN_OVERHEAD) > 0 && next < total);
      this.nextRun = next;
      if (left > 0) continue;

      display.drain();
      this.onChunk?.();
      const now = platform.microseconds();
      const took = now - checked;
      const fitting = ((this.chunk - left) * budget) / (CHUNKS_A_SLICE * (took + 1));
      // It grows slowly, since the next runs may need addresses where these did not.
      const most = Math.min(this.chunk + (this.chunk >> 2) + 1, MOST_CHUNK);
      left = this.chunk = Math.max(LEAST_CHUNK, Math.min(fitting, most)) | 0;
      if (now - began + took > budget) return false;
      checked = now;
    }
  }

  /** Plans the next runs; false if there is nothing left to plan. */
  private refill(): boolean {
    const { pending, display } = this;
    if (this.scrolled !== 0) this.followScroll();
    const masks = pending.masks;
    while (this.band <= this.lastBand && masks[this.band] === 0) this.band++;
    if (this.band <= this.lastBand) {
      this.band = this.plan.fill(this.band, this.take);
      this.nextRun = 0;
      return true;
    }
    if (this.lastBand >= 0) {
      display.idle();
      this.due?.forEach((callback) => display.platform.after(0, callback));
    }
    this.due = this.waiting;
    this.waiting = undefined;
    this.band = pending.first;
    this.lastBand = pending.last;
    pending.reset();
    if (this.lastBand >= 0) return true;
    // One busy frame should not hold its memory for ever.
    if (this.plan.runs.length > KEPT_RUNS) this.plan.runs.length = KEPT_RUNS;
    return false;
  }

  private followScroll(): void {
    const { display, pending, scrolled } = this;
    const height = display.height;
    const how = Math.abs(scrolled) < height ? display.scroll(scrolled) : undefined;
    this.scrolled = 0;
    if (how) this.shadow?.scroll(scrolled, how);
    if (!how || how === "moved") pending.markRows(0, height);
  }
}
