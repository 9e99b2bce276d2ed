import { Widget, type WidgetOptions } from "../widget.js";

export interface ReadingOptions extends WidgetOptions {
  /** Default NaN: no reading yet. */
  value?: number;
}

/** A widget that shows one number. */
export abstract class Reading extends Widget {
  private number: number;

  constructor(options: ReadingOptions) {
    super(options);
    this.number = options.value ?? NaN;
  }

  get value(): number {
    return this.number;
  }

  set value(value: number) {
    this.number = value ?? NaN;
    if (this.ui && this.outdated()) this.changed();
  }

  /** @internal Whether the value would look different from what is drawn. */
  protected abstract outdated(): boolean;
}
