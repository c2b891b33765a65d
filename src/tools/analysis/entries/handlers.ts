/** The code that receives Results and hands none out: routes, controllers, actions and jobs. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { CALLED } from "../models/accesses.js";
import { givesPrimitive, libraryCall } from "../models/library.js";
import { isResultLike, returnTypesOf, typeGivenBy } from "../program/result-types.js";
import { declarationsAt } from "../program/symbols.js";
import { dottedName, functionOf, isPublic, nameNodeOf, nameOf, receiverOf, unwrap } from "../program/tree.js";
import { areAnswered, falliblesIn, unanswered } from "./answered.js";
import type { Fallible } from "./fallible.js";
import type { HandOut } from "./handed-out.js";
import { fromCall, fromParameterUse, fromPassed } from "./received.js";

export interface Handler {
  readonly name: string;
  readonly place: TS.Node;
  readonly sources: Fallible[];
}

const TOP_LEVEL = "(top level)";

const textArgument = ({ arguments: [first] }: TS.CallExpression): string | undefined =>
  first && ts.isStringLiteralLike(first) ? JSON.stringify(first.text) : undefined;

/** What the receiver of a route is called. In a chain, the routes before it are no part of that. */
function receiverName(expression: TS.Expression | undefined): string {
  const node = expression && unwrap(expression);
  if (!node || !ts.isCallExpression(node))
    return node ? dottedName(ts.isNewExpression(node) ? node.expression : node) : "";
  const text = node.arguments.length === 1 ? textArgument(node) : undefined;
  return text === undefined ? receiverName(receiverOf(node) ?? node.expression) : `${calleeName(node)}(${text})`;
}

function calleeName(call: TS.CallExpression): string {
  const callee = unwrap(call.expression);
  const names = ts.isPropertyAccessExpression(callee)
    ? [receiverName(callee.expression), callee.name.text]
    : [receiverName(callee)];
  return names.filter(Boolean).join(".");
}

/** As `app.get("/users/:id")`, or `router.route("/users").get`, and the arguments that belong to it. */
function routeAt(call: TS.CallExpression): { name: string; args: readonly TS.Expression[] } | undefined {
  const text = call.arguments.length > 1 ? textArgument(call) : undefined;
  if (text !== undefined) return { name: `${calleeName(call)}(${text})`, args: call.arguments.slice(1) };
  const isStatement = (node: TS.Node): boolean =>
    ts.isExpressionStatement(node.parent) ||
    (ts.isPropertyAccessExpression(node.parent) && isStatement(node.parent.parent));
  const name = receiverOf(call) && isStatement(call) ? calleeName(call) : "";
  return name.includes('("') ? { name, args: call.arguments } : undefined;
}

const mayHoldFunction = (node: TS.Node): boolean =>
  ts.isFunctionLike(node) || node.forEachChild(mayHoldFunction) === true;

class HandlerFinder {
  readonly handlers = new Map<string, Handler>();
  private readonly listed: ReadonlySet<TS.Node>;

  constructor(
    private readonly checker: Checker,
    handOuts: readonly HandOut[],
  ) {
    this.listed = new Set(handOuts.flatMap(({ givers }) => givers));
  }

  /** A declaration at the top of a file, or a member of one. */
  declaration(node: TS.Node, prefix: string): void {
    const own = ts.isConstructorDeclaration(node)
      ? "constructor"
      : (nameOf(node) ?? (ts.isClassLike(node.parent) ? "static" : "default"));
    const name = prefix + own;
    const given = ts.isExportAssignment(node) ? node.expression : (node as Partial<TS.VariableDeclaration>).initializer;
    const value = given ? unwrap(given) : node;
    if (ts.isClassLike(value)) for (const one of value.members) this.declaration(one, `${name}.`);
    else if (ts.isObjectLiteralExpression(value) && !this.listed.has(node))
      for (const one of value.properties) this.declaration(one, `${name}.`);
    else if (ts.isModuleDeclaration(node) && node.body && ts.isModuleBlock(node.body))
      this.statements(node.body, `${name}.`);
    else this.visit(node, this.isCovered(node) ? undefined : { name, place: nameNodeOf(node) });
  }

