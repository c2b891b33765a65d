/** Faulty programs, each in `main.ts`, with the title of every fix that it should get, and some code that the fix leaves. */

export const ERRORS = `import { createError, err, type ErrorOf, ok } from "canfail";
export const NotFound = createError("NotFound");
export type NotFound = ErrorOf<typeof NotFound>;
export const Forbidden = createError("Forbidden");
export type Forbidden = ErrorOf<typeof Forbidden>;
export const load = (id: string) => (id === "" ? err(NotFound()) : id === "root" ? err(Forbidden()) : ok(id));
`;

const HEAD = `import { type Assert, type EffectContract, type Implementation, ok, type Result, type SatisfiesContract } from "canfail";
import { load, type NotFound } from "./errors.js";
`;
const CATCH = { "Handle Forbidden with catchTag": '.catchTag("Forbidden", (error) => {\n' };
const LOAD = 'import { load } from "./errors.js";\n';

export interface Case {
  readonly main: string;
  readonly others?: Record<string, string>;
  readonly fixes: Record<string, string>;
}

export const CASES: Record<string, Case> = {
  annotation: {
    main: `${HEAD}export function get(id: string): Result<string, NotFound> {\n  return load(id);\n}\n`,
    fixes: { "Add Forbidden to the annotation of get": "Result<string, NotFound | Forbidden>", ...CATCH },
  },
  "two effects on never, with emoji and CRLF": {
    main: `${HEAD}/* 😀\u2028 */ export const get = (id = "😀"): Result<string, never> => load(id);\n`.replaceAll(
      "\n",
      "\r\n",
    ),
    fixes: {
      "Add Forbidden and NotFound to the annotation of get": "Forbidden",
      "Handle Forbidden and NotFound with catchTag": 'load(id).catchTag(["Forbidden", "NotFound"], ',
    },
  },
  callers: {
    main: `${HEAD}export const get = (id: string): Result<string, NotFound> => load(id);\n`,
    others: {
      "between.ts": 'import { get } from "./main.js";\nexport const between = () => get("");\n',
      "top.ts": `${HEAD}import { between } from "./between.js";\nexport const top = (): Result<string, NotFound> => between();\n`,
    },
    fixes: {
      "Add Forbidden to the annotation of get, and in every caller": "top = (): Result<string, NotFound | Forbidden>",
      ...CATCH,
    },
  },
  "a caller that has handled all": {
    main: `${HEAD}export const get = (id: string): Result<string, NotFound> => load(id);\n`,
    others: {
      "top.ts": `${HEAD}import { get } from "./main.js";\nexport const top = get("").catchTag("NotFound", ok).run();\n`,
    },
    fixes: CATCH,
  },
  "a promise": {
    main: `${HEAD}const later = async () => load("");\nexport function get(): Promise<Result<string, NotFound>> {\n  return later();\n}\n`,
    fixes: {
      "Add Forbidden to the annotation of get": "NotFound | Forbidden",
      "Handle Forbidden with catchTag": "later().then((result) => result.catchTag(",
    },
  },
  "a contract in another file": {
    main: `${HEAD}import type { Get } from "./contracts.js";\nfunction get(id: string) {\n  return id ? load(id) : ok("");\n}\nexport type Kept = Assert<SatisfiesContract<typeof get, Get>>;\n`,
    others: { "contracts.ts": `${HEAD}export type Get = EffectContract<string, string, NotFound>;\n` },
    fixes: { "Add Forbidden to the contract Get": "EffectContract<string, string, NotFound | Forbidden>", ...CATCH },
  },
  "an implementation": {
    main: `${HEAD}type Get = EffectContract<string, string, NotFound>;\nexport const get: Implementation<Get> = (id) => load(id);\n`,
    fixes: { "Add Forbidden to the contract Get": "NotFound | Forbidden>", ...CATCH },
  },
  run: {
    main: `${HEAD}export const name = load("").catchTag("NotFound", ok).run();\n`,
    fixes: CATCH,
  },
  catchAllTags: {
    main: `${HEAD}export const get = () =>\n  load("").catchAllTags({\n    NotFound: () => ok(""),\n  });\n`,
    fixes: { "Add the missing case for Forbidden": 'NotFound: () => ok(""),\n    Forbidden: (error) => err(error),\n' },
  },
  "catchAllTags before run": {
    main: `${HEAD}export const name = load("").catchAllTags({}).run();\n`,
    fixes: {
      "Add the missing cases for Forbidden and NotFound":
        "  NotFound: (error) => {\n    // TODO(canfail): handle this error.\n    throw error;\n  },\n})",
    },
  },
  createMatcher: {
    main: `import { createMatcher } from "canfail";\n${LOAD}const toStatus = createMatcher({ NotFound: () => 404 });\nexport const status = load("").mapErr(toStatus);\n`,
    fixes: {
      "Add the missing case for Forbidden":
        "404,\n  Forbidden: (error) => {\n    // TODO(canfail): handle this error.\n    throw error;\n  },\n}",
    },
  },
  "matchError where no Result is returned": {
    main: `import { matchError } from "canfail";\n${LOAD}export const status = (): number =>\n  load("").match(() => 200, (error) => matchError(error, { NotFound: () => 404 }));\n`,
    fixes: { "Add the missing case for Forbidden": "throw error;" },
  },
  "a misspelt tag": {
    main: `${HEAD}export const get = () => load("").catchTag("NotFuond", () => ok(""));\n`,
    fixes: { "Change the tag to NotFound": 'catchTag("NotFound"' },
  },
  "a misspelt key": {
    main: `${HEAD}export const get = () => load("").catchTags({ Forbiden: () => ok("") });\n`,
    fixes: { "Change the tag to Forbidden": "{ Forbidden: () =>" },
  },
  "a throwing call": {
    main: `${HEAD}export function parse(text: string) {\n  const data: unknown = JSON.parse(text);\n  return ok(data);\n}\n`,
    fixes: {
      "Capture the throw with fromThrowable":
        "  const captured = fromThrowable(() => JSON.parse(text));\n  if (captured.isErr()) return captured;\n  const data: unknown = captured.value;\n",
    },
  },
  "a throwing call under an annotation": {
    main: `${HEAD}export const parse = (text: string): Result<URL, NotFound> => ok(new URL(text));\n`,
    fixes: { "Capture the throw with fromThrowable, and declare the effect": "Result<URL, NotFound | Unexpected>" },
  },
  "a throwing call that may not run": {
    main: `${HEAD}export function parse(text: string) {\n  const url = text ? new URL(text) : undefined;\n  return ok(url);\n}\n`,
    fixes: {
      "Capture the throw with try/catch":
        "    return ok(url);\n  } catch (cause) {\n    return err(new Unexpected({ cause }));\n",
    },
  },
  "a throwing call that runs only once": {
    main: `${HEAD}let url: URL | undefined;\nexport const parse = (text: string) => ok((url ??= new URL(text)));\n`,
    fixes: { "Capture the throw with try/catch": "  try {\n    return ok((url ??= new URL(text)));\n" },
  },
  "a rejection": {
    main: `${HEAD}export async function read(source: Promise<string>) {\n  return ok(await source);\n}\n`,
    fixes: { "Capture the rejection with fromPromise": "const captured = await fromPromise(source);" },
  },
  "a throw in a generator": {
    main: `import { ok, safeFn } from "canfail";\n${LOAD}export const read = safeFn(function* (id: string) {\n  const url = new URL(yield* load(id));\n  return ok(url);\n});\n`,
    fixes: { "Capture the throw with try/catch": "} catch (cause) {" },
  },
  "a rejection in a generator": {
    main: `import { ok, safeFn } from "canfail";\nexport const read = safeFn(async function* (source: Promise<string>) {\n  const text = await source;\n  return ok(text);\n});\n`,
    fixes: { "Capture the rejection with fromPromise": "const text = yield* fromPromise(source);" },
  },
  "a throw in a map": {
    main: `${LOAD}export const read = () => load("").map((text) => new URL(text));\n`,
    fixes: { "Capture the throw with fromThrowable": ".andThen((text) => fromThrowable(() => new URL(text)))" },
  },
  "a throw, where err is taken": {
    main: `${HEAD}export function check(err: RangeError | undefined) {\n  if (err) throw err;\n  return ok(1);\n}\n`,
    fixes: { "Return the error as an Err": "if (err) return canfailErr(err);" },
  },
  "a drop": {
    main: `${LOAD}load("");\n`,
    fixes: { "Mark the drop as deliberate with void": 'void load("");' },
  },
  "a class in another file": {
    main: 'import { err } from "canfail";\nimport { Gone } from "./classes.js";\nexport const get = () => err(new Gone());\n',
    others: { "classes.ts": "export class Gone extends Error {}\nexport class Late extends Error {}\n" },
    fixes: { "Give the class a tag": 'class Gone extends Error {\n  readonly _tag = "Gone";\n}' },
  },
};
