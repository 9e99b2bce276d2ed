// Adobe's Glyph Bitmap Distribution Format, 2.1 and 2.2.
import { Bitmap } from "../../src/graphics/bitmap.js";
import { atLine, quote } from "../convert/input.js";
import type { UserError } from "../errors.js";
import { describeXFont, type Glyph, MAX_CELL_SIDE, MAX_CODE, type SourceFont } from "./model.js";

/** Steps through the lines that are neither blank nor comments. */
class Lines {
  number = 0;
  keyword = "";
  value = "";
  /** The name of the glyph being read. */
  glyph?: string;
  private readonly lines: string[];

  constructor(text: string) {
    this.lines = text.trimEnd().split("\n");
  }

  advance(): boolean {
    while (this.number < this.lines.length) {
      const line = this.lines[this.number++].trim();
      if (line === "" || line.startsWith("COMMENT")) continue;
      const gap = line.search(/\s/);
      this.keyword = gap < 0 ? line : line.slice(0, gap);
      this.value = gap < 0 ? "" : line.slice(gap).trim();
      return true;
    }
    return false;
  }

  /** Moves on, and says whether the line is still before `closing`. */
  before(closing: string): boolean {
    if (!this.advance()) throw this.error(`the file ends before ${closing}; get a whole copy`);
    return this.keyword !== closing;
  }

  integers(count: number): number[] {
    const fields = this.value.split(/\s+/, count);
    if (fields.length < count || !fields.every((field) => /^[-+]?\d{1,9}(\.0*)?$/.test(field))) {
      const wanted = count === 1 ? "a whole number" : `${count} whole numbers`;
      throw this.error(`${this.keyword} needs ${wanted}, not ${quote(this.value)}`);
    }
    return fields.map(Number);
  }

  error(message: string): UserError {
    const where = this.glyph === undefined ? "" : `glyph ${quote(this.glyph)}: `;
    return atLine(this.number, where + message);
  }
}

export function isBdf(text: string): boolean {
  return /^[ \t]*STARTFONT\s/m.test(text);
}

export function readBdf(text: string): SourceFont {
  const lines = new Lines(text);
  const properties = new Map<string, string>();
  const glyphs = new Map<number, Glyph>();
  const header = new Map<string, number[]>();
  let charsLine = 0;
  let count = 0;
  while (lines.before("ENDFONT")) {
    const { keyword, value } = lines;
    if (keyword === "STARTCHAR") {
      readGlyph(lines, glyphs, header.get("DWIDTH")?.[0]);
      count++;
    } else if (count > 0 || keyword === "BITMAP") {
      throw lines.error(`found ${quote(keyword)} outside a glyph; STARTCHAR is missing`);
    } else if (keyword === "FONTBOUNDINGBOX") header.set(keyword, lines.integers(4));
    else if (/^(CHARS|DWIDTH|FONT_ASCENT|FONT_DESCENT)$/.test(keyword)) {
      lines.value = unquote(value);
      header.set(keyword, lines.integers(1));
      if (keyword === "CHARS") charsLine = lines.number;
    } else if (keyword === "SIZE" && Number(value.split(/\s+/)[3]) > 1) {
      throw lines.error("the font has shades of gray; export it with one bit a dot");
    } else properties.set(keyword, unquote(value));
  }
  const declared = header.get("CHARS")?.[0] ?? count;
  if (declared !== count) {
    const remedy = `if none is lost, change it to CHARS ${count}`;
    throw atLine(charsLine, `CHARS says ${declared} glyphs but the file has ${count}; ${remedy}`);
  }
  const box = header.get("FONTBOUNDINGBOX");
  const ascent = header.get("FONT_ASCENT")?.[0] ?? (box && box[1] + box[3]);
  const descent = header.get("FONT_DESCENT")?.[0] ?? (box && -box[3]);
  if (ascent === undefined || descent === undefined) {
    throw lines.error("the font has no FONTBOUNDINGBOX, nor FONT_ASCENT and FONT_DESCENT; add one");
  }
  while (lines.advance()) {
    if (/^START(FONT|CHAR)$/.test(lines.keyword)) {
      throw lines.error(`${lines.keyword} comes after ENDFONT; keep one font in a file`);
    }
  }
  return { format: "BDF", ...describeXFont(properties), ascent, descent, glyphs };
}

function unquote(value: string): string {
  return /^".*"$/s.test(value) ? value.slice(1, -1).replaceAll('""', '"') : value;
}

function readGlyph(lines: Lines, glyphs: Map<number, Glyph>, advance: number | undefined): void {
  lines.glyph = lines.value;
  let code: number | undefined;
  let box: number[] | undefined;
  while (lines.before("BITMAP")) {
    if (lines.keyword === "ENCODING") {
      [code] = lines.integers(1);
      if (code > MAX_CODE) throw lines.error(`ENCODING ${code} is past the end of Unicode`);
      if (glyphs.has(code)) throw lines.error(`ENCODING ${code} is used twice; remove one glyph`);
    } else if (lines.keyword === "DWIDTH") [advance] = lines.integers(1);
    else if (lines.keyword === "BBX") {
      box = lines.integers(4);
      if (box.slice(0, 2).some((side) => side < 0 || side > MAX_CELL_SIDE)) {
        throw lines.error(`BBX is ${box[0]}x${box[1]}, but a side is 0 to ${MAX_CELL_SIDE} dots`);
      }
    } else if (lines.keyword === "ENDCHAR" && box && box[0] * box[1] === 0) break;
    else if (/^(STARTCHAR|ENDCHAR|ENDFONT)$/.test(lines.keyword)) {
      throw lines.error("BITMAP is missing; add it");
    }
  }
  if (code === undefined) throw lines.error("ENCODING is missing; add it");
  if (advance === undefined) throw lines.error("DWIDTH is missing; add it");
  if (box === undefined) throw lines.error("BBX is missing; add it");
  const [width, height, left, bottom] = box;
  const bitmap = lines.keyword === "BITMAP" ? readRows(lines, width, height) : new Bitmap(0, 0);
  // A negative code marks a glyph that no character reaches.
  if (code >= 0) glyphs.set(code, { bitmap, left, top: -bottom - height, advance });
  lines.glyph = undefined;
}

function readRows(lines: Lines, width: number, height: number): Bitmap {
  const digits = 2 * ((width + 7) >> 3);
  const rows: string[] = [];
  while (lines.before("ENDCHAR")) {
    const row = lines.keyword + lines.value;
    if (lines.value || !/^[\da-f]+$/i.test(row)) {
      throw lines.error(`expected a row of hex digits or ENDCHAR, not ${quote(row)}`);
    }
    if (row.length < digits) {
      throw lines.error(`a row of ${width} dots needs ${digits} hex digits, not ${row.length}`);
    }
    rows.push(row.slice(0, digits));
  }
  if (width === 0 || (height === 0 && rows.every((row) => /^0+$/.test(row)))) {
    return new Bitmap(0, 0);
  }
  if (rows.length !== height) {
    throw lines.error(`BBX says ${height} rows but BITMAP has ${rows.length}; make them agree`);
  }
  return Bitmap.fromBytes(width, height, Buffer.from(rows.join(""), "hex"));
}
