import {
  type Assert,
  type AsyncImplementation,
  type ComposeContracts,
  type ContractCompositionError,
  type EffectContract,
  type EffectViolation,
  err,
  type Implementation,
  type InputViolation,
  ok,
  type Ok,
  type OutputViolation,
  type Params,
  type Result,
  ResultAsync,
  type SatisfiesContract,
  type SatisfiesContracts,
  type UnusedEffects,
} from "canfail";
import { expectTypeOf } from "expect-type";
import { a, type A, type B, c, type C, flag, test } from "../fixtures.js";

type Get = EffectContract<string, number, A | B>;
type Check<Fn> = SatisfiesContract<Fn, Get>;

test("a function may accept more, give less, fail in fewer ways, and be async", () => {
  const inferred = (id: string) => (id ? ok(1) : err(a));
  expectTypeOf<Check<typeof inferred>>().toEqualTypeOf<true>();
  expectTypeOf<Check<(id: string | number, more?: 1) => Ok<1>>>().toEqualTypeOf<true>();
  expectTypeOf<Check<() => ResultAsync<number, A>>>().toEqualTypeOf<true>();
  expectTypeOf<Check<(id: string) => Promise<Result<number, B & { extra: 1 }>>>>().toEqualTypeOf<true>();
});

test("a narrower or an extra parameter is an InputViolation, in a method too", () => {
  interface Service {
    get(id: "admin"): Ok<1>;
  }
  expectTypeOf<Check<(id: "admin") => Ok<1>>>().toEqualTypeOf<InputViolation<"admin", string>>();
  expectTypeOf<Check<Service["get"]>>().toEqualTypeOf<InputViolation<"admin", string>>();
  expectTypeOf<Check<(id: string, n: 1) => Ok<1>>>().toEqualTypeOf<InputViolation<Params<[string, 1]>, string>>();
});

test("void is no parameter, a tuple is one, and Params are several", () => {
  type Takes<In, Fn> = SatisfiesContract<Fn, EffectContract<In, 1, never>>;
  expectTypeOf<Takes<void, () => Ok<1>> | Takes<[1, 2], (pair: [1, 2]) => Ok<1>>>().toEqualTypeOf<true>();
  expectTypeOf<Takes<Params<[id: string, n: 1]>, (id: string, n: number) => Ok<1>>>().toEqualTypeOf<true>();
  expectTypeOf<Takes<void, (id: string) => Ok<1>>>().toEqualTypeOf<InputViolation<string, void>>();
  expectTypeOf<Takes<string | 1, (id: string) => Ok<1>>>().toEqualTypeOf<InputViolation<string, string | 1>>();
  expectTypeOf<Parameters<Implementation<EffectContract<undefined, 1, never>>>>().toEqualTypeOf<[undefined]>();
});

test("a wrong value, or no Result at all, is an OutputViolation", () => {
  expectTypeOf<Check<() => Ok<string>>>().toEqualTypeOf<OutputViolation<string, number>>();
  expectTypeOf<Check<() => number>>().toEqualTypeOf<OutputViolation<number, number>>();
  expectTypeOf<Check<() => Ok<1> | undefined>>().toEqualTypeOf<OutputViolation<Ok<1> | undefined, number>>();
  expectTypeOf<Check<() => any>>().toEqualTypeOf<OutputViolation<any, number>>();
  expectTypeOf<Check<() => never>>().toEqualTypeOf<OutputViolation<never, number>>();
  expectTypeOf<Check<any>>().toEqualTypeOf<OutputViolation<any, number>>();
  expectTypeOf<Check<never>>().toEqualTypeOf<OutputViolation<never, number>>();
});

