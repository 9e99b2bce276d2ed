import type { Canvas } from "../../graphics/canvas.js";
import { arrow, arrowWidth, fitted, textTop } from "../paint.js";
import type { Theme } from "../theme.js";
import type { UI } from "../ui.js";
import type { Widget } from "../widget.js";

/** What shows an item, and can be told that it looks different now. */
export interface ItemList {
  refresh(item: MenuItem): void;
}

/** A row of a menu. Editors and toggles are such items too. */
export interface MenuItem {
  readonly label: string;
  /** Text at the right. After changing it, call the menu's `refresh`. */
  readonly detail?: string;
  /** A submenu. */
  readonly items?: readonly MenuItem[];
  /** A screen to open. */
  readonly screen?: Widget;
  onSelect?(ui: UI): void;
  /** @internal Draws a mark that ends at `right` in the row at `y`, and returns its width. */
  drawMark?(canvas: Canvas, theme: Theme, right: number, y: number): number;
  /** @internal */
  listIn?(list: ItemList): void;
}

/** From a row's edge to its text, clear of the highlight. */
export function indent(theme: Theme): number {
  return Math.max(theme.spacing, 2 * theme.spacing - 3);
}

export function drawItem(
  canvas: Canvas,
  theme: Theme,
  item: MenuItem,
  y: number,
  width: number,
): void {
  const { font, spacing } = theme;
  const top = y + textTop(font, theme.rowHeight);
  const left = indent(theme);
  let right = width - spacing;
  if (item.drawMark) right -= item.drawMark(canvas, theme, right, y) + spacing;
  else if (item.items || item.screen) {
    arrow(canvas, right - arrowWidth(font), top, font, 1);
    right -= arrowWidth(font) + spacing;
  }
  const detail = item.detail;
  if (detail) {
    // Where both are long, each gets half.
    const room = right - left - spacing;
    const most = Math.max(room >> 1, room - font.advance(item.label));
    const taken = Math.min(font.advance(detail), most);
    fitted(canvas, detail, right - taken + 1, top, taken, font);
    right -= taken + spacing;
  }
  fitted(canvas, item.label, left, top, right - left, font);
}
