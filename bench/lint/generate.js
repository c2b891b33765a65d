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

/** A module with no Results: a service that calls the one before it, throws, catches, and serves two routes. */
export const throwingFileOf = (id) => `${
  id > 0
    ? `import { app, db, Fault } from "./m0.js";\nimport { service as earlier } from "./m${id - 1}.js";`
    : `export class Fault extends Error { constructor(readonly code: string) { super(); } }
export declare const app: { get(path: string, handle: (text: string) => Promise<unknown>): void };
export declare const db: { query(text: string): Promise<string[]> };
const earlier = { find: async (text: string): Promise<string[]> => [text] };`
}

export class Invalid${id} extends Error {}

function decode(text: string): string[] {
  if (text.length > ${id}) throw new Invalid${id}();
  if (text === "") throw new Error("Nothing was given to ${id}");
  return (JSON.parse(text) as string[]).map((part) => part.trim());
}

class Service {
  async find(text: string): Promise<string[]> {
    const rows = await earlier.find(text);
    if (rows.length === 0) throw new Fault("code${id % 10}");
    return db.query(rows.join());
  }

  async search(text: string): Promise<string[][]> {
    return Promise.all(decode(text).map((part) => this.find(part)));
  }
}

export const service = new Service();

app.get("/${id}", (text) => service.search(text));
app.get("/${id}/quietly", async (text) => {
  try {
    return await service.search(text);
  } catch (error) {
    if (error instanceof Fault) return [];
    throw error;
  }
});
`;

export const OPTIONS = { strict: true, target: "es2022", module: "nodenext", types: [], skipLibCheck: true };

export function generate(folder, files, textOf = fileOf) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions: OPTIONS }));
  for (let id = 0; id < files; id++) writeFileSync(`${folder}/m${id}.ts`, textOf(id));
}
