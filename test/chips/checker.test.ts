import { describe, expect, test } from "vitest";
import { createChip } from "../../host-sim/chips/index.js";
import { Host, NT7108, SAP1024B, SAP3305, ST7920 } from "./host.js";

const SERIAL = { ...ST7920, bus: "serial" };
const SAP3305_6800 = { ...SAP3305, bus: "6800" };
const LONG = 100_000;
const E = [{ E: 1 }, { E: 0 }];
const WR = [{ WR: 0 }, { WR: 1 }];
const RD = [{ RD: 0 }, { RD: 1 }];

// Each makes one interval `ns` long, and every other one generous.
const pulse =
  ([on, off]) =>
  (host, ns) =>
    host.play(on, ns, off);
const setUp =
  (lines, [on, off]) =>
  (host, ns) =>
    host.play(lines, ns, on, LONG, off);
const dataSetUp =
  (D, [on, off]) =>
  (host, ns) =>
    host.play(on, LONG, { D }, ns, off);
const hold =
  (lines, [on, off]) =>
  (host, ns) =>
    host.play(on, LONG, off, ns, lines);
const reading = (lines, act) => (host, ns) => act(host.play({ D: "z", ...lines }, LONG), ns);
const access = (lines, [on]) =>
  reading(lines, (host, ns) => host.chip.sample(host.play(on, ns).now));
const release = (lines, strobe) => reading(lines, hold({ D: 0 }, strobe));
const twice =
  ([on, off], width) =>
  (host, ns) =>
    host.play(on, width, off, ns - width, on, width, off);
const bytes = (first, second) => (host, ns) => {
  const gap = host.gap;
  host.gap = 0;
  host
    .command(first)
    .wait(ns - 1500)
    .command(second).gap = gap;
};
const resetFor = (byte) => (host, ns) => host.play({ RST: 0 }, ns, { RST: 1 }, 5e6).command(byte);
const commandAfter = (byte) => (host, ns) => host.wait(ns - 1000).command(byte);
const RW = { RW: 1 };
const [UP, DOWN] = [{ SCLK: 1 }, { SCLK: 0 }];

/** A chip with a harmless byte waiting on its bus. */
function ready(spec, conditions) {
  const byte = { st7920: 0x30, nt7108: 0x40, sap1024b: 0x90, sap3305: 0x4c }[spec.controller];
  const host = new Host(spec, conditions);
  return (
    spec.bus === "serial" ? host : host.set({ [host.register]: host.commandLevel, D: byte })
  ).wait(LONG);
}

