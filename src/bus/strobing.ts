// The hot loops of a parallel bus whose strobe shares a port with the data. A table gives the
// port's word for a byte, with the strobe idle; `start` and `end` count bytes.
import type { Clock, OutputPort, Sink } from "../platform/platform.js";

export type WordTable = Int32Array | number[];

/** An entry for each byte. XS reads a plain array fastest, but it takes 4 KB. */
export function byteTable(port: OutputPort, idle: number): WordTable {
  const table = new Array<number>(256).fill(idle);
  for (let bit = 1; bit < 256; bit <<= 1) {
    const word = port.encode(bit);
    for (let i = 0; i < bit; i++) table[bit + i] = table[i] | word;
  }
  return table;
}

/** Entries for the low nibble, then any for the high one: the second look-up hides in a wait. */
export function nibbleTable(port: OutputPort, idle: number, nibbles: number): WordTable {
  const table = new Int32Array(16 * nibbles);
  for (let i = 0; i < table.length; i++) table[i] = idle | port.encode(i < 16 ? i : (i - 16) << 4);
  return table;
}

/** With a byte table, for when every pin write outlasts the chip's times. */
export function strobeFlatOut(
  sink: Sink,
  table: WordTable,
  strobe: number,
  words: Int32Array,
  start: number,
  end: number,
): void {
  let bytes: number;
  let word: number;
  let active: number;
  let i: number;
  for (;;) {
    if ((start & 3) === 0) {
      const last = end >> 2;
      for (i = start >> 2; i < last; i++) {
        // Most of a UI is blank or solid, and then one look-up does for four bytes.
        if ((bytes = words[i]) === bytes >> 31) {
          sink.write((active = (word = table[bytes & 0xff]) ^ strobe));
          sink.write(word);
          sink.write(active);
          sink.write(word);
          sink.write(active);
          sink.write(word);
          sink.write(active);
        } else {
          sink.write((word = table[(bytes >> 24) & 0xff]) ^ strobe);
          sink.write(word);
          sink.write((word = table[(bytes >> 16) & 0xff]) ^ strobe);
          sink.write(word);
          sink.write((word = table[(bytes >> 8) & 0xff]) ^ strobe);
          sink.write(word);
          sink.write((word = table[bytes & 0xff]) ^ strobe);
        }
        sink.write(word);
      }
      start = i << 2;
    }
    if (start >= end) return;
    bytes = words[start >> 2] << ((start & 3) << 3);
    do {
      sink.write((word = table[(bytes >> 24) & 0xff]) ^ strobe);
      sink.write(word);
      bytes <<= 8;
    } while (++start < end && start & 3);
  }
}

/** With a nibble table, for a chip that needs `ticks` after each byte. Returns when it is ready. */
export function strobePaced(
  sink: Sink,
  table: WordTable,
  strobe: number,
  words: Int32Array,
  start: number,
  end: number,
  clock: Clock,
  ready: number,
  ticks: number,
): number {
  let word: number;
  for (; start < end; start++) {
    // Looked up while the chip is still busy.
    word = words[start >> 2] >> ((~start & 3) << 3);
    word = table[word & 0xf] | table[((word >> 4) & 0xf) + 16];
    while (clock.microseconds < ready);
    sink.write(word ^ strobe);
    sink.write(word);
    ready = clock.microseconds + ticks;
  }
  return ready;
}
