export { Bitmap, type Rect } from "./graphics/bitmap.js";
export { Canvas } from "./graphics/canvas.js";
export {
  type BlitOptions,
  type FillStyle,
  gray,
  type Ink,
  type Point,
  type Rotation,
  type StrokeStyle,
  type TextLayout,
  type TextStyle,
} from "./graphics/style.js";
export { Font, type TextMetrics } from "./text/font.js";
