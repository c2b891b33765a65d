/** From a class to what `new` makes of it, and to its static members. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import type { Member } from "../../models/accesses.js";
import { constructorOf, superCallsOf } from "../../program/classes.js";
import { supertypesOf } from "../../program/implementations.js";
import { isOwnCode } from "../../program/packages.js";
import { isVague } from "../../program/result-types.js";
import { declarationsOfKey } from "../../program/symbols.js";
import {
  baseOf,
  hasValue,
  isFunctionNode,
  isParameterProperty,
  isStatic,
  keyOfMember,
  returnedExpressions,
  valuesAmong,
} from "../../program/tree.js";
import { selfWritesOf } from "../../program/writes.js";
import { binderOf, entering } from "../bindings.js";
import { enter } from "../calls/entering.js";
import { absent } from "../constants/search.js";
import { bound, type Flow, fromEach, join, none, to } from "../edges.js";
import { madeByClass } from "../made.js";
import { type Call, callAt, calling, isCall, isPhase, type Path, type Query, THROWN } from "../query.js";
import { unknown, unknownValue } from "../unknown.js";
import { writtenAfterNew } from "../writes/fields.js";
import { writesInCallee } from "../writes/holders.js";
import { mayWrite, valueWrittenBy } from "../writes/written.js";
import { hasOwnDecorator } from "./decorators.js";
import { fromMember } from "./members.js";
import { fromProtocol } from "./protocols.js";

/** What the class's own code throws under `new`. A constructor calls its base in plain sight. */
function thrownByNew(checker: Checker, node: TS.ClassLikeDeclaration, call: Call, path: Path): Flow {
  const [maker, base] = [constructorOf(node), baseOf(node)];
  const fields = node.members.filter(ts.isPropertyDeclaration).filter((one) => !isStatic(one));
  const parts = [
    ...fields.flatMap(({ initializer }) => initializer ?? []),
    ...(maker ? [...maker.parameters, maker.body] : []),
  ];
  const own = bound(
    entering(node, call, path),
    fromEach(parts, (part) => to(part, path)),
  );
  return join(own, !maker && base && to(base, [call, ...path]));
}

function fromBase(checker: Checker, node: TS.ClassLikeDeclaration, call: Call, path: Path): Flow {
  const base = baseOf(node);
  if (!base) return absent(path, "the class has no such member");
  const calls = superCallsOf(node);
  if (!calls) return to(base, [call, ...path]);
  return bound(
    entering(node, call, path),
    fromEach(calls, (site) => to(base, [callAt(site), ...path])),
  );
}

const baseHas = (checker: Checker, node: TS.ClassLikeDeclaration, name: string): boolean =>
  supertypesOf(checker, node).some(
    (type) =>
      isVague(type) ||
      declarationsOfKey(checker, type, name).some(
        (one) => !ts.isInterfaceDeclaration(one.parent) || !isOwnCode(checker, one),
      ),
  );

/** A member of the instance that one `new` makes: what this `call` puts there, and what anyone writes later. */
function fromInstance(checker: Checker, node: TS.ClassLikeDeclaration, call: Call, access: Member, rest: Path): Flow {
  const maker = constructorOf(node);
  const declared = valuesAmong(
    [...node.members, ...(maker?.parameters.filter(isParameterProperty) ?? [])].filter(
      (one) => keyOfMember(one) === access.name && !isStatic(one) && !ts.isSetAccessorDeclaration(one) && hasValue(one),
    ),
  );
  const atOnce = selfWritesOf(node).filter(
    (write) => binderOf(write.target) === node && mayWrite(checker, write, access),
  );
  const initial = declared
    .map((one): Flow | undefined => {
      if (ts.isGetAccessorDeclaration(one) && isFunctionNode(one))
        return enter(checker, one, { ...calling(), receiver: call.receiver }, rest);
      if (ts.isMethodDeclaration(one)) return to(one, rest);
      const value = ts.isPropertyDeclaration(one) ? one.initializer : one;
      return value && bound(entering(node, call, rest), to(value, rest));
    })
    .filter((flow) => flow !== undefined);

  const isSetAlways = atOnce.some(
    ({ node: write, name }) => name !== undefined && write.parent.parent.parent === maker?.body,
  );
  const isInjected = declared.filter(ts.isPropertyDeclaration).filter((one) => one.modifiers?.some(ts.isDecorator));
  const isInherited =
    initial.length === 0 && !isSetAlways && (atOnce.length === 0 || baseHas(checker, node, access.name));
  return join(
    fromEach(initial, (flow) => flow),
    bound(
      entering(node, call, rest),
      fromEach(atOnce, (write) => valueWrittenBy(checker, write, access, rest)),
    ),
    writtenAfterNew(checker, node, declared, access, rest),
    fromEach(isInjected, (field) => unknown(checker, { node: field, path: rest }, "declared")),
    isInherited && fromBase(checker, node, call, [access, ...rest]),
  );
}

/** A constructor may give another object than its own, as in `return new Proxy(this, traps)`. */
function returnedByConstructor(node: TS.ClassLikeDeclaration, call: Call, path: Path): Flow {
  const maker = constructorOf(node);
  const others = fromEach(maker ? returnedExpressions(maker) : [], (other) => to(other, path));
  return bound(entering(node, call, path), others);
}

function fromStatic(checker: Checker, query: Query, node: TS.ClassLikeDeclaration, access: Member): Flow {
  const own = node.members.filter((one) => keyOfMember(one) === access.name && isStatic(one));
  if (own.length > 0) return fromEach(valuesAmong(own), (one) => fromMember(checker, one, query.path.slice(1)));
  const base = baseOf(node);
  return base ? to(base, query.path) : unknown(checker, query, "lost");
}

export function fromClass(checker: Checker, query: Query, node: TS.ClassLikeDeclaration): Flow {
  const [call, ...path] = query.path;
  const [access, ...rest] = path;
  if (call?.kind === "member") return fromStatic(checker, query, node, call);
  if (!isCall(call)) return isPhase(call) ? none("a class is no promise") : unknown(checker, query, "lost");
  if (!access) return madeByClass(checker, node, call);
  if (access === THROWN) return thrownByNew(checker, node, call, path);
  if (access.kind === "passed") {
    const maker = constructorOf(node);
    if (maker) return bound(entering(node, call, rest), writesInCallee(checker, maker, access, rest));
    return fromBase(checker, node, call, path);
  }
  // A decorator of the class may put another in its place.
  const replaced = hasOwnDecorator(checker, node) && isCall(rest[0]) && unknownValue(checker, query, "unseen");
  if (access.kind === "member")
    return join(fromInstance(checker, node, call, access, rest), returnedByConstructor(node, call, path), replaced);
  const has = (key: string): boolean => node.members.some((one) => keyOfMember(one) === key && !isStatic(one));
  const byProtocol = fromProtocol(checker, path, has, { node, path: [call] }, call.receiver);
  if (byProtocol) return byProtocol;
  return isPhase(access) || baseOf(node) ? fromBase(checker, node, call, path) : unknown(checker, query, "lost");
}
