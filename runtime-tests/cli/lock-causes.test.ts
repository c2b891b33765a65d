/** What a reader is shown when the code and the lock differ. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { USUAL_COMPILERS, writeFiles } from "../support.js";
import { findingsIn, inProcess, project } from "./support.js";

const HEAD = 'import { err, ok, type Result } from "canfail";\n';
const gateway = (line = "") =>
  `${HEAD}export function charge(n: number) {\n${line}\nreturn n ? ok(n) : err({ _tag: "Declined" } as const); }`;
const LIMITED = 'if (n > 9) return err({ _tag: "Limited" } as const);';
const steps = Array.from({ length: 5 }, (_, i) => `export const step${i} = () => charge(${i});`).join("\n");
const APP = {
  "gateway.ts": gateway(),
  "orders.ts": `import { charge } from "./gateway.js";\n${steps}`,
  "routes.ts": `import { step1 } from "./orders.js";
declare const app: { post(path: string, run: () => unknown): void };
app.post("/orders", () => step1().isOk());`,
};
async function locked(files: Record<string, string> = APP) {
  const folder = project(files);
  expect((await inProcess(folder, "lock")).status).toBe(0);
  return folder;
}

test("a new error is one entry in text and annotations, and a finding for each function in JSON", async () => {
  const folder = await locked();
  writeFiles(folder, { "gateway.ts": gateway(LIMITED) });
  expect(await inProcess(folder, "check")).toEqual({
    status: 1,
    stderr: "",
    stdout: `gateway.ts:3:19  lock
  Limited is new here, and reaches 6 functions and 1 handler:
    routes.ts:3:1  app.post("/orders")

    routes.ts:3:27   step1()
    orders.ts:3:28   charge(1)
    gateway.ts:3:19  err({ _tag: "Limited" } as const)
  Handle it, or run \`canfail lock\` to accept it.

Found 1 error.
`,
  });
  expect((await inProcess(folder, "check", "--format", "github")).stdout.match(/^::error/gm)).toHaveLength(1);
  expect(await findingsIn(folder)).toHaveLength(7);
  expect((await inProcess(folder, "why", 'app.post("/orders")', "Limited")).stdout).toContain("gateway.ts:3:19");
  expect((await inProcess(folder, "lock")).stdout).toBe(
    'Accepted Limited in 6 functions and 1 handler: routes.ts#app.post("/orders"), gateway.ts#charge, orders.ts#step0 and 4 more.\n' +
      "Wrote canfail.lock.json, with 6 functions and 1 handler.\n",
  );
  writeFiles(folder, APP);
  expect((await inProcess(folder, "check")).stdout).toMatch(
    /Limited no longer reaches 6 functions and 1 handler[^]*Found 1 error/,
  );
});

test("an old error is new at the call that lets it in", async () => {
  const other = (body: string) =>
    `${HEAD}import { charge } from "./gateway.js";\nexport const quote = () => ${body};\nexport const ask = () => quote();`;
  const folder = await locked({ ...APP, "quote.ts": other("ok(1)") });
  writeFiles(folder, { "quote.ts": other("charge(1)") });
  expect((await inProcess(folder, "check")).stdout).toMatch(
    /^quote.ts:3:28 {2}lock\n {2}Declined is new here, and reaches 2 functions:[^]*Found 1 error/,
  );
});

test("a moved file is one entry, and a new effect in it another", async () => {
  const folder = await locked({ "gateway.ts": APP["gateway.ts"], "orders.ts": APP["orders.ts"] });
  rmSync(join(folder, "orders.ts"));
  writeFiles(folder, {
    "sales.ts": APP["orders.ts"].replace("charge(4)", 'charge(4).mapErr((e) => (e ? e : "late"))'),
  });
  const { stdout } = await inProcess(folder, "check");
  expect(stdout.match(/(?<=lock\n {2}).*/g)).toEqual([
    "5 functions moved from orders.ts to sales.ts.",
    '"late" is new here, and reaches 1 function:',
  ]);
  expect((await inProcess(folder, "lock")).stdout).toMatch(
    /^Accepted "late" in 1 function: sales.ts#step4.\nMoved from orders.ts 5 functions/,
  );
});

