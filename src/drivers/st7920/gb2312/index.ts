import { findInRows } from "../charset.js";
import rows from "./rows.generated.js";

const FIRST_TRAIL = 0xa1;

/** The charset of an ST7920 with simplified Chinese in its ROM. */
export default function gb2312(character: string): number {
  const found = findInRows(rows, character);
  return found < 0 ? -1 : found + FIRST_TRAIL;
}
