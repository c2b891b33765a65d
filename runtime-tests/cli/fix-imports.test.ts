/** How `check --fix` names an effect: by the import that the project's authors would have written. */
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { tsc, tsconfig, USUAL_COMPILERS, writeFiles } from "../support.js";
import { inProcess, project } from "./support.js";

const HEAD = 'import { err, type Result } from "canfail";\n';
const TYPE = 'import type { Result } from "canfail";\n';
const tagged = (name: string, tag = name) => `class ${name} { readonly _tag = "${tag}"; }\n`;
/** A file whose function lacks the errors of `load`. */
const using = (from: string) =>
  `${TYPE}import { load } from "${from}";\nexport const get = (): Result<1, "x"> => load();\n`;
const BUNDLER = { skipLibCheck: true, lib: ["es2022"], module: "preserve", moduleResolution: "bundler" };

async function fixed(folder: string) {
  const { stdout, stderr } = await inProcess(folder, "check", "--fix");
  expect(stderr).toBe("");
  return { stdout, textOf: (name: string) => readFileSync(join(folder, name), "utf8") };
}

describe.each(USUAL_COMPILERS)("%s", (compiler) => {
  test("it goes by the project's aliases, its indexes and its endings", async () => {
    const folder = project(
      {
        "tsconfig.json": tsconfig({ ...BUNDLER, paths: { "@/*": ["./src/*"] } }),
        "src/errors/index.ts": 'export * from "./quota";\n',
        "src/errors/quota.ts": `export ${tagged("Quota")}`,
        "src/errors/inner.ts": using("@/users/load"),
        "src/users/late.ts": `export default ${tagged("Late")}`,
        "src/users/load.ts": `${HEAD}import { Quota } from "@/errors";\nimport Late from "./late";
export const load = () => err(Date.now() ? new Quota() : new Late());\n`,
        "src/users/near.ts": using("./load"),
        "src/app/far.ts": using("@/users/load"),
      },
      compiler,
    );
    const { textOf } = await fixed(folder);
    expect(tsc(compiler, [], folder).stdout).toBe("");
    expect(textOf("src/app/far.ts")).toContain(
      'import type { Quota } from "@/errors";\nimport type Late from "@/users/late";\nimport { load }',
    );
    expect(textOf("src/users/near.ts")).toContain(
      'import type { Quota } from "@/errors";\nimport type Late from "./late";\nimport { load }',
    );
    expect(textOf("src/errors/inner.ts")).toContain('import type { Quota } from "./quota";');
  });

  test("it imports a package by a path that its exports offer, and leaves what they hide", async () => {
    const folder = project(
      {
        "app/package.json": '{ "type": "module" }',
        "app/tsconfig.json": tsconfig({ skipLibCheck: true, lib: ["es2022"] }),
        "app/main.ts": using("@shop/billing"),
      },
      compiler,
    );
    const declared = (name: string) => `export declare class ${name} { readonly _tag: "${name}" }\n`;
    const exports = { ".": "./dist/index.js", "./quota": "./dist/quota.js", "./more/*": "./dist/more/*.js" };
    writeFiles(folder, {
      "errors/package.json": JSON.stringify({ name: "@shop/errors", type: "module", exports }),
      "errors/dist/index.d.ts": 'export * from "./gone.js";\n',
      "errors/dist/gone.d.ts": declared("Gone"),
      "errors/dist/quota.d.ts": declared("Quota"),
      "errors/dist/more/late.d.ts": declared("Late"),
      "errors/dist/hidden.d.ts": declared("Hidden"),
      "node_modules/@shop/billing/package.json":
        '{ "name": "@shop/billing", "type": "module", "exports": "./index.js" }',
      "node_modules/@shop/billing/index.d.ts": `${TYPE}export declare function load(): Result<1,
        import("@shop/errors").Gone | import("@shop/errors/quota").Quota | import("@shop/errors/more/late").Late
        | import("../../../errors/dist/hidden.js").Hidden>;`,
    });
    symlinkSync(join(folder, "errors"), join(folder, "node_modules/@shop/errors"));
    const { stdout, textOf } = await fixed(join(folder, "app"));
    expect(
      textOf("main.ts")
        .match(/^import type .*shop.*/gm)
        ?.sort(),
    ).toEqual([
      'import type { Gone } from "@shop/errors";',
      'import type { Late } from "@shop/errors/more/late";',
      'import type { Quota } from "@shop/errors/quota";',
    ]);
    expect(stdout).toContain("Left Hidden out of get: no module that this file can import exports Hidden.");
  });

  test("it names a referenced project by its package or its source, and never by its output", async () => {
    const built = {
      skipLibCheck: true,
      lib: ["es2022"],
      composite: true,
      noEmit: false,
      rootDir: "src",
      outDir: "dist",
    };
    const config = (...paths: string[]) =>
      JSON.stringify({ ...JSON.parse(tsconfig(built)), include: ["src"], references: paths.map((path) => ({ path })) });
    const loading = (name: string, from: string) =>
      `${HEAD}import { ${name} } from "${from}";\nexport const load = () => err(new ${name}());\n`;
    const folder = project(
      {
        "tsconfig.json": '{ "files": [], "references": [{ "path": "app" }] }',
        "errors/package.json": '{ "name": "@shop/errors", "type": "module", "exports": "./dist/index.js" }',
        "errors/tsconfig.json": config(),
        "errors/src/index.ts": 'export * from "./quota.js";\n',
        "errors/src/quota.ts": `export ${tagged("Quota")}`,
        "core/tsconfig.json": config("../errors"),
        "core/src/late.ts": `export ${tagged("Late")}`,
        "core/src/a.ts": loading("Quota", "@shop/errors"),
        "core/src/b.ts": loading("Late", "./late.js"),
        "app/tsconfig.json": config("../core", "../errors"),
        "app/src/a.ts": using("../../core/src/a.js"),
        "app/src/b.ts": using("../../core/src/b.js"),
      },
      compiler,
    );
    mkdirSync(join(folder, "node_modules/@shop"));
    symlinkSync(join(folder, "errors"), join(folder, "node_modules/@shop/errors"));
    const { stdout, textOf } = await fixed(folder);
    expect(stdout).toContain("Nothing to fix");
    expect(textOf("app/src/a.ts")).toContain('import type { Quota } from "@shop/errors";');
    expect(textOf("app/src/b.ts")).toContain('import type { Late } from "../../core/src/late.js";');
  });

  test("it writes namesakes, generic errors, and the members of namespaces and objects", async () => {
    const from = (name: string, made: string, declarations: string) => ({
      [`${name}/load.ts`]: `import { createError, err } from "canfail";\n${declarations}export const load = () => err(${made});\n`,
      [`${name}.ts`]: using(`./${name}/load.js`),
    });
    const folder = project(
      {
        ...from("users", "new NotFound()", `export ${tagged("NotFound", "NoUser")}`),
        ...from("orders", "new NotFound()", `export ${tagged("NotFound", "NoOrder")}`),
        "both.ts": `${TYPE}import * as orders from "./orders.js";\nimport * as users from "./users.js";
export const both = (): Result<1, "x"> => (Date.now() ? users.get() : orders.get());\n`,
        ...from(
          "generic",
          'new Bad<Row, "id">()',
          'export interface Row { id: 1 }\nexport class Bad<T, Key> { readonly _tag = "Bad"; at?: [T, Key]; }\n',
        ),
        ...from(
          "alias",
          "gone<Date>()",
          'export type Gone<T> = { _tag: "Gone"; of: T };\ndeclare const gone: <T>() => Gone<T>;\n',
        ),
        ...from("nested", "new Db.Pool.Full()", `export namespace Db.Pool { export ${tagged("Full")} }\n`),
        ...from("object", "Errors.Busy()", 'export const Errors = { Busy: createError("Busy") };\n'),
        ...from("plain", '{ _tag: "Odd" as const, row }', "export interface Row { id: 1 }\ndeclare const row: Row;\n"),
        ...from("private", "new Secret()", tagged("Secret")),
      },
      compiler,
    );
    const { stdout, textOf } = await fixed(folder);
    expect(tsc(compiler, [], folder).stdout).toBe("");
    const names = ["generic", "alias", "nested", "object", "plain", "private"];
    expect(names.map((name) => /"x" \| (.*)> =>/.exec(textOf(`${name}.ts`))?.[1])).toEqual([
      'Bad<Row, "id">',
      "Gone<Date>",
      "Db.Pool.Full",
      "ErrorOf<typeof Errors.Busy>",
      '{ _tag: "Odd"; row: Row }',
      "Secret",
    ]);
    expect(textOf("both.ts")).toMatch(/"x" \| NotFound \| (?:Users|Orders)NotFound>/);
    expect(stdout).toContain("private/load.ts:2:1  Exported Secret.\n");
  });

  test("a test's double never widens an interface outside the tests", async () => {
    const port = `${TYPE}export ${tagged("Down")}export interface Store { load(): Result<1, "x"> }\n`;
    const double = (made: string) =>
      `${HEAD}import { Down, type Store } from "./port.js";\nexport ${tagged("Fake")}export const store: Store = { load: () => err(new ${made}()) };\n`;
    const folder = project({ "port.ts": port, "a.test.ts": double("Fake"), "b.test.ts": double("Down") }, compiler);
    const { stdout, textOf } = await fixed(folder);
    expect(textOf("port.ts")).toBe(port);
    for (const name of ["Fake", "Down"]) expect(stdout).toContain(`Left ${name} out of load: it comes from a test.`);
  });

  test("of two functions with one name, the one that can be fixed is", async () => {
    const finder = `${HEAD}export const findById = (): Result<1, "x"> => err("late");\n`;
    const folder = project(
      {
        "users.ts": finder,
        "orders.ts": finder,
        "contract.ts": `import type { EffectContract, Implementation } from "canfail";\nimport { findById } from "./users.js";
export const get: Implementation<EffectContract<void, 1, "x">> = () => findById();\n`,
      },
      compiler,
    );
    const { stdout, textOf } = await fixed(folder);
    expect([textOf("users.ts"), textOf("orders.ts")]).toEqual([finder, finder.replace('"x"', '"x" | "late"')]);
    expect(stdout.match(/^\w+(?=.*Left)/gm)).toEqual(["users"]);
  });
});
