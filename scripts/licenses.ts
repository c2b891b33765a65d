/** The command bundles a few packages, and their licences ask that their notices go with them. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export function writeLicenses(bundles: readonly string[], notices: string): void {
  // The bundler heads each module with a comment that holds its path.
  const folders = new Set(
    bundles
      .map((bundle) => readFileSync(bundle, "utf8"))
      .join("\n")
      .match(/(?<=^\/\/ ).*node_modules\/(?:@[^/]+\/)?[^/]+/gm),
  );
  const sections = [...folders].sort().map((folder) => {
    const name = folder.replace(/.*node_modules\//, "");
    const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
    if (file === undefined) throw new Error(`${name} is bundled, and has no licence file`);
    return `# ${name}\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
  });
  writeFileSync(notices, sections.join("\n"));
}
