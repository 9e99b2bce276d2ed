import { boxAdvance, type Face, faceWith, walk } from "./face.js";

const ELLIPSIS = 0x2026;
const ZERO_WIDTH_SPACE = 0x200b;
/** Closing marks and small kana, which may not start a line. */
const NO_START =
  "、。，．・：；？！）］｝」』】》〉ー々ぁぃぅぇぉっゃゅょァィゥェォッャュョ,.:;?!)]}";
const NO_END = "（［｛「『【《〈([{";

/** A line's characters: where each starts in the string, and between which dots it lies. */
interface Cells {
  index: number[];
  left: number[];
  right: number[];
}

function cellsOf(font: Face, text: string): Cells {
  const cells: Cells = { index: [], left: [], right: [] };
  walk(font, text, (face, at, x, index) => {
    cells.index.push(index);
    cells.left.push(x);
    cells.right.push(x + (face ? face.words[at] & 0xff : boxAdvance(font)));
  });
  cells.index.push(text.length);
  return cells;
}

function isSpace(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  return code === 0x20 || code === 0x09;
}

/** Han, kana, Hangul and full-width forms, between which a line may break. */
function isWide(code: number): boolean {
  return (
    (code >= 0x2e80 && code <= 0xd7af) ||
    (code >= 0xf900 && code <= 0xfaff) ||
    (code >= 0xff00 && code <= 0xffef) ||
    (code >= 0x20000 && code <= 0x3ffff)
  );
}

function holds(marks: string, code: number): boolean {
  for (let i = 0; i < marks.length; i++) if (marks.codePointAt(i) === code) return true;
  return false;
}

function mayBreak(text: string, before: number, after: number): boolean {
  if (isSpace(text, before) || isSpace(text, after)) return true;
  if (text.charCodeAt(after - 1) === ZERO_WIDTH_SPACE) return true;
  const left = text.codePointAt(before) as number;
  const right = text.codePointAt(after) as number;
  // After a hyphen, unless it is a minus sign.
  if (left === 0x2d) return before > 0 && !isSpace(text, before - 1);
  return (isWide(left) || isWide(right)) && !holds(NO_START, right) && !holds(NO_END, left);
}

/** Adds the lines of one paragraph. A word wider than a line is broken where it overflows. */
export function wrap(font: Face, text: string, width: number, lines: string[]): void {
  const { index, left, right } = cellsOf(font, text);
  const count = left.length;
  let start = 0;
  do {
    let end = Math.min(start + 1, count);
    while (end < count && right[end] - left[start] <= width) end++;
    let next = end;
    if (end < count) {
      while (next > start && !mayBreak(text, index[next - 1], index[next])) next--;
      end = next = next > start ? next : end;
      while (end > start && isSpace(text, index[end - 1])) end--;
      while (next < count && isSpace(text, index[next])) next++;
    }
    lines.push(text.slice(index[start], index[end]));
    start = next;
  } while (start < count);
}

/** As much of `text` as fits, followed by an ellipsis if `marked`. */
export function cut(font: Face, text: string, width: number, marked: boolean): string {
  const mark = !marked ? "" : faceWith(font, ELLIPSIS) ? "…" : "...";
  const room = width - walk(font, mark);
  if (room < 0) return marked ? cut(font, text, width, false) : "";
  if (marked && text.slice(-mark.length) === mark) text = text.slice(0, -mark.length);
  const { index, right } = cellsOf(font, text);
  let end = 0;
  while (end < right.length && right[end] <= room) end++;
  while (marked && end > 0 && isSpace(text, index[end - 1])) end--;
  return text.slice(0, index[end]) + mark;
}
