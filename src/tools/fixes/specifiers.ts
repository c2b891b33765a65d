/** The path by which a file imports something. The project's own imports propose it, and the compiler confirms it. */
import { posix } from "node:path";
import type * as TS from "typescript";
import { memoIn } from "../../support/memo.js";
import { isInside, relativePath } from "../../support/paths.js";
import { isObject } from "../../support/values.js";
import { isInTests, manifestIn, packageNameOf } from "../analysis/program/packages.js";
import { filesNear, neighboursOf } from "../analysis/program/style.js";
import { exportsOf } from "../analysis/program/symbols.js";
import { type Checker, isProjectFile } from "../compiler/checker.js";
import { ts } from "../compiler/syntax.js";
import { importsIn, specifierOf } from "../editing/import-lines.js";
import { packageAround } from "../workspace/folders.js";

/** A module, and the name under which it exports what is wanted. */
export interface Source {
  readonly specifier: string;
  readonly name: string;
}

/** An import that the project has. */
export interface Precedent {
  readonly statement: TS.ImportDeclaration;
  readonly specifier: string;
  readonly target: TS.SourceFile;
}

export const precedentsIn = memoIn((checker: Checker, file: TS.SourceFile): Precedent[] =>
  importsIn(file).flatMap((statement) => {
    const module = checker.symbolAt(statement.moduleSpecifier);
    const target = module && checker.declarationsOf(module).find(ts.isSourceFile);
    return target && !target.fileName.endsWith(".json") ? { statement, specifier: specifierOf(statement), target } : [];
  }),
);

const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);
const stemOf = (path: string): string => path.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, "");
const homeOf = (fileName: string): string | undefined => packageAround(posix.dirname(fileName));

/** Whether two files are of one package. */
const areTogether = (a: TS.SourceFile, b: TS.SourceFile): boolean => homeOf(a.fileName) === homeOf(b.fileName);

/** An import names a referenced project's source, though the compiler reads its declarations. */
const pathOf = ({ references }: Checker, file: TS.SourceFile): string =>
  (references.isBuilt(file) ? references.sourceOf(file)?.fileName : undefined) ?? file.fileName;

/** The ways to spell `path`, with the ending that `example` has first. */
function spellingsOf(path: string, example = ".js"): string[] {
  const stem = stemOf(path);
  const script = `${stem}.${/\.([cm]?)[jt]sx?$/.exec(path)?.[1] ?? ""}js`;
  const bare = [stem.replace(/\/index$/, ""), stem];
  if (/\.[cm]?tsx?$/.test(example)) return [path, script, ...bare];
  return stemOf(example) === example ? [...bare, script] : [script, ...bare];
}

/** If `@/users/find` led to `src/users/find.ts`, then `@/errors` may lead to `src/errors.ts`. */
function byAnalogy(checker: Checker, { specifier, target }: Precedent, path: string): string[] {
  const [names, folders] = [stemOf(specifier).split("/"), stemOf(pathOf(checker, target)).split("/")];
  if (folders.at(-1) === "index" && names.at(-1) !== "index") folders.pop();
  while (names.length > 0 && names.at(-1) === folders.at(-1)) [names, folders].forEach((parts) => parts.pop());
  const base = folders.join("/");
  return isInside(base, path) ? spellingsOf([...names, relativePath(base, path)].join("/"), specifier) : [];
}

/** The ways to a file of the same package: an alias first, if that is how the project goes such a distance. */
function withinPackage(checker: Checker, file: TS.SourceFile, target: TS.SourceFile): string[] {
  const path = pathOf(checker, target);
  const isBelow = (from: TS.SourceFile, to: string): boolean => isInside(posix.dirname(from.fileName), to);
  const precedents = [file, ...neighboursOf(checker, file)]
    .flatMap((one) => precedentsIn(checker, one))
    .filter((one) => areTogether(file, one.target) || isRelative(one.specifier));
  const alike = precedents.find(
    (one) => isBelow(one.statement.getSourceFile(), pathOf(checker, one.target)) === isBelow(file, path),
  );
  const aliases = precedents.filter(({ specifier }) => !isRelative(specifier));
  const relative = relativePath(posix.dirname(file.fileName), path).replace(/^(?!\.\.\/)/, "./");
  const example = precedents.find(({ specifier }) => isRelative(specifier)) ?? precedents[0];
  const prefersAlias = alike ? !isRelative(alike.specifier) : !isBelow(file, path);
  return [
    ...(prefersAlias ? aliases.flatMap((one) => byAnalogy(checker, one, path)) : []),
    ...spellingsOf(relative, example?.specifier),
  ];
}

