// Takes docs/images/simulator.png from the thermostat's single file. Needs Chromium.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const folder = mkdtempSync(join(tmpdir(), "nematic-"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  chromiumSandbox: process.getuid?.() !== 0,
});
try {
  const build = ["build", "examples/thermostat.ts", "--target", "web", "--out", folder];
  execFileSync(process.execPath, ["tools/nematic.js", ...build]);
  const page = await browser.newPage({ viewport: { width: 1280, height: 840 } });
  await page.goto(pathToFileURL(join(folder, "index.html")).href);
  // A visit to the menu and a cooling room give the inspector some frames to show.
  for (const key of ["Enter", "ArrowDown", "ArrowDown", "ArrowDown", "ArrowUp", "Escape"]) {
    await page.waitForTimeout(300);
    await page.keyboard.press(key);
  }
  for (let tenths = 203; tenths >= 187; tenths--) {
    await page.waitForTimeout(200);
    await page.getByRole("slider", { name: "temperature" }).fill(`${tenths / 10}`);
  }
  await page.getByRole("slider", { name: "temperature" }).blur();
  await page.waitForTimeout(500);
  await page.screenshot({ path: "docs/images/simulator.png" });
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
