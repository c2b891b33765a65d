import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { COMPILERS, USUAL_COMPILERS, tsconfig, writeFiles } from "../support.js";
import { canfail, inProcess, fixture, json, project } from "./support.js";

const MISTAKES = fixture("mistakes.ts.txt");
const DROPPING =
  'import { err } from "canfail";\nconst save = () => err("full");\nsave();\nexport const parse = (text: string) => err(JSON.parse(text) as 1);\n';

test("each compiler error is a sentence or stays as it is, the rules apply, and every compiler agrees", () => {
  let line = 0;
  const expected = MISTAKES.split("\n").flatMap((text, i) => {
    const [, rule, effects = "", message = "", last] = /^\/\/= (\S+) (\S*) \| (.*) \| ?(.*)$/.exec(text) ?? [];
    if (!rule) line = i + 1;
    return rule ? [{ line, rule, effects, message: expect.stringContaining(message), last }] : [];
  });
  const byPlace = (a: { line: number; rule: string }, b: typeof a) => a.line - b.line || a.rule.localeCompare(b.rule);
  const answers = COMPILERS.map((compiler) => {
    const { findings } = json(project({ "main.ts": MISTAKES }, compiler), "check");
    const found = findings.map(({ line, rule, effects, message, trace }: any) => ({
      line,
      rule,
      effects: effects.join(),
      message,
      last: trace.at(-1)?.text ?? "",
    }));
    expect.soft(found.sort(byPlace), compiler).toEqual(expected.sort(byPlace));
    return findings.filter(({ rule }: any) => rule !== "typescript");
  });
  for (const answer of answers) expect(answer).toEqual(answers[0]);
});

describe.each(USUAL_COMPILERS)("%s", (compiler) => {
  test("a monorepo's root works unbuilt, with comments, extends and paths, and nothing is emitted", () => {
    const references = (...paths: string[]) => paths.map((path) => ({ path }));
    const member = (more: object) => JSON.stringify({ extends: "../../base.json", include: ["src"], ...more });
    const folder = project(
      {
        "tsconfig.json": `// The root\n{ "files": [], "references": ${JSON.stringify(references("packages/app"))}, }`,
        "base.json": tsconfig({ noEmit: false, composite: true, skipLibCheck: true }),
        "packages/billing/package.json": '{ "name": "billing", "type": "module", "exports": "./dist/index.js" }',
        "packages/billing/tsconfig.json": member({ compilerOptions: { rootDir: "src", outDir: "dist" } }),
        "packages/billing/src/index.ts":
          'import { err } from "canfail";\nexport const charge = () => err({ _tag: "Busy" });\nexport const wrong: 1 = 2;\n',
        "packages/app/tsconfig.json": member({
          references: references("../billing"),
          compilerOptions: { paths: { "~/*": ["./src/*"] } },
        }),
        "packages/app/src/pay.ts": 'import { charge } from "billing";\nexport const pay = () => charge();\n',
        "packages/app/src/main.ts":
          'import type { Result } from "canfail";\nimport { pay } from "~/pay.js";\nexport const order = (): Result<1, never> => /* é𝒳 */ pay();\n',
      },
      compiler,
    );
    mkdirSync(join(folder, "packages/app/node_modules"));
    symlinkSync(join(folder, "packages/billing"), join(folder, "packages/app/node_modules/billing"));
    expect(canfail(folder, ["check"])).toEqual({
      status: 1,
      stderr: "",
      stdout: `packages/app/src/main.ts:3:56  undeclared-effect
  order can fail with Busy, which its return type does not declare.
    packages/app/src/main.ts:3:56       pay()
    packages/app/src/pay.ts:2:26        charge()
    packages/billing/src/index.ts:2:29  err({ _tag: "Busy" })
  Handle it with catchTag("Busy", ...), or add it to the return type.

packages/billing/src/index.ts:3:14  typescript
  TS2322: Type '2' is not assignable to type '1'.

Found 2 errors.
No lock was compared: run canfail lock.
`,
    });
    expect(readdirSync(join(folder, "packages/billing")).sort()).toEqual(["package.json", "src", "tsconfig.json"]);
  });

  test("a syntax error is reported alone", () => {
    const { findings } = json(project({ "a.ts": "\uFEFFconst a = ;\r\n", "b.ts": DROPPING }, compiler), "check");
    expect(findings).toEqual([
      {
        rule: "typescript",
        severity: "error",
        file: "a.ts",
        line: 1,
        column: 11,
        message: "TS1109: Expression expected.",
        effects: [],
        trace: [],
      },
    ]);
  });

  test("an error in the options or in the declarations is not dropped", () => {
    const hidden = {
      "a.ts": "export const Hidden = class { private secret = 1; };",
      "tsconfig.json": tsconfig({ declaration: true }),
    };
    // The `tsc --noEmit` of TypeScript 5.4 does not look at declarations.
    expect(json(project(hidden, compiler), "check").findings).toMatchObject(
      compiler === "typescript-5.4" ? [] : [{ file: "a.ts", message: expect.stringMatching(/^TS4094/) }],
    );
    const absent = { "a.ts": "", "tsconfig.json": tsconfig({ types: ["absent"] }) };
    expect(json(project(absent, compiler), "check").findings).toMatchObject([
      { file: "tsconfig.json", message: expect.stringMatching(/^TS2688/) },
    ]);
  });

  test("without strict it says what is missed, and a project that would emit is not refused for that", () => {
    const options = { strict: false, noEmit: false, allowJs: true, skipLibCheck: true };
    expect(
      canfail(project({ "a.js": "export const a = 1;", "tsconfig.json": tsconfig(options) }, compiler), ["check"]),
    ).toEqual({
      status: 0,
      stdout: "Nothing to fix in 0 files.\n1 .js file was not checked.\nNo lock was compared: run canfail lock.\n",
      stderr: expect.stringMatching(/^canfail: Without `strict`.*missed\.\n$/),
    });
  });
});

