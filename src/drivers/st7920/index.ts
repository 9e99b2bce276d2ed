export { ST7920, type ST7920Options } from "./driver.js";
export { ST7920Control } from "./control.js";
export { ST7920Text } from "./text.js";
