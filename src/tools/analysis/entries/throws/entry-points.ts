/** The code of a file whose throws can be asked for: its entry points and its other functions, each under its name. */
import type * as TS from "typescript";
import { memoIn } from "../../../../support/memo.js";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import type { Query } from "../../flow/query.js";
import { CALLED } from "../../models/accesses.js";
import { exportsOf } from "../../program/symbols.js";
import {
  closest,
  dottedName,
  functionOf,
  isAssignment,
  isConstruction,
  isPublic,
  keyOfMember,
  nameNodeOf,
  nameOf,
  valueNodesOf,
  walk,
} from "../../program/tree.js";
import { assignedExports } from "../handed-out.js";
import type { Region } from "../handlers.js";
import { baseOfChain } from "../handing-over.js";
import { TOP_LEVEL, within } from "../ways-in.js";
import { isCalledFromOutside, isExported, isMember, isMerelyUnused, topOf } from "./callers.js";
import { declaresFunction, givesFunction } from "./declared.js";
import { functionsIn, handedBy } from "./handed.js";
import type { Throwing } from "./labels.js";
import { throwingOf, throwingOfModule } from "./starts.js";

/** Why some code is listed, from the least reason up. The last two are entry points, which the lock has. */
export const STANDINGS = ["private", "exported", "unused", "wayIn"] as const;
export type Standing = (typeof STANDINGS)[number];

export const isAtLeast = (standing: Standing, least: Standing): boolean =>
  STANDINGS.indexOf(standing) >= STANDINGS.indexOf(least);

export interface Routine {
  readonly name: string;
  readonly place: TS.Node;
  readonly standing: Standing;
  /** Whether it is handed over, and not declared. */
  readonly isHandler: boolean;
  readonly throwing: () => Throwing;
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

function standingOf(checker: Checker, declaration: TS.Node): Standing {
  if (isCalledFromOutside(checker, declaration)) return isMerelyUnused(checker, declaration) ? "unused" : "wayIn";
  return isExported(checker, declaration) && isPublic(declaration) ? "exported" : "private";
}

function takerNameOf(node: TS.Node): string {
  if (isConstruction(node)) return dottedName(node.expression) || "call";
  return isAssignment(node) ? dottedName(node.left) : nameNodeOf(node.parent).getText();
}

/** Whether `node` is a part of what `region` is, and not of a function in there. */
function isPartOf(region: Region, node: TS.Node): boolean {
  const outer = region.node.parent;
  return region.name !== TOP_LEVEL && closest(node.parent, (one) => one === outer || ts.isFunctionLike(one)) === outer;
}

interface Gathered extends Omit<Routine, "throwing"> {
  readonly callees: readonly Query[];
}

class RoutineFinder {
  /** A declaration goes by its name, and a way in by its place. */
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
    const standing = isAtLeast(own.standing, known.standing) ? own.standing : known.standing;
    this.found.set(key, { ...known, standing, callees: [...known.callees, ...own.callees] });
  }

  private nameOfDeclared(node: TS.Node): string {
    const exported = this.exportedAs.get(node);
    if (exported !== undefined) return exported;
    if (ts.isClassLike(node)) return `${nameOf(node) ?? "default"}.constructor`;
    const key = keyOfMember(node) ?? "default";
    if (key.startsWith("@@") && nameOf(node.parent)) return `${String(nameOf(node.parent))}[Symbol.${key.slice(2)}]`;
    const value = (node as Partial<TS.PropertyAssignment>).initializer ?? node;
    const region = this.byNode.get(value) ?? this.byNode.get(node);
    return region?.name ?? within(this.regionAround(node), key);
  }

  declaration(node: TS.Node): void {
    const { checker } = this;
    if (!declaresFunction(checker, node)) return;
    const name = this.nameOfDeclared(node);
    const own = { place: nameNodeOf(node), standing: standingOf(checker, node), isHandler: false };
    this.add(name, { ...own, name, callees: [{ node, path: [] }] });
    if (givesFunction(checker, node))
      this.add(`${name}()`, { ...own, name: `${name}()`, callees: [{ node, path: [CALLED] }] });
  }

  assignedExport(exported: string, value: TS.Expression): void {
    for (const callee of functionsIn(this.checker, value)) {
      const holder = closest(callee.node, (one) => one === value || isMember(one));
      const name = holder && holder !== value ? (keyOfMember(holder) ?? exported) : exported;
      this.add(name, { name, place: callee.node, standing: "wayIn", isHandler: false, callees: [callee] });
    }
  }

  /** A function that is handed over goes by its way in, or else by the code around it and by what takes it. */
  handingOver(node: TS.Node): void {
    const handed = handedBy(this.checker, node);
    const before = handed.length > 0 ? stepsBefore(this.checker, node, topOf(node)) : [];
    for (const callee of handed) {
      const region = this.regionAround(callee.node);
      const own = { standing: "wayIn", isHandler: true, callees: [callee, ...before] } as const;
      const name = this.exportedAs.get(region.node) ?? region.name;
      if (!isPartOf(region, callee.node))
        this.add(node, { ...own, name: within(region, takerNameOf(node)), place: node });
      else this.add(isConstruction(region.place) ? region.place : name, { ...own, name, place: region.place });
    }
  }
}

/** `regions` has the names of the file's declarations and ways in. Two ways in may have one name. */
export function routinesIn(checker: Checker, file: TS.SourceFile, regions: readonly Region[]): Routine[] {
  const finder = new RoutineFinder(checker, file, regions);
  for (const { name, value } of assignedExports(file)) finder.assignedExport(name, value);
  for (const node of valueNodesOf(file).slice(1)) {
    finder.declaration(node);
    finder.handingOver(node);
  }
  const functions = [...finder.found.values()].map(({ callees, ...one }) => ({
    ...one,
    throwing: () => throwingOf(checker, callees, isAtLeast(one.standing, "unused")),
  }));
  const place = file.statements.find((one) => !ts.isImportDeclaration(one));
  const throwing = (): Throwing => throwingOfModule(checker, file);
  return place ? [...functions, { name: TOP_LEVEL, place, standing: "wayIn", isHandler: true, throwing }] : [];
}
