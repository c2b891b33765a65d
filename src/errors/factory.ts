/** Tagged errors as frozen plain objects: cheap to make, for failures that are part of the domain. */
import { checkObject, checkString } from "../support/misuse.js";
import type { FieldsArgument, FieldsWithout, Identity, Tagged, TaggedError } from "./tagged-error.js";
import type { Guard } from "./tags.js";
import type { Bag, Flat, Returned } from "../support/values.js";

/** A call may replace a default with a value of the same type. `undefined` keeps the default. */
type Overrides<Base> = { readonly [Key in Exclude<keyof Base, "_namespace">]?: Base[Key] | undefined };

/** `TaggedError<Tag, Fields>` under its shortest name. `Extract` tells generic code that it is still that type. */
type Made<Tag extends string, Fields> = Fields extends unknown
  ? "_namespace" extends keyof Fields
    ? Extract<
        Tagged<Tag, Fields["_namespace"] extends string ? Fields : Flat<Omit<Fields, "_namespace">>>,
        TaggedError<Tag, Fields>
      >
    : TaggedError<Tag, Fields>
  : never;

/** What {@link createError} returns once its fields are declared. */
export interface ErrorFactory<Tag extends string, Fields, Args extends unknown[]> {
  (...fields: Args): Made<Tag, Fields>;
  /** The tag of every error that this factory makes. */
  readonly tag: Tag;
  /** Tests for this tag and this group. It holds for a copy that came through JSON too. */
  readonly is: Guard<Made<Tag, Fields>, Tag>;
}

/** What {@link createError} returns: a factory whose fields are optional, and inferred from each call. */
export interface OpenErrorFactory<Tag extends string, Base> extends ErrorFactory<Tag, Base, []> {
  <Fields extends FieldsWithout<Fields, Identity> & Overrides<Base>>(
    fields: Fields,
  ): Made<Tag, Flat<Base & Omit<Fields, keyof Base>>>;
  /** Declares the fields that each call must give. */
  readonly withFields: <Fields extends FieldsWithout<Fields, Identity>>() => ErrorFactory<
    Tag,
    Flat<Base & Fields>,
    FieldsArgument<Flat<Fields & Overrides<Omit<Base, keyof Fields>>>>
  >;
}

/** The signature of a group's `create`, where `Group` is what the group adds. */
export type CreateError<Group> = <
  const Tag extends string,
  Message extends string | undefined = undefined,
  Data extends FieldsWithout<Data, Identity> = object,
>(
  tag: Tag,
  message?: Message,
  data?: Data,
) => OpenErrorFactory<Tag, Defaults<Message, Data, Group>>;

type Defaults<Message, Data, Group> = Flat<DefaultMessage<Message> & Data & Group> & unknown;
type DefaultMessage<Message> = [Message] extends [undefined]
  ? unknown
  : undefined extends Message
    ? { message?: string }
    : { message: string };

/**
 * The type of the errors that a factory or an Error class makes.
 *
 * @example
 * ```ts
 * const Forbidden = createError("Forbidden");
 * type Forbidden = ErrorOf<typeof Forbidden>;
 * ```
 */
export type ErrorOf<Kind> = Kind extends abstract new (...args: never) => infer E ? E : Returned<Kind>;

/** Builds a factory. `namespace` is its group's name, if it has a group. */
export function defineError(
  caller: string,
  namespace: string | undefined,
  tag: string,
  message: string | undefined,
  data: object = {},
): never {
  checkString(caller, tag);
  if (message !== undefined) checkString(caller, message);
  checkObject(caller, data);

  const setIdentity = (error: Record<string, unknown>): Record<string, unknown> => {
    error._tag = tag;
    if (namespace !== undefined) error._namespace = namespace;
    else if ("_namespace" in error) delete error._namespace;
    return error;
  };
  const defaults = setIdentity({ _tag: tag, ...(message === undefined ? {} : { message }), ...data });
  const defaultKeys = Object.keys(defaults);

  const factory = (fields: object = {}): object => {
    checkObject(tag, fields);
    const error = setIdentity({ _tag: tag, ...defaults, ...fields });
    for (const key of defaultKeys) if (error[key] === undefined) error[key] = defaults[key];
    return Object.freeze(error);
  };
  // One function serves as every factory type: they differ only in which calls compile.
  return Object.assign(factory, {
    tag,
    is: (value: Bag) => value?._tag === tag && value._namespace === namespace,
    withFields: () => factory,
  }) as never;
}

/**
 * Defines a kind of error and returns its factory. `message` and `data` are defaults for each error. The errors are
 * frozen plain objects with no stack.
 *
 * @example
 * ```ts
 * const NotFound = createError("NotFound", "No such user", { status: 404 }).withFields<{ id: string }>();
 * type NotFound = ErrorOf<typeof NotFound>;
 * NotFound({ id: "7" }); // { _tag: "NotFound", message: "No such user", status: 404, id: "7" }
 * ```
 */
export function createError<
  const Tag extends string,
  Message extends string | undefined = undefined,
  Data extends FieldsWithout<Data, Identity> = object,
>(tag: Tag, message?: Message, data?: Data): OpenErrorFactory<Tag, Defaults<Message, Data, { _namespace?: never }>> {
  return defineError("createError", undefined, tag, message, data);
}
