/**
 * The steps of a throw, up through the callers, in any file, by their names alone. No test in a `catch` is read.
 * A place that is not known is one where the throw is lost, and its error is then an origin.
 */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { catchesAround } from "../../flow/throws/sites.js";
import { capturedArguments } from "../../models/capturing.js";
import { libraryName } from "../../models/library.js";
import { lifeOf } from "../../program/references.js";
import { isThenableType, signaturesOf, typeGivenBy } from "../../program/result-types.js";
import {
  alternatives,
  closest,
  type Construction,
  type FunctionNode,
  hasModifier,
  isConstruction,
  isFunctionNode,
  isStatic,
  isVariable,
  isWrapper,
  parametersOf,
  wrapped,
} from "../../program/tree.js";
import { isStoring } from "../handing-over.js";
import { isCalledFromOutside, isMember, usesOfDeclaration } from "../throws/callers.js";
import { functionsCalledBy, isHanded, usesOfParameter } from "../throws/handed.js";

export interface Fate {
  /** It comes out of an entry point, with no `catch` on the way. */
  isListed: boolean;
  /** A `catch` takes it, or other code that may let it go on. */
  mayGoOn: boolean;
  /** It is captured, or a `catch` gives it to the library. */
  mayBeErr: boolean;
  isLost: boolean;
}

/** How a node has the error. */
export type Holding =
  /** It is thrown there. */
  | "thrown"
  /** The node is a promise that rejects with it. */
  | "rejected"
  /** The node is a function, or a declaration of one, that throws it or rejects with it. */
  | "throws"
  | "rejects";

/** Where it is next, or how it ends. After a step that `isUnsure`, it may as well have been stopped. */
type Step = { readonly node: TS.Node; readonly hold: Holding; readonly isUnsure?: boolean } | keyof Fate;

const at = (node: TS.Node, hold: Holding): Step => ({ node, hold });
const unsure = (steps: readonly Step[]): Step[] => [
  "mayGoOn",
  ...steps.map((step) => (typeof step === "string" ? step : { ...step, isUnsure: true })),
];

const failing = (fn: FunctionNode): Holding =>
  hasModifier(fn, ts.ModifierFlags.Async) && !fn.asteriskToken ? "rejects" : "throws";
const ofCall = (call: TS.Node, hold: Holding): Step => at(call, hold === "throws" ? "thrown" : "rejected");

const isCaptured = (checker: Checker, call: Construction, node: TS.Node): boolean =>
  ts.isCallExpression(call) && capturedArguments(libraryName(checker, call) ?? "", call).includes(node);

/** Whether nothing is done with the variable of a `catch` but to look at it. */
export type EndsIn = (variable: TS.VariableDeclaration | TS.ParameterDeclaration) => boolean;

export class Steps {
  constructor(
    private readonly checker: Checker,
    private readonly endsIn: EndsIn,
  ) {}

  after(node: TS.Node, hold: Holding): Step[] {
    if (hold === "thrown") return this.thrown(node);
    return hold === "rejected" ? this.rejected(node) : this.callable(node, hold);
  }

  private caught(variable: TS.VariableDeclaration | TS.ParameterDeclaration | undefined): Step[] {
    if (!variable || this.endsIn(variable)) return [];
    const isOfLibrary = (node: TS.Node): boolean =>
      ts.isCallExpression(node) && libraryName(this.checker, node) !== undefined;
    return unsure(
      [...lifeOf(this.checker, variable).uses].flatMap((use): Step[] => {
        const taker = closest(use, (one) => ts.isThrowStatement(one) || isOfLibrary(one) || one === variable.parent);
        if (!taker || taker === variable.parent) return [];
        return [ts.isThrowStatement(taker) ? at(taker, "thrown") : "mayBeErr"];
      }),
    );
  }

  private thrown(node: TS.Node): Step[] {
    const [clause] = catchesAround(node);
    if (clause) return this.caught(clause.variableDeclaration);
    const isField = (one: TS.Node): boolean => ts.isPropertyDeclaration(one) && !isStatic(one);
    const owner = closest(node.parent, (one) => isFunctionNode(one) || isField(one));
    if (!owner) return ["isListed"];
    const isOfNew = !isFunctionNode(owner) || ts.isConstructorDeclaration(owner);
    return [isOfNew ? at(owner.parent, "throws") : at(owner, failing(owner))];
  }

