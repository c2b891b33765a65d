/** What a person reads: the length and the first line of each common mistake, and hovers. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { blocksIn, read } from "../runtime-tests/pages.js";
import { COMPILERS, USUAL_COMPILERS, scratchProject, SILENT_SUCCESS, tsc, tsconfig } from "../runtime-tests/support.js";

const DOMAIN = `
import * as C from "canfail";
import { createError, err, type ErrorOf, ok, type Result } from "canfail";
const NotFound = createError("NotFound", "No such user", { status: 404 }).withFields<{ id: string }>();
const Forbidden = createError("Forbidden").withFields<{ role: string }>();
const RateLimited = createError("RateLimited", "Slow down").withFields<{ retryAfter: number }>();
const Conflict = createError("Conflict");
type Declared = ErrorOf<typeof NotFound | typeof Forbidden | typeof Conflict>;
declare const r: Result<number, ErrorOf<typeof NotFound> | ErrorOf<typeof Forbidden> | ErrorOf<typeof RateLimited> | ErrorOf<typeof Conflict>>;
const three = { NotFound: () => ok(1), Forbidden: () => ok(2), Conflict: () => ok(3) };
`;
const INTERNALS = /Steered|HasChannels|Cases|never\[\]|AnyResult|Readonly<|~/;

const MISTAKES: [code: string, firstLine: RegExp, length: number][] = [
  ["r.catchAllTags(three);", /'RateLimited' is missing: add a handler/, 450],
  [
    "r.toAsync().catchAllTags({ ...three, NotFound: (e) => ok(e.id) });",
    /'RateLimited' is missing: add a handler/,
    450,
  ],
  ["if (r.isErr()) C.matchError(r.error, three);", /'RateLimited' is missing: add a handler/, 450],
  ["r.run();", /handle RateLimited before run\(\)/, 450],
  ["r.toAsync().catchTags(three).run();", /handle RateLimited before run\(\)/, 450],
  ["const f = (): Result<number, Declared> => r;", /is not assignable to type 'Result<number, Declared>'/, 1500],
  ["r.andThen(async (n) => ok(n));", /asyncAndThen/, 250],
  ["r.andThen((n) => n + 1);", /use map for a plain value/, 250],
  ["r.toAsync().andThen((n) => n + 1);", /use map for a plain value/, 250],
  ['r.catchTag("NotFound", () => 1);', /wrap a plain value in ok\(\)/, 250],
  ['r.catchTag("NotFund", () => ok(1));', /"NotFund".*"NotFound"/, 300],
  ["r.catchTags({ NotFund: () => ok(1) });", /NotFund is not a tag/, 350],
  ['err(new Error()).catchTag("A", () => ok(1));', /have no _tag: give them one with mapErr\(tagBy/, 300],
  ["err(new Error()).catchTags({ A: () => ok(1) });", /no error has a _tag/, 450],
  ['ok(1).map(String).catchTag("A", () => ok(1));', /no effect left to handle/, 250],
  ['err({ reason: 1 }).mapErr(C.tagBy("code"));', /every error needs a literal string in code/, 800],
  ["r.value;", /Property 'value' does not exist on type '.*'\.$/, 600],
  ["if (r.isOk()) r.error;", /Property 'error' does not exist on type '.*'\.$/, 600],
];

describe.each(USUAL_COMPILERS)("%s", (compiler) => {
  test("each mistake gets a short error that says what to do on its first line", () => {
    const files = Object.fromEntries(MISTAKES.map(([code], i) => [`case${i}.ts`, DOMAIN + code]));
    const errors = tsc(compiler, [], scratchProject({ ...files, "tsconfig.json": tsconfig() })).stdout.split(
      /^(?=\S)/m,
    );
    MISTAKES.forEach(([code, firstLine, length], i) => {
      const error = errors.find((text) => text.startsWith(`case${i}.ts(`)) ?? "";
      expect.soft(error.split("\n")[0], code).toMatch(firstLine);
      expect.soft(error.length, code).toBeLessThanOrEqual(length);
      expect.soft(error, code).not.toMatch(INTERNALS);
    });
  });

  test("handlers are typed without noImplicitAny", () => {
    const source = `${DOMAIN}
      // @ts-expect-error
      r.catchAllTags({ ...three, RateLimited: (e) => ok(e.typo) });
      // @ts-expect-error
      r.toAsync().catchAllTags({ ...three, RateLimited: (e) => ok(e.typo) });
      // @ts-expect-error
      if (r.isErr()) C.matchError(r.error, { ...three, RateLimited: (e) => e.typo });
      r.catchAllTags({ ...three, RateLimited: (e) => ok(e.retryAfter) });`;
    const project = scratchProject({ "loose.ts": source, "tsconfig.json": tsconfig({ noImplicitAny: false }) });
    expect(tsc(compiler, [], project)).toEqual(SILENT_SUCCESS);
  });

  test("a user's declarations name the type of every export", async () => {
    const entries = ["canfail", "canfail/boundary", "canfail/union", "canfail/testing"];
    const names = await Promise.all(entries.map(async (entry) => Object.keys(await import(entry))));
    const files = entries.map((entry, i) => [
      `e${i}.ts`,
      `import { ${String(names[i])} } from "${entry}"; export const api = { ${String(names[i])} };`,
    ]);
    const options = { noEmit: false, declaration: true, rootDir: ".", outDir: "out" };
    const project = scratchProject({ ...Object.fromEntries(files), "tsconfig.json": tsconfig(options) });
    expect(tsc(compiler, [], project)).toEqual(SILENT_SUCCESS);
    entries.forEach((entry, i) => {
      const members = readFileSync(join(project, `out/e${i}.d.ts`), "utf8")
        .split(/^ {4}(?=\w+:)/m)
        .slice(1);
      expect(members).toHaveLength(names[i]?.length ?? -1);
      expect(
        members.filter((member) => member.length > 150),
        entry,
      ).toEqual([]);
    });
  });
});

// TypeScript 5.4 lacks the option.
test.each(COMPILERS.slice(1))("%s: the manual's errors compile under isolatedDeclarations", (compiler) => {
  const source = blocksIn(read("docs/errors.md")).find((code) => code.startsWith("// isolated.ts")) ?? "missing";
  const options = { declaration: true, isolatedDeclarations: true };
  expect(tsc(compiler, [], scratchProject({ "a.ts": source, "tsconfig.json": tsconfig(options) }))).toEqual(
    SILENT_SUCCESS,
  );
});

test("hovers are short, and show no internals", () => {
  const calls = ["map(String)", "andThen(ok)", "orElse(err)", "catchTags(three)", 'catchTag("Conflict", () => ok(1))'];
  const file = join(
    scratchProject({ "hover.ts": `${DOMAIN}r;${calls.map((call) => `r.${call};`).join("")}` }),
    "hover.ts",
  );
  const program = ts.createProgram([file], { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const statements = program.getSourceFile(file)?.statements.filter(ts.isExpressionStatement) ?? [];
  expect(statements).toHaveLength(calls.length + 1);
  for (const { expression } of statements) {
    const hover = checker.typeToString(
      checker.getTypeAtLocation(expression),
      undefined,
      ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
    );
    expect(hover).toMatch(/^Result<\w+, .*Tagged<"/);
    expect(hover.length).toBeLessThanOrEqual(260);
    const signature = ts.isCallExpression(expression) && checker.getResolvedSignature(expression);
    if (signature) expect(checker.signatureToString(signature)).not.toMatch(INTERNALS);
  }
});

// tRPC itself needs a newer compiler than 5.4.
test.each(COMPILERS.slice(1))("%s: a tRPC client sees a procedure's error union", (compiler) => {
  const source = `${DOMAIN}
    import { createTRPCClient } from "@trpc/client";
    import { initTRPC } from "@trpc/server";
    import { expectTypeOf } from "expect-type";
    const t = initTRPC.create();
    const router = t.router({ user: t.procedure.query(() => r) });
    const user = C.fromJSON(await createTRPCClient<typeof router>({ links: [] }).user.query());
    expectTypeOf<C.TagsOf<C.EffectOf<typeof user>>>().toEqualTypeOf<C.TagsOf<C.EffectOf<typeof r>>>();
    expectTypeOf(user.catchAllTags({ ...three, RateLimited: (e) => ok(e.retryAfter) }).run()).toEqualTypeOf<number>();`;
  const project = scratchProject({ "client.ts": source, "tsconfig.json": tsconfig({ skipLibCheck: true }) });
  expect(tsc(compiler, [], project)).toEqual(SILENT_SUCCESS);
});
