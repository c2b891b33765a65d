/** Tagged errors as classes: real Errors with a stack, for failures that someone will have to debug. */
import { checkObject, checkString, misuse } from "../support/misuse.js";
import { isError } from "../support/values.js";

/**
 * The readonly shape of a tagged error.
 *
 * @example
 * ```ts
 * type NotFound = TaggedError<"NotFound", { id: string }>;
 * const missing: NotFound = { _tag: "NotFound", id: "7" };
 * ```
 */
export type TaggedError<Tag extends string, Fields = unknown> = Readonly<{ _tag: Tag } & Fields>;

/**
 * The error that a factory makes. Outside a group it has `_namespace?: never`, so that a group's error with the same tag
 * is never taken for it.
 *
 * @example
 * ```ts
 * const forbidden: Tagged<"Forbidden", { role: string }> = createError("Forbidden").withFields<{ role: string }>()({ role: "guest" });
 * ```
 */
// A mapped type of our own keeps its name in a hover, which `Readonly` would replace.
export type Tagged<Tag extends string, Fields = unknown> = {
  readonly [Key in keyof Shape<Tag, Fields>]: Shape<Tag, Fields>[Key];
};
type Shape<Tag, Fields> = { _tag: Tag } & Fields &
  ("_namespace" extends keyof Fields ? unknown : { _namespace?: never });

/** The keys that say what kind of error a value is. */
export type Identity = "_tag" | "_namespace";

/** An object type with none of the keys in `Reserved`. */
export type FieldsWithout<Fields, Reserved> = object & {
  readonly [Key in keyof Fields & Reserved & string]: `${Key} is reserved, and cannot be a field`;
};

/** The one argument of a constructor or factory, which may be left out when no field is required. */
export type FieldsArgument<Fields> = Record<never, never> extends Fields ? [fields?: Fields] : [fields: Fields];

type ClassFields<Fields> = FieldsWithout<Fields, Identity | "name">;
type StandardFields = { readonly message?: string | undefined; readonly cause?: unknown };
type BaseClass = abstract new (message: string, options: { cause?: unknown }) => Error;

/** What {@link TaggedError} returns: a class that takes the type of its fields. */
export type TaggedErrorClass<Tag extends string, Base = Error> = new <Fields extends ClassFields<Fields> = object>(
  ...fields: FieldsArgument<Fields & StandardFields>
) => TaggedError<Tag, Fields> & Base;

/** Copies fields as data. An assignment is faster, but would run a setter that the target has, such as `__proto__`. */
export function defineFields<Target extends object>(target: Target, fields: object): Target {
  const own = { ...fields };
  return Reflect.ownKeys(own).some((key) => key in target)
    ? Object.defineProperties(target, Object.getOwnPropertyDescriptors(own))
    : Object.assign(target, own);
}

const hasGetter = (prototype: object | null, key: string): boolean =>
  prototype !== null &&
  (Object.hasOwn(prototype, key)
    ? "get" in (Object.getOwnPropertyDescriptor(prototype, key) as object)
    : hasGetter(Object.getPrototypeOf(prototype) as object | null, key));

/**
 * Makes the base of a tagged Error class. Its `name` is the tag. `Base`, your own Error subclass, is constructed with
 * `(message, { cause })`.
 *
 * @example
 * ```ts
 * class DbDown extends TaggedError("DbDown")<{ host: string }> {}
 * new DbDown({ host: "db1", message: "refused" });
 * ```
 */
export function TaggedError<const Tag extends string, Base extends BaseClass = new () => Error>(
  tag: Tag,
  Base?: Base,
): TaggedErrorClass<Tag, InstanceType<Base>>;
export function TaggedError(tag: string, Base: BaseClass = Error): unknown {
  checkString("TaggedError", tag);
  if (Base !== Error && !isError((Base as BaseClass | null)?.prototype)) misuse("TaggedError", "an Error class", Base);
  class WithTag extends Base {
    constructor(given: Record<string, unknown> = {}) {
      checkObject(tag, given);
      const { message = "", cause, _tag, _namespace, name, ...fields } = given;
      const options = "cause" in given ? { cause } : {};
      super(message as string, options);
      // A base class may ignore `options`, or set a name of its own.
      defineFields(this, { _tag: tag, ...fields, ...("cause" in this ? {} : options) });
      // `Error` gives each instance a `message`, which would hide a subclass's getter.
      for (const key of ["message", "cause"])
        if (hasGetter(new.target.prototype, key)) Reflect.deleteProperty(this, key);
      if (this.name !== tag) Reflect.set(this, "name", tag);
    }
  }
  // On the prototype, because the stack's first line is written before the constructor's body runs.
  Object.defineProperty(WithTag.prototype, "name", { value: tag, writable: true });
  return Object.defineProperty(WithTag, "name", { value: tag });
}

/**
 * Makes a tagged Error class without a `class` statement.
 *
 * @example
 * ```ts
 * const DbDown = taggedError("DbDown")<{ host: string }>();
 * type DbDown = ErrorOf<typeof DbDown>;
 * new DbDown({ host: "db1" });
 * ```
 */
export function taggedError<const Tag extends string>(
  tag: Tag,
): <Fields extends ClassFields<Fields> = object>() => new (
  ...fields: FieldsArgument<Fields & StandardFields>
) => TaggedError<Tag, Fields> & Error {
  checkString("taggedError", tag);
  return () => TaggedError(tag);
}
