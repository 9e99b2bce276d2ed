import { Page } from "../layout/page.js";
import type { UI } from "../ui.js";
import { Editor, type EditorOptions } from "./editor.js";
import type { MenuItem } from "./item.js";
import { Menu } from "./menu.js";

export interface ChoiceEditorOptions<T extends string> extends EditorOptions<NoInfer<T>> {
  choices: readonly T[];
}

/** Picks one of a few strings from a list. */
export class ChoiceEditor<T extends string = string> extends Editor<T> {
  private readonly choices: readonly T[];

  constructor(options: ChoiceEditorOptions<T>) {
    super(options);
    this.choices = options.choices;
    if (this.choices.indexOf(this.value) < 0) {
      throw new Error(`"${this.value}" is not a choice of "${this.label}": ${this.choices}`);
    }
  }

  get detail(): string {
    return this.value;
  }

  open(ui: UI): void {
    const items = this.choices.map((choice): MenuItem => ({
      label: choice,
      onSelect: () => this.confirm(() => ui.remove(page), choice),
      drawMark: (canvas, theme, right, y) => {
        const size = (theme.font.height >> 1) + (theme.font.height >> 2);
        const top = y + ((theme.rowHeight - size) >> 1);
        const inset = size >> 2;
        const core = size - 2 * inset;
        canvas.roundRect(right - size, top, size, size, size >> 1);
        if (choice !== this.value) return size;
        canvas.fillRoundRect(right - size + inset, top + inset, core, core, core >> 1);
        return size;
      },
    }));
    // Picking the marked choice changes nothing, so no row is needed to go back.
    const body = new Menu({ items, selected: this.choices.indexOf(this.value), back: false });
    const page = new Page({ title: this.label, body });
    ui.push(page);
  }
}
