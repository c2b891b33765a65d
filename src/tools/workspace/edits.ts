/** Telling a change of texts, after which a program can be kept, from any other. */
import { posix } from "node:path";
import { type Input, kindOnDisk } from "../disk/inputs.js";

/** These are read again by every check. */
const STORED = /^(?:canfail\.(?:lock|baseline)|eslint-suppressions)\.json$/;
const SCRIPT = /(?<!\/\.pnp)\.[cm]?[jt]sx?$/;

/** The scripts of the user's that have another text, or `undefined` if more than that has changed. */
export function editedFiles(changes: readonly Input[]): string[] | undefined {
  const others = changes.filter(({ path }) => !STORED.test(posix.basename(path)));
  const isEdit = ({ question, path }: Input): boolean =>
    question === "text" && SCRIPT.test(path) && !path.includes("/node_modules/") && kindOnDisk(path) === "file";
  return others.every(isEdit) ? others.map(({ path }) => path) : undefined;
}
