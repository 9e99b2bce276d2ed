export { type Board, defineBoard } from "./board.js";
export { preset } from "./presets.js";
