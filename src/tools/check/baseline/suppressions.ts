/** ESLint's `eslint-suppressions.json`, which is obeyed and never written. */
import { dirname } from "node:path";
import { addTo } from "../../../support/groups.js";
import { memo } from "../../../support/memo.js";
import { absolutePath, relativePath } from "../../../support/paths.js";
import { isObject } from "../../../support/values.js";
import type { Finding } from "../../analysis/findings.js";
import { parseJson, readText } from "../../workspace/files.js";
import { fileIn, foldersInRepository } from "../../workspace/folders.js";

const NAME = "eslint-suppressions.json";

const fieldOf = (value: unknown, key: string): unknown =>
  isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;

/** As in ESLint, a rule's errors in a file are suppressed together, unless there are more than the file says. */
export function unsuppressed(root: string, findings: readonly Finding[]): Finding[] {
  const holderOf = memo((folder: string) => foldersInRepository(folder).find((one) => fileIn(one, NAME)));
  const read = memo((folder: string) => {
    const path = absolutePath(folder, NAME);
    return parseJson(readText(path, relativePath(root, path)).text, relativePath(root, path));
  });
  const groups = new Map<string, [Finding, ...Finding[]]>();
  for (const finding of findings)
    if (finding.severity === "error") addTo(groups, `${finding.rule} ${finding.file}`, finding);
  const suppressed = [...groups.values()].filter((group) => {
    const fileName = absolutePath(root, group[0].file);
    const folder = holderOf(dirname(fileName));
    const ofFile = folder === undefined ? undefined : fieldOf(read(folder), relativePath(folder, fileName));
    const count = fieldOf(fieldOf(ofFile, `canfail/${group[0].rule}`), "count");
    return typeof count === "number" && group.length <= count;
  });
  const hidden = new Set(suppressed.flat());
  return findings.filter((finding) => !hidden.has(finding));
}