/** The package of `target` by its name, and by each subpath that it exports. */
function entryPointsOf(target: TS.SourceFile): string[] {
  const [home, name] = [homeOf(target.fileName), packageNameOf(target.fileName)?.replace(/^@types\//, "")];
  if (home === undefined || name === undefined) return [];
  const { exports } = JSON.parse(manifestIn(home)?.trimStart() ?? "{}") as { exports?: unknown };
  const folders = relativePath(home, target.fileName).split("/");
  const tails = folders.flatMap((_, i) => spellingsOf(folders.slice(i).join("/"), "")).reverse();
  const subpaths = Object.keys(isObject(exports) ? exports : {})
    .filter((key) => key.startsWith("./"))
    .flatMap((key) => (key.includes("*") ? tails.map((tail) => key.replace("*", () => tail)) : key));
  return [name, ...subpaths.map((subpath) => name + subpath.slice(1))];
}

function* candidates(checker: Checker, file: TS.SourceFile, home: TS.SourceFile, symbol: TS.Symbol): Generator<string> {
  const gives = ({ target }: Precedent): boolean => exportsOf(checker, target).has(symbol);
  for (const { specifier } of precedentsIn(checker, file).filter(gives)) yield specifier;

  const word = exportsOf(checker, home).get(symbol) ?? symbol.name;
  const others = filesNear(checker, file).filter(
    (one) => one !== file && isProjectFile(one.fileName) && (isInTests(file) || !isInTests(one)),
  );
  const precedents = others
    .filter((one) => areTogether(file, one) && (word === "default" || one.text.includes(word)))
    .flatMap((one) => precedentsIn(checker, one))
    .filter((one) => one.target !== file && gives(one));
  for (const { specifier, target } of precedents) {
    // A file that an index gathers does not import from that index.
    const isOwnIndex = target !== home && isInside(posix.dirname(target.fileName), file.fileName);
    if (!areTogether(file, target) && !isRelative(specifier)) yield specifier;
    else if (!isOwnIndex) yield* withinPackage(checker, file, target);
  }
  if (areTogether(file, home)) return yield* withinPackage(checker, file, home);

  yield* entryPointsOf(home);
  // Another package may pass it on, or the project may reach into this one by an alias or a path.
  for (const one of [file, ...others].flatMap((other) => precedentsIn(checker, other))) {
    if (areTogether(file, one.target)) continue;
    if (!isRelative(one.specifier) && gives(one)) yield one.specifier;
    if (!areTogether(home, one.target) || !areTogether(file, one.statement.getSourceFile())) continue;
    if (isRelative(one.specifier)) yield* withinPackage(checker, file, home);
    else if (one.specifier !== packageNameOf(home.fileName)) yield* byAnalogy(checker, one, pathOf(checker, home));
  }
}

/**
 * Where `file` gets `symbol`, which is declared at the top of `home`. `soon` is the name under which `home` is about to
 * export it. There is no source for what a package keeps to itself.
 */
export function sourceOf(
  checker: Checker,
  file: TS.SourceFile,
  home: TS.SourceFile,
  symbol: TS.Symbol,
  soon?: string,
): Source | undefined {
  const tried = new Set<string>();
  for (const specifier of candidates(checker, file, home, symbol)) {
    if (tried.has(specifier)) continue;
    tried.add(specifier);
    const target = checker.resolveModule(specifier, file);
    const name = target && (exportsOf(checker, target).get(symbol) ?? (target === home ? soon : undefined));
    if (name !== undefined) return { specifier, name };
  }
  return undefined;
}
