import type { Platform } from "./platform/platform.js";

/** A run's cells follow each other along a line. */
export const ACROSS = 0;
/** They lie below each other. */
export const DOWN = 1;
/** Along a line, to every chip of the panel at once. */
export const JOINT = 2;

/** Where a run's dots are taken from. */
export interface Frame {
  readonly words: Int32Array;
  readonly stride: number;
}

/** How a chip's RAM is addressed and what moving about in it costs. A cell is one address. */
export interface Geometry {
  /**
   * `"rows"`: a line is a row of dots. `"folded"`: row y + 32 continues row y. `"pages"`: a line
   * is 8 rows and a cell a column of them; the frame holds two pages as bytes, the even one first.
   */
  readonly order: "rows" | "folded" | "pages";
  readonly cellDots: number;
  readonly lineCells: number;
  /** Cell x of line y has the number y × pitch + x. A run may cross lines if none is skipped. */
  readonly pitch: number;
  /** The widest gap that is no dearer to rewrite than to skip, after one cell and after more. */
  readonly bridge: number;
  readonly longBridge: number;
  readonly down: boolean;
  readonly joint: boolean;
}

/**
 * After a hardware scroll, the rows that came into view hold those that left it (`"wrapped"`) or
 * anything (`"fresh"`); or every row holds anything (`"moved"`).
 */
export type Scrolled = "wrapped" | "fresh" | "moved";

/** What a `Screen` draws on: a driver, or a further page or layer of one. */
export interface Display {
  readonly width: number;
  readonly height: number;
  /** @internal */
  readonly platform: Platform;
  /** @internal */
  readonly geometry: Geometry;
  /** @internal The RAM row that holds the top row. */
  readonly origin: number;
  /** Whether its driver has been closed. */
  readonly closed: boolean;
  /** @internal Leaves the RAM blank, and calls `onBlank` whenever it is made so again. */
  attach(onBlank: () => void): void;
  /** @internal */
  writeRun(frame: Frame, start: number, count: number, kind: number): void;
  /** @internal Moves the picture up by `rows`, if the chip can at present. */
  scroll(rows: number): Scrolled | undefined;
  /** @internal Returns when all that was written has left. */
  drain(): void;
  /** @internal No run follows for now. */
  idle(): void;
  /** Resets and re-initialises the controller, and has the picture sent again. */
  recover(): void;
}
