import { describe, expect, test } from "vitest";
import { Bitmap, Canvas, gray } from "nematic";
import { random } from "../support.js";
import { drawn, noise, picture } from "./cases.js";

function expectPicture(draw, rows) {
  expect(drawn(rows[0].length, rows.length, draw)).toEqual(rows);
}

describe("pictures", () => {
  test("lines", () =>
    expectPicture(
      (canvas) => {
        canvas.line(0, 0, 8, 2);
        canvas.line(0, 5, 8, 5, { width: 2, dash: [3, 2] });
      },
      picture`
        ##.......
        ..####...
        ......###
        .........
        ###..###.
        ###..###.`,
    ));

  test("a circle, a disc and a quarter", () =>
    expectPicture(
      (canvas) => {
        canvas.circle(3, 3, 3);
        canvas.fillCircle(11, 3, 3);
        canvas.fillSector(16, 3, 3, 0, -90);
      },
      picture`
        ..###.....###...##..
        .#...#...#####..###.
        #.....#.#######.####
        #.....#.#######.####
        #.....#.#######.....
        .#...#...#####......
        ..###.....###.......`,
    ));

  test("rectangles: rounded, wide and dashed", () =>
    expectPicture(
      (canvas) => {
        canvas.roundRect(0, 0, 7, 6, 2);
        canvas.rect(8, 0, 6, 6, { width: 2 });
        canvas.rect(15, 0, 7, 6, { dash: [1, 1] });
      },
      picture`
        .#####..######.#.#.#.#
        #.....#.######........
        #.....#.##..##.#.....#
        #.....#.##..##........
        #.....#.######.#.....#
        .#####..######..#.#.#.`,
    ));

  test("a triangle and a gray", () =>
    expectPicture(
      (canvas) => {
        canvas.fillTriangle([3, 0], [6, 3], [0, 3]);
        canvas.fillRect(8, 0, 4, 4, { pattern: gray(0.5) });
      },
      picture`
        ...#....#.#.
        ..###....#.#
        .#####..#.#.
        #######..#.#`,
    ));
});

describe("field cases", () => {
  test("a dot at (319, 239) is the last bit of byte 9,599", () => {
    const canvas = new Canvas(320, 240);
    canvas.dot(319, 239);
    expect([...canvas.toBytes()]).toEqual([...Array(9599).fill(0), 1]);
  });

  test("a line from (0, 0) to (256, 256) is an exact diagonal", () => {
    const rows = drawn(320, 240, (canvas) => canvas.line(0, 0, 256, 256));
    expect(rows).toEqual(rows.map((_, y) => ".".repeat(y) + "#" + ".".repeat(319 - y)));
  });

  test.each([
    [29, 18],
    [159, 119],
  ])("a filled ellipse of radii %i×%i is symmetric, with no holes", (x, y) => {
    const rows = drawn(2 * x + 1, 2 * y + 1, (canvas) => canvas.fillEllipse(x, y, x, y));
    expect(rows).toEqual(rows.toReversed());
    for (const row of rows) expect(row).toMatch(/^(\.*)#+\1$/);
    expect(rows[y]).not.toContain(".");
  });

  test("an arc from 360° is one from 0°, and a sweep of 400° is a circle", () => {
    const arc = (start, sweep) => drawn(31, 31, (canvas) => canvas.arc(15, 15, 14, start, sweep));
    expect(arc(360, 100)).toEqual(arc(0, 100));
    expect(arc(0, 100)).not.toEqual(arc(0, 400));
    expect(arc(30, 400)).toEqual(drawn(31, 31, (canvas) => canvas.circle(15, 15, 14)));
  });

  test("a 17×13 bitmap round-trips through bytes and rows", () => {
    const icon = noise(random(1), 17, 13);
    expect(icon.toBytes()).toHaveLength(39);
    expect(Bitmap.fromBytes(17, 13, icon.toBytes())).toEqual(icon);
    expect(Bitmap.fromRows(icon.toRows())).toEqual(icon);
  });
});

test("each of the 65 grays adds one dot to the one before", () => {
  let before = gray(0);
  expect(before).toEqual(Array(8).fill(0));
  for (let level = 1; level <= 64; level++) {
    const rows = gray(level / 64);
    expect(rows.map((row, y) => row & before[y])).toEqual(before);
    expect(
      rows
        .map((row) => row.toString(2))
        .join("")
        .replaceAll("0", ""),
    ).toHaveLength(level);
    before = rows;
  }
});

test("getDot follows the origin, ignores the clip, and is off outside", () => {
  const canvas = new Canvas(40, 4);
  canvas.dot(33, 2);
  canvas.translate(30, 1);
  canvas.clip(0, 0, 1, 1);
  expect(canvas.getDot(3.9, 1)).toBe(true);
  for (const x of [2, 67, -61, 2 ** 32 + 3, NaN]) expect(canvas.getDot(x, 1)).toBe(false);
});

test("mistakes are named", () => {
  const canvas = new Canvas(8, 8);
  expect(() => new Canvas(8.5, 8)).toThrow("whole numbers");
  expect(() => new Canvas(-1, NaN)).toThrow("not -1xNaN");
  expect(() => canvas.restore()).toThrow("no save()");
  expect(() => canvas.dot(0, 0, { ink: "black" })).toThrow('not "black"');
  expect(() => canvas.blit(canvas, 0, 0, { mask: new Bitmap(4, 4) })).toThrow("mask is 4x4");
  expect(() => canvas.text("a", 0, 0)).toThrow("needs a font");
  expect(() => Bitmap.fromBytes(9, 2, [0, 0])).toThrow("take 4 bytes, not 2");
  expect(() => Bitmap.decode(["AAAAAAAA"])).toThrow("not nematic image data");
});
