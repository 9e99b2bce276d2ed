const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const DIGITS = Uint8Array.from({ length: 128 }, (_, code) =>
  ALPHABET.indexOf(String.fromCharCode(code)),
);

/** One of the numbers of `width` bits (at most 16) in base64 text, read where it lies. */
export function unpack(text: string, index: number, width: number): number {
  const start = index * width;
  let at = Math.floor(start / 6);
  let value = 0;
  while (at * 6 < start + width) value = (value << 6) | DIGITS[text.charCodeAt(at++)];
  return (value >> (at * 6 - start - width)) & ((1 << width) - 1);
}
