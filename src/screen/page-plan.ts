import { ACROSS, type Display, type Frame, JOINT } from "../display.js";
import { COUNT_SHIFT, packRun, type Plan, type TakeBand } from "./plan.js";
import { BAND_ROWS } from "./tiles.js";

/** A chip has two words of columns. */
const CHIP_TILES = 2;
const TILE_WORDS = 8;
const clz32 = Math.clz32;

/** For chips whose cells are columns of eight dots. */
export class PagePlan implements Plan {
  readonly source: Frame;
  readonly runs: number[] = [];
  count = 0;
  /** By tile of the page in hand: the columns still to be sent, the leftmost on top. */
  private readonly changed: number[];
  /** Where the last run ended, if the next may be joined to it. */
  private end = -1;

  constructor(
    private readonly display: Display,
    private readonly frame: Frame,
    private readonly shadow: Int32Array | undefined,
  ) {
    const stride = frame.stride * TILE_WORDS;
    this.source = { words: new Int32Array(2 * stride), stride };
    this.changed = new Array<number>(frame.stride).fill(0);
  }

  fill(band: number, take: TakeBand): number {
    const mask = take(band);
    this.count = 0;
    if (mask !== 0) {
      // After a hardware scroll, a band may lie across two pages.
      const line = band * BAND_ROWS + this.display.origin;
      this.planPage((line >> 3) & 7, mask);
      if (line & 7) this.planPage(((line >> 3) + 1) & 7, mask);
    }
    return band + 1;
  }

  private planPage(page: number, mask: number): void {
    const { changed } = this;
    const { pitch, joint } = this.display.geometry;
    const tiles = changed.length;
    for (let tile = 0; tile < tiles; tile++) {
      const columns = (mask >> tile) & 1 ? this.transpose(page, tile) : 0;
      // A gap of one column costs what an address does, and saves a run.
      changed[tile] = columns | ((columns << 1) & (columns >>> 1));
    }
    const line = page * pitch;
    for (let half = 0; joint && half < CHIP_TILES; half++) {
      let shared = this.sharedColumns(page, half);
      while (shared !== 0) {
        const first = clz32(shared);
        const end = first + clz32(~(shared << first));
        const later = end === 32 ? 0 : -1 >>> end;
        const earlier = first === 0 ? 0 : -1 << (32 - first);
        // Each chip catches up first, so that its Y address arrives there by itself.
        for (let tile = half; tile < tiles; tile += CHIP_TILES) {
          if (half > 0) this.emit(line, tile - 1, -1);
          this.emit(line, tile, earlier);
          changed[tile] &= later;
        }
        this.runs[this.count++] = packRun(line + (half << 5) + first, end - first, JOINT);
        this.end = -1;
        shared &= later;
      }
    }
    for (let tile = 0; tile < tiles; tile++) this.emit(line, tile, -1);
  }

  /** Queues the tile's changed columns that are in `part`. */
  private emit(line: number, tile: number, part: number): void {
    let columns = this.changed[tile] & part;
    if (columns === 0) return;
    this.changed[tile] ^= columns;
    const runs = this.runs;
    let start = line + (tile << 5);
    while (columns !== 0) {
      const gap = clz32(columns);
      const length = clz32(~(columns << gap));
      start += gap;
      if (start === this.end && start & 63 && this.count > 0) {
        runs[this.count - 1] += length << COUNT_SHIFT;
      } else runs[this.count++] = packRun(start, length, ACROSS);
      this.end = start += length;
      columns = length === 32 ? 0 : (columns << gap) << length;
    }
  }

  /** The changed columns that are alike on every chip, in fours. */
  private sharedColumns(page: number, half: number): number {
    const { changed } = this;
    const { words, stride } = this.source;
    let shared = -1;
    for (let tile = half; tile < changed.length; tile += CHIP_TILES) shared &= changed[tile];
    if (shared === 0) return 0;
    const first = (page & 1) * stride + half * TILE_WORDS;
    const end = ((page & 1) + 1) * stride;
    let alike = 0;
    for (let i = first; i < first + TILE_WORDS; i++) {
      const bytes = words[i];
      let other = i + CHIP_TILES * TILE_WORDS;
      while (other < end && words[other] === bytes) other += CHIP_TILES * TILE_WORDS;
      alike = (alike << 4) | (other < end ? 0 : 0xf);
    }
    return shared & alike;
  }

