/** Holds a function to its `@throws` tags, if one of them has a type. */
import type * as TS from "typescript";
import { listOf, sortedByKey } from "../../../support/text.js";
import { addTo } from "../../../support/groups.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { PLAIN_OBJECT } from "../entries/identities.js";
import { pathsOf } from "../entries/paths.js";
import { classOfThrown, errorsThrownBy, identityOfThrown } from "../entries/throws/labels.js";
import { startsOfCall } from "../entries/throws/starts.js";
import type { FoundError } from "../flow/answer.js";
import { shapesNamed } from "../identity/documented.js";
import { descendsFrom, fits, type Shape, tagsIn } from "../identity/shapes.js";
import { STEP } from "../identity/type-names.js";
import { indentOf, lineEndOf } from "../program/layout.js";
import { declarationsAt } from "../program/symbols.js";
import { type DocComment, throwsCommentOf } from "../program/throws-tags.js";
import { functionName, isFunctionNode, nameNodeOf, nameOf, valuesAmong, walk } from "../program/tree.js";
import type { Rule, Suggestion } from "./rule.js";

type Message = "undeclared" | "never" | "addTags";

/** The declarations that a comment may be for. A function that is a value goes by what holds it. */
const mayBeDocumented = (node: TS.Node): boolean =>
  (ts.isFunctionLike(node) && !ts.isExpression(node) && !ts.isTypeNode(node)) ||
  node.kind === ts.SyntaxKind.PropertySignature ||
  [ts.isVariableDeclaration, ts.isPropertyDeclaration, ts.isPropertyAssignment, ts.isExportAssignment].some((test) =>
    test(node),
  );

/** What runs: for an overload the body, and for a constructor its class. */
function calleesOf(checker: Checker, declaration: TS.Node): readonly TS.Node[] {
  if (ts.isConstructorDeclaration(declaration)) return [declaration.parent];
  const isOverload = ts.isFunctionLike(declaration) && !isFunctionNode(declaration);
  const bodies = isOverload ? valuesAmong(declarationsAt(checker, nameNodeOf(declaration))).filter(isFunctionNode) : [];
  return bodies.length > 0 ? bodies : [declaration];
}

/** What a tag would call an error. One of which only the package is known has no name. */
function tagNameOf(checker: Checker, error: FoundError, place: TS.Node): string | undefined {
  const [{ kind, text, constants }, { shape }] = [identityOfThrown(checker, error), error];
  // A class that has a namesake is qualified only where its own name means the other.
  const [own] = shape.kind === "class" && error.kind === "known" ? shape.lineage : [];
  if (
    own !== undefined &&
    kind?.endsWith(`.${own}`) &&
    shapesNamed(checker, own, place).some((one) => descendsFrom(shape, one))
  )
    return own;
  if (kind !== undefined) return kind.split(STEP).at(-1);
  if (error.kind === "unknown") return undefined;
  if (error.shape.kind !== "primitive") return PLAIN_OBJECT;
  return constants.length > 0 ? (text.startsWith('"') ? "string" : "number") : text;
}

/** A base class covers its subclasses. A type that is no class covers what fits it. */
function covers(allowed: Shape, thrown: Shape): boolean {
  if (allowed.kind === "class" || allowed.lineage.includes("Error")) {
    const [tag] = tagsIn(allowed);
    return (
      descendsFrom(thrown, allowed) && (allowed.kind === "class" || tag === undefined || tagsIn(thrown).includes(tag))
    );
  }
  return fits(thrown, allowed);
}

/** New lines after the last `@throws` and its prose, which leave all of the comment's own as they are. */
function addingTags(
  declaration: TS.Node,
  { start, end, tags }: DocComment,
  names: readonly string[],
): Suggestion<Message> {
  const file = declaration.getSourceFile();
  const comment = file.text.slice(start, end);
  const indent = /\n([ \t]*) \*\/$/.exec(comment)?.[1] ?? indentOf(declaration);
  const newLine = `${lineEndOf(file)}${indent} *`;
  const added = names.map((name) => `${newLine} @throws {${name}}`).join("");
  const last = tags.at(-1)?.start ?? start;
  const beforeNextTag = file.text.slice(last, end).search(/(?:\r?\n[ \t]*\*[ \t]*)+@/);
  if (beforeNextTag >= 0)
    return { messageId: "addTags", range: [last + beforeNextTag, last + beforeNextTag], text: added };
  const body = comment.slice("/**".length, -"*/".length).trimEnd();
  const opened = comment.includes("\n") ? body : `${newLine} ${body.trimStart()}`;
  return { messageId: "addTags", range: [start, end], text: `/**${opened}${added}${newLine}/` };
}

/** A tag of an error may hold any character, and one such as `*` would end the comment. */
const isWritable = (name: string): boolean => !/[\s*{}|,()<>@]/.test(name);

export const undeclaredThrow: Rule<Message> = {
  description: "Require a function's `@throws` tags to name every class that it throws",
  optionNames: ["throwing", "safe"],
  defaultLevel: "warn",
  messages: {
    undeclared: "{{name}} can throw {{errors}}, which its `@throws` tags leave out. Catch it, or add a tag.",
    never: "{{name}} can throw {{errors}}, and is documented never to throw. Catch it, or change the tag.",
    addTags: "Add the `@throws` tags.",
  },
  visitor({ checker, file, options, report }) {
    function check(declaration: TS.Node, comment: DocComment): void {
      const names = comment.tags.flatMap((tag) => tag.names);
      if (names.length === 0 || names.some((name) => /^(?:unknown|any|\*)$/.test(name))) return;
      const allowed = names
        .filter((name) => name !== "never")
        .flatMap((name) => shapesNamed(checker, name, declaration));
      const starts = calleesOf(checker, declaration).flatMap((node) => startsOfCall(checker, { node, path: [] }));
      const byName = new Map<string, FoundError[]>();
      for (const error of errorsThrownBy(checker, { starts }, false, options)) {
        const [name, shape] = [tagNameOf(checker, error, declaration), classOfThrown(error)];
        // An error with no class goes by its tag.
        const isNamed = name !== undefined && shape.kind !== "class" && names.includes(name);
        if (name !== undefined && !isNamed && !allowed.some((one) => covers(one, shape))) addTo(byName, name, error);
      }
      const missing = sortedByKey(byName);
      if (missing.size === 0) return;
      const [effects, isNever] = [[...missing.keys()], allowed.length === 0];
      const owner = nameOf(declaration.parent);
      const own = ts.isConstructorDeclaration(declaration)
        ? "constructor"
        : (nameOf(declaration) ?? functionName(declaration));
      report({
        node: nameNodeOf(declaration),
        messageId: isNever ? "never" : "undeclared",
        data: { name: owner === undefined ? own : `${owner}.${own}`, errors: listOf(effects) },
        effects,
        traces: (root) => [...missing.values()].flatMap((found) => pathsOf(checker, root, { found, declared: [] }, 1)),
        suggestion: isNever || !effects.every(isWritable) ? undefined : addingTags(declaration, comment, effects),
      });
    }

    return (node) => {
      if (node !== file || !/@(?:throws|exception)\b/.test(file.text)) return;
      walk(file, (one) => {
        const comment = mayBeDocumented(one) ? throwsCommentOf(one) : undefined;
        if (comment) check(one, comment);
      });
    };
  },
};
