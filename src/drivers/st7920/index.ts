export { ST7920, type ST7920Options } from "./driver.js";
