/** Option at run time. */
import type { Callback } from "./callbacks.js";
import { OPTION } from "./kinds.js";
import type { None, OptionMethods, Some } from "./option.js";
import { err, ok } from "./result-class.js";
import { printable } from "./printing.js";
import { toPlain } from "./to-plain.js";

class Optional implements Record<keyof OptionMethods, unknown> {
  declare readonly _tag: "Some" | "None";
  declare readonly value?: unknown;

  constructor(tag: "Some" | "None", value?: unknown) {
    this._tag = tag;
    if (tag === "Some") this.value = value;
  }

  // Stryker disable next-line StringLiteral: it cannot mutate the name of a getter
  get "~kind"(): symbol {
    return OPTION;
  }
  isSome(): boolean {
    return "value" in this;
  }
  isNone(): boolean {
    return !("value" in this);
  }
  map(f: Callback): unknown {
    return "value" in this ? some(f(this.value)) : this;
  }
  filter(test: Callback): unknown {
    return "value" in this && test(this.value) ? this : none();
  }
  andThen(f: Callback): unknown {
    return "value" in this ? f(this.value) : this;
  }
  orElse(f: () => unknown): unknown {
    return "value" in this ? this : f();
  }
  unwrapOr(fallback: unknown): unknown {
    return "value" in this ? this.value : fallback;
  }
  match(onSome: Callback, onNone: () => unknown): unknown {
    return "value" in this ? onSome(this.value) : onNone();
  }
  toResult(onNone: () => unknown): unknown {
    return "value" in this ? ok(this.value) : err(onNone());
  }
  toNullable(): unknown {
    return this.unwrapOr(null);
  }
  toUndefined(): unknown {
    return this.value;
  }
  toJSON(key?: unknown): unknown {
    return toPlain(this, key);
  }
}

const Made = /* @__PURE__ */ printable(Optional);

/**
 * Makes an Option that holds a value, even `null` or `undefined`.
 *
 * @example
 * ```ts
 * some(1).value; // 1
 * ```
 */
export function some<T>(value: T): Some<T>;
export function some(value: unknown): unknown {
  return new Made("Some", value);
}

/**
 * Makes an Option that holds nothing.
 *
 * @example
 * ```ts
 * none().unwrapOr(0); // 0
 * ```
 */
export function none(): None;
export function none(): unknown {
  return new Made("None");
}
