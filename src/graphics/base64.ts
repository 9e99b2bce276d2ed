const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** Big-endian words from base64 lines. Under Moddable this runs when linking, not on the board. */
export function decodeWords(lines: readonly string[]): Int32Array {
  let digits = 0;
  for (const line of lines) digits += line.length;
  const words = new Int32Array((digits * 6) >> 5);
  let word = 0;
  let bits = 0;
  let count = 0;
  for (const line of lines) {
    for (let i = 0; i < line.length; i++) {
      const digit = ALPHABET.indexOf(line[i]);
      if (digit < 0) throw new Error("the data is damaged: convert the file again");
      if (bits < 26) {
        word = (word << 6) | digit;
        bits += 6;
      } else {
        bits -= 26;
        words[count++] = (word << (6 - bits)) | (digit >> bits);
        word = digit;
      }
    }
  }
  return words;
}

/** Checks the first word of converted data: two letters, then the format's version. */
export function checkFormat(words: Int32Array, kind: string, tag: number, version: number): void {
  if (words[0] >> 16 !== tag) throw new Error(`this is not nematic ${kind} data`);
  const found = words[0] & 0xffff;
  if (found !== version) {
    throw new Error(`the ${kind} has format ${found}, but this nematic reads ${version}: upgrade`);
  }
}
