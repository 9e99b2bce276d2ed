// Basic instruction set.
export const CLEAR = 0x01;
export const HOME = 0x02;
export const ENTRY_MODE = 0x04;
export const ENTRY_INCREMENT = 0x02;
export const ENTRY_SHIFT = 0x01;
export const DISPLAY_STATUS = 0x08;
export const DISPLAY_ON = 0x04;
export const CURSOR_ON = 0x02;
export const BLINK_ON = 0x01;
export const SHIFT_CONTROL = 0x10;
export const SHIFT_DISPLAY = 0x08;
export const SHIFT_RIGHT = 0x04;
export const FUNCTION_SET = 0x20;
export const DL = 0x10;
export const RE = 0x04;
export const G = 0x02;
export const SET_CGRAM_ADDRESS = 0x40;
export const SET_DDRAM_ADDRESS = 0x80;

// Extended instruction set.
export const STAND_BY = 0x01;
export const SCROLL_SELECT = 0x02;
export const SR = 0x01;
export const REVERSE = 0x04;
export const SET_SCROLL_ADDRESS = 0x40;
export const SET_GDRAM_ADDRESS = 0x80;

export const BUSY_FLAG = 0x80;

/** The chip scans 32 rows; a taller glass shows the right-hand part of them below. */
export const SCANNED_ROWS = 32;
/** 16-bit words in a GDRAM row or a DDRAM line. */
export const LINE_WORDS = 16;
