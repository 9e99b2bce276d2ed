// Writes the tables that map Unicode to the ST7920's mask ROMs: node scripts/generate-charsets.js
import { writeFileSync } from "node:fs";

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

const CHARSETS = {
  gb2312: { leads: range(0xa1, 0xf7), trails: range(0xa1, 0xfe), last: 0xf7fe },
  big5: {
    leads: range(0xa1, 0xd7),
    trails: [...range(0x40, 0x7e), ...range(0xa1, 0xfe)],
    last: 0xd75f,
  },
};

for (const [name, { leads, trails, last }] of Object.entries(CHARSETS)) {
  const decoder = new TextDecoder(name);
  const characterOf = (lead, trail) => {
    const text = decoder.decode(Uint8Array.of(lead, trail));
    const unassigned = text.length !== 1 || /[\p{Co}\p{Cc}\ufffd]/u.test(text);
    return unassigned || ((lead << 8) | trail) > last ? " " : text;
  };
  const rows = leads.map((lead) => trails.map((trail) => characterOf(lead, trail)).join(""));
  const lines = rows.map((row) => `  "${row.trimEnd().replaceAll("\u3000", "\\u3000")}",\n`);
  writeFileSync(
    new URL(`../src/drivers/st7920/${name}/rows.generated.ts`, import.meta.url),
    "// Made by scripts/generate-charsets.js. A row for each first byte from A1H; gaps are spaces.\n" +
      `export default /* @__PURE__ */ Object.freeze([\n${lines.join("")}]);\n`,
  );
}
