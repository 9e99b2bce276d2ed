import { clamp } from "../numbers.js";
import type { Theme } from "../theme.js";
import type { UI } from "../ui.js";
import { Widget, type WidgetOptions } from "../widget.js";

export interface StackOptions extends WidgetOptions {
  /** Dots between children. Default: the theme's spacing. */
  gap?: number;
  /** Dots round the children. Default 0. */
  padding?: number;
}

abstract class Stack extends Widget {
  /** @internal */
  override children: readonly Widget[];
  private readonly gap: number | undefined;
  /** @internal */
  protected readonly padding: number;

  constructor(children: readonly Widget[], options?: StackOptions) {
    super(options);
    this.children = children;
    this.gap = options?.gap;
    this.padding = options?.padding ?? 0;
  }

  draw(): void {
    // Only its children show.
  }

  /** @internal Dots along the axis that no child gets. */
  protected overhead(theme: Theme): number {
    return 2 * this.padding + Math.max(0, this.children.length - 1) * (this.gap ?? theme.spacing);
  }

  /** @internal Each child's start and length. What `wanted` leaves open shares the rest. */
  protected divide(theme: Theme, length: number, wanted: (number | undefined)[]): number[][] {
    const weights = this.children.map(
      (child, i) => child.grow ?? (wanted[i] === undefined ? 1 : 0),
    );
    let spare = length - this.overhead(theme);
    let weight = 0;
    wanted.forEach((size, i) => {
      spare -= size ?? 0;
      weight += weights[i];
    });
    let next = this.padding;
    return wanted.map((size, i) => {
      const extra = spare > 0 && weights[i] > 0 ? Math.round((spare * weights[i]) / weight) : 0;
      spare -= extra;
      weight -= weights[i];
      // Children that overflow are cut, so that none draws over a neighbour.
      const start = Math.min(next, length);
      const given = clamp(Math.floor(size ?? 0) + extra, 0, length - start);
      next += given + (this.gap ?? theme.spacing);
      return [start, given];
    });
  }
}

/** Children side by side. Those with no `size` share the width. */
export class Row extends Stack {
  override measure(theme: Theme, width: number): number | undefined {
    const spans = this.spans(theme, width);
    let tallest = 0;
    for (let i = 0; i < spans.length; i++) {
      const height = this.children[i].measure?.(theme, spans[i][1]);
      if (height === undefined) return undefined;
      tallest = Math.max(tallest, height);
    }
    return tallest + 2 * this.padding;
  }

  /** @internal */
  override arrange(theme: Theme, ui: UI): void {
    const { x, y, height, padding } = this;
    this.spans(theme, this.width).forEach((span, i) =>
      this.children[i].place(ui, x + span[0], y + padding, span[1], height - 2 * padding),
    );
  }

  private spans(theme: Theme, width: number): number[][] {
    const sizes = this.children.map((child) => child.size);
    return this.divide(theme, width, sizes);
  }
}

/** Children from the top down, each as tall as it needs. Those with no need share the rest. */
export class Column extends Stack {
  override measure(theme: Theme, width: number): number | undefined {
    let total = this.overhead(theme);
    for (const height of this.heights(theme, width)) {
      if (height === undefined) return undefined;
      total += height;
    }
    return total;
  }

  /** @internal */
  override arrange(theme: Theme, ui: UI): void {
    const { x, y, width, padding } = this;
    this.divide(theme, this.height, this.heights(theme, width)).forEach((span, i) =>
      this.children[i].place(ui, x + padding, y + span[0], width - 2 * padding, span[1]),
    );
  }

  private heights(theme: Theme, width: number): (number | undefined)[] {
    const inner = width - 2 * this.padding;
    return this.children.map((child) => child.size ?? child.measure?.(theme, inner));
  }
}
