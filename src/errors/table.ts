/** A table from tags to functions that is made once, as `createHandler` and `createMatcher` take. */
import { checkObject, misuse } from "../support/misuse.js";
import type { CertainCases } from "./cases.js";
import { caseFor, type ErrorByTag, type WithTag } from "./tags.js";

export type ParameterOf<Fn> = [Fn] extends [(error: infer In) => unknown] ? In : never;

/** For each of `Tag`, the errors with that tag that `Fn` takes. */
export type Accepted<Fn, Tag> = Tag extends unknown ? WithTag<ParameterOf<Fn>, Tag> : never;

/** The errors of `E` that the function for `Tag` gets. An `unknown` error may turn out to have any tag, and nothing else. */
export type Reaching<E, Tag> = unknown extends E
  ? { readonly _tag: Tag }
  : [ErrorByTag<E, Tag>] extends [never]
    ? never
    : WithTag<E, Tag>;

/** Nothing more if there is no `Tag`; else a message for each, which no argument fits. */
export type Refuse<Tag, Reason extends string> = [Tag] extends [never] ? unknown : `${Tag & string} ${Reason}`;

/** The keys whose function takes no error with that tag. */
type Mislabelled<Map> = { [Tag in keyof Map]: [Accepted<Map[Tag], Tag>] extends [never] ? Tag : never }[keyof Map];

/** Admits any function, and gives an unannotated parameter the one thing that is known of it. */
type KnownTags<Tag extends string, Out> = { [Key in Tag]: ((error: { readonly _tag: Key }) => Out) | CallableFunction };

/** The parameter that infers `Map`, and its keys as `Tag`. `Out` is the context of what each function returns, and `Objection` one more check. */
export type Table<Map, Tag extends string, Out = unknown, Objection = unknown> = Map &
  KnownTags<Tag, Out> &
  // In the first round of inference, which skips a function with an unannotated parameter, the values are `unknown`.
  (unknown extends Map[keyof Map]
    ? unknown
    : Objection &
        Refuse<Exclude<keyof Map, CertainCases<Map>>, "must be a required key of an object literal"> &
        Refuse<Mislabelled<Map>, "has a handler that takes an error with another tag">);

/** Reads the own keys of `cases`, so that a later change to it changes nothing. */
export function readTable(caller: string, cases: object): Map<string, (error: unknown) => unknown> {
  checkObject(caller, cases);
  const tags = Object.keys(caseFor(cases, "__proto__") ? { ...cases, ["__proto__"]: 0 } : cases);
  return new Map(tags.map((tag) => [tag, caseFor(cases, tag) ?? misuse(caller, "a function for the tag", tag)]));
}
