/** A project in which each file has helpers, Result chains and a generator, and calls into an earlier file. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";

/** `before` is the folder of the module before this one. */
export const fileOf = (
  id,
  before = ".",
) => `import { createError, err, type ErrorOf, fromPromise, fromThrowable, ok, type Result, safeFn } from "canfail";
${id > 0 ? `import { normalize as inherited } from "${before}/m${id - 1}.js";` : "const inherited = (text: string): string => text;"}

export const Invalid = createError("Invalid${id}").withFields<{ text: string }>();
export type Invalid = ErrorOf<typeof Invalid>;

export function normalize(text: string): string {
  return inherited(text).split(",").map((part) => part.trim()).join(",");
}

const decode = (text: string): unknown => JSON.parse(normalize(text));

export function check(text: string): Result<string, Invalid> {
  const clean = normalize(text);
  if (clean.length > ${id}) return err(Invalid({ text }));
  return ok(clean);
}

export const parse = (text: string) => check(text).andThen((clean) => fromThrowable(() => decode(clean))).map((value) => [value]);

export const load = safeFn(async function* (source: Promise<string>) {
  const values = yield* parse(yield* fromPromise(source));
  return ok(values.length as 0 | 1);
});

export function show(text: string): void {
  const result = parse(text);
  if (result.isErr()) console.log(result.error._tag);
  else result.value.forEach((value) => console.log(value));
}

// One fault in each file, so that the rules have something to find.
export const careless = (text: string) => ok(decode(text));
`;

/** The same, with a service that calls the one before it, fails with one type that has a code, and serves a route. */
export const wideFileOf = (id) => `${fileOf(id)}
${id > 0 ? `import { type Fault, fault } from "./m0.js";\nimport { find as earlier } from "./m${id - 1}.js";` : `export interface Fault { code: string }\nexport const fault = (code: string): Fault => ({ code });\nconst earlier = (text: string): Result<string, Fault> => ok(text);`}

export function find(text: string): Result<string, Fault> {
  const found = earlier(text);
  if (found.isErr()) return err(found.error);
  return check(found.value).mapErr(() => fault("code${id % 10}"));
}

declare const app: { get(path: string, handle: (text: string) => string): void };
app.get("/${id}", (text) => find(text).unwrapOr(""));
`;

export const OPTIONS = { strict: true, target: "es2022", module: "nodenext", types: [], skipLibCheck: true };

export function generate(folder, files, textOf = fileOf) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions: OPTIONS }));
  for (let id = 0; id < files; id++) writeFileSync(`${folder}/m${id}.ts`, textOf(id));
}
