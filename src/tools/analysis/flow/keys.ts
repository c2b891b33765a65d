/** Texts that are equal for equal queries and errors. */
import { memo } from "../../../support/memo.js";
import type { Shape } from "../identity/shapes.js";
import type { Found, Query, Made, Access, Path } from "./query.js";

const numbers = new WeakMap<object, number>();
let count = 0;

/** A number that is this object's alone. */
export function idOf(thing: object | undefined): number {
  if (!thing) return 0;
  let id = numbers.get(thing);
  if (id === undefined) numbers.set(thing, (id = ++count));
  return id;
}

const shapeIds = new WeakMap<Shape, number>();
const idOfText = memo((_: string) => ++count);

function idOfShape(shape: Shape): number {
  let id = shapeIds.get(shape);
  if (id === undefined) shapeIds.set(shape, (id = idOfText(JSON.stringify(shape))));
  return id;
}

const keyOfMade = ({ shape, maker }: Made): string =>
  `${idOfShape(shape)} ${maker === undefined ? "" : idOfText(maker)}`;

function keyOfPart(part: Access): string {
  switch (part.kind) {
    case "call":
      return part.args
        ? `(${part.args.map((arg) => (arg ? `${keyOfQuery(arg)} ${idOf(arg.filter)}` : "?")).join(";")})`
        : `call ${String(part.isOpen)}`;
    case "member":
      return `${JSON.stringify([part.name, part.tag])}${idOf(part.declarations[0])}`;
    case "stored":
      return `stored ${part.index}`;
    case "discriminant":
      return `${part.key} ${keyOfMade(part.error)}`;
    default:
      return part.kind;
  }
}

export const keyOfPath = (path: Path): string => path.map(keyOfPart).join();

export const keyOfQuery = ({ node, path }: Query): string => `${idOf(node)} ${keyOfPath(path)}`;

export const keyOfFound = (found: Found): string =>
  `${keyOfMade(found)} ${String(found.isKnown)} ${idOf(found.body)} ${found.discriminant ? `${found.discriminant.key} ${String(found.discriminant.text)}` : ""}`;
