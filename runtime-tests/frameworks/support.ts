import { join } from "node:path";
import { ROOT } from "../support.js";

/** A file of the tools in this folder's package.json. `npm run test:frameworks` installs them. */
export const toolPath = (path: string) => join(ROOT, "runtime-tests/frameworks/node_modules", path);

/** Those tools, as `userProject` takes them. */
export const installed = (...names: string[]) =>
  names.map((name) => `${name}=../runtime-tests/frameworks/node_modules/${name}`);

export const loader = (...tags: string[]) => `import { err, ok } from "canfail";
export function load(id: string) {
${tags.map((tag) => `  if (id === "${tag}") return err({ _tag: "${tag}" } as const);\n`).join("")}  return ok(id);
}
`;