  private rejected(node: TS.Node): Step[] {
    const { parent } = node;
    if (ts.isAwaitExpression(parent) || ts.isYieldExpression(parent)) return [at(parent, "thrown")];
    if (isWrapper(parent) || ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent))
      return [at(parent, "rejected")];
    if (alternatives(parent).length > 0 || parent.kind === ts.SyntaxKind.VoidExpression)
      return [at(parent, "rejected")];
    if (ts.isExpressionStatement(parent)) return [ts.isSourceFile(parent.parent) ? "isListed" : "isLost"];
    const fn = ts.isReturnStatement(parent) || isFunctionNode(parent) ? closest(parent, isFunctionNode) : undefined;
    if (fn) return [at(fn, "rejects")];
    if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)) {
      const uses = usesOfDeclaration(this.checker, parent);
      return uses.length > 0 ? uses.map((use) => at(use, "rejected")) : ["isLost"];
    }
    if (ts.isPropertyAccessExpression(parent) && ts.isCallExpression(parent.parent))
      return this.chained(parent.parent, parent.name.text);
    if (!isConstruction(parent)) return ["isLost"];
    return isCaptured(this.checker, parent, node) ? ["mayBeErr"] : unsure([at(parent, "rejected")]);
  }

  private chained(call: TS.CallExpression, method: string): Step[] {
    const handler = call.arguments[method === "catch" ? 0 : method === "then" ? 1 : Infinity];
    if (!handler) return [at(call, "rejected")];
    return isFunctionNode(handler) ? this.caught(parametersOf(handler)[0]) : ["mayGoOn"];
  }

  private callable(node: TS.Node, hold: Holding): Step[] {
    const { checker } = this;
    if (isHanded(checker, node)) return ["isListed"];
    if (!ts.isExpression(node) || ts.isClassDeclaration(node)) return this.declared(node, hold);
    const { parent } = node;
    if (isWrapper(parent) || alternatives(parent).length > 0 || ts.isExportAssignment(parent))
      return [at(parent, hold)];
    if (isVariable(parent) || isMember(parent)) return [at(parent, hold)];
    if (ts.isExpressionWithTypeArguments(parent)) return [at(closest(parent, ts.isClassLike) ?? parent, hold)];
    if (ts.isPropertyAccessExpression(parent)) return this.member(parent, hold);
    if (isConstruction(parent))
      return parent.expression === node ? [ofCall(parent, hold)] : this.passed(parent, node, hold);
    if (ts.isTaggedTemplateExpression(parent)) return [ofCall(parent, hold)];
    if (ts.isReturnStatement(parent) || isFunctionNode(parent))
      return this.returned(closest(parent, isFunctionNode), hold);
    const isLookedAt =
      ts.isIfStatement(parent) ||
      ts.isPrefixUnaryExpression(parent) ||
      (parent as Partial<TS.JsxOpeningElement>).tagName === node;
    return isLookedAt ? [] : ["isLost"];
  }

  /** A function, a class, a member or a variable, by the places that name it. */
  private declared(node: TS.Node, hold: Holding): Step[] {
    const { checker } = this;
    if (isCalledFromOutside(checker, node)) return ["isListed"];
    const uses = usesOfDeclaration(checker, node);
    // A table's member is read without its name. A method that nothing names is an entry point.
    if (uses.length === 0 && ts.isObjectLiteralExpression(node.parent)) return ["isLost"];
    return uses.map((use) => (ts.isAccessor(node) ? ofCall(use, hold) : at(use, hold)));
  }

  private member({ name, parent }: TS.PropertyAccessExpression, hold: Holding): Step[] {
    if (name.text === "bind" && ts.isCallExpression(parent)) return [at(parent, hold)];
    return /^(?:call|apply)$/.test(name.text) ? [ofCall(parent, hold)] : [];
  }

  /** It is a callback. One of a dependency's that is not handed over counts for the call. */
  private passed(call: Construction, node: TS.Node, hold: Holding): Step[] {
    const { checker } = this;
    if (isCaptured(checker, call, node)) return ["mayBeErr"];
    const helpers = functionsCalledBy(checker, call);
    if (helpers.length === 0) return unsure(this.ofDependency(call, hold));
    const index = call.arguments?.indexOf(node as TS.Expression) ?? -1;
    const parameters = helpers.map((fn) => parametersOf(fn)[index]);
    return unsure(
      parameters.flatMap((one) =>
        !one || one.dotDotDotToken || one.modifiers?.length
          ? "isLost"
          : usesOfParameter(checker, one).map((use) => at(use, hold)),
      ),
    );
  }

  private ofDependency(call: Construction, hold: Holding): Step[] {
    const { checker } = this;
    if (signaturesOf(checker, typeGivenBy(checker, call)).length > 0) return [at(call, hold)];
    const isDeferred = hold === "rejects" || isThenableType(checker, typeGivenBy(checker, call));
    return isStoring(checker, call) ? ["isLost"] : [at(call, isDeferred ? "rejected" : "thrown")];
  }

  /** It is what a factory gives, as a middleware with options is. */
  private returned(factory: FunctionNode | undefined, hold: Holding): Step[] {
    const holder = factory && ts.isExpression(factory) ? wrapped(factory).parent : factory;
    if (!holder || !(isVariable(holder) || isMember(holder) || ts.isFunctionDeclaration(holder))) return ["isLost"];
    const uses = usesOfDeclaration(this.checker, holder);
    const isCalled = (use: TS.Node): boolean => ts.isCallExpression(use.parent) && use.parent.expression === use;
    return uses.length > 0 && uses.every(isCalled) ? uses.map((use) => at(use.parent, hold)) : ["isLost"];
  }
}
