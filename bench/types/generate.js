/** Generated projects whose cost to the compiler is counted. The type tests use them too, without the peers. */

const STEPS = [0, 1, 2, 3, 4];
const each = (line) => STEPS.map(line).join("\n");

/** Five errors, five fallible steps, and then `body`, which chains the steps and handles two of the tags. */
const moduleOf = (id, imports, type, succeed, fail, body) => `${imports}
${each((s) => `type E${s} = { readonly _tag: "M${id}E${s}"; readonly code: number };`)}
${each((s) => `const step${s} = (n: number): ${type(`E${s}`)} => (n > ${s} ? ${succeed}(n + 1) : ${fail}({ _tag: "M${id}E${s}" as const, code: n }));`)}
export const run = (n: number) => ${body};
`;

const rest = (wrap, separator = "") =>
  STEPS.slice(1)
    .map((s) => wrap(`step${s}`))
    .join(separator);
const chained = `step0(n)${rest((step) => `.andThen(${step})`)}`;
const handlers = (id, succeed) => `{ M${id}E0: (e) => ${succeed}(e.code), M${id}E1: (e) => ${succeed}(e.code + 1) }`;
const dispatch = (id, succeed, fail) =>
  `(e) => (e._tag === "M${id}E0" ? ${succeed}(e.code) : e._tag === "M${id}E1" ? ${succeed}(e.code + 1) : ${fail}(e))`;
const result = (error) => `Result<number, ${error}>`;

/** For each library, the source of module number `id`. */
export const MODULES = {
  canfail: (id) =>
    moduleOf(
      id,
      `import { err, ok, type Result } from "canfail";`,
      result,
      "ok",
      "err",
      `${chained}.catchTags(${handlers(id, "ok")})`,
    ),
  neverthrow: (id) =>
    moduleOf(
      id,
      `import { err, ok, type Result } from "neverthrow";`,
      result,
      "ok",
      "err",
      `${chained}.orElse(${dispatch(id, "ok", "err")})`,
    ),
  "better-result": (id) =>
    moduleOf(
      id,
      `import { Result } from "better-result";`,
      result,
      "Result.ok",
      "Result.err",
      `${chained}.tryRecover(${dispatch(id, "Result.ok", "Result.err")})`,
    ),
  "true-myth": (id) =>
    moduleOf(
      id,
      `import { err, ok, type Result } from "true-myth/result";`,
      result,
      "ok",
      "err",
      `${chained}.orElse(${dispatch(id, "ok", "err")})`,
    ),
  byethrow: (id) =>
    moduleOf(
      id,
      `import { Result as R } from "@praha/byethrow";`,
      (error) => `R.${result(error)}`,
      "R.succeed",
      "R.fail",
      `R.pipe(step0(n), ${rest((step) => `R.andThen(${step})`, ", ")}, R.orElse(${dispatch(id, "R.succeed", "R.fail")}))`,
    ),
  effect: (id) =>
    moduleOf(
      id,
      `import * as Effect from "effect/Effect";`,
      (error) => `Effect.Effect<number, ${error}>`,
      "Effect.succeed",
      "Effect.fail",
      `step0(n).pipe(${rest((step) => `Effect.flatMap(${step})`, ", ")}, Effect.catchTags(${handlers(id, "Effect.succeed")}))`,
    ),
};

/** The same steps as ResultAsyncs, each with a value of its own type, as in an application. */
const asyncModuleOf = (library) => (id) => `import { ResultAsync } from "${library}";
${each((s) => `type E${s} = { readonly _tag: "M${id}E${s}" }; type V${s} = { readonly m${id}v${s}: number };`)}
${each((s) => `declare const request${s}: (input: object) => Promise<V${s}>, toE${s}: (thrown: unknown) => E${s};`)}
${each((s) => `const step${s} = (n: object) => ResultAsync.fromPromise(request${s}(n), toE${s});`)}
export const run = (n: object) => step0(n)${rest((step) => `.andThen((value) => ${step}(value))`)}.map((value) => [value]);
`;

export const ASYNC_MODULES = { canfail: asyncModuleOf("canfail"), neverthrow: asyncModuleOf("neverthrow") };
