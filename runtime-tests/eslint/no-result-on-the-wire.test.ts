import { type Invalid, testRule } from "./tester.js";

/** The returned expression stands between « and ». */
function sent(marked: string, mended = "$1.toJSON()"): Invalid {
  const place = /«(.*)»/;
  return [
    marked.replace(place, "$1"),
    { messageId: "onTheWire", suggestion: ["callToJSON", marked.replace(place, mended)] },
  ];
}

testRule(
  "no-result-on-the-wire",
  [
    "export async function f() { return save(); }",
    '"use server"; export async function f() { return save().toJSON(); }',
    '"use server"; export async function f() { return saveLater().toJSON(); }',
    '"use server"; async function helper() { return save(); } export const f = async () => (await helper()).isOk();',
    '"use server"; export async function f() { const inner = () => save(); return { at: new Date(), saved: inner().toJSON() }; }',
    'async function f() { console.log(); "use server"; return save(); }',
  ],
  [
    sent('"use server"; export async function f() { return «save()»; }'),
    sent('"use server"; export default async function () { return «saveLater()»; }'),
    sent('"use server"; const f = async () => «await saveLater()»; export { f };', "($1).toJSON()"),
    sent('async function f() { "use cache"; return «save()»; }'),
    sent('async function f() { "use cache: remote"; return «save()»; }'),
    sent('function Page() { async function f() { "use server"; return «ok(1)»; } }'),
    sent('const f = async () => { "use strict"; "use server"; return «save().toOption()»; };'),
    ['"use server"; export const f = async () => ({ rows: ids.map(save) });', { messageId: "onTheWire" }],
    ['"use server"; export const f = async () => promised();', { messageId: "onTheWire" }],
    ['"use server"; export const f = safeFn(async function* () { return ok(1); });', { messageId: "onTheWire" }],
  ],
);
