import { createRequire } from "node:module";
import { basename, dirname, join, relative, resolve } from "node:path";
import { existsSync } from "node:fs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { transform, type TransformFailure } from "esbuild";
import {
  type InputOptions,
  type OutputChunk,
  type OutputOptions,
  type Plugin,
  rollup,
  type RollupError,
} from "rollup";
import { assetPlugin } from "../asset-plugin.js";
import { decodeText } from "../convert/input.js";
import { messageOf, UserError } from "../errors.js";
import { PACKAGE_ROOT, readInput } from "../files.js";

export const DIST = join(PACKAGE_ROOT, "dist");

/** The file behind `nematic` or `nematic/…`: always this copy, wherever the importer lies. */
export function resolveLibrary(source: string, importer = ""): string | undefined {
  if (source !== "nematic" && !source.startsWith("nematic/")) return undefined;
  try {
    return createRequire(join(PACKAGE_ROOT, "package.json")).resolve(source);
  } catch {
    throw new UserError(
      `${shortPath(importer)} imports "${source}", which nematic does not have; see \`nematic list\``,
    );
  }
}

export function shortPath(path: string): string {
  const short = relative(".", path);
  return short.startsWith("..") ? path : short;
}

/** These would work on the desktop, outside virtual time, and then fail under Moddable. */
function checkTimers(id: string, code: string): void {
  const [, name] = /(?:^|[;{(=>]|\breturn)\s*(setTimeout|setInterval)\(/m.exec(code) ?? [];
  if (
    !name ||
    basename(id).includes(".feed.") ||
    new RegExp(`(function|const|let) ${name}\\b`).test(code)
  )
    return;
  const instead = name === "setTimeout" ? "after" : "every";
  throw new UserError(
    `${shortPath(id)} calls ${name}, which Moddable lacks: use the app's ${instead}(ms, callback)`,
  );
}

/** Loads TypeScript and JSON, in any encoding that an editor may have saved them in. */
function sourcePlugin(): Plugin {
  return {
    name: "nematic-source",
    resolveId(source, importer) {
      // TypeScript has imports name the compiled file.
      if (!importer || !/^\..*\.m?js$/.test(source)) return null;
      const typed = resolve(dirname(importer), source.replace(/js$/, "ts"));
      return existsSync(typed) ? typed : null;
    },
    async load(id) {
      const loader = /\.[mc]?ts$/i.test(id) ? "ts" : /\.json$/i.test(id) ? "json" : undefined;
      if (!loader || id.startsWith("\0")) return null;
      try {
        const text = decodeText(readInput(id));
        const result = await transform(text, {
          loader,
          format: "esm",
          sourcefile: id,
          sourcemap: true,
          target: "es2022",
        });
        if (loader === "ts") checkTimers(id, result.code);
        return result;
      } catch (error) {
        const [{ location = null, text = "" } = {}] = (error as TransformFailure).errors ?? [];
        if (!location) throw error;
        throw new UserError(
          `${shortPath(id)}:${location.line}:${location.column + 1}: ${text}\n  ${location.lineText.trim()}`,
        );
      }
    },
  };
}

/** Modules that the build writes itself, by id. */
export function virtualPlugin(modules: Record<string, string>): Plugin {
  return {
    name: "nematic-virtual",
    resolveId: (source) => (Object.hasOwn(modules, source) ? source : null),
    load: (id) => (Object.hasOwn(modules, id) ? modules[id] : null),
  };
}

/** Bundles a user's code with the library. Whatever stops it is the user's to mend. */
export async function bundle(
  input: InputOptions & { plugins?: Plugin[] },
  output: OutputOptions,
): Promise<OutputChunk[]> {
  try {
    const build = await rollup({
      ...input,
      plugins: [
        ...(input.plugins ?? []),
        { name: "nematic-library", resolveId: resolveLibrary },
        assetPlugin(),
        sourcePlugin(),
        nodeResolve({ extensions: [".ts", ".js", ".mjs", ".json"] }),
      ],
      onLog(level, log) {
        if (log.code === "UNRESOLVED_IMPORT") {
          throw new UserError(
            `${shortPath(log.id ?? "")} imports "${log.exporter}", which is not installed`,
          );
        }
        if (level === "warn" && log.plugin) console.error(`warning: ${log.message}`);
      },
    });
    const { output: files } = await build.generate(output);
    await build.close();
    return files.filter((file) => file.type === "chunk");
  } catch (error) {
    // Rollup adds the plugin's name and the importer to a message that is complete already.
    const message = messageOf(error).replace(/^(\[plugin [^\]]*\] |Could not load [^\n]*?: )+/, "");
    if (error instanceof UserError || (error as RollupError).code) throw new UserError(message);
    throw error;
  }
}
