// A font is one array of 32-bit words, read in place. docs/formats.md describes it.

/** "NF" */
export const FONT_TAG = 0x4e46;
export const FONT_VERSION = 1;

// Header words.
export const ASCENT = 1;
export const DESCENT = 2;
export const RANGE_COUNT = 3;
export const GLYPH_COUNT = 4;
export const KERNING_COUNT = 5;
export const WORD_COUNT = 6;
export const HEADER_WORDS = 7;

/** The low bits of a glyph's second word say where its rows are; the rest is its top. */
export const OFFSET_BITS = 22;
export const OFFSET_MASK = (1 << OFFSET_BITS) - 1;

/** A glyph is cut into strips of up to 32 dots; each word holds as many whole rows as fit. */
export function rowsPerWord(stripWidth: number): number {
  return (32 / stripWidth) | 0;
}
