import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { driverOptions, type Hardware } from "../../boards/hardware.js";
import { CONTROLLERS } from "../../boards/panels.js";
import type { App } from "../../src/app/app.js";
import { messageOf, UserError } from "../errors.js";
import { type HardwareFlags, hardwareOf } from "../hardware.js";
import { loadApp } from "../load.js";

/** An app and the checked hardware that it is to run on. Paths are absolute. */
export interface Job {
  app: string;
  /** The app as Node runs it. */
  loaded: App;
  /** `APP.feed.ts`, which sets the app's sensors on a board. */
  feed: string | undefined;
  hardware: Hardware;
  driverOptions: object;
}

export async function jobOf(path: string, flags: HardwareFlags): Promise<Job> {
  const hardware = await hardwareOf(flags);
  const loaded = await loadApp(path);
  const app = resolve(path);
  const feed = ["ts", "js"]
    .map((ending) => app.replace(/(\.\w+)?$/, `.feed.${ending}`))
    .find(existsSync);
  try {
    return {
      app,
      loaded,
      feed,
      hardware,
      driverOptions: driverOptions(hardware, loaded.options.driver),
    };
  } catch (error) {
    throw new UserError(`${path}: ${messageOf(error)}`);
  }
}

/** The module that starts a job on a device. `platform` is a module with `createPlatform`. */
export function mainSource({ app, feed, hardware, driverOptions }: Job, platform: string): string {
  const { controller } = hardware.panel;
  const { driver } = CONTROLLERS[controller];
  const { buttons, encoder, rotation } = hardware.board;
  const withJson = (first: string, rest: object): string =>
    `{ ${[first, JSON.stringify(rest).slice(1, -1)].filter(Boolean).join(", ")} }`;
  const start = `startApp(app, ${withJson("display", { buttons, encoder, rotation })})`;
  return [
    'import { startApp } from "nematic";',
    `import { ${driver} } from "nematic/drivers/${controller}";`,
    `import { createPlatform } from ${JSON.stringify(platform)};`,
    `import app from ${JSON.stringify(app)};`,
    ...(feed ? [`import feed from ${JSON.stringify(feed)};`] : []),
    `const display = new ${driver}(${withJson("platform: createPlatform()", driverOptions)});`,
    feed ? `feed(${start});` : `${start};`,
  ].join("\n");
}
