/** Workflow annotations for GitHub Actions. */
import { resolve } from "node:path";
import { type Finding, relativePath } from "../../analysis/findings.js";
import { inert } from "./escape.js";
import { bodyOf, painter } from "./text.js";

const encode = (text: string, special: RegExp): string =>
  text.replace(special, (character) => encodeURIComponent(character));

/** GitHub places an annotation by its path from the checkout, wherever in it the tsconfig is. */
function pathForGitHub(root: string, file: string): string {
  const checkout = process.env.GITHUB_WORKSPACE;
  const path = checkout ? relativePath(checkout, resolve(root, file)) : file;
  return path.startsWith("../") ? file : path;
}

export const findingsAsAnnotations = (findings: readonly Finding[], root: string): string =>
  findings
    .map((finding) => {
      const { severity, file, line, column, rule } = finding;
      const path = inert(encode(pathForGitHub(root, file), /[%\r\n:,]/g));
      return `::${severity} file=${path},line=${line},col=${column},title=${rule}::${encode(bodyOf(finding, painter(false)).join("\n"), /[%\n]/g)}\n`;
    })
    .join("");
