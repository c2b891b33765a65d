/** Finding and starting the project's own TypeScript. */
import { createRequire } from "node:module";
import { basename, dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { foldersUp } from "../../support/paths.js";
import { reasonOf, Refusal } from "../../support/refusal.js";
import type { Compiler } from "./checker.js";
import { note } from "../disk/disk.js";
import { classicCompiler } from "./classic.js";
import { nativeCompiler } from "./native.js";
import { useSyntax } from "./syntax.js";

// Without `@latest`, npm keeps to the range in package.json, and may change nothing.
const ADVICE = "install 5.4 to 6, or 7.1 or later, with `npm install --save-dev typescript@latest`";

/** The package.json of the TypeScript that a tsconfig's folder resolves, if it has one. */
export function findCompiler(configPath: string): string | undefined {
  // Node looks in these places.
  for (const folder of foldersUp(dirname(configPath))) {
    const manifest = `${folder}/node_modules/typescript/package.json`;
    note("text", manifest);
    note("target", manifest);
    for (const name of ["package.json", ".pnp.cjs"]) note("text", `${folder}/${name}`);
  }
  try {
    return createRequire(configPath).resolve("typescript/package.json");
  } catch (thrown) {
    // Node reads the package.json around the tsconfig first.
    const { code, path } = thrown as NodeJS.ErrnoException;
    if (thrown instanceof SyntaxError || code === "ERR_INVALID_PACKAGE_CONFIG")
      throw new Refusal(
        `${basename(path ?? "package.json")} is not valid JSON (${reasonOf(thrown).replace(/^Error parsing .*?json: /, "")}).`,
      );
    return undefined;
  }
}

/** `owner` is what a message calls the folder of the tsconfig. */
export async function loadCompiler(configPath: string, owner = "This project"): Promise<Compiler> {
  const require = createRequire(configPath);
  const manifest = findCompiler(configPath);
  if (manifest === undefined) throw new Refusal(`${owner} has no TypeScript: ${ADVICE}.`);

  let version = "of an unknown version";
  try {
    version = (require(manifest) as { version?: string }).version ?? version;
    const [major = 0, minor = 0] = version.split(".").map(Number);
    if (!(major * 100 + minor >= 504)) throw new Error("it is too old");
    if (major === 7 && minor === 0) throw new Error("it has no stable API");
    if (major < 7) return classicCompiler(checked(require("typescript") as never));
    const urlOf = (entry: string): string => pathToFileURL(require.resolve(`typescript/${entry}`)).href;
    const load = (entry: string): Promise<never> => import(urlOf(entry)) as never;
    const [sync, ast, fs] = await Promise.all([load("sync"), load("ast"), load("fs")]);
    return nativeCompiler(
      { sync, fs, syncUrl: urlOf("sync"), syntax: checked({ ...(sync as object), ...(ast as object) }) },
      dirname(configPath),
    );
  } catch (thrown) {
    throw new Refusal(`canfail cannot use TypeScript ${version} (${reasonOf(thrown)}): ${ADVICE}.`);
  }
}

function checked<Api extends object>(api: Api): Api {
  const [missing] = useSyntax(api);
  if (missing) throw new Error(`it lacks ${missing}`);
  return api;
}
