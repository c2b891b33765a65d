/** Inference is enough, and a correct annotation never breaks a call: every constructor, combinator and method. */
import { expect, test } from "vitest";
import { USUAL_COMPILERS, scratchProject, tsc, tsconfig } from "../runtime-tests/support.js";

const PRELUDE = `
import * as C from "canfail";
import { ok, err, some, type Option, type Result as R, ResultAsync, type ResultAsync as RA, type Timeout, type Unexpected } from "canfail";
import * as B from "canfail/boundary";
import * as U from "canfail/union";
type K = { kind: "a" | "b" };
type W = { reason: "offline" | "busy" };
type A = { _tag: "A" };
declare const r: R<number, A>, ra: RA<number, A>, o: Option<number>, n: number | null, flag: boolean;
declare const sure: R<number, never>, later: RA<number, never>, kept: R<K, A>, keptLater: RA<K, A>, maybe: Option<K>;
declare const toA: (thrown: unknown) => A, cast: <E = Error>(thrown: unknown) => E, isA: (e: unknown) => e is A;
declare const response: Promise<{ text(): Promise<string> }>;
declare const load: <T = unknown>() => Promise<T>;
`;

// Each needs its context: without one, the literal widens to a string.
const k = '({ kind: "a" })';
const w = '({ reason: "offline" })';
const either = `(flag ? ok(${k}) : err(${w}))`;
const PROMISES = [
  ["response.then((x) => x.text())", "string"],
  ["response.then((x) => x.text()).then((text) => text.length).catch(() => 0)", "number"],
  ["new Promise((done) => done(1))", "number"],
  ["load()", "K"],
  [`Promise.resolve(${k})`, "K"],
  [`response.then(() => ${k})`, "K"],
  ["Promise.all([response.then(() => 1), response.then((x) => x.text())])", "[number, string]"],
  ["(flag ? Promise.resolve(1) : response.then((x) => x.text()))", "number | string"],
] as const;
const MAPPERS = [
  ["", "Unexpected"],
  [", toA", "A"],
  [", cast", "Error"],
  [`, () => ${w}`, "W"],
  [", (cause) => ({ reason: 'busy', cause })", "W & { cause: unknown }"],
] as const;

type Row = readonly [call: string, type: string];

/** The rows for a Result, as `r`, `sure` and `kept`; the ResultAsync's are made from them. */
const METHODS: Row[] = [
  [`r.map(() => ${k})`, "R<K, A>"],
  ["r.map(() => [])", "R<K[], A>"],
  ["r.map((x) => [x, x])", "R<[number, number], A>"],
  ["r.map(() => new Map())", "R<Map<string, K>, A>"],
  [`r.mapErr(() => ${w})`, "R<number, W>"],
  ["r.mapErr(cast)", "R<number, Error>"],
  [`r.mapBoth(() => ${k}, () => ${w})`, "R<K, W>"],
  ["r.map(ok).flatten()", "R<number, A>"],
  ["r.flip()", "R<A, number>"],
  ["r.andThen(ok)", "R<number, A>"],
  ["r.orElse(err)", "R<number, A>"],
  [`r.andThen(() => ${either})`, "R<K, A | W>"],
  [`r.andThen((x) => r.andThen(() => x ? ${either} : r.map(() => ${k})))`, "R<K, A | W>"],
  [`kept.orElse(() => ${either})`, "R<K, W>"],
  [`r.andThenWith(() => ${either}, () => ${either})`, "R<K, W>"],
  [`r.and(${either})`, "R<K, A | W>"],
  [`kept.or(${either})`, "R<K, W>"],
  [`kept.andThrough(() => flag ? ok(1) : err(${w}))`, "R<K, A | W>"],
  ...["inspect", "inspectErr", "andTee", "orTee"].map((name): Row => [`r.${name}((x) => x)`, "R<number, A>"]),
  ['r.tapTag("A", (e) => e._tag)', "R<number, A>"],
  [`kept.catchTag("A", () => ${either})`, "R<K, W>"],
  [`kept.catchTags({ A: () => ${either} })`, "R<K, W>"],
  [`kept.catchAllTags({ A: (e) => e ? ${either} : err(${w}) })`, "R<K, W>"],
  [`kept.catchIf(isA, () => ${either})`, "R<K, W>"],
];
const EXTRACTORS: Row[] = [
  [`r.match(() => ${k}, () => ${k})`, "K"],
  [`kept.unwrapOr(${k})`, "K"],
  [`r.unwrapOr(${k})`, "number | K"],
  [`kept.unwrapOrElse(() => ${k})`, "K"],
  [`r.mapOr(${k}, () => ${k})`, "K"],
  [`r.mapOrElse(() => ${k}, () => ${k})`, "K"],
  ...["expect('')", "orDie()"].map((call): Row => [`r.${call}`, "number"]),
  ...["isOk()", "isErr()", "isOkAnd(Boolean)", "isErrAnd(Boolean)", "contains(1)", "containsErr(1)"].map(
    (call): Row => [`r.${call}`, "boolean"],
  ),
  ["r.expectErr('')", "A"],
  ["sure.run()", "number"],
  ["r.toNullable()", "number | null"],
  ["r.toUndefined()", "number | undefined"],
  ["r.merge()", "number | A"],
  ["r.intoTuple()", "[null, number] | [A, null]"],
  ["r.toOption()", "Option<number>"],
  ["r.toOptionErr()", "Option<A>"],
  ["r.toJSON()", "C.ResultJSON<number, A>"],
];
const toAsync = (call: string) =>
  call
    .replace(/^r\./, "ra.")
    .replace(/^kept\./, "keptLater.")
    .replace(/^sure\./, "later.");