const MINIMUMS = [
  [ST7920, "tC", 1200, reading(RW, twice(E, 500))],
  [ST7920, "tPW", 140, pulse(E)],
  [ST7920, "tAS", 10, setUp({ RS: 1 }, E)],
  [ST7920, "tAH", 20, hold({ RS: 1 }, E)],
  [ST7920, "tDSW", 40, dataSetUp(0x02, E)],
  [ST7920, "tH", 20, hold({ D: 0 }, E)],
  [ST7920, "tDDR", 100, access(RW, E)],
  [ST7920, "tH-read", 20, release(RW, E)],
  [ST7920, "busy", 72_000, bytes(0x30, 0x30)],
  [ST7920, "busy", 1_600_000, bytes(0x01, 0x30)],
  [ST7920, "reset-pulse", 10_000, resetFor(0x30)],
  [SERIAL, "tSHW", 200, pulse([UP, DOWN])],
  [SERIAL, "tSLW", 200, (host, ns) => host.play(UP, LONG, DOWN, ns, UP)],
  [SERIAL, "tSDS", 40, setUp({ SID: 1 }, [UP, DOWN])],
  [SERIAL, "tSDH", 40, (host, ns) => host.play(UP, ns, { SID: 1 })],
  [SERIAL, "tCSS", 60, (host, ns) => host.play({ CS: 0 }, LONG, { CS: 1 }, ns, UP)],
  [SERIAL, "tCSH", 60, (host, ns) => host.play(UP, ns, { CS: 0 })],
  [NT7108, "tC", 1000, reading({ RW: 1, CS2: 1 }, twice(E, 500))],
  [NT7108, "tWH", 450, (host, ns) => pulse(E)(host.play({ CS2: 1 }, LONG), ns)],
  [NT7108, "tWL", 450, reading({ RW: 1, CS2: 1 }, hold(E[0], E))],
  [NT7108, "tASU", 140, setUp({ CS2: 1 }, E)],
  [NT7108, "tAH", 10, hold({ CS1: 1 }, E)],
  [NT7108, "tDSU", 200, dataSetUp(0x41, E)],
  [NT7108, "tDHW", 10, hold({ D: 0 }, E)],
  [NT7108, "tD", 320, access({ RW: 1, CS2: 1 }, E)],
  [NT7108, "tDHR", 20, release({ RW: 1, CS2: 1 }, E)],
  [NT7108, "busy", 12_000, (host, ns) => bytes(0x40, 0x40)(host.set({ CS2: 1 }), ns)],
  [NT7108, "reset-pulse", 1000, resetFor(0x40)],
  [SAP1024B, "tWR", 80, pulse(WR)],
  [
    SAP1024B,
    "tWR",
    80,
    (host, ns) => host.play({ CE: 1 }, 500, WR[0], 500, { CE: 0 }, ns, { CE: 1 }),
  ],
  [SAP1024B, "tRD", 80, reading({}, pulse(RD))],
  [SAP1024B, "tCDS", 100, setUp({ CD: 0 }, WR)],
  [SAP1024B, "tCDH", 10, hold({ CD: 0 }, WR)],
  [SAP1024B, "tDS", 80, dataSetUp(0x80, WR)],
  [SAP1024B, "tDH", 40, hold({ D: 0 }, WR)],
  [SAP1024B, "tACC", 150, access({}, RD)],
  [SAP1024B, "tOH", 50, release({}, RD)],
  [SAP1024B, "busy", 16_276, bytes(0x90, 0x90)],
  [{ ...SAP1024B, width: 240, height: 128, fontWidth: 6 }, "busy", 6510, bytes(0x90, 0x90)],
  [SAP1024B, "reset-pulse", 3051, resetFor(0x90)],
  [SAP3305, "tCC", 120, pulse(WR)],
  [SAP3305, "tAH8", 10, hold({ A0: 0 }, WR)],
  [SAP3305, "tDS8", 120, dataSetUp(0x4d, WR)],
  [SAP3305, "tDH8", 5, hold({ D: 0 }, WR)],
  [SAP3305, "tACC8", 50, access({ A0: 0 }, RD)],
  [SAP3305, "tOH8", 50, release({ A0: 0 }, RD)],
  [SAP3305, "tCYC8", 550, twice(WR, 120)],
  [SAP3305, "tCYC8", 515, (host, ns) => twice(WR, 120)(host.set({ D: 0x42 }), ns)],
  [SAP3305, "reset-pulse", 200_000, resetFor(0x4c)],
  [
    SAP3305,
    "reset-wait",
    3e6,
    (host, ns) => commandAfter(0x4c)(host.play({ RST: 0 }, 1e6, { RST: 1 }), ns),
  ],
  [SAP3305_6800, "tEW", 120, pulse(E)],
  [SAP3305_6800, "tDS6", 100, dataSetUp(0x4d, E)],
  [SAP3305_6800, "tACC6", 85, access({ A0: 0, RW: 1 }, E)],
  [SAP3305_6800, "tOH6", 50, release({ A0: 0, RW: 1 }, E)],
  [SAP3305_6800, "tCYC6", 550, twice(E, 120)],
];

describe("a minimum holds at its value and breaks a nanosecond below", () => {
  for (const [spec, rule, requiredNs, act] of MINIMUMS) {
    test(`${spec.controller} ${spec.bus} ${rule} ${requiredNs}`, () => {
      const errorsAt = (ns) => {
        const host = ready(spec);
        act(host, ns);
        return host.chip.findings.list().filter(({ severity }) => severity === "error");
      };
      expect(errorsAt(requiredNs)).toEqual([]);
      expect(errorsAt(requiredNs - 1)).toMatchObject([
        { rule, requiredNs, measuredNs: requiredNs - 1 },
      ]);
    });
  }
});

const systemSet = (host, mode, cr, tcr, lf) =>
  host.command(0x40).data(mode, 0x87, 7, cr, tcr, lf, 40, 0);
const setUpSap3305 = (host) => systemSet(host, 0x30, 39, 60, 239);
const showing = (overlay, flash) => (host) =>
  setUpSap3305(host).command(0x5b).data(overlay).command(0x59).data(flash);

