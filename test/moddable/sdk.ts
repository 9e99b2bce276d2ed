// Drives the tools of the SDK that MODDABLE names.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";

export const MODDABLE = process.env.MODDABLE;

const TOOLS = join(
  MODDABLE ?? "",
  "build/bin",
  process.platform === "darwin" ? "mac" : "lin",
  "release",
);

/** Returns all that the tool printed, and throws it if the tool fails. */
export function tool(command, args, cwd?) {
  const env = { ...process.env, PATH: TOOLS + delimiter + process.env.PATH };
  const run = spawnSync(command, args, { cwd, env, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (run.status !== 0) throw new Error(`${command}: ${run.error ?? run.stdout + run.stderr}`);
  return run.stdout + run.stderr;
}

/** What mcconfig makes of a project, which needs no ESP-IDF. */
export function resolveProject(project, platform, output) {
  mkdirSync(output, { recursive: true });
  const printed = tool("mcconfig", ["-p", platform, "-o", output], project);
  const found = readdirSync(output, { recursive: true }).find((file) =>
    /makefile$/.test(`${file}`),
  );
  const folder = dirname(join(output, `${found}`));
  const makefile = readFileSync(join(folder, "makefile"), "utf8");
  const all = (pattern) => [...makefile.matchAll(pattern)];
  return {
    printed,
    folder,
    manifest: JSON.parse(readFileSync(join(folder, "manifest_flat.json"), "utf8")),
    /** By their names in an import. */
    modules: all(/^\$\(MODULES_DIR\)\/(\S+)\.xsb: (\S+)/gm).map(([, file, source]) => ({
      file,
      name: file.replace(/^~\.(\w+)\//, "$1:"),
      source,
    })),
    preloads: all(/^\t-p (\S+\.xsb)/gm).map(([, file]) => file),
    cFiles: all(/^\$\(TMP_DIR\)\/\S+\.c\.o: (\/\S+\.c)/gm).map(([, source]) => source),
    includeFolders: all(/^\t-I(\/[^\s\\]+)/gm).map(([, path]) => path),
    creation: all(/^CREATION = -c (\S+)/gm)[0][1],
  };
}

/** Compiles and preloads as the makefile would. Returns what was printed, and bytes of bytecode. */
export function link({ folder, modules, preloads, creation }) {
  const base = join(folder, "modules");
  const compiled = modules.map(({ file }) => join(base, `${file}.xsb`));
  let printed = "";
  modules.forEach(({ file, source }, i) => {
    printed += tool("xsc", [
      source,
      "-c",
      "-e",
      "-o",
      dirname(compiled[i]),
      "-r",
      file.split("/").at(-1),
    ]);
  });
  const preloading = preloads.flatMap((file) => ["-p", file]);
  printed += tool("xsl", [
    "-b",
    base,
    "-o",
    folder,
    ...preloading,
    "-s",
    "*",
    "-c",
    creation,
    ...compiled,
  ]);
  const bytecode = Object.fromEntries(
    modules.map(({ name }, i) => [name, statSync(compiled[i]).size]),
  );
  return { printed: printed.replace(/^### \d+ instances.*\n/m, ""), bytecode };
}
