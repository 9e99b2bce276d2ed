// The plain way to do each job, dot by dot and pin by pin, as a first port to script would.

export interface Pin {
  write(level: number): void;
}

export class PlainCanvas {
  readonly bytes: Uint8Array;
  private readonly pitch: number;

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.pitch = (width + 7) >> 3;
    this.bytes = new Uint8Array(this.pitch * height);
  }

  setDot(x: number, y: number, on: number): void {
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return;
    if (on) this.bytes[y * this.pitch + (x >> 3)] |= 0x80 >> (x & 7);
    else this.bytes[y * this.pitch + (x >> 3)] &= ~(0x80 >> (x & 7));
  }

  fillRect(left: number, top: number, width: number, height: number): void {
    for (let y = top; y < top + height; y++) {
      for (let x = left; x < left + width; x++) this.setDot(x, y, 1);
    }
  }

  blit(image: Uint8Array, width: number, height: number, left: number, top: number): void {
    const pitch = (width + 7) >> 3;
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        this.setDot(left + x, top + y, image[y * pitch + (x >> 3)] & (0x80 >> (x & 7)));
      }
    }
  }

  /** `glyphs` has ten rows of six dots for each ASCII code. Only dots that are on are drawn. */
  text(glyphs: Uint8Array, text: string, left: number, top: number): void {
    for (let i = 0; i < text.length; i++) {
      const first = text.charCodeAt(i) * 10;
      for (let y = 0; y < 10; y++) {
        const row = glyphs[first + y];
        for (let x = 0; x < 6; x++) {
          if (row & (0x80 >> x)) this.setDot(left + 6 * i + x, top + y, 1);
        }
      }
    }
  }
}

export function sendPinByPin(bytes: Uint8Array, data: readonly Pin[], strobe: Pin): void {
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    for (let bit = 0; bit < 8; bit++) data[bit].write((byte >> bit) & 1);
    strobe.write(0);
    strobe.write(1);
  }
}
