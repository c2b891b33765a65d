/** Taking a finding's fingerprint, while its project is open. */
import type * as TS from "typescript";
import { wordsIn } from "../../../support/text.js";
import { TOP_LEVEL } from "../../analysis/entries/ways-in.js";
import type { Diagnosed, Fingerprint, Named } from "../../analysis/findings.js";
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
  walk,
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
      ts.isSourceFile(node.parent ?? node) || ts.isBlock(node.parent) || wordsIn(node.getText()).length >= ENOUGH_WORDS,
  ) ?? marked;

/** By its declaration, so that it is the same under any alias and on any receiver. The library's own say nothing. */
function functionAt(checker: Checker, name: TS.Expression): Named[] {
  const [declaration] = declarationsAt(checker, name);
  const file = declaration?.getSourceFile();
  if (!declaration || !file) return [{ name: dottedName(name) }];
  if (isLibraryFile(file)) return [];
  const isMember = ts.isClassLike(declaration.parent) || ts.isInterfaceDeclaration(declaration.parent);
  const names = [isMember ? nameOf(declaration.parent) : undefined, nameOf(declaration) ?? "default"];
  return [{ name: names.filter(Boolean).join("."), home: isOwnCode(checker, declaration) ? file.fileName : undefined }];
}

/** What `node` calls, if it is a call, and each function in it that gives a Result. */
function callsIn(checker: Checker, node: TS.Node): Named[] {
  const callee = isInvocation(node) ? unwrap(calleeOf(node)) : node;
  const names = isName(callee) && returnedBy(checker, callee).length > 0 ? [callee] : [];
  walk(node, (one) => {
    const isRun = isName(one) && (isCallee(one) || isHandedOver(one));
    if (isRun && returnedBy(checker, one).some((type) => isResultLike(checker, type))) names.push(one);
  });
  return names.flatMap((name) => functionAt(checker, name));
}

/** `marked` is the node at the finding's place. One in a tsconfig has none. */
export function fingerprintOf(checker: Checker, diagnosed: Diagnosed, marked: TS.Node | undefined): Fingerprint {
  const { finding, node } = diagnosed;
  const code = node ?? (marked && codeAround(marked));
  return {
    declaration: marked ? declarationAround(checker, marked) : TOP_LEVEL,
    code: shortened(code?.getText() ?? finding.message),
    calls: node ? callsIn(checker, node) : [],
    errors: diagnosed.errors?.() ?? finding.effects.map((name) => ({ name })),
  };
}
