// The hot loops of a parallel bus whose strobe shares a port with the data. `table` maps a byte to
// the port's word with the strobe idle; `start` and `end` count bytes.
import type { Clock, Sink } from "../platform/platform.js";

export type WordTable = Int32Array | number[];

/** For when every pin write outlasts the chip's times. */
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

/** For when the chip needs `ticks` after each byte. Returns when it will be ready for the next. */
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
    word = table[(words[start >> 2] >> ((~start & 3) << 3)) & 0xff];
    while (clock.microseconds < ready);
    sink.write(word ^ strobe);
    sink.write(word);
    ready = clock.microseconds + ticks;
  }
  return ready;
}
