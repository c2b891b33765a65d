/** The messages of the errors that are known by nothing else. */
import type * as TS from "typescript";
import { memoIn } from "../../../../support/memo.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { isMessageKey, isSentence } from "../../identity/constants.js";
import { builtInOwner } from "../../models/library.js";
import { checkerAt, isBuilt, rememberFor, sourcesOf } from "../../program/counterparts.js";
import { isOwnCode } from "../../program/packages.js";
import { lifeOf } from "../../program/references.js";
import { declarationsAt } from "../../program/symbols.js";
import { HOLE, templateOf, textsOf, valuesBehind } from "../../program/texts.js";
import {
  functionOf,
  isCallee,
  isConstant,
  isConstruction,
  isFunctionNode,
  isName,
  keyOfMember,
  leavesOf,
  parametersOf,
  returnedExpressions,
  unwrap,
  valuesAmong,
  type Variable,
  wrapped,
} from "../../program/tree.js";
import { identityOf } from "../identities.js";
import { usesOfDeclaration } from "../throws/callers.js";
import { errorsAt, type Site, siteAt } from "./sites.js";

const isMessageFor = (key: string, text: string): boolean => text !== HOLE && (isMessageKey(key) || isSentence(text));

/** A text that is looked up, as by `translate("errors.closed")`, goes by its key. */
function wordingsOf(checker: Checker, expression: TS.Expression): string[] {
  const [node, texts] = [unwrap(expression), textsOf(checker, expression)];
  const keys = ts.isCallExpression(node) && texts.includes(HOLE) ? node.arguments.filter(ts.isStringLiteralLike) : [];
  const worded = keys.map(({ text }) => text).filter((text) => /\p{L}/u.test(text));
  return worded.length > 0 ? worded : texts;
}

/** The texts in an object or in the arguments of a call that are for people. */
function messagesIn(checker: Checker, node: TS.Node, key: string): string[] {
  if (ts.isPropertyAssignment(node)) return messagesIn(checker, unwrap(node.initializer), keyOfMember(node) ?? "");
  if (ts.isShorthandPropertyAssignment(node)) return messagesIn(checker, node.name, node.name.text);
  if (ts.isObjectLiteralExpression(node)) return node.properties.flatMap((one) => messagesIn(checker, one, ""));
  return ts.isExpression(node) ? wordingsOf(checker, node).filter((text) => isMessageFor(key, text)) : [];
}

/** As in `const fail = (message) => new Error(message)`, if each call has its message written out, and so is an origin. */
function isWrittenByCallers(checker: Checker, message: TS.Expression | undefined): boolean {
  const parameter = message && declarationsAt(checker, message).find(ts.isParameter);
  if (!parameter || !isFunctionNode(parameter.parent)) return false;
  const holder = ts.isExpression(parameter.parent) ? wrapped(parameter.parent).parent : parameter.parent;
  const index = parametersOf(parameter.parent).indexOf(parameter);
  const isWritten = (use: TS.Node): boolean => {
    const given = isCallee(use) && ts.isCallExpression(use.parent) ? use.parent.arguments[index] : undefined;
    return given !== undefined && leavesOf(given).every(isText);
  };
  const uses = isConstant(holder) || ts.isFunctionDeclaration(holder) ? usesOfDeclaration(checker, holder) : [];
  return uses.length > 0 && uses.every(isWritten);
}

const isText = (node: TS.Node): boolean => ts.isStringLiteralLike(node) || templateOf(node) !== undefined;

/** The messages that are written at `site`, where it makes an error of that `kind`. A text that is all hole counts too. */
export function messagesAt(checker: Checker, { node, isMapper }: Site, kind: string | undefined): string[] {
  if (kind === "string") {
    const fn = isMapper ? declarationsAt(checker, node).map(functionOf).find(Boolean) : undefined;
    // A word that is written there has a label of its own.
    return (fn ? returnedExpressions(fn) : [node]).flatMap((one) =>
      wordingsOf(checker, one).filter((text) => isSentence(text) || text.includes(HOLE) || isConstruction(one)),
    );
  }
  // An Error has its message where it is made. A plain object is no site until something fails with it.
  const values = valuesBehind(checker, node).map(unwrap);
  if (isName(node) || ts.isElementAccessExpression(node) || values.length > 0)
    return values.filter(ts.isObjectLiteralExpression).flatMap((one) => messagesIn(checker, one, ""));
  const parts = isConstruction(node) ? [...(node.arguments ?? [])].map(unwrap) : [node];
  const isBuiltIn = isConstruction(node) && builtInOwner(checker, node)?.endsWith("ErrorConstructor") === true;
  const messages = parts.flatMap((one, i) => messagesIn(checker, one, isBuiltIn && i === 0 ? "message" : ""));
  return messages.length > 0 || (isBuiltIn && isWrittenByCallers(checker, parts[0])) ? messages : [HOLE];
}

