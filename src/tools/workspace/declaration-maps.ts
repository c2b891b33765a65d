/** From a package's declaration file to the source that it was built from. */
import { dirname } from "node:path";
import { absolutePath } from "../../support/paths.js";
import { bytesOf, exists } from "../disk/disk.js";

/** The source of a declaration file, if its map names just one and that is there. */
export function mappedSourceName(fileName: string): string | undefined {
  try {
    const { sources, sourceRoot = "" } = JSON.parse(bytesOf(`${fileName}.map`).toString()) as {
      sources: string[];
      sourceRoot?: string;
    };
    const [only, ...others] = sources.map((source) =>
      absolutePath(absolutePath(dirname(fileName), sourceRoot), source),
    );
    return only !== undefined && others.length === 0 && /(?<!\.d)\.[cm]?tsx?$/.test(only) && exists(only)
      ? only
      : undefined;
  } catch {
    // With no map that can be read, a trace ends at the declaration, and says so.
    return undefined;
  }
}
