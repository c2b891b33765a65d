/** Where a value goes from the place that it is at, in the search for writes. A place that is not known loses the track. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { CALLED, COMPLETION, ELEMENT, member, OK } from "../../models/accesses.js";
import { STORING } from "../../models/signatures.js";
import { assignmentTo } from "../../program/assignments.js";
import { superCallsOf } from "../../program/classes.js";
import { isOwnCode } from "../../program/packages.js";
import { selfReferencesIn } from "../../program/references.js";
import { isStructured, isVague, membersOf } from "../../program/result-types.js";
import { declarationsAt } from "../../program/symbols.js";
import {
  alternatives,
  calleeOf,
  closest,
  type Invocation,
  isAssignment,
  isFunctionNode,
  isInvocation,
  isMemberAccess,
  isName,
  isVariable,
  isWrapper,
  keyOfMember,
  type MemberAccess,
  unwrap,
  valuesAmong,
  wrapped,
} from "../../program/tree.js";
import { type Write, writeTo } from "../../program/writes.js";
import { accessAt, accessOfElement } from "../accesses-in-code.js";
import { type Flow, fromEach, inAnyCall, join, none } from "../edges.js";
import { callAt } from "../query.js";
import { lostTrack } from "../unknown.js";
import { passedAt, receivedAt } from "./passing.js";
import { storedIn } from "./storing.js";
import { calledWith, copyOf, type Follow, heldAt, NOT_THERE, stepInto, toHolder, type Tracked } from "./tracked.js";
import { errorsChangedBy, mayWrite, valueWrittenBy } from "./written.js";

/** Whether the value of `node` is only tested, printed or thrown away. */
function isOnlyLookedAt(node: TS.Node): boolean {
  const { parent } = node;
  const kinds = ts.SyntaxKind;
  if (ts.isBinaryExpression(parent)) {
    const isLastOfComma = parent.operatorToken.kind === kinds.CommaToken && parent.right === node;
    return !isLastOfComma && alternatives(parent).length === 0 && !isAssignment(parent);
  }
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (isMemberAccess(parent)) return parent.expression !== node;
  // prettier-ignore
  return [
    kinds.ExpressionStatement, kinds.IfStatement, kinds.WhileStatement, kinds.DoStatement, kinds.ForStatement, kinds.ForInStatement,
    kinds.SwitchStatement, kinds.CaseClause, kinds.PrefixUnaryExpression, kinds.PostfixUnaryExpression, kinds.TypeOfExpression,
    kinds.VoidExpression, kinds.DeleteExpression, kinds.ComputedPropertyName,
    // A `catch` that gets it has a variable of its own.
    kinds.ThrowStatement,
  ].includes(parent.kind) || (ts.isTemplateSpan(parent) && !ts.isTaggedTemplateExpression(parent.parent.parent));
}

export class Uses {
  /** What the function `endsIn` returns is not followed. */
  constructor(
    private readonly checker: Checker,
    private readonly endsIn?: TS.Node,
  ) {}

  /** The writes that come of the value of `node`, which holds the `tracked` object. */
  readonly of: Follow = (node, tracked) => {
    if (!tracked) return NOT_THERE;
    if (ts.isBindingElement(node)) return toHolder(node, tracked);
    const { parent } = node;
    const assignment = assignmentTo(node);
    // `(table[key] ??= []).push(step)` writes to what is there afterwards.
    if (assignment) return isAssignment(assignment.node) ? this.of(assignment.node, tracked) : none("it is replaced");
    const write = tracked.held.length === 0 && !isWrapper(parent) ? writeTo(node) : undefined;
    if (write) return join(this.written(write, tracked), this.onward(node, tracked));
    return this.onward(node, tracked);
  };

  /** The same for a value that is taken apart. */
  ofPattern(pattern: TS.BindingPattern, tracked: Tracked): Flow {
    const elements = [...pattern.elements].filter(
      (one) => ts.isBindingElement(one) && (one.name as unknown),
    ) as TS.BindingElement[];
    return fromEach(elements, (element) => {
      const access = accessOfElement(this.checker, element);
      const inner = access ? stepInto(tracked, access) : copyOf(tracked);
      return inner ? toHolder(element, inner) : NOT_THERE;
    });
  }

  private written(write: Write, { path: [access, ...rest] }: Tracked): Flow {
    if (!access) return errorsChangedBy(this.checker, write);
    return mayWrite(this.checker, write, access) ? valueWrittenBy(this.checker, write, access, rest) : NOT_THERE;
  }