const withRules = (rules: object) =>
  project({ "src/a.ts": DROPPING, "package.json": JSON.stringify({ type: "module", canfail: { rules } }) });

test("package.json sets a rule's level and options, and a warning leaves the exit code at 0", () => {
  const folder = withRules({ "must-use-result": "warn", "no-untracked-throw": ["error", { safe: ["JSON.parse"] }] });
  expect(canfail(folder, ["check"], { cwd: "src" })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /^src\/a\.ts:3:1 {2}must-use-result \(warning\)\n.*\n\nFound 1 warning\.\nNo lock.*\n$/,
    ),
  });
  expect(json(withRules({ "must-use-result": "off" }), "check").findings).toMatchObject([
    { rule: "no-untracked-throw" },
  ]);
});

test("github prints one annotation for each finding, by its path in the checkout", () => {
  const folder = withRules({ "must-use-result": "warn" });
  const { status, stdout } = canfail(folder, ["check", "--format=github"], {
    env: { GITHUB_WORKSPACE: join(folder, "src") },
  });
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^::warning file=a\.ts,line=3,col=1,title=must-use-result::This.*\n::error file=a\.ts,line=4,.*\n$/,
  );
});

test("colour is off in a pipe, and NO_COLOR outranks FORCE_COLOR", () => {
  const folder = withRules({});
  const isColoured = (env: object) => canfail(folder, ["check"], { env }).stdout.includes("\u001b[");
  expect([{}, { FORCE_COLOR: "1" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(isColoured)).toEqual([false, true, false]);
});

test("a Result that is returned to a component's event is reported, inline or by name", () => {
  const page = `import { err } from "canfail";
    declare global { namespace JSX { interface IntrinsicElements { button: { onClick: () => void } } } }
    const save = () => err("full");
    export const inline = <button onClick={() => save()} />;
    export const named = <button onClick={save} />;`;
  const folder = project({ "tsconfig.json": tsconfig({ skipLibCheck: true, jsx: "preserve" }), "page.tsx": page });
  expect(json(folder, "check").findings.map(({ rule, line }: any) => [rule, line])).toEqual([
    ["must-use-result", 4],
    ["must-use-result", 5],
  ]);
});

test("a large project on 7, whose types a second compiler checks, has every error, with or without that compiler", async () => {
  const files = Object.fromEntries(
    Array.from({ length: 300 }, (_, i) => [`m${i}.ts`, `export const n: ${i} = ${i % 150 ? i : -1};`]),
  );
  const folder = project({ ...files, "using.ts": "export function close() { using none = null; }" });
  const { stdout } = canfail(folder, ["check"]);
  expect(stdout.match(/^\S+(?=:1:\d+ {2}typescript)/gm)).toEqual(["m0.ts", "m150.ts", "tsconfig.json"]);
  // From the source, the second compiler's thread cannot start.
  expect((await inProcess(folder, "check")).stdout).toBe(stdout);
});

test("check on a tsconfig says that it selects no source file, and names the flag that does", () => {
  const folder = project({ "a.ts": 'export const a: number = "one";' });
  const remark = "tsconfig.json selects no source file: to check its project, pass it to --project.";
  expect(canfail(folder, ["check", "tsconfig.json"]).stdout).toContain(remark);
  const whole = canfail(folder, ["check", "--project", "tsconfig.json"]);
  expect(whole.status).toBe(1);
  expect(whole.stdout).not.toContain(remark);
});

test("check FILE vouches only for the functions of that file", async () => {
  const failing = (error: string) => `import { err } from "canfail";\nexport const save = () => err("${error}");\n`;
  const folder = project({ "a.ts": failing("full"), "b.ts": failing("full") });
  await inProcess(folder, "lock");
  writeFiles(folder, { "b.ts": failing("late") });
  expect(await inProcess(folder, "check", "a.ts")).toMatchObject({
    status: 0,
    stdout:
      "Nothing to fix in 1 file, and the effects of 1 function match the lock.\nOther files have findings: run canfail check to see them.\n",
  });
});
