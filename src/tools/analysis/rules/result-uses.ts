/**
 * What becomes of a Result: a walk forward from where it is made. It is used only if something is seen to read it, or to
 * hand it on. Any other place loses it.
 */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { definitionsAtUses } from "../flow/values/reaching.js";
import { builtInOwner } from "../models/library.js";
import { assignmentTo } from "../program/assignments.js";
import { exportedNamesOf, lifeOf } from "../program/references.js";
import {
  holdsResults,
  isResultLike,
  isStructured,
  isThenableType,
  membersOf,
  propertyType,
} from "../program/result-types.js";
import { declarationsAt } from "../program/symbols.js";
import {
  closest,
  type Construction,
  contains,
  dottedName,
  fieldReadBy,
  isConstant,
  receiverOf,
  isAssignment,
  isBinary,
  isCallee,
  isConstruction,
  isFunctionNode,
  isVariable,
  isWrapper,
  parametersOf,
  unwrap,
  type Variable,
} from "../program/tree.js";
import { isTakenAsIterable } from "./expectations.js";
import { isTested } from "./truth-tests.js";

/** How a value has the Result. A promise counts as what it holds, and `outcome` is an element of what `allSettled` gives. */
export type Holding = "result" | "list" | "outcome" | "outcomes";

export interface Loss {
  readonly kind: "dropped" | "unread" | "truthy" | "iterated" | "ignored";
  /** The expression whose value is dropped, or the name that is never read. */
  readonly node: TS.Node;
  readonly holding: Holding;
}

/** `undefined`, if it is used. */
type Fate = Loss | undefined;

/** Whether the value of `node` is that of its parent too. */
function isPassedUp(node: TS.Node): boolean {
  const { parent } = node;
  if (isWrapper(parent) || ts.isAwaitExpression(parent) || ts.isConditionalExpression(parent)) return true;
  const { AmpersandAmpersandToken, BarBarToken, CommaToken, QuestionQuestionToken } = ts.SyntaxKind;
  if (isBinary(parent, CommaToken)) return parent.right === node;
  return [AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken].some((operator) => isBinary(parent, operator));
}

/** Whether other code gets the value, or it is marked as dropped on purpose. */
function isHandedOn({ parent }: TS.Node): boolean {
  const { VoidExpression, ExportSpecifier } = ts.SyntaxKind;
  const takers = [
    ...[ts.isReturnStatement, ts.isYieldExpression, ts.isThrowStatement, ts.isExportAssignment, ts.isFunctionLike],
    ...[ts.isPropertyAssignment, ts.isShorthandPropertyAssignment, ts.isPropertyDeclaration, ts.isSpreadAssignment],
    ...[ts.isJsxExpression, ts.isTemplateSpan, ts.isParameter, ts.isBindingElement],
  ];
  return [VoidExpression, ExportSpecifier].includes(parent.kind) || takers.some((test) => test(parent));
}

const isLoop = ({ kind }: TS.Node): boolean =>
  kind >= ts.SyntaxKind.DoStatement && kind <= ts.SyntaxKind.ForOfStatement;

const hasExit = (node: TS.Node): boolean =>
  node.kind === ts.SyntaxKind.BreakStatement || ts.isReturnStatement(node) || node.forEachChild(hasExit) === true;

/** Whether the next round of a loop sets the variable again, with no read and no way out between. */
function isOverwrittenByLoop(variable: Variable, definition: TS.Node, reads: readonly TS.Node[]): boolean {
  const loop = closest(definition, (node) => isLoop(node) || ts.isFunctionLike(node));
  if (!loop || !isLoop(loop) || !isBinary(definition, ts.SyntaxKind.EqualsToken) || contains(loop, variable))
    return false;
  return !hasExit(loop) && !reads.some((use) => contains(loop, use));
}

const ELEMENT_OF = { list: "result", outcomes: "outcome" } as const;

/** The methods of a list that give each element to a callback, with the place of that parameter. */
const VISITING = new Map([
  ...["map", "flatMap", "forEach", "some", "every", "findIndex", "findLastIndex"].map((name) => [name, 0] as const),
  ...["filter", "find", "findLast"].map((name) => [name, 0] as const),
  ...["reduce", "reduceRight"].map((name) => [name, 1] as const),
]);
const GIVING_SOME = /^(?:filter|slice|concat|flat|(?:to)?(?:[sS]ort|[rR]everse)e?d?|values)$/;
const GIVING_ONE = /^(?:at|find|findLast|pop|shift)$/;

export class ResultWalk {
  private readonly seen = new Set<TS.Node>();

  constructor(private readonly checker: Checker) {}