  statements(block: TS.SourceFile | TS.ModuleBlock, prefix: string): void {
    for (const statement of block.statements) {
      const isNamed =
        ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement) || ts.isModuleDeclaration(statement);
      if (isNamed || ts.isExportAssignment(statement)) this.declaration(statement, prefix);
      else if (ts.isVariableStatement(statement)) {
        for (const one of statement.declarationList.declarations) {
          if (ts.isIdentifier(one.name)) this.declaration(one, prefix);
          else this.visit(one, { name: prefix + TOP_LEVEL, place: one });
        }
      } else if (!ts.isImportDeclaration(statement))
        this.visit(statement, { name: prefix + TOP_LEVEL, place: statement });
    }
  }

  /** Whether what `node` receives shows elsewhere: it is listed, or gives a Result to callers in this file. */
  private isCovered(node: TS.Node): boolean {
    if (this.listed.has(node) || (ts.isExportAssignment(node) && this.listed.has(node.expression))) return true;
    // Anyone may call a method or a property, such as the framework that its object is given to.
    const isCalledByName = ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node);
    if (!isCalledByName && !(ts.isClassLike(node.parent) && !isPublic(node))) return false;
    const { checker } = this;
    const { name, initializer } = node as Partial<TS.VariableDeclaration>;
    if (!name || !(functionOf(node) ?? (initializer && mayHoldFunction(initializer)))) return false;
    // An annotation that drops the Result, as a framework's type of handler does, counts for more than the body.
    const returned = returnTypesOf(checker, checker.typeAt(name));
    const all = falliblesIn(checker, returned, (path) => [{ node, path: [CALLED, ...path] }]);
    return all.length > 0 && !areAnswered(checker, all);
  }

  private add(owner: Omit<Handler, "sources"> | undefined, find: () => Fallible[]): void {
    const sources = (owner ? find() : [])
      .map((fallible) => ({ ...fallible, effects: unanswered(this.checker, fallible) }))
      .filter(({ effects }) => effects.length > 0);
    if (!owner || sources.length === 0) return;
    const handler = this.handlers.get(owner.name) ?? { ...owner, sources: [] };
    this.handlers.set(owner.name, handler);
    handler.sources.push(...sources);
  }

  /** Gives what `node` receives to `owner`. With none, only the routes in it are looked for. */
  private visit(node: TS.Node, owner: Omit<Handler, "sources"> | undefined): void {
    const { checker } = this;
    if (ts.isTypeNode(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return;
    const route = ts.isCallExpression(node) ? routeAt(node) : undefined;
    if (route && ts.isCallExpression(node) && this.isRoute(node, route.args)) {
      const handler = { name: route.name, place: node };
      this.visit(node.expression, owner);
      for (const argument of route.args) {
        this.add(handler, () => fromPassed(checker, argument));
        this.visit(argument, handler);
      }
      return;
    }
    if (ts.isCallExpression(node)) this.add(owner, () => fromCall(checker, node));
    else if (ts.isPropertyAccessExpression(node)) this.add(owner, () => fromParameterUse(checker, node));
    else if (owner) this.addValue(node, owner);
    node.forEachChild((child) => {
      const isApart =
        owner &&
        (this.listed.has(child) || (functionOf(child) && nameOf(child) !== undefined && this.isCovered(child)));
      this.visit(child, isApart ? undefined : owner);
    });
  }

  /** A function that is put in an object or a list, or given to a component. */
  private addValue(node: TS.Node, owner: Omit<Handler, "sources">): void {
    let value: TS.Expression | undefined;
    if (ts.isShorthandPropertyAssignment(node)) value = node.name;
    else if (ts.isIdentifier(node) && ts.isArrayLiteralExpression(node.parent)) value = node;
    else if (ts.isPropertyAssignment(node)) value = node.initializer;
    else if (ts.isJsxExpression(node) && ts.isJsxAttribute(node.parent)) value = node.expression;
    const mayBeFunction = (one: TS.Node): boolean =>
      functionOf(one) !== undefined || ts.isVariableDeclaration(one) || ts.isFunctionLike(one);
    if (value && ts.isIdentifier(value) && declarationsAt(this.checker, value).some(mayBeFunction))
      this.add(owner, () => fromPassed(this.checker, value));
  }

  /** A call that gives the Result back, as a tracing helper does, is no place where it ends. */
  private isRoute(call: TS.CallExpression, args: readonly TS.Expression[]): boolean {
    const { checker } = this;
    if (!args.some((one) => mayHoldFunction(one) || fromPassed(checker, one).length > 0) || libraryCall(checker, call))
      return false;
    return givesPrimitive(checker, call) || !isResultLike(checker, typeGivenBy(checker, call));
  }
}

/** The handlers of a file, given what it hands out. One that receives no effect is left out. */
export function handlersIn(checker: Checker, file: TS.SourceFile, handOuts: readonly HandOut[]): Handler[] {
  const finder = new HandlerFinder(checker, handOuts);
  finder.statements(file, "");
  return [...finder.handlers.values()];
}