/** What becomes of a text that is passed: it is in the message of an error of that `kind`, or is the whole of it. */
interface Worded {
  readonly kind: string;
  readonly isWhole: boolean;
}

/** `seen` has the variables that this search has been through, in vain or not yet to their end. */
function wordedBy(checker: Checker, use: TS.Node, seen: Set<TS.Node>): Worded | undefined {
  let isWhole = true;
  for (let node = use; ts.isExpression(node) || !ts.isFunctionLike(node.parent); node = node.parent) {
    const { parent } = node;
    const site = siteAt(checker, node);
    const made = site && errorsAt(checker, site).made.map((error) => identityOf(checker, error));
    if (made?.length) {
      const anonymous = made.find(({ isAnonymous }) => isAnonymous);
      return anonymous && { kind: anonymous.kind ?? anonymous.text, isWhole };
    }
    const index = ts.isCallExpression(parent) ? parent.arguments.indexOf(node as TS.Expression) : -1;
    const passed = index < 0 ? undefined : wordedByArgument(checker, parent as TS.CallExpression, index, seen);
    if (passed) return { ...passed, isWhole: isWhole && passed.isWhole };
    if (isConstant(parent)) return wordedByVariable(checker, parent, seen);
    if (ts.isFunctionLike(parent) || ts.isBlock(parent) || ts.isSourceFile(parent)) return undefined;
    isWhole &&= !ts.isTemplateSpan(parent) && templateOf(parent) === undefined;
  }
  return undefined;
}

function wordedByVariable(checker: Checker, variable: Variable, seen: Set<TS.Node>): Worded | undefined {
  if (seen.has(variable)) return undefined;
  seen.add(variable);
  for (const use of lifeOf(checker, variable).uses) {
    const worded = wordedBy(checker, use, seen);
    if (worded) return worded;
  }
  return undefined;
}

/** A search of its own, whose answer holds for every call. */
const wordedByParameter = memoIn((checker: Checker, parameter: Variable) =>
  wordedByVariable(checker, parameter, new Set()),
);

function wordedByArgument(
  checker: Checker,
  call: TS.CallExpression,
  index: number,
  seen?: Set<TS.Node>,
): Worded | undefined {
  const [declared] = valuesAmong(declarationsAt(checker, unwrap(call.expression)));
  if (!declared || !isOwnCode(checker, declared)) return undefined;
  function find(declaration: TS.Node | undefined, search?: Set<TS.Node>): Worded | undefined {
    const fn = declaration && functionOf(declaration);
    const parameter = fn && parametersOf(fn)[index];
    if (!parameter) return undefined;
    const owner = checkerAt(checker, parameter);
    return search ? wordedByVariable(owner, parameter, search) : wordedByParameter(owner, parameter);
  }
  if (!isBuilt(checker, declared)) return find(declared, seen);
  return rememberFor(checker, declared, `worded ${index}`, () => find(sourcesOf(checker, declared)[0]));
}

/** The messages that `call` gives to a helper which makes the error, as in `fail("The row is too long")`. */
export function messagesPassedBy(checker: Checker, call: TS.CallExpression): { kind: string; message: string }[] {
  return call.arguments.flatMap((argument, index) => {
    const worded = leavesOf(argument).some(isText) ? wordedByArgument(checker, call, index) : undefined;
    // In `find("7")`, the text is data that the message quotes.
    const messages = worded ? textsOf(checker, argument).filter((text) => worded.isWhole || isSentence(text)) : [];
    return worded ? messages.map((message) => ({ kind: worded.kind, message })) : [];
  });
}
