/** Seeded junk, for RAM at power-up and for what noise leaves behind. */
export class Noise {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  /** A whole number from 0 to `count - 1`, for a count up to 65,536. */
  below(count: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 8) % count;
  }

  flag(): boolean {
    return this.below(2) === 1;
  }
}

/** RAM that knows which of its bytes were never written. Addresses past its size mirror. */
export class Memory {
  /** Set by `show`. */
  junkShown = false;
  private readonly bytes: Uint8Array;
  private readonly written: Uint8Array;

  constructor(
    private readonly size: number,
    noise: Noise,
  ) {
    this.bytes = new Uint8Array(size);
    this.written = new Uint8Array(size);
    this.scramble(noise);
  }

  read(address: number): number {
    return this.bytes[(address & 0xffff) % this.size];
  }

  /** Reads a byte that is on its way to the glass. */
  show(address: number): number {
    const at = (address & 0xffff) % this.size;
    if (this.written[at] === 0) this.junkShown = true;
    return this.bytes[at];
  }

  write(address: number, byte: number): void {
    const at = (address & 0xffff) % this.size;
    this.bytes[at] = byte;
    this.written[at] = 1;
  }

  fill(byte: number): void {
    this.bytes.fill(byte);
    this.written.fill(1);
  }

  scramble(noise: Noise): void {
    for (let i = 0; i < this.size; i++) this.bytes[i] = noise.below(256);
  }
}
