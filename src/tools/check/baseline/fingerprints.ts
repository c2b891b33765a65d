/** Taking a finding's fingerprint, while its project is open. */
import type * as TS from "typescript";
import { wordsIn } from "../../../support/text.js";
import { TOP_LEVEL } from "../../analysis/entries/ways-in.js";
import type { Diagnosed, Fingerprint, Named } from "../../analysis/findings.js";
import { STEP } from "../../analysis/identity/type-names.js";
import { builtInOwner, libraryCall } from "../../analysis/models/library.js";
import { isLibraryFile, isOwnCode } from "../../analysis/program/packages.js";
import { isResultLike, returnedBy } from "../../analysis/program/result-types.js";
import { declarationsAt } from "../../analysis/program/symbols.js";
import {
  calleeOf,
  closest,
  dottedName,
  isCallee,
  isHandedOver,
  isInvocation,
  isName,
  nameOf,
  unwrap,
} from "../../analysis/program/tree.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { declarationAround, withoutComments } from "./outlines.js";

/** The code is cut by words, as a formatter changes its lines and its length. */
const FIRST_WORDS = /^(?:[^\p{ID_Continue}$]*[\p{ID_Continue}$]+(?![\p{ID_Continue}$])){12}/u;
const ENOUGH_WORDS = 4;

function shortened(code: string): string {
  const flat = withoutComments(code)
    .replace(/(?<=[([])\s+|,?\s*\n\s*(?=[)\].])|;\s*$/g, "")
    .replace(/\s+/g, " ");
  const [start = flat] = FIRST_WORDS.exec(flat) ?? [];
  return wordsIn(flat.slice(start.length)).length > 0 ? `${start}...` : flat;
}

/** The compiler often marks a single name, which says too little. */
const codeAround = (marked: TS.Node): TS.Node =>
  closest(
    marked,
    (node) =>
      ts.isSourceFile(node) ||
      ts.isSourceFile(node.parent) ||
      ts.isBlock(node.parent) ||
      wordsIn(node.getText()).length >= ENOUGH_WORDS,
  ) ?? marked;

/** By its declaration, so that it is the same under any alias and on any receiver. The library's own say nothing. */
function functionAt(checker: Checker, name: TS.Expression): Named[] {
  const [declaration] = declarationsAt(checker, name);
  const file = declaration?.getSourceFile();
  if (!declaration || !file) return [{ name: dottedName(name) }];
  if (isLibraryFile(file)) return [];
  // A declaration file may be made in memory, and then nothing on disk says what has become of a name.
  const home = isOwnCode(checker, declaration) && !file.isDeclarationFile ? file.fileName : undefined;
  const isMember = ts.isClassLike(declaration.parent) || ts.isInterfaceDeclaration(declaration.parent);
  const names = [isMember ? nameOf(declaration.parent) : undefined, nameOf(declaration) ?? "default"];
  return [{ name: names.filter(Boolean).join("."), home }];
}

/** What `node` runs. A Result that is given to the project's own function is that function's to handle. */
function callsIn(checker: Checker, node: TS.Node): Named[] {
  const givesResult = (name: TS.Node): boolean => returnedBy(checker, name).some((type) => isResultLike(checker, type));
  const callee = isInvocation(node) ? unwrap(calleeOf(node)) : node;
  const names = new Set(isName(callee) && returnedBy(checker, callee).length > 0 ? [callee] : []);
  function visit(part: TS.Node): void {
    if (isName(part) && (isCallee(part) || isHandedOver(part)) && givesResult(part)) names.add(part);
    if (!isInvocation(part) || libraryCall(checker, part) || builtInOwner(checker, part)) part.forEachChild(visit);
    else visit(calleeOf(part));
  }
  visit(node);
  return [...names].flatMap((name) => functionAt(checker, name));
}

/** Where several Results of one function are lost at one place, the later ones have a number. */
function numbered(calls: readonly Named[]): Named[] {
  return calls.map((call, i) => {
    const earlier = calls.slice(0, i).filter(({ name, home }) => name === call.name && home === call.home).length;
    return earlier > 0 ? { ...call, name: `${call.name}${STEP}${earlier + 1}` } : call;
  });
}

/** `marked` is the node at the finding's place. One in a tsconfig has none. */
export function fingerprintOf(checker: Checker, diagnosed: Diagnosed, marked: TS.Node | undefined): Fingerprint {
  const { finding, about = [] } = diagnosed;
  const code = about[0] ?? (marked && codeAround(marked));
  return {
    declaration: marked ? declarationAround(checker, marked) : TOP_LEVEL,
    code: shortened(code?.getText() ?? finding.message),
    calls: numbered(about.flatMap((node) => callsIn(checker, node))),
    errors: diagnosed.errors?.() ?? finding.effects.map((name) => ({ name })),
  };
}