  /** Returns the tile's changed columns; if there are any, its 32 bytes are then in `source`. */
  private transpose(page: number, tile: number): number {
    const { shadow, display } = this;
    const { words, stride } = this.frame;
    const size = stride << 6;
    // Rows from the bottom, since a byte's top bit is its lowest dot. Scrolled, they may wrap.
    const i7 = ((page * BAND_ROWS - display.origin) & 63) * stride + tile;
    const i6 = (i7 + stride) % size;
    const i5 = (i6 + stride) % size;
    const i4 = (i5 + stride) % size;
    const i3 = (i4 + stride) % size;
    const i2 = (i3 + stride) % size;
    const i1 = (i2 + stride) % size;
    const i0 = (i1 + stride) % size;
    let a = words[i0];
    let b = words[i1];
    let c = words[i2];
    let d = words[i3];
    let e = words[i4];
    let f = words[i5];
    let g = words[i6];
    let h = words[i7];
    let columns: number;
    if (shadow) {
      columns = (a ^ shadow[i0]) | (b ^ shadow[i1]) | (c ^ shadow[i2]) | (d ^ shadow[i3]);
      columns |= (e ^ shadow[i4]) | (f ^ shadow[i5]) | (g ^ shadow[i6]) | (h ^ shadow[i7]);
      if (columns === 0) return 0;
      shadow[i0] = a;
      shadow[i1] = b;
      shadow[i2] = c;
      shadow[i3] = d;
      shadow[i4] = e;
      shadow[i5] = f;
      shadow[i6] = g;
      shadow[i7] = h;
    } else columns = -1 << Math.max(0, ((tile + 1) << 5) - display.width);

    // Three rounds of swaps turn the tile's four 8×8 blocks over, side by side.
    // prettier-ignore
    {
      let t: number;
      t = (a ^ (e >> 4)) & 0x0f0f0f0f; a ^= t; e ^= t << 4;
      t = (b ^ (f >> 4)) & 0x0f0f0f0f; b ^= t; f ^= t << 4;
      t = (c ^ (g >> 4)) & 0x0f0f0f0f; c ^= t; g ^= t << 4;
      t = (d ^ (h >> 4)) & 0x0f0f0f0f; d ^= t; h ^= t << 4;
      t = (a ^ (c >> 2)) & 0x33333333; a ^= t; c ^= t << 2;
      t = (b ^ (d >> 2)) & 0x33333333; b ^= t; d ^= t << 2;
      t = (e ^ (g >> 2)) & 0x33333333; e ^= t; g ^= t << 2;
      t = (f ^ (h >> 2)) & 0x33333333; f ^= t; h ^= t << 2;
      t = (a ^ (b >> 1)) & 0x55555555; a ^= t; b ^= t << 1;
      t = (c ^ (d >> 1)) & 0x55555555; c ^= t; d ^= t << 1;
      t = (e ^ (f >> 1)) & 0x55555555; e ^= t; f ^= t << 1;
      t = (g ^ (h >> 1)) & 0x55555555; g ^= t; h ^= t << 1;
      // Two more bring the bytes into the order of their columns.
      t = (a ^ (c >> 16)) & 0xffff; a ^= t; c ^= t << 16;
      t = (b ^ (d >> 16)) & 0xffff; b ^= t; d ^= t << 16;
      t = (e ^ (g >> 16)) & 0xffff; e ^= t; g ^= t << 16;
      t = (f ^ (h >> 16)) & 0xffff; f ^= t; h ^= t << 16;
      t = (a ^ (b >> 8)) & 0xff00ff; a ^= t; b ^= t << 8;
      t = (c ^ (d >> 8)) & 0xff00ff; c ^= t; d ^= t << 8;
      t = (e ^ (f >> 8)) & 0xff00ff; e ^= t; f ^= t << 8;
      t = (g ^ (h >> 8)) & 0xff00ff; g ^= t; h ^= t << 8;
    }
    const out = this.source.words;
    const at = (page & 1) * this.source.stride + tile * TILE_WORDS;
    out[at] = a;
    out[at + 1] = e;
    out[at + 2] = b;
    out[at + 3] = f;
    out[at + 4] = c;
    out[at + 5] = g;
    out[at + 6] = d;
    out[at + 7] = h;
    return columns;
  }
}
