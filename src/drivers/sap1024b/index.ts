export { SAP1024B, type SAP1024BOptions } from "./driver.js";
