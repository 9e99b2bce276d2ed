/** A recording that cannot be replayed. The message reads on from the file's name. */
export class CaptureError extends Error {}
