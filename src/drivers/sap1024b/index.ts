export { SAP1024B, type SAP1024BOptions } from "./driver.js";
export { SAP1024BControl } from "./control.js";
export { SAP1024BText } from "./text.js";
