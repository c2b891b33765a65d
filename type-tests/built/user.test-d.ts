/** The built declarations, as a user's compiler sees them. */
import { expectError, expectType } from "tsd";
import { pcall, withTimeout } from "../../dist/boundary.js";
import {
  all,
  createError,
  createHandler,
  type EffectContract,
  type EffectViolation,
  err,
  type ErrorOf,
  ok,
  type Result,
  type ResultAsync,
  safeFn,
  type SatisfiesContract,
  type Timeout,
  transformEffects,
} from "../../dist/index.js";
import { safe, toResult } from "../../dist/union.js";

const NotFound = createError("NotFound").withFields<{ id: string }>();
const Forbidden = createError("Forbidden");
type NotFound = ErrorOf<typeof NotFound>;
type Forbidden = ErrorOf<typeof Forbidden>;
const load = (id: string) => (id === "" ? err(NotFound({ id })) : id === "root" ? err(Forbidden()) : ok(id));

// Effects are inferred, and leave the union as they are handled.
expectType<Result<string, NotFound | Forbidden>>(load("7").andThen(load));
expectType<Result<string, Forbidden>>(load("7").catchTag("NotFound", (error) => ok(error.id)));
expectType<Result<string, Forbidden>>(
  transformEffects(load("7"), createHandler({ NotFound: (e: NotFound) => ok(e.id) })),
);
expectType<string>(
  load("7")
    .catchAllTags({ NotFound: () => ok(""), Forbidden: () => ok("") })
    .run(),
);
expectError(load("7").catchAllTags({ NotFound: () => ok("") }));
expectError(load("7").catchTag("Typo", () => ok("")));

// A contract is kept, or names what breaks it.
declare const kept: SatisfiesContract<typeof load, EffectContract<string, string, NotFound | Forbidden>>;
declare const broken: SatisfiesContract<typeof load, EffectContract<string, string, NotFound>>;
expectType<true>(kept);
expectType<EffectViolation<NotFound | Forbidden, NotFound>>(broken);

// Combinators and generators keep them.
const both = safeFn(async function* (id: string) {
  return all([load(id), ok((yield* load(id)).length)]);
});
expectType<ResultAsync<[string, number], NotFound | Forbidden>>(both("7"));

// The other entry points speak of the same types.
expectType<ResultAsync<string, NotFound | Forbidden | Timeout>>(withTimeout(() => load("7"), 5));
expectType<Promise<[error: null, value: number] | [error: Error, value: null]>>(pcall(Date.now));
expectType<Result<number, Error>>(toResult(safe(Date.now)));
