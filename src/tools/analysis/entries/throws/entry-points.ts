/** The functions of a file whose throws are listed: its exports and its ways in, each under its name. */
import type * as TS from "typescript";
import { memoIn } from "../../../../support/memo.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import type { Query } from "../../flow/query.js";
import { exportsOf } from "../../program/symbols.js";
import {
  closest,
  dottedName,
  functionOf,
  isAssignment,
  isConstruction,
  isFunctionNode,
  isPublic,
  keyOfMember,
  nameNodeOf,
  nameOf,
  valueNodesOf,
  walk,
} from "../../program/tree.js";
import type { Region } from "../handlers.js";
import { assignedExports } from "../handed-out.js";
import { baseOfChain } from "../handing-over.js";
import { TOP_LEVEL, within } from "../ways-in.js";
import { isCalledFromOutside, isExported, isMember, topOf } from "./callers.js";
import { functionsIn, handedBy } from "./handed.js";
import type { Throwing } from "./labels.js";
import { throwingOf, throwingOfModule } from "./starts.js";

export interface Thrower {
  readonly name: string;
  readonly place: TS.Node;
  /** Whether code outside the project calls it. The lock has only those. */
  readonly isEntryPoint: boolean;
  /** Whether it is exported, or an entry point. `why` takes the others too. */
  readonly isListed: boolean;
  /** Whether it is registered, and not declared. */
  readonly isHandler: boolean;
  readonly throwing: () => Throwing;
}

/** The function that a declaration is or holds, as a query. A class stands for its constructor. */
function declaredBy(checker: Checker, node: TS.Node): Query[] {
  if (ts.isSourceFile(node) || ts.isConstructorDeclaration(node)) return [];
  if (ts.isClassDeclaration(node)) return [{ node, path: [] }];
  const isAtTop = (): boolean => !closest(node.parent, ts.isFunctionLike);
  const isHolder = ts.isVariableDeclaration(node) || ts.isBindingElement(node) || ts.isFunctionDeclaration(node);
  if (!isMember(node) && !ts.isExportAssignment(node) && !(isHolder && isAtTop())) return [];
  if (functionOf(node)) return [{ node, path: [] }];
  const value = ts.isExportAssignment(node)
    ? node.expression
    : ts.isShorthandPropertyAssignment(node) || ts.isBindingElement(node)
      ? node.name
      : (node as Partial<TS.VariableDeclaration>).initializer;
  // `export default load` exports the declaration of `load`.
  if (!value || (ts.isExportAssignment(node) && ts.isIdentifier(value))) return [];
  const isItself = (one: Query): boolean =>
    one.path.length === 0 && closest(one.node, isMember) === closest(value, isMember);
  return functionsIn(checker, value).some(isItself) ? [{ node, path: [] }] : [];
}

/** The functions that run before a procedure which is built on `declaration`, as on `procedure.use(authenticate)`. */
const stepsOf: (checker: Checker, declaration: TS.Node) => readonly Query[] = memoIn(
  (checker: Checker, declaration: TS.Node): readonly Query[] => {
    const found: Query[] = [];
    if (!functionOf(declaration))
      walk(declaration, (node) => {
        if (isConstruction(node)) found.push(...handedBy(checker, node), ...stepsBefore(checker, node, declaration));
        return !ts.isFunctionLike(node);
      });
    return found;
  },
);

/** Those that a route names are among its arguments already. */
function stepsBefore(checker: Checker, call: TS.Node, except?: TS.Node): Query[] {
  const bases = ts.isCallExpression(call) ? baseOfChain(checker, call) : [];
  return bases.filter((one) => one !== except).flatMap((one) => stepsOf(checker, one));
}

interface Gathered extends Omit<Thrower, "throwing"> {
  readonly callees: Query[];
}

class ThrowerFinder {
  readonly found = new Map<string | TS.Node, Gathered>();
  private readonly byNode: ReadonlyMap<TS.Node, Region>;
  private readonly exportedAs = new Map<TS.Node, string>();

  constructor(
    private readonly checker: Checker,
    file: TS.SourceFile,
    regions: readonly Region[],
  ) {
    this.byNode = new Map(regions.map((region) => [region.node, region]));
    for (const [symbol, name] of exportsOf(checker, file))
      for (const one of checker.declarationsOf(symbol)) if (!ts.isClassLike(one)) this.exportedAs.set(one, name);
  }

