import { findInRows } from "../charset.js";
import rows from "./rows.generated.js";

// Second bytes run from 40H to 7EH, and then from A1H.
const LOW_TRAIL = 0x40;
const LOW_COUNT = 0x3f;
const HIGH_TRAIL = 0xa1;

/** The charset of an ST7920 with traditional Chinese in its ROM. */
export default function big5(character: string): number {
  const found = findInRows(rows, character);
  if (found < 0) return -1;
  return found + ((found & 0xff) < LOW_COUNT ? LOW_TRAIL : HIGH_TRAIL - LOW_COUNT);
}
