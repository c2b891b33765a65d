import { fileURLToPath } from "node:url";
import { RuleTester } from "@typescript-eslint/rule-tester";
import plugin from "canfail/eslint";
import ts from "typescript";
import { afterAll, describe, expect, it } from "vitest";
import { untyped } from "../support.js";

Object.assign(RuleTester, { afterAll, describe, it });

const project = fileURLToPath(new URL("project", import.meta.url));

/** What every case can use. `canfail` resolves to the built declarations. */
const PRELUDE = `
import { all, assertNever, createError, createMatcher, err, type Err, fromAsyncThrowable, fromJSON, fromPromise, fromThrowable, forEach, ok, type Ok } from "canfail";
import { type EffectContract, type Implementation, type Result, ResultAsync, safeFn, safeTry, Timeout, traverse, wrapThrowable } from "canfail";
import { must, Pcall, pcall, safeSync, withRollback } from "canfail/boundary";
import readCard, { maskCard, type Outcome, parseCard, succeed } from "./helpers.js";
type A = { _tag: "A" };
type B = { _tag: "B" };
type R = Result<unknown, A | B>;
declare const save: (id?: unknown) => Result<number, A | B>;
declare const saveLater: (id?: unknown) => ResultAsync<number, A>;
declare const promised: () => Promise<Result<number, A>>;
declare const plain: () => Promise<number>;
declare const flag: boolean;
declare const text: string;
declare const ids: number[];
`;

export interface Report {
  messageId: string;
  data?: Record<string, string>;
  /** The suggestion's id, and the case after it is applied. */
  suggestion?: [messageId: string, output: string];
}
export type Valid = string | [code: string, options: object];
export type Invalid = [code: Valid, ...reports: Report[]];

/** A directive has to stay first. */
const withPrelude = (code: string) => code.replace(/^(?:"use server";)?/, (directive) => directive + PRELUDE);

const toCase = (valid: Valid) => {
  const [code, ...options] = typeof valid === "string" ? [valid] : valid;
  return { name: code, code: withPrelude(code), options, filename: "case.ts" };
};

export function testRule(name: keyof typeof plugin.rules, valid: Valid[], invalid: Invalid[]) {
  new RuleTester({
    languageOptions: { parserOptions: { project: "tsconfig.json", projectService: false, tsconfigRootDir: project } },
  }).run(name, untyped(plugin.rules[name]), {
    valid: valid.map(toCase),
    invalid: invalid.map(([code, ...reports]) => ({
      ...toCase(code),
      errors: reports.map(({ suggestion, ...report }) => ({
        ...report,
        ...(suggestion && { suggestions: [{ messageId: suggestion[0], output: withPrelude(suggestion[1]) }] }),
      })),
    })),
  });

  // A case with a type error could pass because its types had become `any`.
  it("has only cases that compile", () => {
    const cases = [...valid, ...invalid.map(([code]) => code)].map(toCase);
    const sources = new Map(cases.map(({ code }, i) => [`${project}/case-${i}.ts`, code]));
    const { options } = ts.convertCompilerOptionsFromJson(
      ts.readConfigFile(`${project}/tsconfig.json`, (path) => ts.sys.readFile(path)).config.compilerOptions,
      project,
    );
    const host = ts.createCompilerHost(options);
    host.readFile = (path) => sources.get(path) ?? ts.sys.readFile(path);
    expect(
      ts.formatDiagnosticsWithColorAndContext(
        ts.getPreEmitDiagnostics(ts.createProgram([...sources.keys()], options, host)),
        host,
      ),
    ).toBe("");
  });
}
