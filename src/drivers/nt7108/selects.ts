/** The levels that select one chip. A line that is left out does not matter to it. */
export interface ChipSelect {
  cs1?: 0 | 1;
  cs2?: 0 | 1;
  cs3?: 0 | 1;
}

export const SELECT_LINES = Object.freeze(["cs1", "cs2", "cs3"] as const);

/** A line of its own for each chip. */
export function plainSelects(chips: number, level: 0 | 1): ChipSelect[] {
  return [{ cs1: level }, { cs2: level }, { cs3: level }].slice(0, chips);
}

/** The levels of `lines`, as bits, that select just the chips in the mask `wanted`; or -1. */
export function levelsFor(
  table: readonly ChipSelect[],
  lines: readonly (keyof ChipSelect)[],
  wanted: number,
): number {
  for (let levels = 0; levels < 1 << lines.length; levels++) {
    let selected = 0;
    table.forEach((chip, index) => {
      const matches = (line: keyof ChipSelect, bit: number): boolean =>
        chip[line] === undefined || chip[line] === ((levels >> bit) & 1);
      if (lines.every(matches)) selected |= 1 << index;
    });
    if (selected === wanted) return levels;
  }
  return -1;
}

export function checkSelects(table: readonly ChipSelect[], chips: number): void {
  if (table.length !== chips) {
    throw new Error(`\`selects\` needs an entry for each of ${chips} chips, not ${table.length}`);
  }
  for (let chip = 0; chip < chips; chip++) {
    if (levelsFor(table, SELECT_LINES, 1 << chip) < 0) {
      throw new Error(`\`selects\` has no levels that select chip ${chip + 1} alone`);
    }
  }
}
