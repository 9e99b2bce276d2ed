/** Follows a quadrature encoder. Bounce moves it back and forth, and so cancels itself. */
export class Encoder {
  private phase: number;
  private quarters = 0;
  private direction = 1;

  /** `levels` has A in bit 0 and B in bit 1. Both are high at a detent. */
  constructor(
    levels: number,
    private readonly edgesPerDetent: number,
  ) {
    this.phase = phaseOf(levels);
  }

  /** Returns 1 or -1 on reaching the next detent, and otherwise 0. */
  sample(levels: number): number {
    const phase = phaseOf(levels);
    const moved = (phase - this.phase) & 3;
    if (moved === 0) return 0;
    this.phase = phase;
    // If an edge was missed, it most likely kept turning the same way.
    if (moved === 2) this.quarters += 2 * (Math.sign(this.quarters) || this.direction);
    else this.quarters += moved === 1 ? 1 : -1;
    const detents = Math.trunc(this.quarters / this.edgesPerDetent);
    if (detents !== 0) this.direction = detents;
    // At rest nothing is left over, whatever was missed.
    this.quarters = phase === 0 ? 0 : this.quarters - detents * this.edgesPerDetent;
    return detents;
  }
}

/** Clockwise, A falls first. */
function phaseOf(levels: number): number {
  const closed = ~levels & 3;
  return closed ^ (closed >> 1);
}