  private onward(node: TS.Node, tracked: Tracked): Flow {
    const { parent } = node;
    if (isOnlyLookedAt(node)) return none("it is only looked at");
    if (isAssignment(parent)) return join(this.assigned(unwrap(parent.left), tracked), this.of(parent, tracked));
    if (
      isWrapper(parent) ||
      ts.isAwaitExpression(parent) ||
      ts.isBinaryExpression(parent) ||
      ts.isConditionalExpression(parent)
    )
      return this.of(parent, tracked);
    if (isMemberAccess(parent)) return this.accessed(parent, tracked);
    if (isInvocation(parent))
      return calleeOf(parent) === node
        ? this.called(parent, tracked)
        : passedAt(this.checker, this.of, parent, node, tracked);
    if (isVariable(parent) || ts.isPropertyDeclaration(parent) || ts.isExportAssignment(parent))
      return toHolder(parent, tracked);
    if (ts.isForOfStatement(parent)) return this.iterated(parent, stepInto(tracked, ELEMENT));
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent) || ts.isYieldExpression(parent))
      return this.returned(parent, tracked);
    if (ts.isExpressionWithTypeArguments(parent)) return this.extended(parent, tracked);
    return this.inLiteral(node, tracked) ?? lostTrack(this.checker, node, tracked.path);
  }

  private inLiteral(node: TS.Node, tracked: Tracked): Flow | undefined {
    const { parent } = node;
    if (ts.isArrayLiteralExpression(parent)) {
      const index = parent.elements.some(ts.isSpreadElement)
        ? undefined
        : parent.elements.indexOf(node as TS.Expression);
      return this.of(parent, heldAt(tracked, index === undefined ? ELEMENT : member(String(index))));
    }
    if (ts.isSpreadElement(parent)) {
      const element = stepInto(tracked, ELEMENT);
      if (!element) return NOT_THERE;
      return isInvocation(parent.parent)
        ? passedAt(this.checker, this.of, parent.parent, parent, element)
        : this.of(parent.parent, heldAt(element, ELEMENT));
    }
    if (ts.isSpreadAssignment(parent)) return this.of(parent.parent, copyOf(tracked));
    return ts.isObjectLiteralExpression(parent.parent) ? this.ofProperty(parent, tracked) : undefined;
  }

  /** The `tracked` object is in a property of an object literal. */
  ofProperty(property: TS.Node, tracked: Tracked): Flow {
    const key = keyOfMember(property);
    const inObject = heldAt(tracked, key === undefined ? ELEMENT : member(key));
    return join(toHolder(property.parent, inObject), this.bySelf(property.parent, inObject));
  }

  /** The same at each `this` in the methods of an object literal. */
  bySelf(object: TS.Node, tracked: Tracked): Flow {
    return fromEach(selfReferencesIn(object), (self) => inAnyCall(self, object, this.of(self, tracked)));
  }

  private assigned(target: TS.Expression, tracked: Tracked): Flow {
    const { checker } = this;
    const declarations = isName(target)
      ? valuesAmong(declarationsAt(checker, target)).filter((one) => isOwnCode(checker, one))
      : [];
    if (declarations.length > 0) return fromEach(declarations, (one) => toHolder(one, tracked));
    return isMemberAccess(target)
      ? storedIn(checker, target.expression, heldAt(tracked, accessAt(checker, target)))
      : lostTrack(checker, target, tracked.path);
  }

  private accessed(access: MemberAccess, tracked: Tracked): Flow {
    const { checker } = this;
    const call = wrapped(access).parent;
    const asReceiver =
      ts.isCallExpression(call) && call.expression === wrapped(access)
        ? receivedAt(checker, this.of, call, tracked)
        : undefined;
    if (asReceiver) return asReceiver;
    const part = accessAt(checker, access);
    // `const add = steps.push.bind(steps)`
    const isBuiltIn = (declaration: TS.Node): boolean => checker.isDefaultLibrary(declaration.getSourceFile());
    if (part.kind === "member" && STORING.has(part.name) && part.declarations.some(isBuiltIn))
      return lostTrack(checker, access, tracked.path);
    const inner = stepInto(tracked, part);
    const mayHoldObject = (type: TS.Type): boolean => isStructured(type) || isVague(type);
    return inner && membersOf(checker, checker.typeAt(access)).some(mayHoldObject) ? this.of(access, inner) : NOT_THERE;
  }

  private called(call: Invocation, tracked: Tracked): Flow {
    if (tracked.held.length > 0) return this.of(call, stepInto(tracked, CALLED));
    return calledWith(this.checker, call, callAt(call), tracked);
  }

  private iterated({ initializer }: TS.ForOfStatement, element: Tracked | undefined): Flow {
    if (!element) return NOT_THERE;
    if (ts.isExpression(initializer)) return this.assigned(initializer, element);
    return fromEach([...initializer.declarations], (one) => toHolder(one, element));
  }

  private returned(node: TS.Node, tracked: Tracked): Flow {
    const fn = closest(node, isFunctionNode);
    if (!fn) return lostTrack(this.checker, node, tracked.path);
    if (ts.isYieldExpression(node) && node.asteriskToken) {
      const element = stepInto(tracked, ELEMENT);
      return join(
        this.of(node, stepInto(tracked, OK) ?? stepInto(tracked, COMPLETION)),
        element && toHolder(fn, heldAt(element, CALLED, ELEMENT)),
      );
    }
    if (fn === this.endsIn && !ts.isYieldExpression(node)) return none("the call is over before its caller can write");
    const position = ts.isYieldExpression(node) ? [ELEMENT] : fn.asteriskToken ? [COMPLETION] : [];
    return toHolder(fn, heldAt(tracked, CALLED, ...position));
  }

  /** A base class is called by `super(...)`, or else by whatever makes its subclass. */
  private extended(node: TS.ExpressionWithTypeArguments, tracked: Tracked): Flow {
    const subclass = node.parent.parent;
    if (!ts.isClassLike(subclass)) return this.of(node, tracked);
    const calls = tracked.held.length === 0 ? superCallsOf(subclass) : undefined;
    return calls
      ? fromEach(calls, (call) => inAnyCall(call, undefined, calledWith(this.checker, call, callAt(call), tracked)))
      : toHolder(subclass, tracked);
  }
}
