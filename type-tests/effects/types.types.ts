import type {
  EffectfulResult,
  EffectOf,
  EffectUnion,
  Err,
  FlattenResult,
  InferAsyncErr,
  InferAsyncOk,
  InferErr,
  InferErrUnion,
  InferOk,
  InferOkTuple,
  IsEffectFree,
  IsResult,
  LiftEffect,
  MaskEffects,
  Ok,
  PureResult,
  Result,
  ResultAsync,
} from "canfail";
import { expectTypeOf } from "expect-type";
import { type A, type B, type C, test } from "../fixtures.js";

type Inferred = Ok<number> | Err<never, A> | Err<never, B>;
type InferredAsync = ResultAsync<number, never> | ResultAsync<never, A> | ResultAsync<never, B>;
type Promised = Promise<Inferred>;

test("the channels are read through any wrapper", () => {
  expectTypeOf<[InferOk<Inferred>, InferOk<InferredAsync>, InferOk<Promised>]>().toEqualTypeOf<
    [number, number, number]
  >();
  expectTypeOf<[InferErr<Inferred>, InferErr<InferredAsync>, InferErr<Promised>]>().toEqualTypeOf<
    [A | B, A | B, A | B]
  >();
  expectTypeOf<[InferAsyncOk<Promised>, InferAsyncErr<InferredAsync>]>().toEqualTypeOf<[number, A | B]>();
  expectTypeOf<[EffectOf<Inferred>, EffectOf<(id: string) => Promised>]>().toEqualTypeOf<[A | B, A | B]>();
  expectTypeOf<InferOkTuple<readonly [Inferred, ResultAsync<string, C>]>>().toEqualTypeOf<[number, string]>();
  expectTypeOf<InferErrUnion<[Inferred, ResultAsync<string, C>]>>().toEqualTypeOf<A | B | C>();
  expectTypeOf<EffectUnion<[Promised, () => Err<never, C>]>>().toEqualTypeOf<A | B | C>();
  expectTypeOf<EffectUnion<[]>>().toEqualTypeOf<never>();
});

test("the questions are answered with exactly true or false", () => {
  expectTypeOf<IsResult<Inferred>>().toEqualTypeOf<true>();
  expectTypeOf<
    IsResult<InferredAsync> | IsResult<Promised> | IsResult<Inferred | 1> | IsResult<any> | IsResult<never>
  >().toEqualTypeOf<false>();
  expectTypeOf<
    IsEffectFree<PureResult<1>> | IsEffectFree<ResultAsync<1, never>> | IsEffectFree<() => Promise<Ok<1>>>
  >().toEqualTypeOf<true>();
  expectTypeOf<
    IsEffectFree<Inferred> | IsEffectFree<Result<1, any>> | IsEffectFree<any> | IsEffectFree<number>
  >().toEqualTypeOf<false>();
});

test("changing the effects keeps the wrapper", () => {
  expectTypeOf<MaskEffects<Inferred, A>>().toEqualTypeOf<Result<number, B>>();
  expectTypeOf<MaskEffects<InferredAsync, A>>().toEqualTypeOf<ResultAsync<number, B>>();
  expectTypeOf<MaskEffects<Promised, A>>().toEqualTypeOf<Promise<Result<number, B>>>();
  expectTypeOf<LiftEffect<Inferred, C>>().toEqualTypeOf<Result<number, A | B | C>>();
  expectTypeOf<LiftEffect<InferredAsync, C>>().toEqualTypeOf<ResultAsync<number, A | B | C>>();
  expectTypeOf<FlattenResult<Result<Inferred, C>>>().toEqualTypeOf<Result<number, A | B | C>>();
  expectTypeOf<FlattenResult<ResultAsync<Inferred, C>>>().toEqualTypeOf<ResultAsync<number, A | B | C>>();
  expectTypeOf<FlattenResult<Result<InferredAsync, C>>>().toEqualTypeOf<ResultAsync<number, A | B | C>>();
});

test("an effectful Result has an effect", () => {
  expectTypeOf<EffectfulResult<1, A | B>>().toEqualTypeOf<Result<1, A | B>>();
  expectTypeOf<EffectfulResult<1, never>>().toEqualTypeOf<never>();
  expectTypeOf<PureResult<1>>().toEqualTypeOf<Result<1, never>>();
});
