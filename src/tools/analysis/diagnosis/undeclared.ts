/** Compiler errors that mean: this can fail in a way that its declared type leaves out. */
import type * as TS from "typescript";
import { listOf } from "../../../support/text.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { startsAt } from "../entries/paths.js";
import type { Query } from "../flow/query.js";
import { effectNames, tagsOf } from "../identity/effect-names.js";
import { CALLED, ERR } from "../models/accesses.js";
import { membersOf, propertyType } from "../program/result-types.js";
import { resolved, symbolOf } from "../program/symbols.js";
import { closest, dottedName, functionName, isBinary, isFunctionNode, nameOf } from "../program/tree.js";
import { compare, type Excess } from "./compare.js";
import { type Explanation, shortText } from "./explanation.js";

/** What declares the effects: as it stands in the sentence, and in the advice. */
interface Declarer {
  readonly phrase: string;
  readonly name: string;
  readonly contract?: TS.Node | undefined;
}

function explain(
  checker: Checker,
  node: TS.Node,
  subject: string,
  declarer: Declarer,
  excess: Excess,
  starts: readonly Query[],
  isWhole: boolean,
): Explanation {
  const names = effectNames(checker, excess.undeclared);
  const tags = [...new Set(excess.undeclared.flatMap((effect) => tagsOf(checker, effect)))]
    .sort()
    .map((tag) => JSON.stringify(tag));
  const isTagged = excess.undeclared.every((effect) => tagsOf(checker, effect).length > 0);
  const handler = !isTagged
    ? "orElse or mapErr"
    : `catchTag(${tags.length > 1 ? `[${tags.join(", ")}]` : tags.join()}, ...)`;
  const it = names.length > 1 ? "them" : "it";
  return {
    rule: "undeclared-effect",
    node,
    message: `${subject} can fail with ${listOf(names)}, which ${declarer.phrase} does not declare.`,
    advice: `Handle ${it} with ${handler}, or add ${it} to ${declarer.name}.`,
    names,
    source: { starts, effects: excess.effects },
    contract: declarer.contract,
    isWhole,
  };
}

function contractCalled(node: TS.Node | undefined): Declarer {
  return node && shortText(node) && !node.getText().includes("<")
    ? { phrase: `its contract ${node.getText()}`, name: node.getText(), contract: node }
    : { phrase: "its contract", name: "the contract", contract: node };
}

/** What a type annotation is called: by its contract, if it is an `Implementation`. */
function declarerOf(type: TS.TypeNode | undefined, kind = "type"): Declarer {
  const name = type && ts.isTypeReferenceNode(type) ? type.typeName.getText() : "";
  if (type && ts.isTypeReferenceNode(type) && /(?:^|\.)(?:Async)?Implementation$/.test(name))
    return contractCalled(type.typeArguments?.[0]);
  const isNamed = type && ts.isTypeReferenceNode(type) && !type.typeArguments;
  return isNamed ? { phrase: `its ${kind} ${name}`, name } : { phrase: `its ${kind}`, name: `the ${kind}` };
}

/** The annotation that gives `node` its expected type. */
function declarerAround(node: TS.Node): Declarer {
  for (let inner = node; !ts.isSourceFile(inner); inner = inner.parent) {
    const { parent } = inner;
    if (isFunctionNode(parent) && parent.type) return declarerOf(parent.type, "return type");
    if (
      (ts.isSatisfiesExpression(parent) || ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) &&
      parent.type
    )
      return declarerOf(parent.type);
  }
  return { phrase: "the expected type", name: "that type" };
}

const memberNames = ({ path }: Excess): string =>
  path.map((part) => (part.kind === "member" ? `.${part.name}` : "")).join("");

/** An error on the argument of `Assert`: the violation's type holds the effects. */
export function explainContract(checker: Checker, node: TS.Node): Explanation[] {
  if (!ts.isTypeReferenceNode(node)) return [];
  const checked = checker.typeAt(node);
  let reference = node;
  // `type Kept = SatisfiesContract<...>` may stand apart from its `Assert`.
  while (!reference.typeArguments) {
    const symbol = symbolOf(checker, reference.typeName);
    const alias = symbol && checker.declarationsOf(symbol).find(ts.isTypeAliasDeclaration)?.type;
    if (!alias || !ts.isTypeReferenceNode(alias) || alias === reference) return [];
    reference = alias;
  }
  const [subject, contract] = reference.typeArguments;
  if (!subject) return [];
  const subjectType = checker.typeAt(subject);
  const symbol = ts.isTypeQueryNode(subject)
    ? symbolOf(checker, subject.exprName)
    : ts.isIndexedAccessTypeNode(subject)
      ? checker.property(checker.typeAt(subject.objectType), checker.literalOf(checker.typeAt(subject.indexType)) ?? "")
      : checker.symbolOfType(subjectType);
  const subjectName = ts.isTypeQueryNode(subject) ? subject.exprName.getText() : (symbol?.name ?? "The function");

  const isSingle =
    propertyType(checker, checked, "violation") !== undefined && checker.callSignatures(subjectType).length > 0;
  const violations = isSingle
    ? [{ name: undefined, type: checked }]
    : checker.properties(checked).map((one) => ({ name: one.name, type: checker.typeOfSymbol(one) }));
  const isWhole = violations.every(({ type }) => propertyType(checker, type, "unexpected"));
  return violations.flatMap(({ name, type }) => {
    const [undeclared, effects] = ["unexpected", "actual"].map((key) => propertyType(checker, type, key));
    if (!undeclared || !effects) return [];
    const excess = {
      path: [CALLED, ERR],
      effects: membersOf(checker, effects),
      undeclared: membersOf(checker, undeclared),
    };
    const fn = name === undefined ? symbol : checker.property(subjectType, name);
    const starts = fn ? startsAt(checker, resolved(checker, fn), excess.path) : [];
    const field = contract && name !== undefined ? checker.property(checker.typeAt(contract), name) : undefined;
    const [written] = field ? (checker.declarationsOf(field) as readonly Partial<TS.PropertySignature>[]) : [];
    const declarer = contractCalled(name === undefined ? contract : written?.type);
    return explain(checker, node, name ?? subjectName, declarer, excess, starts, isWhole);
  });
}

