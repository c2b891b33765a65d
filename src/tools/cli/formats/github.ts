/** Workflow annotations for GitHub Actions. */
import { resolve } from "node:path";
import { isInside, relativePath } from "../../../support/paths.js";
import type { Finding } from "../../analysis/findings.js";
import { inert } from "../../../support/inert.js";
import { bodyOf, findingsAsText, painter } from "./text.js";
import { exists, realPathOf } from "../../disk/disk.js";

/** GitHub shows this many annotations of a step. Its log has the rest, but without their places. */
const MAX_ANNOTATIONS = 10;

const encode = (text: string, special: RegExp): string =>
  text.replace(special, (character) => encodeURIComponent(character));

/** GitHub places an annotation by its path from the checkout, wherever in it the tsconfig is. */
function pathForGitHub(root: string, file: string): string {
  const given = process.env.GITHUB_WORKSPACE;
  if (!given || !exists(given)) return file;
  const [checkout, path] = [realPathOf(given), resolve(root, file)];
  return isInside(checkout, path) ? relativePath(checkout, path) : file;
}

function annotationOf(finding: Finding, root: string): string {
  const { severity, file, line, column, rule } = finding;
  const path = inert(encode(pathForGitHub(root, file), /[%\r\n:,]/g));
  const body = encode(bodyOf(finding, painter(false)).join("\n"), /[%\n]/g);
  return `::${severity} file=${path},line=${line},col=${column},title=${rule}::${body}\n`;
}

export function findingsAsAnnotations(findings: readonly Finding[], root: string): string {
  const annotations = findings.map((finding) => annotationOf(finding, root)).join("");
  return findings.length > MAX_ANNOTATIONS ? `${annotations}\n${findingsAsText(findings, false)}` : annotations;
}
