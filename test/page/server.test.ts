import { get } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { nematic, ROOT } from "../support.js";
import { barApp, project, sim } from "./support.js";

/** `fetch` would tidy the path and refuse the Host header. */
function request(url, path, headers = {}) {
  return new Promise((resolve, reject) => {
    get(url, { path, headers }, async (response) => {
      const body = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, body });
    }).on("error", reject);
  });
}

test("the server is on loopback, and serves the library and no other file", async () => {
  const { folder } = project({
    "outside.js": 'export default "private words";',
    "app/.env": "VITE_WORDS=private words",
    "app/app.ts": barApp(1),
  });
  const url = await sim(["app.ts"], join(folder, "app"));
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect((await request(url, `/@fs${ROOT}dist/src/index.js`)).body).toContain("defineApp");
  for (const file of [join(folder, "outside.js"), join(folder, "app/.env")]) {
    for (const start of ["", "/@fs", "/@id", "/..".repeat(12), "/%2e%2e".repeat(12)]) {
      for (const query of ["", "?raw", "?import&raw"]) {
        const { status, body } = await request(url, start + file + query);
        expect([start, query, status >= 400, body.includes("private words")]).toEqual([
          start,
          query,
          true,
          false,
        ]);
      }
    }
  }
  expect((await request(url, "/__open-in-editor")).status).toBe(404);
  expect((await request(url, "/@nematic/place?at=x&at=-1:9e9")).status).toBe(200);
  // Another site's page can neither read from it nor pass for it.
  expect((await request(url, "/", { host: "site.example" })).status).toBe(403);
  const { headers } = await request(url, "/src/index.js", { origin: "http://site.example" });
  expect(headers["access-control-allow-origin"]).toBeUndefined();

  const taken = nematic(["sim", "--no-open", "--port", new URL(url).port], { timeout: 60_000 });
  expect([taken.status, taken.stderr]).toEqual([2, expect.stringContaining("another --port")]);
});

test.each([
  [["missing.ts"], "cannot read missing.ts"],
  [["--board", "missing.ts"], "cannot read missing.ts"],
  [["--panel", "nope"], 'no panel "nope"'],
  [["--port", "http"], "whole number"],
])("sim %j is refused", (args, message) => {
  const { status, stderr } = nematic(["sim", "--no-open", ...args], { timeout: 60_000 });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