test("an undeclared effect is an EffectViolation that lists it", () => {
  type Leaks = Check<() => Result<1, A | C>>;
  expectTypeOf<Leaks>().toEqualTypeOf<EffectViolation<A | C, A | B>>();
  expectTypeOf<Leaks["unexpected"]>().toEqualTypeOf<C>();
  expectTypeOf<Check<(() => Ok<1>) | (() => Result<1, C>)>>().toEqualTypeOf<EffectViolation<C, A | B>>();
  expectTypeOf<Check<() => Result<1, any>>>().toEqualTypeOf<EffectViolation<any, A | B>>();
  expectTypeOf<Check<() => Result<1, unknown>>>().toEqualTypeOf<EffectViolation<unknown, A | B>>();
  expectTypeOf<SatisfiesContract<() => Result<1, any>, EffectContract<void, 1, unknown>>>().toEqualTypeOf<true>();
  type Passes = Assert<Check<() => Result<1, A>>>;
  // @ts-expect-error -- C is not declared
  type Fails = Assert<Leaks>;
});

test("an overload cannot hide an effect behind another", () => {
  type Overloaded = { (id: string): Result<1, C>; (id: number): Ok<1> };
  expectTypeOf<Check<Overloaded> extends true ? "passes" : "fails">().toEqualTypeOf<"fails">();
});

test("contracts compose and nest, and a failure inside surfaces outside", () => {
  type Show = EffectContract<number, string, C>;
  type Broken = ContractCompositionError<number, string>;
  expectTypeOf<ComposeContracts<Get, Show>>().toEqualTypeOf<EffectContract<string, string, A | B | C>>();
  expectTypeOf<ComposeContracts<ComposeContracts<Get, Show>, Get>>().toEqualTypeOf<
    EffectContract<string, number, A | B | C>
  >();
  expectTypeOf<ComposeContracts<Get, Get>>().toEqualTypeOf<Broken>();
  expectTypeOf<ComposeContracts<ComposeContracts<Get, Get>, Show>>().toEqualTypeOf<Broken>();
  expectTypeOf<ComposeContracts<Show, ComposeContracts<Get, Get>>>().toEqualTypeOf<Broken>();
  expectTypeOf<ComposeContracts<EffectContract<1, string | 1, never>, Get>>().toEqualTypeOf<
    ContractCompositionError<string | 1, string>
  >();
});

test("an implementation is typed by its contract", () => {
  expectTypeOf<Implementation<Get>>().toEqualTypeOf<(input: string) => Result<number, A | B>>();
  const promised: AsyncImplementation<Get> = async (id) => (flag ? ok(id.length) : err(a));
  const chained = ((id) => ResultAsync.ok(id.length)) satisfies AsyncImplementation<Get>;
  expectTypeOf(chained("7")).toEqualTypeOf<ResultAsync<number, never>>();
  // @ts-expect-error -- C is not declared
  const leaks: Implementation<Get> = () => err(c);
  // @ts-expect-error -- C is not declared
  const leaksLater: AsyncImplementation<Get> = () => ResultAsync.err(c);
});

test("a module is checked by name", () => {
  type Contracts = { good: Get; bad: Get };
  type Good = () => Ok<1>;
  expectTypeOf<SatisfiesContracts<{ good: Good; bad: Good; other: 1 }, Contracts>>().toEqualTypeOf<true>();
  expectTypeOf<SatisfiesContracts<{ good: Good; bad: () => Result<1, C> }, Contracts>>().toEqualTypeOf<{
    bad: EffectViolation<C, A | B>;
  }>();
  expectTypeOf<SatisfiesContracts<{ good: Good }, Contracts>>().toEqualTypeOf<{
    bad: { violation: "missing function bad" };
  }>();
  expectTypeOf<keyof SatisfiesContracts<{ good: Good; bad?: Good }, Contracts>>().toEqualTypeOf<"bad">();
});

test("unused effects are the declared ones that are never produced", () => {
  expectTypeOf<UnusedEffects<() => Result<1, A & { extra: 1 }>, Get>>().toEqualTypeOf<B>();
  expectTypeOf<UnusedEffects<() => ResultAsync<1, A | B>, Get>>().toEqualTypeOf<never>();
});
