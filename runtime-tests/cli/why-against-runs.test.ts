/** `why` against the program's own runs: it misses no place, and shows none that no run reaches. */
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { why } from "../../src/tools/cli/commands/why.js";
import { compilerFindings } from "../../src/tools/check/compiler-findings.js";
import { findStart } from "../../src/tools/workspace/start.js";
import { inWorkspace } from "../../src/tools/workspace/workspace.js";
import { COMPILERS, SEEDS, USUAL_COMPILERS, node, untyped, writeFiles } from "../support.js";
import { project } from "./support.js";

const COUNT = 25 * SEEDS;

/** Each `@` becomes the number of a place. Every operand has the type R, so that any of them fits any form. */
const LEAVES = [
  "(pick() ? ok(1) : err(A({ at: @ })))",
  "(pick() ? ok(1) : err(B({ at: @ })))",
  "ensure(pick(), A({ at: @ }))",
  "shared()",
];
const FORMS = [
  "X.andThen(() => Y)",
  "X.andThrough(() => Y)",
  "X.and(Y)",
  "X.or(Y)",
  "X.orElse(() => Y)",
  "X.orElse((e) => (e._tag === 'A' ? ok(1) : err(e)))",
  "X.mapErr(() => B({ at: @ }))",
  "X.catchTag('A', () => Y)",
  "X.catchTags({ A: (e) => err(e), B: () => Y })",
  "X.catchAllTags({ A: () => Y, B: () => ok(1) })",
  "X.catchIf(B.is, () => Y)",
  "X.mapErr(translate)",
  "C.transformEffects(X, handler)",
  "X.match((v) => ok(v), () => Y)",
  "X.map(() => Y).flatten()",
  "X.inspectErr(String).flip().flip()",
  "C.all([X, Y]).map(() => 1)",
  "ok([X, Y]).andThen(C.all).map(() => 1)",
  "C.traverse([1], () => X).map(() => 1)",
  "C.safeTry(function* () { yield* X; return ok(yield* Y); })",
  "ok({}).andThen(C.bind('x', () => X)).map(() => 1)",
  "C.fromPredicate(1, () => pick(), () => A({ at: @ })).andThen(() => X)",
  "logged(() => X)",
  "quiet(X).andThen(() => Y)",
  "(() => { let r = X.andThen(fallible); if (r.isErr()) r = Y; return r; })()",
  "(() => { const r = X; if (r.isErr() && r.error._tag === 'A') return ok(1); return r; })()",
  "(() => { const r = X; if (r.isOk()) return Y; switch (r.error._tag) { case 'B': return ok(1); default: return err(r.error); } })()",
  "(() => { for (const r of [X, Y]) { if (r.isOk() || C.hasTag(r.error, 'B')) continue; return r; } return ok(1); })()",
];

const HEAD = `import * as C from "canfail";
import { err, ok, type Result } from "canfail";
declare const pick: () => boolean;
const A = C.createError("A").withFields<{ at: number }>();
const B = C.createError("B").withFields<{ at: number }>();
type R = Result<number, C.ErrorOf<typeof A | typeof B>>;
const as = (r: R): R => r;
const ensure = <E>(holds: boolean, error: E) => (holds ? ok(1) : err(error));
const logged = <T, E>(run: () => Result<T, E>) => run();
const quiet = (r: R): R => r.catchTag("B", () => ok(1));
const shared = (): R => (pick() ? ok(1) : err(A({ at: @ })));
const fallible = (): R => (pick() ? ok(1) : err(B({ at: @ })));
const translate = C.createMatcher({ A: () => (pick() ? A({ at: @ }) : B({ at: @ })), B: () => (pick() ? A({ at: @ }) : B({ at: @ })) });
const handler = C.composeHandlers(C.createHandler({ A: (_: C.ErrorOf<typeof A>) => fallible() }), C.createHandler({ Other: (_: { _tag: "Other" }) => shared() }));`;

const expression = (depth: number): fc.Arbitrary<string> =>
  depth === 0
    ? fc.constantFrom(...LEAVES)
    : fc
        .tuple(fc.constantFrom(...FORMS), expression(depth - 1), fc.oneof(expression(0), expression(depth - 1)))
        .map(([form, x, y]) => form.replace(/\b[XY]\b/g, (name) => `as(${name === "X" ? x : y})`));

/** Prints the places whose errors each function gives, over every sequence of picks. */
const RUNNER = `
  const m = await import("./main.mjs");
  const places = {};
  for (const [name, f] of Object.entries(m)) {
    const found = new Set();
    for (const pending = [[]]; pending.length > 0; ) {
      const picks = pending.pop();
      let next = 0;
      globalThis.pick = () => {
        if (next === picks.length) pending.push([...picks, false]), picks.push(true);
        return picks[next++];
      };
      const result = f();
      if (result.isErr()) found.add(result.error.at);
    }
    places[name] = [...found].sort();
  }
  console.log(JSON.stringify(places));`;

test.each(USUAL_COMPILERS)("%s", async (compiler) => {
  const bodies = fc.sample(fc.oneof(expression(2), expression(3)), {
    seed: COMPILERS.indexOf(compiler),
    numRuns: COUNT,
  });
  let places = 0;
  const source = [HEAD, ...bodies.map((body, i) => `export const f${i} = () => as(${body});`)]
    .join("\n")
    .replaceAll("@", () => String(++places));
  const folder = project({ "main.ts": source }, compiler);
  const options = { compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 } };
  writeFiles(folder, { "main.mjs": ts.transpileModule(source, options).outputText, "run.mjs": RUNNER });
  const reached: Record<string, number[]> = JSON.parse(node(["run.mjs"], folder).stdout);
  expect(Object.values(reached).flat().length).toBeGreaterThan(COUNT);

  await inWorkspace(findStart(folder), (workspace) => {
    expect(compilerFindings(workspace)).toEqual([]);
    for (const [i, body] of bodies.entries()) {
      const { output = "" } = why.run(workspace, untyped({ operands: [`f${i}`], format: "json" }));
      const ends: any[] = JSON.parse(output).effects.flatMap(({ paths }: any) =>
        paths.map((path: any[]) => path.at(-1)),
      );
      const shown = ends
        .filter(({ text }) => !text.endsWith("never makes it"))
        .map(({ text }) => Number(/at: (\d+)/.exec(text)?.[1]));
      expect([...new Set(shown)].sort(), body).toEqual(reached[`f${i}`]);
    }
  });
});
