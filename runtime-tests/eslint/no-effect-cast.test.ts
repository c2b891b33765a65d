import { type Invalid, testRule } from "./tester.js";

const hides = (effects: string, assertion: string, bare: string, before = ""): Invalid => [
  `${before}const x = ${assertion};`,
  { messageId: "removesEffects", data: { effects }, suggestion: ["removeAssertion", `${before}const x = ${bare};`] },
];
const lacks = (name: string, call: string): Invalid => [
  `const x = ${call};`,
  { messageId: "lacksMapper", data: { name } },
];
const NARROWED = "const r = save(); if (r.isOk()) throw 1; ";

testRule(
  "no-effect-cast",
  [
    "const x = save() as Result<number, A | B | Timeout>;",
    "const x = save() as Result<1, A | B>;",
    "const x = save() as Result<number, unknown>;",
    "const x = save() as unknown as R;",
    "const x = save() as unknown;",
    "const x = ok(1) as R;",
    "const x = JSON.parse(text) as R;",
    "const x = [save()] as const;",
    "const x = save() satisfies R;",
    "const r = save(); if (r.isOk()) console.log(r as Ok<number>);",
    "declare const other: { error: A | B }; const x = other.error as A;",
    "function f<T, E>(r: Result<T, E>) { return r as Result<unknown, E>; }",
    "const x = fromThrowable<number, [], A>(Date.now, () => null! as A);",
    "const x = fromThrowable<number, [], []>(Date.now);",
    "const x = (...mapper: [(() => A)?]) => fromThrowable(Date.now, ...mapper);",
  ],
  [
    hides("B", "save() as Result<number, A>", "save()"),
    hides("B", "<Result<number, A>>save()", "save()"),
    hides("A, B", "save() as Ok<number>", "save()"),
    hides("A, B", "(save() as unknown) as Result<number, Timeout>", "save()"),
    hides("A", "saveLater() as any as ResultAsync<number, never>", "saveLater()"),
    hides("A", "promised() as Promise<Result<number, never>>", "promised()"),
    hides("B", "ids.map(save) as Result<number, A>[]", "ids.map(save)"),
    hides("B", "save as () => Result<number, A>", "save"),
    hides("B", "(flag ? save() : ok(1)) as Result<number, A>", "(flag ? save() : ok(1))"),
    hides("unknown", "open as R", "open", "declare const open: Result<1, unknown>; "),
    hides("B", "r.error as A", "r.error", NARROWED),
    lacks("fromPromise", "fromPromise<Promise<number>, A>(Promise.resolve(1))"),
    lacks("wrapThrowable", "(mapper?: () => A) => wrapThrowable<void, [], number, A>(Date.now, mapper)"),
    lacks("fromThrowable", "(...mapper: [] | [() => A]) => fromThrowable(Date.now, ...mapper)"),
  ],
);