  value(node: TS.Node, holding: Holding): Fate {
    const { parent } = node;
    const lost = (kind: Loss["kind"]): Loss => ({ kind, node, holding });
    if (isTested(node)) return lost(holding === "result" && !this.isInStatement(node) ? "truthy" : "dropped");
    if (isPassedUp(node)) return this.passedUp(node, holding);
    if (isHandedOn(node) || isBinary(parent, ts.SyntaxKind.InKeyword)) return undefined;
    if (ts.isPropertyAccessExpression(parent)) return this.member(parent, holding);
    if (isConstruction(parent)) return this.argument(parent, node, holding);
    if (ts.isVariableDeclaration(parent)) return this.variable(parent, parent, node, holding);
    if (isAssignment(parent)) return parent.left === node ? undefined : this.assigned(parent, holding);
    if (ts.isArrayLiteralExpression(parent)) return holding === "result" ? this.value(parent, "list") : undefined;
    const element = holding === "list" || holding === "outcomes" ? ELEMENT_OF[holding] : undefined;
    if (ts.isElementAccessExpression(parent))
      return element && parent.expression === node ? this.value(parent, element) : undefined;
    if (ts.isSpreadElement(parent)) {
      if (!element) return lost("iterated");
      return ts.isArrayLiteralExpression(parent.parent) ? this.value(parent.parent, holding) : undefined;
    }
    if (ts.isForOfStatement(parent)) return element ? this.each(parent, element) : lost("iterated");
    const isDropped =
      ts.isExpressionStatement(parent) || ts.isForStatement(parent) || isBinary(parent, ts.SyntaxKind.CommaToken);
    return lost(isDropped ? "dropped" : "ignored");
  }

  /** As in `save() && report();`. */
  private isInStatement(node: TS.Node): boolean {
    return isBinary(node.parent, ts.SyntaxKind.AmpersandAmpersandToken) && ts.isExpressionStatement(node.parent.parent);
  }

  /** Of two branches, it is the one with the Result that is reported. */
  private passedUp(node: TS.Node, holding: Holding): Fate {
    const { parent } = node;
    const fate = this.value(parent, holding);
    const isBranch = ts.isConditionalExpression(parent) || ts.isBinaryExpression(parent);
    return fate && isBranch && unwrap(fate.node as TS.Expression) === parent ? { ...fate, node } : fate;
  }

  /** It is lost if every one of `uses` loses it. A test of its truth says most about why. */
  private all(uses: readonly TS.Node[], holding: Holding, otherwise: Loss): Fate {
    const losses: Loss[] = [];
    for (const use of uses) {
      const fate = this.value(use, holding);
      if (!fate) return undefined;
      losses.push(fate);
    }
    return losses.find(({ kind }) => kind === "truthy" || kind === "iterated") ?? otherwise;
  }

  /** `definition` puts the value of `given` into `variable`. */
  private variable(variable: Variable, definition: TS.Node, given: TS.Node, holding: Holding): Fate {
    const { checker } = this;
    const { name } = variable;
    if (ts.isArrayBindingPattern(name)) return this.pattern(name, given, holding);
    if (holding === "outcome" && ts.isObjectBindingPattern(name)) {
      const value = name.elements.find((one) => one.dotDotDotToken ?? fieldReadBy(one) === "value");
      return value ? this.variable(value, value, value, "result") : { kind: "ignored", node: name, holding };
    }
    if (!ts.isIdentifier(name) || name.text.startsWith("_") || exportedNamesOf(checker, variable).length > 0)
      return undefined;
    const loss = { kind: "unread", node: isAssignment(definition) ? definition.left : name, holding } as const;
    if (this.seen.has(definition)) return loss;
    this.seen.add(definition);
    const { scope, uses, assignments, remote } = lifeOf(checker, variable);
    const reads = [...uses].filter((use) => !isBinary(assignmentTo(use)?.node ?? use, ts.SyntaxKind.EqualsToken));
    if (isOverwrittenByLoop(variable, definition, reads)) return loss;
    if (assignments.length === 0 || (scope && remote.has(definition))) return this.all(reads, holding, loss);
    const definitions = new Set([variable, ...assignments.map(({ node }) => node)]);
    const either = (): undefined => undefined;
    const home = scope ?? variable.getSourceFile();
    const reaching =
      closest(definition, ts.isFunctionLike) === scope
        ? definitionsAtUses(home, new Set(reads), definitions, { holds: either, equals: either })
        : undefined;
    return this.all(
      reads.filter((use) => reaching?.get(use)?.has(definition) ?? true),
      holding,
      loss,
    );
  }

  private assigned(assignment: TS.BinaryExpression, holding: Holding): Fate {
    const { left, right } = assignment;
    const variable = ts.isIdentifier(left) ? declarationsAt(this.checker, left).find(isVariable) : undefined;
    if (variable?.getSourceFile() !== left.getSourceFile()) return undefined;
    // An assignment has a value too, which may be what is used.
    const isLost = this.value(assignment, holding) !== undefined;
    return isLost ? this.variable(variable, assignment, right, holding) : undefined;
  }

