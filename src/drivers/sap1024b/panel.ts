import { checkRange, isWhole, refuseSize } from "../options.js";

/** What a SAP1024B module is strapped to and fitted with. */
export interface SAP1024BPanel {
  width: number;
  height: number;
  /** The dots that a byte shows, as FS is strapped. Default 8. */
  fontWidth?: 5 | 6 | 7 | 8;
  /** Default: only above 128 rows. */
  dualScan?: boolean;
  /** Sets the busy time. Default: what the datasheet gives for the size. */
  crystalHz?: number;
  /** Default: 8 KB a scanned half, or 32 KB if the picture needs it. */
  ramBytes?: number;
  /** Gives each row all of the 32, 40, 64 or 80 columns that are scanned, as peek and copy need. */
  fullPitch?: boolean;
}

const FRAME_RATE_HZ = 60;
/** Small panels are not known to run as slowly as Table 5 would let them. */
const TYPICAL_CRYSTAL_HZ = 1_966_000;

/** Checks a panel and works out what follows from it. */
export function describePanel(panel: SAP1024BPanel): {
  columns: number;
  pitch: number;
  strappedColumns: number;
  halfRows: number;
  halfBytes: number;
  crystalHz: number;
} {
  const { width, height } = panel;
  const fontWidth = panel.fontWidth ?? 8;
  checkRange("fontWidth", fontWidth, 5, 8);
  const halves = (panel.dualScan ?? height > 128) ? 2 : 1;
  if (!isWhole(width, 1, 80 * fontWidth)) {
    refuseSize("SAP1024B", panel, `its 80 columns of ${fontWidth} make ${80 * fontWidth} dots`);
  }
  if (halves === 1 ? !isWhole(height, 1, 128) : !isWhole(height / 32, 1, 8)) {
    refuseSize("SAP1024B", panel, "it scans up to 128 rows, or dual-scans steps of 32 up to 256");
  }
  const columns = Math.ceil(width / fontWidth);
  const strappedColumns = columns <= 32 ? 32 : columns <= 40 ? 40 : columns <= 64 ? 64 : 80;
  const halfRows = height / halves;
  const pitch = panel.fullPitch ? strappedColumns : columns;
  const needed = pitch * halfRows;
  const halfBytes = panel.ramBytes ? panel.ramBytes / halves : needed <= 0x2000 ? 0x2000 : 0x8000;
  if (!(halfBytes >= needed && halfBytes * halves <= 0x10000)) {
    throw new Error(`ramBytes is ${needed * halves} to 65536 at this size, not ${panel.ramBytes}`);
  }
  // Section 6.1.
  const scanHz = FRAME_RATE_HZ * 2 * 8 * strappedColumns * height;
  const crystalHz = panel.crystalHz ?? Math.min(scanHz, TYPICAL_CRYSTAL_HZ);
  if (panel.crystalHz !== undefined) checkRange("crystalHz", crystalHz, 400_000, 12_000_000);
  return { columns, pitch, strappedColumns, halfRows, halfBytes, crystalHz };
}
