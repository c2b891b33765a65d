/** From a field of a class to its values. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { declarationsAt, usesOf } from "../../program/symbols.js";
import {
  baseOf,
  closest,
  dottedName,
  hasModifier,
  identifiersNamed,
  isAssignment,
  isFunctionNode,
} from "../../program/tree.js";
import { nameOf, unwrap, walk } from "../../program/tree.js";
import { callWith, isElementAccess } from "../calls/callbacks.js";
import { absent, giveUp, toDeclarations, toImplementations } from "../endings.js";
import {
  bound,
  type Call,
  CALLED,
  ELEMENT,
  type Query,
  INSTANCE,
  type Member,
  type Move,
  move,
  type Path,
} from "../query.js";
import { storedInto } from "./variables.js";
import { shapeOf } from "../../identity/shapes.js";

/** What is assigned to a field, or stored in it, anywhere in its file. `call` is that of the constructor, if it is known. */
function storedInField(checker: Checker, field: TS.Node, path: Path, call: Call): Move[] {
  const name = nameOf(field) ?? "";
  const accesses: TS.Node[] = [];
  const add = (node: TS.Node): void => {
    if (ts.isPropertyAccessExpression(node) && node.name.text === name) accesses.push(node);
  };
  if (name.startsWith("#")) walk(field.parent, add);
  else for (const one of identifiersNamed(field.getSourceFile(), name)) add(one.parent);
  return accesses.flatMap((access) => {
    const { parent } = access;
    const moves =
      isAssignment(parent) && parent.left === access ? move(parent.right, path) : storedInto(checker, access, path);
    if (moves.length === 0 || !declarationsAt(checker, access).some((one) => one === field)) return [];
    const fn = closest(access, ts.isFunctionLike);
    return fn ? bound({ fn, call: ts.isConstructorDeclaration(fn) ? call : CALLED }, moves) : moves;
  });
}

/** A field of an instance that is not known holds its initializer, and whatever is stored in it. */
export function fromField(checker: Checker, query: Query, field: TS.PropertyDeclaration): Move[] {
  const found = [
    ...move(field.initializer, query.path),
    ...storedInField(checker, field, query.path, CALLED),
    ...toImplementations(checker, field, query.path),
  ];
  return found.length > 0 ? found : giveUp(checker, query, "declared");
}

/** What a constructor itself puts in a field: as a parameter, by `this.name =`, or by `Object.assign(this, ...)`. */
function setBy(maker: TS.ConstructorDeclaration, part: Member, rest: Path): { own: Move[]; copied: Move[] } {
  const isThis = (node: TS.Expression | undefined): boolean => node?.kind === ts.SyntaxKind.ThisKeyword;
  const own: Move[] = maker.parameters
    .filter((one) => one.modifiers && nameOf(one) === part.name)
    .map((parameter) => ({ parameter, path: rest }));
  const copied: Move[] = [];
  walk(maker, (node) => {
    if (isAssignment(node) && ts.isPropertyAccessExpression(node.left)) {
      if (isThis(node.left.expression) && node.left.name.text === part.name) own.push(...move(node.right, rest));
    } else if (
      ts.isCallExpression(node) &&
      dottedName(node.expression) === "Object.assign" &&
      isThis(node.arguments[0])
    )
      copied.push(...node.arguments.slice(1).flatMap((source) => move(source, [part, ...rest])));
  });
  return { own, copied };
}

function superCallIn(maker: TS.ConstructorDeclaration): Call {
  let call = CALLED;
  walk(maker, (node) => {
    if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword)
      call = callWith(node.arguments);
  });
  return call;
}

/** A field of the instance that `new` makes of a class. */
export function fromClass(checker: Checker, query: Query, node: TS.ClassLikeDeclaration): Move[] {
  const [call, part, ...rest] = query.path;
  if (call === INSTANCE && ts.isClassDeclaration(node))
    return [{ found: { shape: shapeOf(checker, checker.typeAt(node)), isKnown: true } }];
  if (call?.kind !== "call" || part?.kind !== "member" || node.getSourceFile().isDeclarationFile)
    return giveUp(checker, query, "declared");
  const members = node.members.filter((one) => nameOf(one) === part.name && !hasModifier(one, ts.ModifierFlags.Static));
  const field = members.find(ts.isPropertyDeclaration);
  if (members.length > 0 && !field) return toDeclarations(members, rest);

  const maker = node.members.filter(ts.isConstructorDeclaration).find(isFunctionNode);
  const inMaker = (moves: Move[]): Move[] => (maker ? bound({ fn: maker, call }, moves) : moves);
  const { own = [], copied = [] } = maker ? setBy(maker, part, rest) : {};
  const stored = field ? [...move(field.initializer, rest), ...storedInField(checker, field, rest, call)] : [];
  if (own.length + stored.length + copied.length > 0) return [...inMaker([...own, ...copied]), ...stored];
  const base = baseOf(node);
  if (!base || dottedName(base) === "Error") return absent(rest);
  return inMaker(move(base, [maker ? superCallIn(maker) : call, part, ...rest]));
}

/** What `new Promise` is resolved with, if its `resolve` is only ever called. */
function resolutionsOf(checker: Checker, { arguments: args }: TS.NewExpression): TS.Expression[] | undefined {
  const executor = args?.[0] && unwrap(args[0]);
  const name = executor && isFunctionNode(executor) ? executor.parameters[0]?.name : undefined;
  const uses = name && ts.isIdentifier(name) ? [...usesOf(checker, name)] : [];
  const calls = uses.flatMap(({ parent, pos }) => (ts.isCallExpression(parent) && parent.pos === pos ? parent : []));
  return calls.length > 0 && calls.length === uses.length
    ? calls.flatMap((call) => call.arguments[0] ?? [])
    : undefined;
}

export const isNewPromise = (node: TS.Node): boolean =>
  ts.isNewExpression(node) && dottedName(node.expression) === "Promise";

export function fromNew(checker: Checker, query: Query, node: TS.NewExpression): Move[] {
  const [part, ...rest] = query.path;
  if (isNewPromise(node))
    return resolutionsOf(checker, node)?.flatMap((value) => move(value, query.path)) ?? giveUp(checker, query, "lost");
  const kind = dottedName(node.expression);
  if (isElementAccess(part) && /^(?:Map|Set|Array)$/.test(kind)) {
    const entry = kind === "Map" ? [{ kind: "member", name: "1", declarations: [] } as const] : [];
    return kind === "Array" ? [] : move(node.arguments?.[0], [ELEMENT, ...entry, ...rest]);
  }
  if (part?.kind !== "member") return giveUp(checker, query, "lost");
  // A method is that of the instance's own class, whatever interface it is used through.
  const property = checker.property(checker.typeAt(node), part.name);
  if (property && property.flags & ts.SymbolFlags.Method) return toDeclarations(checker.declarationsOf(property), rest);
  return move(node.expression, [callWith(node.arguments), ...query.path]);
}
