export { SAP3305, type SAP3305Options } from "./driver.js";