test("why takes the class or the code behind a wide type, and check says where it could not look", async () => {
  const folder = await locked({
    "main.ts": `${HEAD}class Base extends Error { code?: "denied" | "other" }\nclass Forbidden extends Base {}
      declare function far(): Result<1, Base>;
      export const load = (n: number): Result<1, Base> => (n ? err(new Forbidden()) : far());
      export const read = (): Result<1, { code: string }> => err({ code: "denied" });`,
  });
  const effectsOf = async (...args: string[]) =>
    JSON.parse((await inProcess(folder, "why", ...args, "--format", "json")).stdout).effects.map(
      ({ effect }: any) => effect,
    );
  expect(await effectsOf("load", "Forbidden")).toEqual(["Base > Forbidden"]);
  expect(await effectsOf("load", "Base")).toEqual(["Base > ?", "Base > Forbidden"]);
  expect(await effectsOf("read", "denied")).toEqual(['{ code: "denied" }']);
  expect((await inProcess(folder, "check")).stdout).toContain(
    'Some errors of 1 function could not be followed to their source, and end in "?".',
  );
});

test.each(USUAL_COMPILERS)(
  "%s reports an effect that an overload's body, or a branch that is any, would hide",
  async (compiler) => {
    const main = `${HEAD}export function find(id: string): Result<1, "A">;
    export function find(id: number): Result<1, "A">;
    export function find(id: unknown): Result<1, "A" | "B"> { return id ? err("A") : err("B"); }
    export function fine(id: string): Result<1, "A">;
    export function fine(id: number): Result<1, "B">;
    export function fine(id: unknown): Result<1, "A" | "B"> { return id ? err("A") : err("B"); }
    export async function cached(text: string) { if (text) return JSON.parse(text); return find(1); }
    export const parsed = (text: string) => (text ? JSON.parse(text) : null);`;
    expect(await findingsIn(project({ "main.ts": main }, compiler))).toEqual([
      'main.ts:4 undeclared-effect "B"',
      'main.ts:8 no-ambiguous-effects "A"',
    ]);
  },
);

test("an interface with 500 implementations gives each one's error and throw", async () => {
  const classes = Array.from(
    { length: 500 },
    (_, i) =>
      `class P${i} implements Port { get(): Result<1, Fault> { return err({ code: "c${i}" }); } ping() { ${i === 499 ? "throw 1;" : ""} } }`,
  );
  const main = `${HEAD}export const use = (port: Port) => (port.ping(), port.get());
    interface Fault { code: string }\ninterface Port { get(): Result<1, Fault>; ping(): void }\n${classes.join("\n")}`;
  const folder = project({ "main.ts": main });
  expect(JSON.parse((await inProcess(folder, "why", "use", "--format", "json")).stdout).effects).toHaveLength(500);
  expect(await findingsIn(folder)).toEqual(["main.ts:2 no-untracked-throw"]);
});

test("effects that come the same way are shown once", async () => {
  const main = `${HEAD}declare function far(): Result<1, "a" | "b">;\nexport const load = () => far();`;
  expect((await inProcess(project({ "main.ts": main }), "why", "load")).stdout).toMatch(
    /^main.ts#load can fail with "a" and "b":\n.*far\(\)\n.*\n$/,
  );
});

test("a chain of 3,000 functions behind one wide type is read once", async () => {
  const chain = Array.from({ length: 3000 }, (_, i) => `export const f${i + 1} = (): Result<1, Fault> => f${i}();`);
  const main = `${HEAD}interface Fault { code: string }\nconst f0 = (): Result<1, Fault> => err({ code: "deep" });\n${chain.join("\n")}`;
  const { effects } = JSON.parse(
    (await inProcess(project({ "main.ts": main }, "typescript"), "report", "--format", "json")).stdout,
  );
  expect(Object.values(effects)).toEqual(chain.map(() => ['{ code: "deep" }']));
});
