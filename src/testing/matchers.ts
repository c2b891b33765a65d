/** Matchers in the form that Vitest and Jest share. */
import { isResult } from "../core/kinds.js";
import { tagOf } from "../errors/tags.js";
import { checkObject, misuse } from "../support/misuse.js";
import { type Bag, isError, isFunction, isObject, isThenable } from "../support/values.js";
import type { Comparing } from "./equality.js";

/** What Vitest and Jest give a matcher as `this`. */
interface Context extends Comparing {
  readonly isNot?: boolean | undefined;
  readonly customTesters?: unknown[];
  readonly utils: {
    stringify(value: unknown): string;
    diff(expected: unknown, actual: unknown): string | null | undefined;
    readonly iterableEquality: unknown;
    readonly subsetEquality: unknown;
  };
}

interface Verdict {
  readonly pass: boolean;
  readonly message: () => string;
}

type Matcher = (this: Context, received: unknown, ...expected: unknown[]) => Verdict;

/** The type of `matchers`. */
export type Matchers = { toBeOk: Matcher; toBeErr: Matcher; toBeErrTagged: Matcher };

/** What the payload is compared with. With no `parts`, any payload will do. */
interface Wanted {
  readonly variant: "Ok" | "Err";
  readonly parts: [] | [expected: unknown];
  /** The part of the payload to compare. */
  readonly view?: (payload: unknown) => unknown;
  readonly partial?: boolean;
}

/** A runner prints an Error as its message alone, and a tagged one seldom has any. */
const withFields = (value: unknown): unknown =>
  isError(value) ? { name: value.name, message: value.message, ...(value as object) } : value;

function judge(context: Context, name: string, received: unknown, wanted: Wanted): Verdict {
  // A throw, so that `.not` cannot pass on a forgotten `await`.
  if (isThenable(received)) misuse(name, "a Result (await it, or use .resolves)", received);
  if (!isResult(received)) return misuse(name, "a Result", received);
  const { utils, customTesters = [], isNot } = context;
  const { variant, parts, view = (payload: unknown): unknown => payload, partial } = wanted;
  const testers = [...customTesters, utils.iterableEquality, ...(partial ? [utils.subsetEquality] : [])];
  const payload = received.merge();
  const isVariant = received._tag === variant;
  const pass = isVariant && parts.every((part) => context.equals(view(payload), part, testers as never[]));

  const message = (): string => {
    const show = (value: unknown): string => utils.stringify(withFields(value));
    const expected = parts.length > 0 ? `${variant}(${show(parts[0])})` : `an ${variant}`;
    const summary = `expected ${received._tag}(${show(payload)}) ${isNot ? "not " : ""}to be ${expected}`;
    const diff = !pass && isVariant ? utils.diff(withFields(parts[0]), withFields(view(payload))) : undefined;
    return diff ? `${summary}\n\n${diff}` : summary;
  };
  return { pass, message };
}

/** The fields of `error` that `fields` names. They may be getters, or not enumerable, as an Error's `message` is. */
const pick = (error: unknown, fields: object): object =>
  Object.fromEntries(
    Object.keys(fields).flatMap((key) => (isObject(error) && key in error ? [[key, error[key]]] : [])),
  );

const isAsymmetric = (value: unknown): boolean => isFunction((value as Bag)?.asymmetricMatch);

/**
 * `toBeOk(value?)`, `toBeErr(error?)` and `toBeErrTagged(tag, fields?)`. The first two compare as `toEqual` does, and
 * `fields` as `toMatchObject` does.
 *
 * @example
 * ```ts
 * import { expect } from "vitest";
 * expect.extend(matchers);
 * expect(err(new Timeout({ ms: 5 }))).toBeErrTagged("Timeout", { ms: 5 });
 * ```
 */
export const matchers: Matchers = {
  toBeOk(received, ...value) {
    return judge(this, "toBeOk", received, { variant: "Ok", parts: value.length > 0 ? [value[0]] : [] });
  },
  toBeErr(received, ...error) {
    return judge(this, "toBeErr", received, { variant: "Err", parts: error.length > 0 ? [error[0]] : [] });
  },
  toBeErrTagged(received, _tag, fields = {}) {
    if (typeof _tag !== "string" && !isAsymmetric(_tag)) misuse("toBeErrTagged", "a tag", _tag);
    checkObject("toBeErrTagged", fields);
    const isWhole = isAsymmetric(fields);
    return judge(this, "toBeErrTagged", received, {
      variant: "Err",
      parts: [isWhole ? { _tag, fields } : { ...(fields as object), _tag }],
      view: (error) => ({ ...(isWhole ? { fields: error } : pick(error, fields as object)), _tag: tagOf(error) }),
      partial: true,
    });
  },
};
