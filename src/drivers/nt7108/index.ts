export { NT7108, type NT7108Options } from "./driver.js";
export { NT7108Control } from "./control.js";
