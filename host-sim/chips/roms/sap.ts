import { unpack } from "./packed.js";
import { SAP1024B, SAP3305 } from "./sap.generated.js";

const ROWS = 8;
const DOTS = 5;

/** A row of code 00H–7FH. The glyph is at the right of its cell, so that every FS shows it. */
export function sap1024bRow(code: number, row: number): number {
  return unpack(SAP1024B, code * ROWS + row, DOTS);
}

/** A row of code 00H–DFH. The glyph is at the top left of its cell. */
export function sap3305Row(code: number, row: number): number {
  return row < ROWS ? unpack(SAP3305, code * ROWS + row, DOTS) << (8 - DOTS) : 0;
}
