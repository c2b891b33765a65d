/** How a value travels through the methods of promises and collections. A promise counts as the value that it holds. */
import type * as TS from "typescript";
import type { Checker } from "../../compiler/checker.js";
import { builtInOwner, calledDeclaration } from "../library.js";
import { nameOf } from "../tree.js";
import { isElementPart, receiverOf, returnedBy } from "./callbacks.js";
import { giveUp } from "./declarations.js";
import { ELEMENT, type Goal, type Move, move } from "./goal.js";

/** The moves from a call of a built-in, or `undefined` if it is none. */
export function fromBuiltIn(checker: Checker, goal: Goal, call: TS.CallExpression): Move[] | undefined {
  const owner = builtInOwner(checker, call);
  const declaration = calledDeclaration(checker, call);
  if (owner === undefined || !declaration) return undefined;
  const { path } = goal;
  const [first, second] = call.arguments;
  const node = receiverOf(call);
  const item = node && { node, path: [ELEMENT] };
  const inElement = isElementPart(path[0]) ? path.slice(1) : undefined;
  const lost = (): Move[] => giveUp(goal, "lost");

  switch (`${owner.replace(/^Readonly|Like$/, "")}.${nameOf(declaration) ?? ""}`) {
    case "Promise.then":
      return [
        ...returnedBy(goal, first, path, node && { node, path: [] }),
        ...returnedBy(goal, second, path, undefined),
      ];
    case "Promise.catch":
      return [...move(goal, node, path), ...returnedBy(goal, first, path, undefined)];
    case "Promise.finally":
    case "CallableFunction.bind":
    case "Array.filter":
    case "Array.slice":
    case "Array.sort":
    case "Array.toSorted":
    case "Array.reverse":
    case "Array.toReversed":
    case "Array.values":
    case "Map.values":
    case "Set.values":
      return move(goal, node, inElement ? [ELEMENT, ...inElement] : path);
    case "PromiseConstructor.resolve":
    case "PromiseConstructor.all":
    case "ObjectConstructor.freeze":
    case "ObjectConstructor.values":
      return move(goal, first, path);
    case "PromiseConstructor.race":
    case "PromiseConstructor.any":
      return move(goal, first, [ELEMENT, ...path]);
    case "ArrayConstructor.from":
      return second && inElement
        ? returnedBy(goal, second, inElement, first && { node: first, path: [ELEMENT] })
        : move(goal, first, path);
    case "Array.map":
      return inElement ? returnedBy(goal, first, inElement, item) : lost();
    case "Array.flatMap":
      return inElement
        ? [inElement, [ELEMENT, ...inElement]].flatMap((inner) => returnedBy(goal, first, inner, item))
        : lost();
    case "Array.concat":
      return inElement ? [node, ...call.arguments].flatMap((part) => move(goal, part, path)) : lost();
    case "Array.reduce":
      return [...returnedBy(goal, first, path, { node: call, path: [] }, item), ...move(goal, second, path)];
    case "Array.find":
    case "Array.findLast":
    case "Array.at":
    case "Array.pop":
    case "Array.shift":
    case "Map.get":
      return move(goal, node, [ELEMENT, ...path]);
    case "CallableFunction.call":
      return returnedBy(goal, node, path, ...call.arguments.slice(1).map((arg) => ({ node: arg, path: [] })));
    default:
      return lost();
  }
}
