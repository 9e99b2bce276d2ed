/** A steady voltage: a cool room, to a TMP36. */
export default class Analog {
  resolution = 12;

  read() {
    return 1120;
  }
}