  /** Of a list that was made elsewhere, other code may read what is pushed. */
  private pushed(call: TS.CallExpression): Fate {
    const list = receiverOf(call);
    const variable = list && ts.isIdentifier(list) ? declarationsAt(this.checker, list).find(isConstant) : undefined;
    const isOwn = variable?.initializer && ts.isArrayLiteralExpression(unwrap(variable.initializer));
    return isOwn ? this.variable(variable, variable, variable, "list") : undefined;
  }

  /** Each place of a tuple that has a Result must be taken. */
  private pattern({ elements }: TS.ArrayBindingPattern, given: TS.Node, holding: Holding): Fate {
    const { checker } = this;
    if (holding !== "list" && holding !== "outcomes") return { kind: "iterated", node: given, holding };
    const type = checker.typeAt(given);
    const places = isStructured(type) && checker.property(type, "0") ? (checker.elements(type) ?? []) : [];
    const hasResult = (place: TS.Type | undefined): boolean =>
      place === undefined ||
      membersOf(checker, place)
        .map((one) => (holding === "list" ? one : (propertyType(checker, one, "value") ?? one)))
        .some((one) => isResultLike(checker, one) || holdsResults(checker, one));
    const rest = elements.findIndex((one) => ts.isBindingElement(one) && one.dotDotDotToken);
    for (let i = 0; i < Math.max(places.length, elements.length); i++) {
      const element = elements[rest >= 0 && i > rest ? rest : i];
      if (!hasResult(places[i])) continue;
      const isNamed = element !== undefined && ts.isBindingElement(element) && nameNodeIn(element) !== undefined;
      if (!isNamed) return { kind: "ignored", node: given, holding };
      const fate = element.dotDotDotToken ? undefined : this.variable(element, element, element, ELEMENT_OF[holding]);
      if (fate) return fate;
    }
    return undefined;
  }

  private each({ initializer }: TS.ForOfStatement, element: Holding): Fate {
    const [variable] = (initializer as Partial<TS.VariableDeclarationList>).declarations ?? [];
    return variable && this.variable(variable, variable, variable, element);
  }

  /** What a callback does with its parameter at `index`. One that is passed by name gets it. */
  private given(callback: TS.Expression | undefined, index: number, holding: Holding, otherwise: Loss): Fate {
    const fn = callback && unwrap(callback);
    if (fn && dottedName(fn) === "Boolean") return { ...otherwise, kind: "truthy", node: fn };
    if (fn && !isFunctionNode(fn)) return undefined;
    const parameters = fn ? parametersOf(fn) : [];
    const parameter = parameters[index];
    if (parameters.some(({ dotDotDotToken }) => dotDotDotToken)) return undefined;
    if (!parameter) return otherwise;
    const fate = this.variable(parameter, parameter, parameter, holding);
    return fate && (fate.kind === "truthy" ? fate : otherwise);
  }

  private member(access: TS.PropertyAccessExpression, holding: Holding): Fate {
    const { text: name } = access.name;
    const call = isCallee(access) ? (access.parent as Construction) : undefined;
    const ignored = { kind: "ignored", node: access.expression, holding } as const;
    if (call && name === "then") return this.given(call.arguments?.[0], 0, holding, ignored);
    if (call && /^(?:catch|finally)$/.test(name)) return this.value(call, holding);
    if (holding === "result") return undefined;
    if (holding === "outcome") return name === "value" ? this.value(access, "result") : ignored;
    const [element, index] = [ELEMENT_OF[holding], VISITING.get(name)];
    if (!call || name === "push") return name === "length" || call ? ignored : undefined;
    const inCallback = index === undefined ? ignored : this.given(call.arguments?.[0], index, element, ignored);
    if (!inCallback || inCallback.kind === "truthy") return inCallback;
    if (GIVING_SOME.test(name)) return this.value(call, holding) && ignored;
    if (GIVING_ONE.test(name)) return this.value(call, element) && ignored;
    return index === undefined ? undefined : ignored;
  }

  private argument(call: Construction, node: TS.Node, holding: Holding): Fate {
    const { checker } = this;
    const isSync = (): boolean => !isThenableType(checker, checker.typeAt(node));
    if (holding === "result" && isTakenAsIterable(checker, call, node, false) && isSync())
      return { kind: "iterated", node, holding };
    if (holding === "result" && ts.isCallExpression(call) && dottedName(call.expression).endsWith(".push"))
      return this.pushed(call);
    const method = /^Promise\.(\w+)$/.exec(dottedName(call.expression))?.[1];
    if (method === undefined || builtInOwner(checker, call) === undefined) return undefined;
    if (method === "allSettled") return holding === "list" ? this.value(call, "outcomes") : undefined;
    if (method === "race" || method === "any") return holding === "list" ? this.value(call, "result") : undefined;
    return method === "reject" ? undefined : this.value(call, holding);
  }
}

/** Under TypeScript 7, a hole in a pattern is an element with no name. */
const nameNodeIn = (element: TS.BindingElement): TS.Node | undefined => (element as Partial<TS.BindingElement>).name;