  private regionAround(node: TS.Node): Region {
    const holder = closest(node, (one) => this.byNode.has(one));
    return (holder && this.byNode.get(holder)) ?? { name: TOP_LEVEL, node: node.getSourceFile(), place: node };
  }

  private add(key: string | TS.Node, own: Gathered): void {
    const known = this.found.get(key) ?? { ...own, callees: [] };
    this.found.set(key, {
      ...known,
      isEntryPoint: known.isEntryPoint || own.isEntryPoint,
      isListed: known.isListed || own.isListed,
      callees: [...known.callees, ...own.callees],
    });
  }

  private nameOfDeclared(node: TS.Node): string {
    const exported = this.exportedAs.get(node);
    if (exported !== undefined) return exported;
    if (ts.isClassLike(node)) return `${nameOf(node) ?? "default"}.constructor`;
    const value = (node as Partial<TS.PropertyAssignment>).initializer ?? node;
    const region = this.byNode.get(value) ?? this.byNode.get(node);
    return region?.name ?? within(this.regionAround(node), keyOfMember(node) ?? "default");
  }

  declaration(node: TS.Node): void {
    const { checker } = this;
    const callees = declaredBy(checker, node);
    if (callees.length === 0) return;
    const [name, isEntryPoint] = [this.nameOfDeclared(node), isCalledFromOutside(checker, node)];
    const isOffered =
      isExported(checker, node) &&
      isPublic(node) &&
      (isMember(node) || topOf(node) === node || !closest(node.parent, isFunctionNode));
    const isListed = isEntryPoint || isOffered;
    this.add(name, { name, place: nameNodeOf(node), isEntryPoint, isListed, isHandler: false, callees });
  }

  assignedExport(name: string, value: TS.Expression): void {
    for (const callee of functionsIn(this.checker, value)) {
      const key = closest(callee.node, (one) => one === value || isMember(one));
      const own = key && key !== value ? (keyOfMember(key) ?? name) : name;
      this.add(own, {
        name: own,
        place: callee.node,
        isEntryPoint: true,
        isListed: true,
        isHandler: false,
        callees: [callee],
      });
    }
  }

  /** A function that is handed over goes by its way in, or else by the code around it and by what takes it. */
  handingOver(node: TS.Node): void {
    const handed = handedBy(this.checker, node);
    const before = handed.length > 0 ? stepsBefore(this.checker, node, topOf(node)) : [];
    for (const callee of handed) {
      const region = this.regionAround(callee.node);
      const isItsOwn =
        region.name !== TOP_LEVEL &&
        closest(callee.node.parent, (one) => one === region.node.parent || ts.isFunctionLike(one)) ===
          region.node.parent;
      const name = isItsOwn ? (this.exportedAs.get(region.node) ?? region.name) : within(region, takerNameOf(node));
      const [key, place] =
        isItsOwn && isConstruction(region.place)
          ? [region.place, region.place]
          : [name, isItsOwn ? region.place : node];
      this.add(key, { name, place, isEntryPoint: true, isListed: true, isHandler: true, callees: [callee, ...before] });
    }
  }
}

function takerNameOf(node: TS.Node): string {
  if (isConstruction(node)) return dottedName(node.expression) || "call";
  return isAssignment(node) ? dottedName(node.left) : nameNodeOf(node.parent).getText();
}

/** `regions` has the names of the file's declarations and ways in. Two ways in may have one name. */
export function throwersIn(checker: Checker, file: TS.SourceFile, regions: readonly Region[]): Thrower[] {
  const finder = new ThrowerFinder(checker, file, regions);
  for (const { name, value } of assignedExports(file)) finder.assignedExport(name, value);
  for (const node of valueNodesOf(file).slice(1)) {
    finder.declaration(node);
    finder.handingOver(node);
  }
  const module = {
    name: TOP_LEVEL,
    place: file.statements.find((one) => !ts.isImportDeclaration(one)) ?? file,
    isEntryPoint: true,
    isListed: true,
    isHandler: true,
    throwing: () => throwingOfModule(file),
  };
  return [
    ...[...finder.found.values()].map(({ callees, ...one }) => ({
      ...one,
      throwing: () => throwingOf(checker, callees, one.isEntryPoint),
    })),
    module,
  ];
}
