import { type Report, testRule } from "./tester.js";

const fails = (effect: string, name = "f"): Report => ({ messageId: "ambiguous", data: { name, effect } });

const twins = (body: string) =>
  `class Base extends Error { status = 500; } class One extends Base ${body} class Two extends Base {}`;

const SUBCLASS =
  'class Gone extends Base { readonly _tag = "Gone"; } export const f = (): Result<1, Base> => err(new Gone());';

testRule(
  "no-ambiguous-effects",
  [
    `class Base extends Error { declare private readonly isBase: true; } ${SUBCLASS}`,
    "export const f = () => save();",
    "export const f = () => ok(text);",
    "export const f = () => err('late');",
    "export const f = () => err(new Timeout());",
    "export const f = () => fromThrowable(() => JSON.parse(text));",
    "const NotFound = createError('NotFound'); export const f = () => err(NotFound());",
    "export const f = <T, E extends Error>(r: Result<T, E>) => r.map((v) => [v]);",
    "const f = () => err(text); export const g = () => f().mapErr((): A => ({ _tag: 'A' }));",
    "export const f = (): Error | string => text;",
    "export class C { private f() { return err(text); } #g() { return err(text); } }",
    "class HttpError extends Error { status = 500; } export const f = () => err(new HttpError());",
    "export { safeSync };",
    "class One extends Error { readonly _tag = 'One'; } class Two extends Error { readonly _tag = 'Two'; } export const f = () => err(new One());",
    "class Base extends Error { status = 1; } class Sub extends Base {} export const f = () => err(new Base());",
  ],
  [
    ["export const f = () => err(text);", fails("string")],
    ["export function f(): Result<1, any> { return ok(1); }", fails("any")],
    ["export const f = (): ResultAsync<number, unknown> => saveLater();", fails("unknown")],
    ["export async function f() { return flag ? save() : err(new Error()); }", fails("Error")],
    ["function f() { return safeSync(Date.now); } export { f as g, f };", fails("Error")],
    ["export default () => err(text);", fails("string", "default")],
    ["export const f = safeFn(function* () { return err(text); });", fails("string")],
    ["export const api = { f: () => err(text) };", fails("string")],
    ["export class C { f() { return err(text); } static g = () => err(text); }", fails("string"), fails("string", "g")],
    ["const NotFound = createError('NotFound'); export const f = () => err(NotFound);", { messageId: "uncalled" }],
    ["export const makeStore = () => ({ read: () => err(text) });", fails("string", "read")],
    [
      "export async function open() { const read = () => err(text); return { files: { read } }; }",
      fails("string", "read"),
    ],
    [
      `${twins("{}")} export const f = () => (flag ? err(new One()) : err(new Two())); export const g = () => f();`,
      {
        messageId: "lookAlike",
        data: { name: "f", effect: "One", other: "Two" },
        suggestion: [
          "addTag",
          `${twins('{\n  readonly _tag = "One";\n}')} export const f = () => (flag ? err(new One()) : err(new Two())); export const g = () => f();`,
        ],
      },
    ],
    [
      "class Gone extends Error { constructor() { super(); } } export const f = () => err(new Gone());",
      {
        messageId: "lookAlike",
        data: { name: "f", effect: "Gone", other: "Error" },
        suggestion: [
          "addTag",
          'class Gone extends Error { readonly _tag = "Gone"; constructor() { super(); } } export const f = () => err(new Gone());',
        ],
      },
    ],
    [
      `class Base extends Error {} ${SUBCLASS}`,
      {
        messageId: "baseLookAlike",
        suggestion: ["addBrand", `class Base extends Error {\n  declare private readonly isBase: true;\n} ${SUBCLASS}`],
      },
    ],
    ["function f() { if (flag) return JSON.parse(text); return save(); }", { messageId: "untyped" }],
    ["export const f = () => err(Timeout);", { messageId: "uncalled" }],
  ],
);
