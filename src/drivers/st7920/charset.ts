const FIRST_LEAD = 0xa1;

/** The first byte of a character's code, shifted up, plus its place in that row; or -1. */
export function findInRows(rows: readonly string[], character: string): number {
  for (let row = 0; character !== " " && row < rows.length; row++) {
    const place = rows[row].indexOf(character);
    if (place >= 0) return ((FIRST_LEAD + row) << 8) + place;
  }
  return -1;
}