const withAsyncCallbacks = (call: string) =>
  toAsync(call).replace(/(?<=^\w+\.\w+\((?:"A", |isA, |\{ A: )?)\((\w*)\) =>/, "async ($1) =>");

const COMBINATORS: Row[] = [
  [`all([${either}, ok(1)])`, "R<[K, number], W>"],
  [`all({ first: ${either}, second: r })`, "R<{ first: K; second: number }, W | A>"],
  [`all([1, 2].map((x) => r.map(() => x)))`, "R<number[], A>"],
  [`zipOrAccumulate([${either}, ok(1)])`, "R<[K, number], W[]>"],
  [`allSettled([${either}])`, "R<[R<K, W>], never>"],
  [`any([${either}, ${either}])`, "R<K, W[]>"],
  [`traverse([1], () => ${either})`, "R<K[], W>"],
  [`traverse([1], (x) => x ? ${either} : ok(${k}))`, "R<readonly K[], W>"],
];

const ROWS: Row[] = [
  [`ok(${k})`, "R<K, W>"],
  [`err(${w})`, "R<K, W>"],
  ["ok()", "R<void, W>"],
  [`ResultAsync.ok(${k})`, "RA<K, W>"],
  ["ResultAsync.ok()", "RA<void, W>"],
  [`ResultAsync.err(${w})`, "RA<K, W>"],
  [`ResultAsync.from(${either})`, "RA<K, W>"],
  [`ResultAsync.from(response.then(() => ${either}))`, "RA<K, W>"],
  [`ResultAsync.from(response.then((x) => flag ? ok(x.text.length) : r))`, "RA<number, A>"],
  ["ResultAsync.from(new Promise((done) => done(ok(1))))", "RA<number, A>"],
  ...PROMISES.flatMap(([promise, value]): Row[] => [
    [`C.fromSafePromise(${promise})`, `RA<${value}, never>`],
    [`ResultAsync.fromPromise(${promise}, toA)`, `RA<${value}, A>`],
    [`C.fromPromise(${promise})`, `RA<${value}, Unexpected>`],
    [`C.fromAsyncThrowable(() => ${promise}, toA)`, `() => RA<${value}, A>`],
    [`B.safeAsync(() => ${promise})`, `RA<${value}, Error>`],
    [`B.pcall(() => ${promise})`, `Promise<[null, ${value}] | [Error, null]>`],
    [`ra.andThen(() => C.fromPromise(${promise}, toA))`, `RA<${value}, A>`],
    [`B.withTimeout(() => C.fromPromise(${promise}, toA), 1)`, `RA<${value}, A | Timeout>`],
    [`ra.map(() => ${promise})`, `RA<${value}, A>`],
    [`r.asyncMap(() => ${promise})`, `RA<${value}, A>`],
    [`U.safeAsync(() => ${promise})`, `Promise<${value} | Error>`],
  ]),
  ...MAPPERS.flatMap(([mapper, error]): Row[] => [
    [`C.fromPromise(response.then((x) => x.text())${mapper})`, `RA<string, ${error}>`],
    [`C.fromThrowable(() => ${k}${mapper})`, `R<K, ${error}>`],
    [`C.wrapThrowable((x: number) => ${k}${mapper})`, `(x: number) => R<K, ${error}>`],
    [`C.fromAsyncThrowable(async (x: number) => ${k}${mapper})`, `(x: number) => RA<K, ${error}>`],
    [`C.safeTry(function* () { return ok(${k}); }${mapper})`, `R<K, ${error}>`],
    [`C.safeTry(async function* () { return ok(${k}); }${mapper})`, `RA<K, ${error}>`],
    [`C.safeFn(function* (x: number) { return ok(${k}); }${mapper})`, `(x: number) => R<K, ${error}>`],
    [`C.safeFn(async (x: number) => ok(${k})${mapper})`, `(x: number) => RA<K, ${error}>`],
  ]),
  [`C.safeTry(function* () { yield* r; return ${either}; })`, "R<K, A | W>"],
  [`C.safeTry(async function* () { yield* r; return ${either}; })`, "RA<K, A | W>"],
  [`C.safeFn(function* () { yield* r; return ${either}; })`, "() => R<K, A | W>"],
  [`C.safeFn(async function* () { yield* ra; return ${either}; })`, "() => RA<K, A | W>"],
  [`C.fromNullable(n, () => ${w})`, "R<number, W>"],
  [`C.fromNullable(n, ${w})`, "R<number, W>"],
  [`C.fromNullable(flag ? ${k} : null, () => ${w})`, "R<K, W>"],
  [`C.fromPredicate(${k}, () => flag, () => ${w})`, "R<K, W>"],
  ...METHODS,
  ...EXTRACTORS,
  ...[toAsync, withAsyncCallbacks].flatMap((convert) => [
    ...METHODS.map(([call, type]): Row => [convert(call), type.replace("R<", "RA<")]),
    ...EXTRACTORS.map(([call, type]): Row => [convert(call), `Promise<${type}>`]),
  ]),
  ["ra.finally(() => 1)", "RA<number, A>"],
  ["ra.toPromise()", "Promise<R<number, A>>"],
  ["r.toAsync()", "RA<number, A>"],
  [`r.asyncAndThen(async () => ${either})`, "RA<K, A | W>"],
  ...COMBINATORS.flatMap(([call, type]): Row[] => [
    [`C.${call}`, type],
    [`ResultAsync.${call}`, type.replace("R<", "RA<")],
  ]),
  [
    `ResultAsync.all([ResultAsync.ok(${k}), C.fromPromise(response.then((x) => x.text()), () => ${w})])`,
    "RA<[K, string], W>",
  ],
  [`ResultAsync.traverse([1], async () => ${either})`, "RA<K[], W>"],
  [`ResultAsync.traverse([1], () => C.fromPromise(response.then((x) => x.text()), toA))`, "RA<string[], A>"],
  [`C.collect([${either}])`, "R<K[], W>"],
  [`C.partition([${either}])`, "[K[], W[]]"],
  [`C.forEach([r], () => flag ? ok(1) : err(${w}))`, "R<void, A | W>"],
  [`C.matchError(toA(1), { A: () => ${k} })`, "K"],
  ["C.transformEffects(r, C.createHandler({ A: (_: A) => ok(1) }))", "R<number, never>"],
  ['ok({}).andThen(C.bind("x", () => r)).andThen(C.let_("y", ({ x }) => x + 1))', "R<{ x: number; y: number }, A>"],
  ['r.mapErr(C.tagBy("_tag"))', 'R<number, { _tag: "A"; cause: A }>'],
  [`some(${k})`, "Option<K>"],
  [`o.map(() => ${k})`, "Option<K>"],
  ["o.filter(Boolean)", "Option<number>"],
  [`o.andThen(() => some(${k}))`, "Option<K>"],
  [`maybe.orElse(() => some(${k}))`, "Option<K>"],
  [`maybe.unwrapOr(${k})`, "K"],
  [`o.match(() => ${k}, () => ${k})`, "K"],
  [`o.toResult(() => ${w})`, "R<number, W>"],
  [`B.safeSync(() => ${k})`, "R<K, Error>"],
  ["B.safeNew(URL, '?')", "R<URL, Error>"],
  ["B.must(r)", "number"],
  ["B.must(ra)", "Promise<number>"],
  [`B.retry(() => ${either}, { times: 1 })`, "RA<K, W>"],
  [`B.withTimeout(async () => ${either}, 1)`, "RA<K, W | Timeout>"],
  [`U.safe(() => ${k})`, "K | Error"],
  [`U.ok(${k})`, "K"],
  ["U.toResult(flag ? 1 : new Error())", "R<number, Error>"],
];

// With no annotation, `new Promise` and `load` give `unknown`, and an empty list is a `never[]`.
const LINES = ROWS.flatMap(([call, type]) => [
  ...(call.includes("ResultAsync.from(new")
    ? []
    : [`{ const bare = () => ${call}; const exact = (): ReturnType<typeof bare> => ${call}; }`]),
  `{ const declared = (): ${type} => ${call}; }`,
  `{ const awaited = async (): Promise<Awaited<${type}>> => ${call}; }`,
]);

test.each(USUAL_COMPILERS)(
  "%s compiles each call bare, with its inferred type, and with a declared one",
  (compiler) => {
    const project = scratchProject({ "calls.ts": PRELUDE + LINES.join("\n"), "tsconfig.json": tsconfig() });
    const { stdout, status } = tsc(compiler, [], project);
    const lines = [...stdout.matchAll(/^calls\.ts\((\d+)/gm)].map(
      ([, line]) => LINES[Number(line) - PRELUDE.split("\n").length],
    );
    expect([...new Set(lines)].join("\n")).toBe("");
    expect(status).toBe(0);
  },
);
