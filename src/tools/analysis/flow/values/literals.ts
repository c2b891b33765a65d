/** From a part of an object literal or an array literal to its values. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { ts } from "../../../compiler/syntax.js";
import { ELEMENT } from "../../models/accesses.js";
import { isFunctionNode, keyOfMember } from "../../program/tree.js";
import { mayHave } from "../accesses-in-code.js";
import { enter } from "../calls/entering.js";
import { absent } from "../constants/search.js";
import { type Flow, fromEach, join, none, to, toArgument } from "../edges.js";
import {
  type Access,
  argumentsIn,
  calling,
  isCall,
  isElementAccess,
  partOf,
  type Path,
  type Query,
  REJECTED,
} from "../query.js";
import { unknown } from "../unknown.js";
import { writtenBySelf } from "../writes/fields.js";
import { fromProtocol } from "./protocols.js";

/** A getter runs when it is read, with its object as `this`. */
function fromProperty(checker: Checker, property: TS.Node, path: Path): Flow {
  if (!ts.isGetAccessorDeclaration(property) || !isFunctionNode(property)) return to(property, path);
  return enter(checker, property, { ...calling(), receiver: partOf(property.parent) }, path);
}

function fromProperties(checker: Checker, node: TS.ObjectLiteralExpression, access: Access, rest: Path): Flow {
  const wanted = access.kind === "member" ? access.name : undefined;
  const flows: Flow[] = [];
  // A later property replaces an earlier one.
  for (const property of [...node.properties].reverse()) {
    const key = keyOfMember(property);
    if (ts.isSpreadAssignment(property)) {
      if (wanted === undefined || mayHave(checker, property.expression, wanted))
        flows.push(to(property.expression, [access, ...rest]));
    } else if (
      !ts.isSetAccessorDeclaration(property) &&
      (wanted === undefined || key === undefined || key === wanted)
    ) {
      flows.push(fromProperty(checker, property, rest));
      if (key !== undefined && key === wanted) break;
    }
  }
  const own = flows.length > 0 ? fromEach(flows, (flow) => flow) : absent(rest, "the literal has no such property");
  return join(own, writtenBySelf(checker, node, [access, ...rest]));
}

export function fromObject(checker: Checker, query: Query, node: TS.ObjectLiteralExpression): Flow {
  const [access, ...rest] = query.path;
  const keys = node.properties.map(keyOfMember);
  const byProtocol = fromProtocol(checker, query.path, (key) => keys.includes(key), { node, path: [] });
  if (byProtocol) return byProtocol;
  if (access === REJECTED) return none("it has no `then`");
  const isOwn = access === ELEMENT || access?.kind === "member";
  return access && isOwn && !keys.includes("__proto__")
    ? fromProperties(checker, node, access, rest)
    : unknown(checker, query, "lost");
}

export function fromArray(checker: Checker, query: Query, node: TS.ArrayLiteralExpression): Flow {
  const [access, ...rest] = query.path;
  if (isCall(access)) return none("a list is no function");
  if (!isElementAccess(access)) return unknown(checker, query, "lost");
  if (access?.kind === "member" && !node.elements.some(ts.isSpreadElement)) {
    const element = node.elements[Number(access.name)];
    return element ? to(element, rest) : absent(rest, "the list is shorter");
  }
  return fromEach(argumentsIn([...node.elements]), (element) => toArgument(element, rest));
}