/** A method that does not fit the one that its class implements or inherits. */
function explainMember(checker: Checker, name: TS.Node, owner: TS.ClassLikeDeclaration): Explanation[] {
  const own = checker.symbolAt(name);
  return (owner.heritageClauses ?? [])
    .flatMap((clause) => [...clause.types])
    .flatMap((base) => {
      const expected = own && propertyType(checker, checker.typeAt(base), own.name);
      if (!expected) return [];
      const { excesses, isWhole } = compare(checker, checker.typeOfSymbol(own), expected);
      const declared = `${base.getText().replace(/<.*/s, "")}.${own.name}`;
      const subject = `${nameOf(owner) ?? "default"}.${own.name}`;
      return excesses.map((excess) => ({
        ...explain(
          checker,
          name,
          subject,
          { phrase: declared, name: declared },
          excess,
          startsAt(checker, own, excess.path),
          isWhole,
        ),
        mismatch: { ...excess, value: name, expected },
      }));
    });
}

/** The value that an error at `node` is about, and where to point. Compilers differ in how far they narrow that down. */
function siteOf(node: TS.Node): { value: TS.Node; place: TS.Node } | undefined {
  const { parent } = node;
  if (ts.isReturnStatement(node)) return node.expression && { value: node.expression, place: node };
  if (ts.isSatisfiesExpression(node)) return { value: node.expression, place: node.type };
  if (ts.isSatisfiesExpression(parent) && parent.type === node) return siteOf(parent);
  if ((parent as TS.NamedDeclaration).name === node && !ts.isPropertyAccessExpression(parent)) {
    const value = ts.isShorthandPropertyAssignment(parent)
      ? node
      : isFunctionNode(parent)
        ? parent
        : (parent as TS.VariableDeclaration).initializer;
    return value && { value, place: node };
  }
  if (isBinary(parent, ts.SyntaxKind.EqualsToken) && parent.left === node) return { value: parent.right, place: node };
  if (ts.isParenthesizedExpression(parent) || (ts.isConditionalExpression(parent) && parent.condition !== node))
    return siteOf(parent);
  if (ts.isReturnStatement(parent)) return siteOf(parent);
  return ts.isExpression(node) ? { value: node, place: node } : undefined;
}

function expectedOf(checker: Checker, value: TS.Node): TS.Type | undefined {
  if (!ts.isMethodDeclaration(value)) return checker.contextualType(value);
  const owner = checker.contextualType(value.parent);
  return (
    owner &&
    membersOf(checker, owner)
      .map((one) => propertyType(checker, one, nameOf(value) ?? ""))
      .find(Boolean)
  );
}

/** An error on a return, an assignment, an argument, a `satisfies` or a class's member. */
export function explainMismatch(checker: Checker, node: TS.Node): Explanation[] {
  const holder = ts.isSourceFile(node.parent) ? undefined : node.parent.parent;
  if (holder && ts.isClassLike(holder) && (node.parent as TS.NamedDeclaration).name === node) {
    const inherited = explainMember(checker, node, holder);
    if (inherited.length > 0 || isFunctionNode(node.parent)) return inherited;
  }
  const site = siteOf(node);
  const expected = site && expectedOf(checker, site.value);
  if (!site || !expected) return [];
  const { value, place } = site;
  const { excesses, isWhole } = compare(checker, checker.typeAt(value), expected);
  const isArgument =
    (ts.isCallExpression(value.parent) || ts.isNewExpression(value.parent)) && value.parent.expression !== value;
  const parameter = isArgument
    ? `the parameter of ${dottedName((value.parent as TS.CallExpression).expression) || "the call"}`
    : undefined;
  const declarer = parameter === undefined ? declarerAround(value) : { phrase: parameter, name: "that type" };
  const owner = ts.isReturnStatement(place) ? closest(place, ts.isFunctionLike) : value;
  const subject = isArgument ? (shortText(value) ?? "This argument") : functionName(owner ?? value);
  return excesses.map((excess) => ({
    ...explain(
      checker,
      place,
      subject + memberNames(excess),
      declarer,
      excess,
      [{ node: value, path: excess.path }],
      isWhole,
    ),
    mismatch: { ...excess, value, expected },
  }));
}