const FAULTS = [
  ["error", ST7920, "unstable-address", (host) => host.play(E[0], 500, { RS: 1 })],
  ["error", NT7108, "unstable-address", (host) => host.play(E[0], 500, { CS1: 1, CS2: 1 })],
  ["error", SAP3305, "unstable-address", (host) => host.play(WR[0], 500, { A0: 0 })],
  ["error", SAP1024B, "read-and-write", (host) => host.set({ WR: 0, RD: 0 })],
  ["error", ST7920, "contention", (host) => host.play(RW, 500, E[0])],
  ["error", SAP1024B, "contention", (host) => host.play({ D: "z" }, RD[0], 500, { D3: 1 })],
  ["error", NT7108, "chip-contention", (host) => host.status()],
  ["error", ST7920, "floating", (host) => host.play({ D5: "z" }, 500, E[0], 500, E[1])],
  ["error", SERIAL, "floating", (host) => host.play({ SID: "z" }, 500, UP)],
  ["error", SAP1024B, "in-reset", (host) => host.set({ RST: 0 }).command(0x90)],
  ["error", SERIAL, "tSCYC", (host) => twice([UP, DOWN], 200)(host, 399)],
  [
    "error",
    SERIAL,
    "sync",
    (host) => host.command(0x30).play({ CS: 0 }, 500, { CS: 1 }).shift([0x30, 0]),
  ],
  ["error", SERIAL, "sync", (host) => host.shift([0x30, 0]).finish()],
  ["error", SERIAL, "framing", (host) => host.shift([0xf8, 0x03, 0x00])],
  ["error", SERIAL, "short-frame", (host) => host.shift([0xf8, 0x30]).set({ CS: 0 })],
  ["error", SERIAL, "short-frame", (host) => host.shift([0xf8, 0x30, 0xf8])],
  ["error", SERIAL, "serial-read", (host) => host.shift([0xfc])],
  ["error", ST7920, "undefined-command", (host) => host.command(0x34, 0x0c)],
  ["error", NT7108, "undefined-command", (host) => host.command(0xaf)],
  ["error", SAP1024B, "undefined-command", (host) => host.command(0x82)],
  ["error", SAP3305, "undefined-command", (host) => host.command(0x41)],
  ["error", ST7920, "scroll-selected", (host) => host.command(0x34, 0x03, 0x30, 0x40)],
  ["error", ST7920, "half-address", (host) => host.command(0x34, 0x80).data(0)],
  ["warning", ST7920, "iram-address", (host) => host.command(0x34, 0x41)],
  ["warning", ST7920, "function-set", (host) => host.command(0x24)],
  ["warning", ST7920, "nibble-order", (host) => host.command(0x20, 0x00).data(0x40)],
  [
    "warning",
    ST7920,
    "reset-wait",
    (host) => host.play({ RST: 0 }, LONG, { RST: 1 }).command(0x30),
  ],
  ["warning", ST7920, "junk-visible", (host) => host.command(0x0c)],
  [
    "warning",
    ST7920,
    "junk-visible",
    (host) => host.command(0x01).wait(2e6).command(0x0c, 0x34, 0x36),
  ],
  ["warning", NT7108, "junk-visible", (host) => host.command(0x3f)],
  ["warning", SAP1024B, "junk-visible", (host) => host.command(0x98)],
  ["warning", SAP3305, "junk-visible", showing(0x0c, 0x04)],
  ["warning", ST7920, "display-off", (host) => host.command(0x30).finish()],
  ["warning", NT7108, "busy-margin", (host) => bytes(0x40, 0x40)(host, 27_999)],
  ["warning", NT7108, "chip-unused", (host) => host.set({ CS2: 1 }).command(0x3f).finish()],
  ["warning", SAP1024B, "status-check", (host) => host.command(0x90)],
  ["error", SAP1024B, "operands", (host) => host.data(0).command(0x24)],
  ["error", SAP1024B, "auto-mode", (host) => host.command(0xb0, 0x90)],
  ["error", SAP1024B, "auto-direction", (host) => host.command(0xb1).data(0)],
  ["error", SAP1024B, "auto-direction", (host) => host.command(0xb0).read(1)],
  ["error", SAP1024B, "nothing-to-read", (host) => host.read(1)],
  ["error", SAP1024B, "screen-area", (host) => host.data(16, 0).command(0x43, 0xe0)],
  ["error", SAP1024B, "screen-copy", (host) => host.command(0x84, 0xe8)],
  ["warning", SAP3305, "reset-pulse", (host) => resetFor(0x4c)(host, 999_999)],
  ["error", SAP3305, "asleep", (host) => host.command(0x53, 0x59)],
  ["error", SAP3305, "system-set", (host) => host.command(0x59)],
  ["error", SAP3305, "stray-data", (host) => host.data(0)],
  ["warning", SAP3305, "extra-parameter", (host) => host.command(0x4c).data(0)],
  ["warning", SAP3305, "extra-parameter", (host) => host.command(0x46).data(0, 0, 0)],
  ["error", SAP3305, "nothing-to-read", (host) => host.command(0x42).read(1)],
  ["error", SAP3305, "TC/R", (host) => systemSet(host, 0x30, 39, 42, 239)],
  ["error", SAP3305, "L/F", (host) => systemSet(host, 0x30, 39, 43, 199)],
  ["warning", SAP3305, "L/F", (host) => systemSet(host, 0x30, 39, 43, 240)],
  ["error", SAP3305, "C/R", (host) => systemSet(host, 0x30, 29, 43, 239)],
  ["warning", SAP3305, "C/R", (host) => systemSet(host, 0x30, 41, 60, 239)],
  ["error", SAP3305, "W/S", (host) => systemSet(host, 0x38, 39, 43, 239)],
  ["warning", SAP3305, "OV", showing(0x10, 0)],
  ["warning", SAP3305, "DM", showing(0x04, 0)],
  ["warning", SAP3305, "CSRFORM", showing(0x00, 1)],
];

