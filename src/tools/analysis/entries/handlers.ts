/** The code that receives Results and hands none out: routes, controllers, actions and jobs. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { CALLED } from "../models/accesses.js";
import { returnTypesOf } from "../program/result-types.js";
import { declarationsAt } from "../program/symbols.js";
import { functionOf, isConstruction, isPublic, mayHoldFunction, nameNodeOf, nameOf, unwrap } from "../program/tree.js";
import { areAnswered, falliblesIn, unanswered } from "./answered.js";
import type { Fallible } from "./fallible.js";
import type { HandOut } from "./handed-out.js";
import { middlewareOf } from "./handing-over.js";
import { olderRouteAt } from "./older-routes.js";
import { fromCall, fromParameterUse, fromPassed } from "./received.js";
import { isCalledByProject } from "./uses.js";
import { type Around, TOP_LEVEL, type WayIn, wayInAt } from "./ways-in.js";

export interface Handler {
  readonly name: string;
  readonly place: TS.Node;
  readonly sources: Fallible[];
}

/** Some code, and the name of the declaration or the way in that it is. */
export interface Region {
  readonly name: string;
  readonly node: TS.Node;
  /** Where to point. The parts of one way in share that. */
  readonly place: TS.Node;
}

type Owner = Around & Pick<Handler, "place">;

class HandlerFinder {
  readonly handlers = new Map<string | TS.Node, Handler>();
  /** The outer ones come first. */
  readonly regions: Region[] = [];
  private readonly listed: ReadonlySet<TS.Node>;
  private readonly listedNames: ReadonlySet<string>;

  /** With `isOlder`, it finds those that version 2 of the lock has, under their names there. */
  constructor(
    private readonly checker: Checker,
    handOuts: readonly HandOut[],
    private readonly isOlder: boolean,
    /** The middleware that it is looking into. */
    private readonly within: readonly TS.Node[] = [],
  ) {
    this.listed = new Set(handOuts.flatMap(({ givers }) => givers));
    this.listedNames = new Set(handOuts.map(({ name }) => name));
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
    else this.top(node, name, nameNodeOf(node), !this.isCovered(node));
  }

