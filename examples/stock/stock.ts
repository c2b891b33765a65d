/** Code with no Results, which never imports canfail. */
import { HTTPException } from "hono/http-exception";

const shelf = new Map([["teapot", 2]]);

export function reserve(item: string): number {
  const left = shelf.get(item);
  if (left === undefined) throw new HTTPException(404);
  shelf.set(item, left - 1);
  return left - 1;
}
