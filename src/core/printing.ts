/** How our values print: `Ok(1)`, `None`. Node, Bun, Deno, chai and Vitest all look for the same method. */

type Inspect = (value: unknown, options: object) => string;

/** Each call of `inspect` starts afresh, so the printer cannot see a cycle that runs through one of our values. */
const printing = /* @__PURE__ */ new Set<unknown>();

/** Older versions of chai pass their `inspect` among the options. */
function print(
  this: { _tag?: string },
  depth: unknown,
  options: { inspect: Inspect },
  inspect = options.inspect,
): string {
  if (printing.has(this)) return "[Circular]";
  try {
    printing.add(this);
    const payload = Object.values<unknown>(this).slice(1);
    return (this._tag ?? "ResultAsync") + String(payload.map((part) => `(${inspect(part, { ...options, depth })})`));
  } finally {
    printing.delete(this);
  }
}

/** Adds the method from outside, as a bundler keeps any class that has a computed key, used or not. */
export function printable<Class extends { prototype: object }>(Class: Class): Class {
  (Class.prototype as Record<symbol, unknown>)[Symbol.for("nodejs.util.inspect.custom")] = print;
  return Class;
}
