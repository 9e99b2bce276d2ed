export { NT7108, type NT7108Options } from "./driver.js";
