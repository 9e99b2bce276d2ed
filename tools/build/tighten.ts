import type { Plugin } from "rollup";
import { minify } from "terser";

/**
 * Inlines constants and small functions in the chunk `name`, keeping its names and its layout for
 * the debugger. On every call XS copies each outer variable that a function uses, so this saves
 * about a tenth of a frame's instructions.
 */
export function tighten(name: string): Plugin {
  return {
    name: "nematic-tighten",
    async renderChunk(code, chunk) {
      if (chunk.name !== name) return null;
      const { code: tight = code } = await minify(code, {
        module: true,
        mangle: false,
        keep_classnames: true,
        // An inlined function that is not just an expression would be made anew on each call.
        compress: { passes: 2, hoist_vars: true, reduce_funcs: false },
        format: { beautify: true, indent_level: 2, comments: /copyright|licen[cs]e/i },
      });
      return tight;
    },
  };
}
