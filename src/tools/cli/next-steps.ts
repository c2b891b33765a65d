/** What is left to do after files are rewritten: the manifests, the formatter and the annotations. */
import { dirname } from "node:path";
import { foldersUp, relativePath } from "../../support/paths.js";
import { listOf, sortedSet } from "../../support/text.js";
import { manifestIn } from "../analysis/program/packages.js";
import { fileIn, foldersInRepository } from "../workspace/folders.js";
import type { Change } from "./rewriting.js";

const FORMATTERS = [
  { name: "@biomejs/biome", configs: ["biome.json", "biome.jsonc"], command: "biome check --write" },
  { name: "oxfmt", configs: [".oxfmtrc.json"], command: "oxfmt" },
  { name: "dprint", configs: ["dprint.json"], command: "dprint fmt" },
  {
    name: "prettier",
    configs: [".prettierrc", ".prettierrc.json", "prettier.config.js"],
    command: "prettier --write",
  },
];

const lists = (folder: string, name: string): boolean => manifestIn(folder)?.includes(`"${name}":`) ?? false;

const foldersOf = (changes: readonly Change[]): string[] => sortedSet(changes.map(({ path }) => dirname(path)));

/** That of the nearest folder which has one. */
function formatterFor(folder: string): string[] {
  const found = foldersInRepository(folder).flatMap((one) =>
    FORMATTERS.filter(({ name, configs }) => fileIn(one, ...configs) !== undefined || lists(one, name)),
  );
  return found.slice(0, 1).map(({ command }) => command);
}

/** No edit wraps a line, or moves an import. */
export function formattingAfter(changes: readonly Change[]): string[] {
  const formatters = sortedSet(foldersOf(changes).flatMap(formatterFor));
  return formatters.length > 0 ? [`To wrap the lines that grew, run ${listOf(formatters)} on those files.`] : [];
}

export function stepsAfter(root: string, changes: readonly Change[]): string[] {
  const above = sortedSet(foldersOf(changes).flatMap(foldersUp));
  const manifests = above
    .filter((folder) => lists(folder, "neverthrow"))
    .map((folder) => relativePath(root, `${folder}/package.json`));
  return [
    ...(manifests.length > 0 ? [`In ${listOf(manifests)}, put canfail in the place of neverthrow.`] : []),
    ...formattingAfter(changes),
    "Next, run canfail check --fix.",
  ];
}
