/** The writes to the members of objects, in every file. Most members have none, which spares a search. */
import type * as TS from "typescript";
import { addTo } from "../../../support/groups.js";
import { memoIn, memoOn } from "../../../support/memo.js";
import { noteRead } from "../../../support/reads.js";
import type { Checker } from "../../compiler/checker.js";
import { ts } from "../../compiler/syntax.js";
import { assignmentTo } from "./assignments.js";
import { Lookup } from "./lookups.js";
import { isOwnCode } from "./packages.js";
import { accessesNamed, inEveryFile, memberNamedBy, ofWholeProgram } from "./project-index.js";
import { referencesTo, selfReferencesIn } from "./references.js";
import { isStructured, isVague, membersOf, signaturesOf } from "./result-types.js";
import { declarationsAt } from "./symbols.js";
import {
  dottedName,
  isMemberAccess,
  isThis,
  type MemberAccess,
  nameOf,
  parametersOf,
  unwrap,
  valueNodesOf,
  wrapped,
} from "./tree.js";

/** The functions that write to their first argument. */
const isReflectiveWrite = (node: TS.Node): node is TS.CallExpression =>
  ts.isCallExpression(node) &&
  /^(?:Object\.(?:assign|definePropert(?:y|ies)|setPrototypeOf)|Reflect\.(?:set|defineProperty))$/.test(
    dottedName(node.expression),
  );

/** `target.name = value`, `target[key] = value`, or `Object.assign(target, ...)`. */
export interface Write {
  readonly target: TS.Expression;
  /** The access that is assigned to, or the call. */
  readonly node: MemberAccess | TS.CallExpression;
  /** None unless it is written out. */
  readonly name: string | undefined;
}

/** `this.load = this.load.bind(this)` leaves the same function there. */
function isRebinding(access: MemberAccess, value: TS.Node | undefined): boolean {
  return value !== undefined && ts.isCallExpression(value) && value.expression.getText() === `${access.getText()}.bind`;
}

function writeAt(node: TS.Node): Write | undefined {
  if (isMemberAccess(node)) {
    const assignment = assignmentTo(node);
    const isWrite = assignment && !isRebinding(node, assignment.value);
    return isWrite ? { target: unwrap(node.expression), node, name: memberNamedBy(node) } : undefined;
  }
  const target = isReflectiveWrite(node) ? node.arguments[0] : undefined;
  return target && { target: unwrap(target), node: node as TS.CallExpression, name: undefined };
}

/** The write that `value` is the target of. */
export function writeTo(value: TS.Node): Write | undefined {
  const write = writeAt(wrapped(value).parent);
  return write && write.target === unwrap(value as TS.Expression) ? write : undefined;
}

/** Those of a class or an object literal to `this`. */
export const selfWritesOf = memoOn((owner: TS.Node): readonly Write[] =>
  selfReferencesIn(owner).flatMap((self) => writeTo(self) ?? []),
);

/** What an object does to itself is found from its own declaration, and a new object is nobody else's yet. */
const isShared = ({ target }: Write): boolean => !isThis(target) && !ts.isObjectLiteralExpression(target);

const sharedWrites = inEveryFile((file) =>
  valueNodesOf(file)
    .flatMap((node) => writeAt(node) ?? [])
    .filter(isShared),
);

/** What the callers of a function pass for the parameter that `name` stands for. */
function argumentsFor(checker: Checker, name: TS.Expression): TS.Node[] {
  const [parameter] = ts.isIdentifier(name) ? declarationsAt(checker, name) : [];
  if (!parameter || !ts.isParameter(parameter)) return [];
  const fn = parameter.parent;
  const declaration = ts.isExpression(fn) ? wrapped(fn).parent : fn;
  const uses =
    ts.isVariableDeclaration(declaration) || ts.isFunctionDeclaration(declaration)
      ? referencesTo(checker, declaration)
      : accessesNamed(checker, nameOf(declaration) ?? "");
  const index = parametersOf(fn).indexOf(parameter);
  return uses.flatMap(({ parent }) => (ts.isCallExpression(parent) ? (parent.arguments[index] ?? []) : []));
}

/** The types of what a write is to. In `patch<T>(target: T, changes: Partial<T>)`, its callers say what those are. */
export const targetTypesOf = memoIn((checker: Checker, target: TS.Expression): readonly TS.Type[] => {
  const type = checker.typeAt(target);
  const passed = type.flags & ts.TypeFlags.TypeParameter ? argumentsFor(checker, target) : [];
  return [type, ...passed.map((one) => checker.typeAt(one))].flatMap((one) => membersOf(checker, one));
});

export interface WriteIndex {
  /** Those that may set each member. A computed key may be any that the target's type declares. */
  readonly byName: ReadonlyMap<string, readonly Write[]>;
  /** Whether some `table[key] = value` may set a function, or an object with some, whatever the member is called. */
  readonly mayReplaceAny: boolean;
}

function holdsFunctions(checker: Checker, type: TS.Type): boolean {
  const isCallable = (one: TS.Type): boolean => signaturesOf(checker, one).length > 0;
  const isService = (one: TS.Type): boolean =>
    isStructured(one) &&
    checker
      .properties(one)
      .some(
        (property) =>
          checker.declarationsOf(property).some((own) => isOwnCode(checker, own)) &&
          isCallable(checker.typeOfSymbol(property)),
      );
  return membersOf(checker, type).some((one) => isCallable(one) || isService(one));
}

export const writeIndexOf = ofWholeProgram((checker): WriteIndex => {
  const byName = new Map<string, Write[]>();
  let mayReplaceAny = false;
  const computed = sharedWrites(checker).filter(({ name }) => name === undefined);
  checker.askAll?.(
    "typeAt",
    computed.map(({ target }) => target),
  );
  for (const write of sharedWrites(checker)) if (write.name !== undefined) addTo(byName, write.name, write);
  for (const write of computed) {
    for (const type of targetTypesOf(checker, write.target)) {
      if (!isStructured(type) || checker.elements(type)) continue;
      mayReplaceAny ||= isVague(type) || checker.indexTypes(type).some((value) => holdsFunctions(checker, value));
      for (const { name } of checker.properties(type)) addTo(byName, name, write);
    }
  }
  return { byName, mayReplaceAny };
});

/** Those that may set the member `name` without naming it. */
export function computedWritesTo(checker: Checker, name: string): Write[] {
  const writes = (writeIndexOf(checker).byName.get(name) ?? []).filter((write) => write.name === undefined);
  for (const { node } of writes) noteRead(Lookup.inFile(node.getSourceFile().fileName));
  return writes;
}