  statements(block: TS.SourceFile | TS.ModuleBlock, prefix: string): void {
    for (const statement of block.statements) {
      const isNamed =
        ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement) || ts.isModuleDeclaration(statement);
      if (isNamed || ts.isExportAssignment(statement)) this.declaration(statement, prefix);
      else if (ts.isVariableStatement(statement)) {
        for (const one of statement.declarationList.declarations) {
          if (ts.isIdentifier(one.name)) this.declaration(one, prefix);
          else this.top(one, prefix + TOP_LEVEL, one, true);
        }
      } else if (!ts.isImportDeclaration(statement)) this.top(statement, prefix + TOP_LEVEL, statement, true);
    }
  }

  private top(node: TS.Node, name: string, place: TS.Node, isHandler: boolean): void {
    this.regions.push({ name, node, place });
    const isKey = ts.isObjectLiteralExpression(node.parent);
    const parts = ts.isPropertyAssignment(node) ? [node, node.initializer] : [node];
    this.visit(node, { name, place, parts, isHandler, isRegistered: isKey && !functionOf(node) });
  }

  /** Whether what `node` receives shows elsewhere: it is listed, or gives a Result to callers in this file. */
  private isCovered(node: TS.Node): boolean {
    if (this.listed.has(node) || (ts.isExportAssignment(node) && this.listed.has(node.expression))) return true;
    // Anyone may call a method or a property, such as the framework that its object is given to, or that decorates it.
    const isCalledByName = ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node);
    const isDecorated = !this.isOlder && (node as Partial<TS.MethodDeclaration>).modifiers?.some(ts.isDecorator);
    return (
      (isCalledByName || (ts.isClassLike(node.parent) && !isPublic(node) && !isDecorated)) && this.givesResults(node)
    );
  }

  private givesResults(node: TS.Node): boolean {
    const { checker } = this;
    const { name, initializer } = node as Partial<TS.VariableDeclaration>;
    if (!name || !(functionOf(node) ?? (initializer && mayHoldFunction(initializer)))) return false;
    // An annotation that drops the Result, as a framework's type of handler does, counts for more than the body.
    const returned = returnTypesOf(checker, checker.typeAt(name));
    const all = falliblesIn(checker, returned, (path) => [{ node, path: [CALLED, ...path] }]);
    return all.length > 0 && !areAnswered(checker, all);
  }

  private add({ name, place, isHandler, isRegistered }: Owner, find: () => Fallible[]): void {
    const sources = (isHandler ? find() : [])
      .map((fallible) => ({ ...fallible, effects: unanswered(this.checker, fallible) }))
      .filter(({ effects }) => effects.length > 0);
    if (sources.length === 0) return;
    const key = isRegistered && !this.isOlder ? place : name;
    const handler = this.handlers.get(key) ?? { name, place, sources: [] };
    this.handlers.set(key, handler);
    handler.sources.push(...sources);
  }

  private enter(node: TS.Node, way: WayIn, outer: Owner): void {
    const isApart = this.listed.has(node) || (this.listedNames.has(way.name) && this.givesResults(node));
    const isHandler = this.isOlder || !(isApart || this.isCovered(node));
    const owner = { ...way, isHandler, isRegistered: isConstruction(node) || !functionOf(node) };
    if (isConstruction(node)) this.visit(node.expression, outer);
    if (ts.isCallExpression(node)) this.add(owner, () => this.fromMiddleware(node));
    for (const part of way.parts) {
      this.regions.push({ name: way.name, node: part, place: way.place });
      if (ts.isExpression(part)) this.add(owner, () => fromPassed(this.checker, part));
      this.visit(part, owner);
    }
  }

  private fromMiddleware(call: TS.CallExpression): Fallible[] {
    const declarations = this.isOlder ? [] : middlewareOf(this.checker, call);
    return declarations
      .filter((one) => !this.within.includes(one))
      .flatMap((one) => {
        const finder = new HandlerFinder(this.checker, [], false, [...this.within, one]);
        finder.declaration(one, "");
        return finder.handlers.get(nameOf(one) ?? "")?.sources ?? [];
      });
  }

  /** What the project itself passes to a function is received by the caller. */
  private fromParameter(access: TS.PropertyAccessExpression): Fallible[] {
    const isPassedByProject = ({ starts }: Fallible): boolean =>
      starts.every(({ node }) => isCalledByProject(this.checker, node.parent));
    return fromParameterUse(this.checker, access).filter((one) => this.isOlder || !isPassedByProject(one));
  }

  /** Gives what `node` receives to `owner`, or to a way in that it holds. */
  private visit(node: TS.Node, owner: Owner): void {
    const { checker } = this;
    if (ts.isTypeNode(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return;
    const way = this.isOlder ? olderRouteAt(checker, node) : wayInAt(checker, node, owner);
    if (way) {
      this.enter(node, way, owner);
      return;
    }
    if (ts.isCallExpression(node)) this.add(owner, () => [...fromCall(checker, node), ...this.fromMiddleware(node)]);
    else if (ts.isPropertyAccessExpression(node)) this.add(owner, () => this.fromParameter(node));
    else if (owner.isHandler) this.addValue(node, owner);
    node.forEachChild((child) => {
      const isApart =
        owner.isHandler &&
        (this.listed.has(child) || (functionOf(child) && nameOf(child) !== undefined && this.isCovered(child)));
      this.visit(child, isApart ? { ...owner, isHandler: false } : owner);
    });
  }

  /** A function that is put in an object or a list, or given to a component. */
  private addValue(node: TS.Node, owner: Owner): void {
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
}

/** Of several with one name, the later ones have a number. */
export function numbered<Named extends { readonly name: string }>(handlers: Iterable<Named>): Named[] {
  const counts = new Map<string, number>();
  return [...handlers].map((handler) => {
    const n = (counts.get(handler.name) ?? 0) + 1;
    counts.set(handler.name, n);
    return n > 1 ? { ...handler, name: `${handler.name} (${n})` } : handler;
  });
}

export const withoutNumber = (name: string): string => name.replace(/ \(\d+\)$/, "");

/** The handlers of a file, given what it hands out. One that receives no effect is left out. */
export function handlersIn(
  checker: Checker,
  file: TS.SourceFile,
  handOuts: readonly HandOut[],
  isOlder: boolean,
): { handlers: Handler[]; regions: readonly Region[] } {
  const finder = new HandlerFinder(checker, handOuts, isOlder);
  finder.statements(file, "");
  return { handlers: numbered(finder.handlers.values()), regions: finder.regions };
}
