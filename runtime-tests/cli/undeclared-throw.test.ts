/** `@throws` as a contract: the rule, and its fix. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { USUAL_COMPILERS } from "../support.js";
import { findingsIn, inProcess, project } from "./support.js";

const ERRORS = `export class Problem extends Error {}
export class Gone extends Problem {}
export class Denied extends Problem {}
export namespace Orders { export class Gone extends Error {} }
export type Usual = Gone | Denied;
export function find() { throw Date.now() ? new Gone() : new Denied(); }`;
const HEAD = 'import { Denied as Refused, find, Gone, Orders, type Problem, type Usual } from "./errors.js";\n';

/** Each line has its report, if any, after `//`. */
const CASES = `/** @throws {Gone} If it is gone. */ export function one() { find(); } // Denied
/** @throws {Gone} @throws {Refused} */ export function both() { find(); }
/** @throws {Gone | Denied} */ export const union = async () => find();
/** @throws {@link Problem} */ export function base() { find(); }
/** @throws {Usual} */ export function alias() { find(); }
/** @throws {Error} */ export function any() { find(); JSON.parse(""); }
/** @throws {never} */ export function never() { find(); } // Denied Gone
/** @throws {never} */ export function caught() { try { find(); } catch {} }
/** @throws When it likes. */ export function prose() { find(); }
/** @throws {Orders.Gone} */ export function namesake() { throw new Gone(); } // Gone
/** @throws {TypeError} */ export function builtIn() { JSON.parse(""); throw new Error("It is late"); } // Error SyntaxError
/** @throws {TypeError} */ export async function unknown(run: () => Promise<1>) { await run(); }
/** @throws {TypeError} */ export function text() { throw "It is late"; } // string
export interface Store { /** @throws {Gone} */ read(): void } // Denied
export class Disk implements Store { /** @throws {Gone} */ constructor() { find(); } read() { find(); } } // Denied
/** @throws {Gone} */ export function overloaded(n: 1): void; export function overloaded() { find(); } // Denied`;

test.each(USUAL_COMPILERS)("%s warns of each class that the tags leave out", async (compiler) => {
  const expected = CASES.split("\n").flatMap((line, i) =>
    line
      .split("// ")
      .slice(1)
      .map((names) => `main.ts:${i + 2} undeclared-throw? ${names}`),
  );
  expect(await findingsIn(project({ "errors.ts": ERRORS, "main.ts": HEAD + CASES }, compiler))).toEqual(expected);
});

test("it has a trace, and fails the check only as an error", async () => {
  const files = { "errors.ts": ERRORS, "main.ts": `${HEAD}/** @throws {Gone} */\nexport const one = () => find();` };
  const { status, stdout } = await inProcess(project(files), "check");
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/one can throw Denied.*\n.*find\(\)\n.*errors.ts:6:26 +throw /),
  ]);
  const settings = JSON.stringify({ type: "module", canfail: { rules: { "undeclared-throw": "error" } } });
  expect((await inProcess(project({ ...files, "package.json": settings }), "check")).status).toBe(1);
});

test.each(["\n", "\r\n"])("--fix adds the tags, keeps the prose and leaves never alone: %j", async (lineEnd) => {
  const main = (...comments: string[]) =>
    `${HEAD}${comments[0]}
export function one() { find(); }
export class Users {
  ${comments[1]}
  show() { JSON.parse(""); find(); }
}
/** @throws {never} */
export const quiet = () => JSON.parse("");
`.replaceAll("\n", lineEnd);
  const prose = "/**\n   * Shows it.\n   *\n   * @throws {Usual} If it\n   *   cannot.\n";
  const folder = project({
    "errors.ts": ERRORS,
    "main.ts": main("/** Finds it. @throws {Gone} */", `${prose}   * @returns Nothing.\n   */`),
  });
  expect((await inProcess(folder, "check", "--fix")).stdout).toMatch(
    /Added @throws {Denied} to one\.\n.*Added @throws {SyntaxError} to Users.show/,
  );
  expect(readFileSync(join(folder, "main.ts"), "utf8")).toBe(
    main(
      "/**\n * Finds it. @throws {Gone}\n * @throws {Denied}\n */",
      `${prose}   * @throws {SyntaxError}\n   * @returns Nothing.\n   */`,
    ),
  );
  expect(await findingsIn(folder)).toEqual(["main.ts:19 undeclared-throw? SyntaxError"]);
});
