// Result
export type { Err, Ok, Result } from "./core/result.js";
export { err, ok } from "./core/result-class.js";
export { isErr, isOk, isOption, isResult, isResultAsync } from "./core/kinds.js";
export { unify } from "./core/unify.js";
export { UnwrapError } from "./errors/unwrap-error.js";

// Errors
export { createError, type ErrorFactory, type ErrorOf, type OpenErrorFactory } from "./errors/factory.js";
export { createErrorGroup, type ErrorGroup } from "./errors/group.js";
export { type Tagged, TaggedError, taggedError, type TaggedErrorClass } from "./errors/tagged-error.js";
export { Timeout, Unexpected, ValidationFailed } from "./errors/built-in-errors.js";
export { tagBy } from "./errors/tag-by.js";
export { assertNever, matchError } from "./errors/match.js";
export { createMatcher, type ErrorMatcher } from "./errors/matcher.js";
export { type ErrorByTag, hasTag, type NarrowedError, type TagsOf } from "./errors/tags.js";

// Effect types and contracts
export type { InferErr, InferOk } from "./core/channels.js";
export type { InferErrUnion, InferOkTuple } from "./core/collections.js";
export type {
  EffectfulResult,
  EffectOf,
  EffectUnion,
  FlattenResult,
  InferAsyncErr,
  InferAsyncOk,
  IsEffectFree,
  IsResult,
  LiftEffect,
  MaskEffects,
  PureResult,
} from "./effects/effect-types.js";
export type {
  Assert,
  AsyncImplementation,
  ComposeContracts,
  EffectContract,
  Implementation,
  Params,
  SatisfiesContract,
  SatisfiesContracts,
  UnusedEffects,
} from "./effects/contracts.js";
export type {
  ContractCompositionError,
  EffectViolation,
  InputViolation,
  OutputViolation,
} from "./effects/violations.js";

// Handlers
export type { ComposeHandlers, EffectHandler, InputOf, OutputOf } from "./effects/handler-types.js";
export { composeHandlers, createHandler, identityHandler, transformEffects } from "./effects/handlers.js";

// ResultAsync and Option
export { ResultAsync, type ResultAsyncStatics } from "./core/result-async.js";
export { fromPromise, fromSafePromise } from "./core/promises.js";
export type { None, Option, Some } from "./core/option.js";
export { none, some } from "./core/option-class.js";

// Constructing and combining
export {
  fromAsyncThrowable,
  fromNullable,
  fromPredicate,
  fromThrowable,
  tryCatch,
  wrapThrowable,
} from "./compose/constructors.js";
export { all, allSettled, any, collect, forEach, partition, traverse, zipOrAccumulate } from "./compose/combinators.js";
export { bind, let_ } from "./compose/do.js";
export { safeFn, safeTry } from "./compose/generators.js";

// Serialization and schemas
export type { OptionJSON, ResultJSON } from "./core/json-form.js";
export { fromJSON, fromOptionJSON } from "./interop/from-json.js";
export { fromSchema, fromSchemaAsync, parseResult, toSchema } from "./interop/schema.js";
export type { StandardSchema } from "./interop/standard-schema.js";