describe("a fault is reported", () => {
  for (const [severity, spec, rule, act] of FAULTS) {
    test(`${spec.controller} ${spec.bus} ${severity} ${rule}`, () => {
      const host = ready(spec);
      expect(host.rules(severity)).toEqual([]);
      act(host);
      expect(host.rules(severity)).toContain(rule);
    });
  }
});

test.each([
  [SERIAL, { CS: 0 }, "CS is active high"],
  [NT7108, { CS1: 1, CS2: 1 }, "CS1 low, or CS2 low"],
  [SAP1024B, { CE: 1 }, "CE is active low"],
  [SAP3305_6800, { CS: 1 }, "CS is active low"],
])("a chip that is never selected names its select line: %#", (spec, lines, advice) => {
  const host = ready(spec).set(lines).command(0x40).finish();
  expect(host.chip.writes).toBe(0);
  expect(host.chip.findings.list()).toMatchObject([
    { rule: "never-selected", message: expect.stringContaining(advice) },
  ]);
});

test.each([
  [ST7920, 40e6, 0x30],
  [SAP3305, 3e6, 0x4c],
])("the wait after power-on is checked only if its start is known: %#", (spec, ns, byte) => {
  const errors = (poweredAtZero, at) =>
    commandAfter(byte)(new Host(spec, { poweredAtZero }), at - 1000).errors();
  expect([errors(true, ns - 1), errors(true, ns), errors(false, ns - 1)]).toEqual([
    ["power-on"],
    [],
    [],
  ]);
});

test("a byte sent while busy is dropped, and repeats are one finding", () => {
  const host = ready(ST7920);
  host.gap = 10_000;
  host.data(1, 2, 3, 4);
  expect(host.transfers.map(({ byte }) => byte)).toEqual([1]);
  expect(host.chip.findings.list()).toMatchObject([
    { rule: "busy", count: 3, firstNs: 113_500, measuredNs: 11_500 },
  ]);
});

test("data that changes with the latching edge is latched old, with no hold", () => {
  const host = ready(ST7920).play(E[0], 500, { E: 0, D: 0x01 });
  expect(host.transfers[0].byte).toBe(0x30);
  expect(host.chip.findings.list()).toMatchObject([{ rule: "tH", measuredNs: 0 }]);
  const coarse = ready(ST7920, { resolutionNs: 100 }).play(E[0], 500, { E: 0, D: 0x01 });
  expect([coarse.errors(), coarse.warnings()]).toEqual([[], ["undersampled"]]);
});

test("a recording is given the benefit of one sample", () => {
  const errors = (ns) => pulse(E)(ready(ST7920, { resolutionNs: 40 }), ns).errors();
  expect([errors(100), errors(101)]).toEqual([["tPW"], []]);
});

test("a recorded status of ready ends the busy time", () => {
  const errors = (status) => {
    const host = ready(ST7920, { readsRecorded: true });
    host.gap = 0;
    host.command(0x30).play({ RW: 1, D: status }, 500, E[0], 500, E[1], 500, { RW: 0 });
    return host.command(0x30).errors();
  };
  expect([errors(0x00), errors(0x80)]).toEqual([[], ["busy"]]);
});

test("open lines, other devices' traffic and a glitch before a good reset are no fault", () => {
  const host = ready(SAP1024B).play({ D: "z", WR: "z", RST: "z" }, 500, { CE: 1, WR: 1 });
  host.play({ RST: 0 }, 1, { RST: 1 }, WR[0], 1, WR[1], 1, { CE: 0 }).reset().command(0x90);
  expect(host.finish().errors()).toEqual([]);
});

test.each([ST7920, NT7108, SAP1024B, SAP3305])(
  "any scrambled $controller can be rendered",
  (spec) => {
    const pictures = new Set();
    for (let seed = 0; seed < 40; seed++) {
      const { chip } = ready(spec);
      chip.scramble(seed);
      const dots = chip.render(1e9);
      expect(dots.length === spec.width * spec.height && dots.every((dot) => dot < 2)).toBe(true);
      expect(chip.revision).toBe(1);
      pictures.add(dots.join(""));
    }
    expect(pictures.size).toBeGreaterThan(3);
  },
);

test("a bus that the chip lacks is refused", () => {
  expect(() => createChip({ ...NT7108, bus: "serial" }, { seed: 0 })).toThrow(
    "no serial bus; use 6800",
  );
});
