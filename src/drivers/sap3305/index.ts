export { SAP3305, type SAP3305Options } from "./driver.js";
export { SAP3305Control } from "./control.js";
export { SAP3305Layers } from "./layers.js";
export { SAP3305Text } from "./text.js";
