/** How a value travels through the methods of promises and collections. A promise counts as the value that it holds. */
import type * as TS from "typescript";
import type { Checker } from "../../../compiler/checker.js";
import { builtInOwner, calledDeclaration } from "../../models/library.js";
import { nameOf } from "../../program/tree.js";
import { isElementAccess, receiverOf, returnedBy } from "./callbacks.js";
import { giveUp, madeBy } from "../endings.js";
import { CALLED, CAUGHT, ELEMENT, type Query, type Move, move } from "../query.js";
import { mayHave } from "../values/members.js";

/** The moves from a call of a built-in, or `undefined` if it is none. */
export function fromBuiltIn(checker: Checker, query: Query, call: TS.CallExpression): Move[] | undefined {
  const owner = builtInOwner(checker, call);
  const declaration = calledDeclaration(checker, call);
  if (owner === undefined || !declaration) return undefined;
  const { path } = query;
  const [first, second] = call.arguments;
  const node = receiverOf(call);
  const item = node && { node, path: [ELEMENT] };
  const rejection = node && { node, path: [CAUGHT] };
  const inElement = isElementAccess(path[0]) ? path.slice(1) : undefined;
  const lost = (): Move[] => giveUp(checker, query, "lost");

  switch (`${owner.replace(/^Readonly|Like$/, "")}.${nameOf(declaration) ?? ""}`) {
    case "Promise.then":
      return [
        ...(first && first.getText() !== "undefined"
          ? returnedBy(first, path, node && { node, path: [] })
          : move(node, path)),
        ...returnedBy(second, path, rejection),
      ];
    case "Promise.catch":
      return [...move(node, path), ...returnedBy(first, path, rejection)];
    case "Promise.finally":
    case "Array.filter":
    case "Array.slice":
    case "Array.sort":
    case "Array.toSorted":
    case "Array.reverse":
    case "Array.toReversed":
    case "Array.values":
    case "Map.values":
    case "Set.values":
      return move(node, inElement ? [ELEMENT, ...inElement] : path);
    case "PromiseConstructor.resolve":
    case "PromiseConstructor.all":
    case "ObjectConstructor.freeze":
    case "ObjectConstructor.values":
      return move(first, path);
    case "ObjectConstructor.assign": {
      const [part] = path;
      const sources = call.arguments.filter((one) => part?.kind !== "member" || mayHave(checker, one, part.name));
      return part ? sources.flatMap((one) => move(one, path)) : madeBy(checker, call);
    }
    case "ObjectConstructor.entries":
      return inElement ? move(first, [ELEMENT, ...inElement.slice(1)]) : lost();
    case "CallableFunction.bind":
      // The arguments that it binds would shift those of the call.
      return path[0]?.kind === "call" ? move(node, second ? [CALLED, ...path.slice(1)] : path) : lost();
    case "CallableFunction.apply":
      return move(node, [CALLED, ...path]);
    case "PromiseConstructor.allSettled": {
      const [place, field, ...rest] = path;
      return place && field?.kind === "member" && field.name === "value" ? move(first, [place, ...rest]) : lost();
    }
    case "PromiseConstructor.reject":
      return [];
    case "PromiseConstructor.race":
    case "PromiseConstructor.any":
      return move(first, [ELEMENT, ...path]);
    case "ArrayConstructor.from":
      return second && inElement
        ? returnedBy(second, inElement, first && { node: first, path: [ELEMENT] })
        : move(first, path);
    case "Array.map":
      return inElement ? returnedBy(first, inElement, item) : lost();
    case "Array.flatMap":
      return inElement
        ? [inElement, [ELEMENT, ...inElement]].flatMap((inner) => returnedBy(first, inner, item))
        : lost();
    case "Array.concat":
      return inElement ? [node, ...call.arguments].flatMap((part) => move(part, path)) : lost();
    case "Array.reduce":
      return [...returnedBy(first, path, { node: call, path: [] }, item), ...move(second, path)];
    case "Array.find":
    case "Array.findLast":
    case "Array.at":
    case "Array.pop":
    case "Array.shift":
    case "Map.get":
      return move(node, [ELEMENT, ...path]);
    case "CallableFunction.call":
      return returnedBy(node, path, ...call.arguments.slice(1).map((arg) => ({ node: arg, path: [] })));
    default:
      return lost();
  }
}
