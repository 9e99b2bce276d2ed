export { PixelsOut, type PixelsOutOptions } from "./pixels-out.js";
